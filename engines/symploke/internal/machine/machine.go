// Package machine runs Symploke's bytecode. It has the symbol table, expands macros, and shows a run to its observer.
//
// A macro may call anything that was defined before it, so each top-level form is compiled when its turn comes.
package machine

import (
	"context"

	"github.com/symls/symls/engines"
	"github.com/symls/symls/engines/symploke/internal/bytecode"
	"github.com/symls/symls/engines/symploke/internal/heap"
	"github.com/symls/symls/engines/symploke/internal/primitives"
	lang "github.com/symls/symls/internal/model/symploke"
	"github.com/symls/symls/internal/syntax"
)

// A Machine is the state of a run, or of a session of runs. Whatever ends a run early panics with an engines.Abort.
type Machine struct {
	heap.Heap
	table
	code    codeSpace
	program *lang.Program

	// stack holds the slots of all frames, which are in use up to top.
	stack []heap.Value
	top   int
	// frames are the callers of function, whose slots begin at base, and whose next instruction is at pc.
	frames   []frame
	function *bytecode.Function
	base, pc int

	natives primitives.Context
	// callBuffer holds the next call of a primitive's loop.
	callBuffer []heap.Value
	// analysis is nil unless the machine only expands macros for the model.
	analysis *Expander

	reading
	output
	observation
	options engines.Options
	meter   *engines.Meter
}

// A frame is a function that waits for a value in its slot result.
type frame struct {
	function   *bytecode.Function
	base       int
	pc, result int32
}

const (
	frameSize    = 24
	initialStack = 256
	// topLevel is the name of the outermost frame.
	topLevel = "top level"
)

// New returns a machine on which nothing has run. It is ready for its first run.
func New(ctx context.Context, program *lang.Program, options engines.Options) *Machine {
	m := newMachine(program, heapOptions(options))
	for _, form := range program.Forms {
		if name := lang.MacroName(form.Node); name != "" && !m.laterMacros[name].Exists() {
			m.laterMacros[name] = form.Node
		}
	}
	for _, builtin := range lang.Builtins {
		if builtin.IsLibraryForm() && program.Defines(builtin.Name) {
			m.unbind(builtin.Name)
		}
	}
	m.Restart(ctx, options)
	return m
}

func newMachine(program *lang.Program, options heap.Options) *Machine {
	m := &Machine{table: newTable(), program: program}
	m.Heap = heap.New(m, options)
	m.natives = primitives.Context{Heap: &m.Heap, Runtime: m}
	m.code.collectAt = m.Footprint()
	m.laterMacros = map[string]syntax.Node{}
	return m
}

func heapOptions(options engines.Options) heap.Options {
	return heap.Options{Limit: int64(options.Limits.Memory), Stress: options.StressCollector}
}

// Restart readies the machine for a run, whatever the last one left undone. Its definitions stay.
func (m *Machine) Restart(ctx context.Context, options engines.Options) {
	m.Heap.Restart(heapOptions(options))
	m.stack, m.frames = make([]heap.Value, initialStack), nil
	m.reset(ctx, options)
}

func (m *Machine) reset(ctx context.Context, options engines.Options) {
	m.release(mark{})
	m.options, m.meter = options, engines.NewMeter(ctx, options.Limits)
	m.output, m.observation = output{}, observation{}
	m.frames = m.frames[:0]
	m.nesting = 0
	m.compiling = 0
	m.startTopLevel(lang.Datum{Node: m.program.Tree.Root()})
}

func (m *Machine) startTopLevel(form lang.Datum) {
	m.function = placeholder(topLevel, form)
	m.base = 0
	m.pc = 0
	m.top = 0
}

// RunForm evaluates one of the program's top-level forms, and reports whether that is a definition or a load.
func (m *Machine) RunForm(form *lang.Form) (v heap.Value, defines bool) {
	if form.IsLoad {
		return heap.Empty, true
	}
	return m.evaluateText(form.Node), m.defined
}

// RunFile evaluates all the program's forms, and returns the last value.
func (m *Machine) RunFile() heap.Value {
	last := heap.Empty
	for i := range m.program.Forms {
		last, _ = m.RunForm(&m.program.Forms[i])
	}
	return last
}

// RunInput evaluates the children of a node, and returns the last value.
func (m *Machine) RunInput(forms syntax.Node) heap.Value {
	m.input = forms
	for _, form := range forms.Children(0) {
		name := lang.DefinedName(form)
		if lang.LookupBuiltin(name).IsLibraryForm() && m.isBuiltin(name) {
			m.unbind(name)
		}
	}
	last := heap.Empty
	for _, form := range forms.Children(0) {
		last = m.evaluateText(form)
	}
	return last
}

func (m *Machine) evaluateText(form syntax.Node) heap.Value {
	v := m.evaluate(lang.Datum{Node: form})
	m.release(mark{})
	return v
}

// Summary returns a value cut to so many characters.
func (m *Machine) Summary(v heap.Value, length int) string { return m.natives.Summary(v, length) }

// Steps returns the number of steps that the run has taken.
func (m *Machine) Steps() int64 { return m.meter.Steps() }
