package machine

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/symls/symls/engines"
	"github.com/symls/symls/engines/symploke/internal/heap"
	lang "github.com/symls/symls/internal/model/symploke"
	"github.com/symls/symls/internal/source"
)

// observation is what a run keeps for its observer.
type observation struct {
	event engines.Event
	// applying is the application of a Before or a Stepped, and result is the value of any event that has one.
	applying application
	result   heap.Value
	failure  *engines.Error
	// midStep means that the meter has counted a step that is not taken yet.
	midStep bool
	// scratch is the machine of an earlier event's Evaluate, which the next may use again unless scratchInUse.
	scratch      *Machine
	scratchInUse bool
}

// Observed reports whether the run has an observer.
func (m *Machine) Observed() bool { return m.options.Observer != nil }

// Reports implements compiler.Target.
func (m *Machine) Reports() (probe source.Location, returns bool) {
	return m.options.Probe, m.options.Returns
}

func (m *Machine) observe(kind engines.EventKind) {
	m.event = engines.Event{Kind: kind, Location: m.Location(), Depth: len(m.frames), State: state{m}}
	m.scratchInUse = false
	if kind == engines.Failed {
		m.event.Location = m.failure.Location
	}
	if err := m.options.Observer.Observe(&m.event); err != nil {
		panic(engines.Abort{Err: err})
	}
}

// state implements engines.State.
type state struct{ m *Machine }

// Given implements engines.Giver.
func (s state) Given() engines.Value { return inspected{s.m, s.m.result} }

func (s state) FrameCount() int { return len(s.m.frames) + 1 }

func (s state) Frame(index int) engines.Frame {
	m := s.m
	frame := engines.Frame{Name: m.frame(index).function.Name, Location: m.siteOf(index).At}
	if index == 0 {
		frame.Location = m.event.Location
	}
	locals := engines.Scope{Name: "Parameters and bindings"}
	for _, local := range m.localsOf(index) {
		locals.Variables = append(locals.Variables, m.variable(local.name, local.value))
	}
	frame.Scopes = []engines.Scope{locals}
	if index == 0 && m.event.Kind == engines.Before {
		arguments := engines.Scope{Name: "Arguments"}
		for i, v := range m.arguments(m.applying) {
			arguments.Variables = append(arguments.Variables, m.variable(strconv.Itoa(i+1), v))
		}
		frame.Scopes = append(frame.Scopes, arguments)
	}
	frame.Scopes = append(frame.Scopes, m.globalScope(), m.heapScope())
	return frame
}

type namedValue struct {
	name  string
	value heap.Value
}

// localsOf returns the variables that a frame can see and that have a value: its own in order, then those it captured.
func (m *Machine) localsOf(index int) (locals []namedValue) {
	f, seen := m.frame(index), map[string]bool{}
	add := func(b *lang.Binding, v heap.Value) {
		v = m.Unboxed(v)
		if !seen[b.Name] && v != heap.Unbound && !b.IsHidden() {
			locals = append(locals, namedValue{b.Name, v})
		}
		seen[b.Name] = true
	}
	if f.function.Sites == nil {
		return nil
	}
	for l := m.siteOf(index).Locals; l != nil; l = l.Next {
		add(l.Binding, m.stack[f.base+int(l.Slot)])
	}
	slices.Reverse(locals)
	for i, capture := range f.function.Captures {
		add(capture.Binding, m.Captured(m.stack[f.base], i))
	}
	return locals
}

func (m *Machine) globalScope() engines.Scope {
	scope := engines.Scope{Name: "Globals", Background: true}
	for i, row := range m.rows {
		if m.globals[i] != heap.Unbound && row.Flags&lang.Primitive == 0 {
			scope.Variables = append(scope.Variables, m.variable(row.Name, m.globals[i]))
		}
	}
	return scope
}

func (m *Machine) heapScope() engines.Scope {
	usage := func(generation heap.Usage) engines.Text {
		return engines.Text(fmt.Sprintf("%d of %d bytes", generation.Used, generation.Size))
	}
	young, old := m.Generations()
	scope := engines.Scope{Name: "Heap", Background: true, Variables: []engines.Variable{
		{Name: "young generation", Value: usage(young)},
		{Name: "old generation", Value: usage(old)},
	}}
	for _, stat := range m.Stats() {
		figure := engines.Text(strconv.FormatInt(stat.Value, 10))
		scope.Variables = append(scope.Variables, engines.Variable{Name: stat.Name, Value: figure})
	}
	return scope
}

func (m *Machine) variable(name string, v heap.Value) engines.Variable {
	return engines.Variable{Name: name, Value: inspected{m, v}}
}
