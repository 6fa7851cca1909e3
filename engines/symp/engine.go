// Package symp runs Symp programs. It compiles them for a register machine whose stacks are on the heap.
//
// The package is no part of the public API, which is the module's root package, and may change in any release.
package symp

import (
	"context"
	"sync"

	"github.com/symls/symls/engines"
	"github.com/symls/symls/engines/term"
	"github.com/symls/symls/internal/model/symp"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

var printer = term.Printer{Reader: syntax.CStyle}

type engine struct {
	program *symp.Program
	// Only the observed code has instructions that report branches and results.
	plain, observed func() *code
}

// Compile returns the engine for a program that has no Errors.
func Compile(program *symp.Program) engines.Engine {
	return &engine{
		program:  program,
		plain:    sync.OnceValue(func() *code { return newCode(program, reports{}) }),
		observed: sync.OnceValue(func() *code { return newCode(program, reports{observed: true}) }),
	}
}

// Run implements engines.Engine.
func (e *engine) Run(ctx context.Context, input *source.File, options engines.Options) (engines.Result, error) {
	if input == nil {
		return engines.Result{}, engines.Errorf(e.program.Root.Form.Opening(),
			"a Symp program needs an input: an expression such as (CALL name argument…)")
	}
	m := e.newMachine(ctx, options)
	value, err := m.evaluate(input, e.program.Root, nil, nil)
	result := engines.Result{
		Steps: m.meter.Steps(),
		Stats: []engines.Stat{{Name: "deepest call", Value: int64(m.deepest)}},
	}
	if err != nil {
		return result, err
	}
	output, printed := printer.Print(value, m.meter)
	if !printed {
		return result, m.stopped()
	}
	result.Output, m.result = output, value
	return result, m.notify(engines.Finished)
}

func (e *engine) newMachine(ctx context.Context, options engines.Options) *machine {
	m := &machine{engine: e, observer: options.Observer, meter: engines.NewMeter(ctx, options.Limits)}
	m.heap, m.event.State = term.NewHeap(m.meter, options.Limits.Memory), m
	m.meter.MeasureWith(m.measure)
	switch {
	case m.observer == nil:
		m.code = e.plain()
	case options.Returns || options.Probe.File != nil:
		m.code = newCode(e.program, reports{observed: true, returns: options.Returns, probe: options.Probe})
	default:
		m.code = e.observed()
	}
	return m
}

// evaluate gives the value of a text in a module, where the parameters have the given values.
func (m *machine) evaluate(
	text *source.File,
	module *symp.Module,
	parameters []syntax.Node,
	values []*term.Term,
) (*term.Term, error) {
	node, err := engines.ReadTerm(text, syntax.CStyle)
	if err != nil {
		return nil, err
	}
	input := &routine{module: module, parameters: parameters}
	m.code.compileInput(input, module.Read(node, parameters), m.heap)
	m.stack, m.at = make([]*term.Term, input.registers+initialStack), input.entry
	copy(m.stack, values)
	if !m.meter.Allocate(len(m.stack) * pointerSize) {
		return nil, m.stopped()
	}
	return m.run()
}
