package symlah

import (
	"fmt"

	"github.com/symls/symls/engines"
	"github.com/symls/symls/internal/model/symlah"
	"github.com/symls/symls/internal/source"
)

// An effect is what the current statement has done.
type effect struct {
	changed selection
	pointer *pointer
	related *variable
	jumped  bool
	call    call
}

func (m *machine) tell(kind engines.EventKind) {
	if m.options.Observer != nil {
		m.observe(kind)
	}
}

func (m *machine) observe(kind engines.EventKind) {
	if statement := m.frame.statement; statement == nil || statement != m.observed {
		m.observed, m.event.Location = statement, m.frame.location()
	}
	m.event.Kind, m.event.Depth = kind, m.frame.depth
	m.check(m.options.Observer.Observe(&m.event))
}

// Describe implements engines.State.
func (m *machine) Describe() string {
	switch m.event.Kind {
	case engines.Failed:
		return m.err.Error()
	case engines.Finished:
		return source.Printable(source.Shorten(m.output, 200))
	case engines.Stepped:
		if effect := m.describeEffect(); effect != "" {
			return m.frame.statement.Node.Brief() + " → " + effect
		}
	}
	return m.frame.statement.Node.Brief()
}

func (m *machine) describeEffect() string {
	f, e := m.frame, &m.effect
	switch {
	case f.statement.Op == symlah.Discard && len(f.statement.Arguments) > 1:
		return "" // only the last change is known, which would seem to be the only one
	case e.changed.variable != nil:
		return e.changed.name + " = " + m.describeChange(e.changed)
	case e.pointer != nil:
		return f.statement.Label[0].Text + " stands for " + source.Shorten(e.pointer.text, 60)
	case e.related != nil:
		return "links: " + m.view(f).links(e.related).Summary(80)
	case e.call.variable != nil:
		return fmt.Sprintf("runs %s with %s = %s",
			symlah.ProgramName(e.call.callee.Tree.File), e.call.variable.name, symlah.Quote(e.call.value))
	case e.call.callee != nil:
		return "runs " + symlah.ProgramName(e.call.callee.Tree.File)
	case e.jumped && f.next == len(f.body.Statements):
		return "ends the program"
	case e.jumped:
		return fmt.Sprintf("goes to line %d", f.body.Statements[f.next].Node.Location().Line())
	case f.statement.Op == symlah.Return:
		return "does nothing: no callif is waiting"
	case f.statement.Op >= symlah.CallIf:
		return "goes on"
	}
	return ""
}

// describeChange shows a short variable whole, and a long one around the change: at the first place named, or at its
// end.
func (m *machine) describeChange(s selection) string {
	const shown = 6
	v := m.view(m.frame).list(m.listOf(s))
	from := max(0, v.length-shown)
	if len(s.places) > 0 {
		from = max(0, min(from, s.places[0]-2))
	}
	if from == 0 {
		return v.Summary(80)
	}
	rest := values{v.length - from, func(index int) string { return v.at(from + index) }}
	return fmt.Sprintf("… from [%d]: %s", from+1, rest.Summary(120))
}
