package symploke

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/symls/symls/engines"
	lang "github.com/symls/symls/internal/model/symploke"
)

// watch is what a run keeps for its observer.
type watch struct {
	event engines.Event
	// applying is the application of a Before or a Stepped, and result is the value of a Stepped or a Finished.
	applying application
	result   value
	failure  *engines.Error
	// midStep means that the meter has counted a step that is not taken yet.
	midStep bool
	// scratch is the heap of an earlier event's Evaluate, which the next may use again unless scratchInUse.
	scratch      []value
	scratchInUse bool
}

func (m *machine) observed() bool { return m.options.Observer != nil }

func (m *machine) observe(kind engines.EventKind) {
	m.event = engines.Event{Kind: kind, Location: m.location(), Depth: len(m.frames), State: state{m}}
	if m.scratchInUse = false; kind == engines.Failed {
		m.event.Location = m.failure.Location
	}
	if err := m.options.Observer.Observe(&m.event); err != nil {
		panic(engines.Abort{Err: err})
	}
}

// state implements engines.State.
type state struct{ m *machine }

func (s state) FrameCount() int { return len(s.m.frames) + 1 }

func (s state) Frame(index int) engines.Frame {
	m := s.m
	frame := engines.Frame{Name: m.frame(index).function.name, Location: m.siteOf(index).at}
	if index == 0 {
		frame.Location = m.event.Location
	}
	locals := engines.Scope{Name: "Parameters and bindings"}
	for _, local := range m.localsOf(index) {
		locals.Variables = append(locals.Variables, m.variable(local.name, local.value))
	}
	frame.Scopes = []engines.Scope{locals}
	if a := m.applying; index == 0 && m.event.Kind == engines.Before {
		arguments := engines.Scope{Name: "Arguments"}
		for i, v := range m.arguments(a) {
			arguments.Variables = append(arguments.Variables, m.variable(strconv.Itoa(i+1), v))
		}
		frame.Scopes = append(frame.Scopes, arguments)
	}
	frame.Scopes = append(frame.Scopes, m.globalScope(), m.heapScope())
	return frame
}

type namedValue struct {
	name  string
	value value
}

// localsOf returns the variables that a frame can see and that have a value: its own in order, then those it captured.
func (m *machine) localsOf(index int) (locals []namedValue) {
	f, seen := m.frame(index), map[string]bool{}
	add := func(b *lang.Binding, v value) {
		if v = m.unboxed(v); !seen[b.Name] && v != unbound {
			locals = append(locals, namedValue{b.Name, v})
		}
		seen[b.Name] = true
	}
	if f.function.sites == nil {
		return nil
	}
	for l := m.siteOf(index).locals; l != nil; l = l.next {
		add(l.binding, m.pile[f.base+int(l.slot)])
	}
	slices.Reverse(locals)
	for i, capture := range f.function.captures {
		add(capture.binding, m.words[m.pile[f.base].address()+closureCaptures+i])
	}
	return locals
}

func (m *machine) globalScope() engines.Scope {
	scope := engines.Scope{Name: "Globals"}
	for i, row := range m.rows {
		if m.globals[i] != unbound && row.Flags&lang.Primitive == 0 {
			scope.Variables = append(scope.Variables, m.variable(row.Name, m.globals[i]))
		}
	}
	return scope
}

func (h *heap) heapScope() engines.Scope {
	usage := func(used, size int) engines.Text {
		return engines.Text(fmt.Sprintf("%d of %d bytes", used*wordSize, size*wordSize))
	}
	scope := engines.Scope{Name: "Heap", Variables: []engines.Variable{
		{Name: "young generation", Value: usage(h.youngUsed(), h.young)},
		{Name: "old generation", Value: usage(h.oldFree-h.old, max(h.oldFree, h.oldLimit)-h.old)},
	}}
	for _, stat := range h.stats() {
		scope.Variables = append(
			scope.Variables,
			engines.Variable{Name: stat.Name, Value: engines.Text(strconv.FormatInt(stat.Value, 10))},
		)
	}
	return scope
}

func (m *machine) variable(name string, v value) engines.Variable {
	return engines.Variable{Name: name, Value: inspected{m, v}}
}
