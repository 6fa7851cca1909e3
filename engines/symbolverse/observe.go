package symbolverse

import (
	"github.com/symls/symls/engines"
	"github.com/symls/symls/internal/source"
)

// watch is the part of the machine that only an observed run uses.
type watch struct {
	observer engines.Observer
	event    engines.Event
	input    source.Location
	// refused means that the observer has ended the run.
	refused bool
	failure error

	// firings are the rules whose results are still being rewritten. A rule that rewrites the whole of another's result
	// takes its place. For each, history has the term that it matched, its result and its variables' terms.
	firings []firing
	history []term
}

type firing struct {
	rule int32
	// frame is the one that waits for the result, and start is where the firing's history starts.
	frame, start int32
	// writer is the rule that wrote the term that was matched.
	writer int32
}

// announce tells the observer of a step, which has not yet changed the stack.
func (m *machine) announce(r *rule, writer int32, bindings []term, result term) {
	m.endFiring()
	m.firings = append(m.firings, firing{r.index, int32(len(m.frames) - 1), int32(len(m.history)), writer})
	m.history = append(append(m.history, m.stack[m.height-1], result), bindings...)
	m.tell(engines.Before, r.place)
	m.tell(engines.Stepped, r.place)
}

// endFiring forgets the firing that wrote the term on top of the stack, if there is one.
func (m *machine) endFiring() {
	if last := len(m.firings) - 1; last >= 0 && int(m.firings[last].frame) == len(m.frames)-1 {
		m.firings, m.history = m.firings[:last], m.history[:m.firings[last].start]
	}
}

func (m *machine) tell(kind engines.EventKind, at source.Location) {
	e := &m.event
	e.Kind, e.Location, e.Depth, e.State = kind, at, max(0, len(m.firings)-1), (*State)(m)
	if err := m.observer.Observe(e); err != nil {
		m.refused = true
		m.fail(err)
	}
}
