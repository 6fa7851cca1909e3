package machine

import (
	"context"
	"errors"
	"maps"
	"slices"
	"sync"

	"github.com/symls/symls/engines"
	"github.com/symls/symls/engines/symploke/internal/heap"
	"github.com/symls/symls/engines/symploke/internal/primitives"
	lang "github.com/symls/symls/internal/model/symploke"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// ErrNeedsOwnCode ends a run from an Image if it redefines a primitive that the shared code has inlined. Such a run has
// to start from the beginning.
var ErrNeedsOwnCode = errors.New("the run needs a machine of its own")

// An Image is a machine that has run its file. Each run that starts from it gets a copy, and goes on exactly as if it
// had run the file itself. Many goroutines may use it at once.
type Image struct {
	original *Machine
	// copies holds the machines of earlier runs, whose arrays can be used again.
	copies sync.Pool
}

// Freeze makes an image of the machine, which must not be used afterwards.
func (m *Machine) Freeze() *Image {
	m.share()
	m.code.isShared = true
	return &Image{original: m}
}

// Start returns a copy of the machine. The options must be those of the original's run, but for the time limit.
func (i *Image) Start(ctx context.Context, options engines.Options) *Machine {
	original := i.original
	m, ok := i.copies.Get().(*Machine)
	if !ok {
		m = &Machine{}
	}
	m.copyFrom(original)
	// The sizes of the stacks count as memory, and so decide when the heap is collected.
	m.stack = make([]heap.Value, len(original.stack))
	m.frames = make([]frame, 0, cap(original.frames))
	m.reset(ctx, options)
	m.output = original.output
	m.kept = slices.Clip(m.kept)
	for left := original.Steps(); left > 0 && m.meter.Step(); {
		batch := min(left-1, m.meter.Fuel())
		m.meter.Spend(batch)
		left -= 1 + batch
	}
	return m
}

// Recycle takes back a machine from Start that is no longer needed.
func (i *Image) Recycle(m *Machine) { i.copies.Put(m) }

// copyFrom gives the machine another's heap, symbols and code, and uses its own arrays for them where it can.
func (m *Machine) copyFrom(other *Machine) {
	m.CopyFrom(&other.Heap, m)
	m.table.copyFrom(&other.table)
	m.natives = primitives.Context{Heap: &m.Heap, Runtime: m}
	m.program = other.program
	m.reading = reading{laterMacros: maps.Clone(other.laterMacros)}

	code := other.code
	code.functions = append(m.code.functions[:0], code.functions...)
	code.vacant = append(m.code.vacant[:0], code.vacant...)
	code.units = append(m.code.units[:0], code.units...)
	m.code = code
}

// Evaluate works on a copy of the machine, so that the expression can do anything and still change nothing.
func (s state) Evaluate(ctx context.Context, frame int, text string, limits engines.Limits) (engines.Value, error) {
	forms, err := ReadInput(source.NewFile("<expression>", text))
	if err != nil {
		return nil, err
	}
	if s.m.scratch == nil || s.m.scratchInUse {
		s.m.scratch = &Machine{}
	}
	s.m.scratchInUse = true
	m := s.m.scratch
	m.copyFrom(s.m)
	m.Restart(ctx, engines.Options{Limits: limits})
	var result heap.Value
	if err := engines.Catch(func() { result = m.evaluateWith(s.m.localsOf(frame), forms) }); err != nil {
		return nil, err
	}
	return inspected{m, result}, nil
}

// evaluateWith evaluates the only child of a node, with some local variables in scope.
func (m *Machine) evaluateWith(locals []namedValue, forms syntax.Node) heap.Value {
	form := lang.Datum{Node: forms.Child(0)}
	m.startTopLevel(form)
	if forms.Len() > 1 {
		m.FailAt(forms.Child(1).Location(), "only one expression can be evaluated; put begin around several")
	}
	var names []string
	for _, local := range locals {
		names = append(names, local.name)
		m.keep(local.value)
	}
	lambda := lang.ReadFunction(names, form, host{m})
	closure := m.compileLambda(&lambda)
	a := application{at: 1, count: len(names), result: 1}
	m.growStack(a.at + 1 + a.count)
	m.stack[a.at] = closure
	copy(m.arguments(a), m.handles)
	m.enter(m.functionOf(closure), a)
	return m.execute()
}

// ReadInput returns the node whose children are the expressions of an input, or an *engines.Error.
func ReadInput(input *source.File) (syntax.Node, error) {
	forms, problem := lang.ReadData(input)
	switch {
	case problem != nil:
		return forms, engines.ErrorOf(*problem)
	case forms.Len() == 0:
		return forms, engines.Errorf(input.At(0, 0), "expected an expression, but there is nothing here")
	}
	return forms, nil
}
