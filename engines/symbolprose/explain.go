package symbolprose

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/symls/symls/engines"
	prose "github.com/symls/symls/internal/model/symbolprose"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/spelling"
)

// Explain runs a program and says what path it took and which tests failed on the way. Expected may be nil.
func (e *Engine) Explain(
	ctx context.Context,
	input, expected *source.File,
	options engines.Options,
) (engines.Explanation, error) {
	const resultLength = 200
	main := e.program.Graphs[0]
	j := &journal{at: visit{main.Begin, 1}}
	options.Observer = j
	result, err := e.Run(ctx, input, options)
	failure, failed := errors.AsType[*engines.Error](err)
	if err != nil && (!failed || j.machine == nil) {
		return engines.Explanation{}, err
	}
	steps := spelling.Count(result.Steps, "step")
	if failed {
		remarks := append([]engines.Remark{{Text: failure.Message, Location: failure.Location}}, j.atFailure...)
		return engines.Explanation{
			Outcome: "The run failed after " + steps + ".",
			Remarks: append(remarks, j.remarks()...),
		}, nil
	}
	explanation := engines.Explanation{
		Outcome: fmt.Sprintf("The run reached %s after %s, and gave %s",
			main.End.Name, steps, source.Shorten(result.Output, resultLength)),
		Remarks: j.remarks(),
	}
	origin := engines.Remark{Text: main.Result.Name + " was never set, so it is still ()"}
	if j.resultSet != nil {
		origin = engines.Remark{
			Text:     "the result was set by " + j.resultSet.Form.Brief(),
			Location: j.resultSet.Form.Location(),
		}
	}
	explanation.Remarks = append(explanation.Remarks, origin)
	if expected != nil {
		if wanted, err := Reprint(e.program.Dialect, expected); err == nil && wanted != result.Output {
			explanation.Outcome += ", but " + source.Shorten(wanted, resultLength) + " was expected"
		}
	}
	return explanation, nil
}

// A journal is the observer that keeps the start and the end of a run.
type journal struct {
	machine *machine
	steps   excerpt[step]
	// path has the nodes of the main graph that the run was at, before the one that it is at now.
	path      excerpt[visit]
	at        visit
	resultSet *prose.Instruction
	atFailure []engines.Remark
}

// A step is an edge that was tried. It was taken unless it has a miss.
type step struct {
	graph    *prose.Graph
	edge     *prose.Edge
	miss     miss
	wentBack bool
}

// A visit is a node that the run came to so many times in a row.
type visit struct {
	node  *prose.Node
	times int64
}

// Observe implements engines.Observer.
func (j *journal) Observe(event *engines.Event) error {
	m := event.State.(*machine)
	j.machine = m
	site, graph := m.site(), m.routine.graph
	if event.Depth == 0 && site.node != j.at.node && m.wentBack && event.Kind != engines.Finished {
		j.arrive(site.node)
	}
	switch event.Kind {
	case engines.Before:
		if event.Depth == 0 && !site.instruction.IsTest && site.instruction.Left.Variable == graph.Result {
			j.resultSet = site.instruction
		}
	case engines.Stepped:
		step := step{graph: graph, edge: site.edge, wentBack: m.wentBack}
		if m.moment == opMissed {
			step.miss = m.latestMiss(0)
		} else if event.Depth == 0 {
			j.arrive(site.edge.Target)
		}
		j.steps.add(step)
	case engines.Failed:
		j.noteFailure(m)
	}
	return nil
}

func (j *journal) arrive(node *prose.Node) {
	if node != j.at.node {
		j.path.add(j.at)
		j.at = visit{node: node}
	}
	j.at.times++
}

func (j *journal) noteFailure(m *machine) {
	const shown = 12
	variables := m.Frame(0).Scopes[0].Variables
	for _, variable := range variables[:min(shown, len(variables))] {
		j.atFailure = append(j.atFailure,
			engines.Remark{Depth: 1, Text: variable.Name + " is " + variable.Value.Summary(valueLength)})
	}
	for _, note := range m.callTrail(shown / 2) {
		j.atFailure = append(j.atFailure, engines.Remark{Text: note.Message, Location: note.Location})
	}
}

func (j *journal) remarks() []engines.Remark {
	m := j.machine
	j.path.add(j.at)
	var nodes []string
	j.path.each(func(_ int64, v visit) {
		nodes = append(nodes, m.spell(v.node.Name))
		if v.times > 1 {
			nodes[len(nodes)-1] += fmt.Sprintf(" (%d times)", v.times)
		}
	}, func(skipped int64) { nodes = append(nodes, "… "+spelling.Count(skipped, "more node")+" …") })

	remarks := []engines.Remark{{Text: "the path was " + strings.Join(nodes, " → ")}}
	j.steps.each(func(number int64, s step) {
		text, at := s.edge.String()+" was taken", s.edge.Form.Opening()
		if s.miss.site != nil {
			text, at = m.describeMiss(s.miss), s.miss.site.location(s.graph)
		}
		text = fmt.Sprintf("step %d: %s%s", number, describeContext(s.graph, s.wentBack), text)
		remarks = append(remarks, engines.Remark{Depth: 1, Text: text, Location: at})
	}, func(skipped int64) {
		remarks = append(remarks, engines.Remark{Depth: 1, Text: "… " + spelling.Count(skipped, "more step")})
	})
	return remarks
}

const excerptStart, excerptEnd = 6, 18

// An excerpt keeps the first and the last few of any number of things.
type excerpt[T any] struct {
	kept  [excerptStart + excerptEnd]T
	count int64
}

func (e *excerpt[T]) add(item T) {
	*e.place(e.count) = item
	e.count++
}

// each visits what was kept, numbered from 1, and calls gap where some were not.
func (e *excerpt[T]) each(visit func(number int64, item T), gap func(skipped int64)) {
	for i := int64(0); i < e.count; i++ {
		if skipped := e.count - int64(len(e.kept)); i == excerptStart && skipped > 0 {
			gap(skipped)
			i += skipped
		}
		visit(i+1, *e.place(i))
	}
}

func (e *excerpt[T]) place(index int64) *T {
	if index >= excerptStart {
		index = excerptStart + (index-excerptStart)%excerptEnd
	}
	return &e.kept[index]
}
