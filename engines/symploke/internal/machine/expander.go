package machine

// An Expander runs macros for the model, and tracks where each piece of their results came from. A list is known by its
// address, as in a run. A symbol is not in the heap, so it carries the number of its origin in its spare bits. It keeps
// that number through whatever the macro does with it, and no primitive can see the number.

import (
	"context"
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/symls/symls/engines"
	"github.com/symls/symls/engines/symploke/internal/heap"
	lang "github.com/symls/symls/internal/model/symploke"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// The budgets, in steps. Other effort, such as copying code, is converted to steps. They do not depend on the clock, so
// a program always gets the same findings.
const (
	// callBudget is for one written call, with the definitions that it needs and the calls in the code that it makes.
	callBudget = 200_000
	// programBudget is for all calls together.
	programBudget = 25 * callBudget
	// budgetPerByte is added to both, for each byte of a call's text, so that large programs are expanded too.
	budgetPerByte = 50

	workPerStep = 8
	// workPerCall also bounds how deep a macro that expands into itself gets.
	workPerCall  = 64 * workPerStep
	workPerDatum = 8 * workPerStep

	expanderMemory = 32 << 20
)

var errOverBudget = errors.New("that takes more steps or memory than a check may spend on it")

// An Expander implements lang.Expander, on a machine of its own that runs only what it is given.
type Expander struct {
	m *Machine
	// macros holds the index in the machine's pinned values of each macro that has been compiled.
	macros map[*lang.Expr]int
	// budgets holds the steps that are left for each written call, and total those that are left for all.
	budgets map[source.Location]int64
	total   int64
	// workLeft is what the current task may still do, besides its steps.
	workLeft int64

	// sources is indexed by the origins that symbols carry.
	sources []symbolSource
	// spelt holds the leaves whose names the current task has asked for. Those from fresh on have not been used for a
	// computed name yet.
	spelt []syntax.Node
	fresh int
}

// A symbolSource is the leaf that a symbol came from, or else the leaves that its name was put together from.
type symbolSource struct {
	leaf  syntax.Node
	parts []syntax.Node
}

// NewExpander returns the expander for a program that is being built.
func NewExpander(program *lang.Program) *Expander {
	x := &Expander{
		m:       newMachine(program, heap.Options{Limit: expanderMemory, Small: true}),
		macros:  map[*lang.Expr]int{},
		budgets: map[source.Location]int64{},
		total:   programBudget + budgetPerByte*int64(len(program.Tree.File.Text)),
		sources: make([]symbolSource, 1),
	}
	for _, tree := range program.Trees()[1:] {
		x.total += budgetPerByte * int64(len(tree.File.Text))
	}
	x.m.analysis = x
	return x
}

// Define implements lang.Expander.
func (x *Expander) Define(definition *lang.Expr, call lang.Datum) error {
	return x.run(call, func() { x.m.runTopLevel(definition) })
}

// Expand implements lang.Expander.
func (x *Expander) Expand(macro *lang.Expr, call lang.Datum) (code lang.Datum, err error) {
	m := x.m
	err = x.run(call, func() {
		pin, compiled := x.macros[macro]
		if !compiled {
			pin = m.pin(m.compileMacro(macro))
			x.macros[macro] = pin
		}
		result := m.applyMacro(m.pinned[pin], call)
		code = (&copier{Expander: x, call: call}).copy(result, 0)
	})
	return code, err
}

// run does a task on the budget of a call.
func (x *Expander) run(call lang.Datum, task func()) error {
	m, at := x.m, call.Location()
	budget, known := x.budgets[at]
	if !known {
		budget = callBudget + budgetPerByte*int64(at.End-at.Start)
	}
	steps := min(budget, x.total)
	if steps <= 0 {
		return errOverBudget
	}
	x.workLeft = steps * workPerStep
	x.spelt = nil
	x.fresh = 0
	if len(m.stack) != initialStack {
		m.stack, m.frames = make([]heap.Value, initialStack), nil
	}
	limits := engines.Limits{Steps: steps, Memory: expanderMemory}
	m.reset(context.Background(), engines.Options{Limits: limits, Display: io.Discard})
	m.startTopLevel(call)
	err := engines.Catch(func() {
		x.work(workPerCall)
		task()
	})
	spent := m.Steps() + steps - x.workLeft/workPerStep
	x.budgets[at] = budget - spent
	x.total -= spent
	if failure, ok := errors.AsType[*engines.Error](err); ok && failure.Limit {
		return errOverBudget
	}
	return err
}

func (x *Expander) work(units int) {
	x.workLeft -= int64(units)
	if x.workLeft < 0 {
		x.workLeft = 0
		panic(engines.Abort{Err: errOverBudget})
	}
}

// pin makes a value a root for good, and returns its index.
func (m *Machine) pin(v heap.Value) int {
	m.pinned = append(m.pinned, v)
	return len(m.pinned) - 1
}

// symbolFrom returns the value of a symbol in the text or in an earlier expansion.
func (x *Expander) symbolFrom(d lang.Datum) heap.Value {
	return x.withSource(x.m.Symbol(d.Name()), symbolSource{d.Written(), d.Parts()})
}

func (x *Expander) withSource(symbol heap.Value, from symbolSource) heap.Value {
	if x.m.Kind(symbol) == heap.GensymKind {
		return symbol
	}
	x.work(workPerStep)
	x.sources = append(x.sources, from)
	return symbol.WithOrigin(len(x.sources) - 1)
}

func (x *Expander) sourceOf(symbol heap.Value) symbolSource {
	if x.m.Kind(symbol) == heap.GensymKind {
		return symbolSource{}
	}
	return x.sources[symbol.Origin()]
}

// noteSpelling takes note that the macro has asked for a symbol's name, perhaps to make another of it.
func (x *Expander) noteSpelling(symbol heap.Value) {
	from := x.sourceOf(symbol)
	if from.leaf.Exists() {
		x.spelt = append(x.spelt, from.leaf)
	}
	x.spelt = append(x.spelt, from.parts...)
}

// computedSymbol returns a symbol whose parts are the leaves that the macro has just spelt, and that are in its name.
func (x *Expander) computedSymbol(name string) heap.Value {
	parts := x.partsAmong(x.spelt[x.fresh:], name)
	if len(parts) == 0 {
		parts = x.partsAmong(x.spelt, name)
	}
	x.fresh = len(x.spelt)
	return x.withSource(x.m.Symbol(name), symbolSource{parts: parts})
}

func (x *Expander) partsAmong(leaves []syntax.Node, name string) (parts []syntax.Node) {
	x.work(len(leaves) * len(name))
	for _, leaf := range leaves {
		if strings.Contains(name, leaf.Source()) && !slices.Contains(parts, leaf) {
			parts = append(parts, leaf)
		}
	}
	return parts
}
