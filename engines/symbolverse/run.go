package symbolverse

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/symls/symls/engines"
	model "github.com/symls/symls/internal/model/symbolverse"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// Run implements engines.Engine.
func (e *Engine) Run(ctx context.Context, input *source.File, options engines.Options) (engines.Result, error) {
	start := e.program.Tree.File.At(0, 0)
	switch {
	case input == nil:
		return engines.Result{}, engines.Errorf(start, "a Symbolverse program needs an input: the term to rewrite")
	case len(e.levels) > maxLevels:
		return engines.Result{}, &engines.Error{
			Location: start,
			Limit:    true,
			Message: fmt.Sprintf("the program's atoms are at more levels than the limit of %d, which cannot be raised",
				maxLevels),
		}
	}
	node, err := ReadInput(input)
	if err != nil {
		return engines.Result{}, err
	}
	m := e.newMachine(ctx, options.Limits)
	m.observer, m.input = options.Observer, node.Location()
	var output string
	err = engines.Catch(func() {
		m.push(m.normalize(m.read(node), noWriter))
		m.writer = noWriter
		output = m.print(Term{m: m, term: m.stack[0]})
	})
	result := engines.Result{Steps: m.meter.Steps(), Stats: []engines.Stat{
		{Name: "heap bytes", Value: int64(len(m.heap)) * wordBytes},
		{Name: "collections", Value: m.collections},
	}}
	err = m.conclude(err)
	if err == nil {
		result.Output = output
	}
	return result, err
}

// ReadInput returns the term that an input holds. All of it is at level 0, so it may have no escapes.
func ReadInput(input *source.File) (syntax.Node, error) {
	node, err := engines.ReadTerm(input, syntax.SlashWithEscapes)
	for part := range node.Walk() {
		if left, right := part.Escapes(); left+right > 0 {
			return node, engines.Errorf(part.Location(), "an input takes no escapes, as all of it is at level 0; "+
				"remove the backslashes from %s, or put it in quotes and double them if they are part of its text",
				part.Brief())
		}
	}
	return node, err
}

func (e *Engine) newMachine(ctx context.Context, limits engines.Limits) *machine {
	m := &machine{
		Engine: e, meter: *engines.NewMeter(ctx, limits), writer: noWriter, idleHeapWords: smallHeapWords,
		sights: make([]*sight, len(e.rules)+1), scopeSights: map[*model.Scope]*sight{},
		registers: make([]term, 1), code: make([]instruction, 1), entries: make([]int32, len(e.rules)),
	}
	if limits.Memory > 0 {
		m.idleHeapWords = int(min(smallHeapWords, limits.Memory/(8*wordBytes)))
	}
	m.heap = make([]uint32, len(e.constants)+firstHeapWords)
	m.top, m.textBudget = copy(m.heap, e.constants), minTextBudget
	m.scheduleCollection()
	return m
}

// read builds an input. The free variables of the run are numbered from after any that it has.
func (m *machine) read(node syntax.Node) term {
	if node.IsLeaf() {
		return m.atom(node.Text(), m.levels[0].bits)
	}
	start := m.height
	for _, child := range node.Children(0) {
		m.push(m.read(child))
	}
	list := m.list(m.stack[start:m.height]...)
	m.height = start
	if n, ok := generationOf(m.unknownName(list)); ok {
		m.generation = max(m.generation, n+1)
	}
	return list
}

func (m *machine) fail(err error) { panic(engines.Abort{Err: err}) }

// check stops the run if the meter has said no.
func (m *machine) check(ok bool) {
	if !ok {
		panic(engines.Abort{Err: m.meter.Err()})
	}
}

func (m *machine) work(units int) { m.check(m.meter.Work(units)) }

// conclude gives an error its place, and tells the observer how the run has ended.
func (m *machine) conclude(err error) error {
	kind, at := engines.Finished, m.input
	var problem *engines.Error
	switch {
	case m.refused:
		return err
	case errors.As(err, &problem):
		if m.writer != noWriter {
			at = m.rules[m.writer].source.Read.Node.Location()
		}
		kind, problem.Location, problem.Trail = engines.Failed, at, m.trail()
	case err != nil:
		return err
	}
	if m.observer != nil {
		m.failure = err
		if refusal := engines.Catch(func() { m.tell(kind, at) }); refusal != nil {
			return refusal
		}
	}
	return err
}

// trail lists the rules whose results were still being rewritten, the innermost first.
func (m *machine) trail() []source.Note {
	var notes []source.Note
	previous := int32(noWriter)
	for _, f := range slices.Backward(m.frames) {
		if f.writer == previous || f.writer == noWriter {
			continue
		}
		previous = f.writer
		note := source.Note{
			Location: m.rules[f.writer].source.Write.Node.Location(),
			Message:  "in a term that this rule wrote",
		}
		if len(notes) == engines.MaxTrail-1 {
			note.Message += ", and so on outwards"
			return append(notes, note)
		}
		notes = append(notes, note)
	}
	return notes
}
