package symbolprose

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/symls/symls/engines"
	"github.com/symls/symls/engines/term"
	prose "github.com/symls/symls/internal/model/symbolprose"
	"github.com/symls/symls/internal/source"
)

// Describe implements engines.State.
func (m *machine) Describe() string {
	site := m.site()
	switch m.event.Kind {
	case engines.Before:
		return site.instruction.Form.Brief()
	case engines.Failed:
		return m.ending
	case engines.Finished:
		return "the result is " + source.Shorten(m.ending, 200)
	}
	text := describeContext(m.routine.graph, m.wentBack)
	if m.moment == opMissed {
		miss := m.latestMiss(0)
		return text + m.describeMiss(miss) + m.describeChanges("; it leaves ", site.edge, miss.site.instruction)
	}
	return text + site.edge.String() + m.describeChanges(": ", site.edge, nil)
}

// FrameCount implements engines.State.
func (m *machine) FrameCount() int { return len(m.callers) + 1 }

// Frame implements engines.State.
func (m *machine) Frame(index int) engines.Frame {
	f := m.frameAt(index)
	graph, site := f.routine.graph, f.site()
	frame := engines.Frame{Name: m.spell(site.node.Name), Location: f.location()}
	if graph.Name.Exists() {
		frame.Name = graph.Name.Brief() + " at " + frame.Name
	}
	if index == 0 {
		frame.Location = m.event.Location
	}
	variables := make([]engines.Variable, len(graph.Variables))
	for i, variable := range graph.Variables {
		variables[i] = engines.Variable{Name: m.spell(variable.Name), Value: engines.Text("not set")}
		if value := m.stack[f.stackBase+i]; value != f.routine.slots[i] || value == term.Empty {
			variables[i].Value = m.printer().Value(value)
		}
	}
	place := []engines.Variable{{Name: "node", Value: engines.Text(m.spell(site.node.Name))}}
	if site.edge != nil {
		place = append(place, engines.Variable{Name: "edge", Value: engines.Text(site.edge.String())})
	}
	frame.Scopes = []engines.Scope{{Name: "Variables", Variables: variables}, {Name: "Node", Variables: place}}
	return frame
}

// Evaluate implements engines.State. A whole TEST gives true or false, so that it can be a breakpoint's condition.
func (m *machine) Evaluate(ctx context.Context, index int, text string, limits engines.Limits) (engines.Value, error) {
	written, err := engines.ReadTerm(source.NewFile("<expression>", text), m.program.Dialect.Reader)
	if err != nil {
		return nil, err
	}
	f := m.frameAt(index)
	graph := f.routine.graph
	expression := m.program.Expression(graph, written)
	evaluator := m.newMachine(ctx, engines.Options{Limits: limits})
	evaluator.routine = compileExpression(m.program.Dialect, graph, &expression)
	evaluator.stack = slices.Clone(evaluator.routine.slots)
	copy(evaluator.stack, m.stack[f.stackBase:][:len(graph.Variables)])
	value, err := evaluator.execute()
	if err != nil {
		return nil, err
	}
	if written.Head() == "TEST" && written.Len() == 3 {
		sides := value.Tail()
		value = term.Bool(evaluator.heap.Equal(sides.Head(), sides.Tail().Head()))
	}
	return m.printer().Value(value), evaluator.meter.Err()
}

// frameAt returns a frame. The innermost is 0.
func (m *machine) frameAt(index int) *frame {
	if index == 0 {
		return &m.frame
	}
	return &m.callers[len(m.callers)-index]
}

// notify does one of the operations that tell the observer.
func (m *machine) notify(moment opcode) error {
	m.moment = moment
	at := m.routine.places[m.address]
	if moment == opBefore {
		return m.tell(engines.Before, at)
	}
	if moment == opTaken {
		if err := m.tell(engines.Reached, at); err != nil {
			return err
		}
	}
	err := m.tell(engines.Stepped, at)
	m.wentBack = false
	return err
}

func (m *machine) tell(kind engines.EventKind, at source.Location) error {
	m.event.Kind, m.event.Location, m.event.Depth = kind, at, len(m.callers)
	return m.observer.Observe(&m.event)
}

// describeContext returns what to say before a step: which graph it is in, and whether the run went back to take it.
func describeContext(graph *prose.Graph, wentBack bool) string {
	text := ""
	if graph.Name.Exists() {
		text = "in " + graph.Name.Brief() + ", "
	}
	if wentBack {
		text += "after going back, "
	}
	return text
}

// describeChanges lists, after a lead, the variables that an edge sets before the instruction last, or in all if that
// is nil.
func (m *machine) describeChanges(lead string, edge *prose.Edge, last *prose.Instruction) string {
	const shown = 6
	var changed []*prose.Variable
	var changes []string
	for i := 0; i < len(edge.Instructions) && &edge.Instructions[i] != last; i++ {
		variable := edge.Instructions[i].Left.Variable
		if edge.Instructions[i].IsTest || slices.Contains(changed, variable) {
			continue
		}
		if len(changed) == shown {
			changes = append(changes, "…")
			break
		}
		changed = append(changed, variable)
		changes = append(changes,
			fmt.Sprintf("%s = %s", m.spell(variable.Name), m.brief(m.stack[m.stackBase+variable.Index])))
	}
	if len(changes) == 0 {
		return ""
	}
	return lead + strings.Join(changes, ", ")
}
