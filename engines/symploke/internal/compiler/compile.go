// Package compiler turns Symploke's expressions into bytecode. Slots are taken and given back like a stack. Closures
// are flat: they copy what they capture, and a variable that may change after that lives in a box.
package compiler

import (
	"cmp"

	"github.com/symls/symls/engines"
	"github.com/symls/symls/engines/symploke/internal/bytecode"
	"github.com/symls/symls/engines/symploke/internal/heap"
	lang "github.com/symls/symls/internal/model/symploke"
	"github.com/symls/symls/internal/source"
)

// A Target is the machine that code is compiled for. Its methods do not return if the run must end.
type Target interface {
	// Row returns the index of a global name's row in the symbol table.
	Row(name string) int
	// IsBound reports whether a row has a value now, or will get one from a definition in the program.
	IsBound(row int) bool
	// CanInline reports whether calls of a row may be compiled as calls of the primitive of that name.
	CanInline(row int) bool
	// Observed reports whether the run has an observer.
	Observed() bool
	// Reports returns the Probe and the Returns of the run's options.
	Reports() (probe source.Location, returns bool)
	// Symbol returns the symbol with a name.
	Symbol(name string) heap.Value
	// Constant returns the value of a datum, and a handle that keeps track of it through collections.
	Constant(datum lang.Datum) (v heap.Value, handle int)
	// Location returns the place of the code that is running.
	Location() source.Location
	// Charge counts the memory and the effort of compiling against the run's limits.
	Charge(bytes int)
	FailAt(at source.Location, format string, args ...any)
}

// A Unit is the functions that are compiled together. The first is the outermost, and captures nothing.
type Unit struct {
	Functions []*bytecode.Function
	// Constants holds the handles of the constants that are in the heap.
	Constants []int
}

// Lambda compiles a function that captures nothing.
func Lambda(target Target, lambda *lang.Expr) *Unit {
	c := newCompiler(target, &Unit{}, nil)
	c.functionBody(lambda)
	return c.unit
}

// Expression compiles a function without parameters that evaluates an expression. If halts, it is the code of the
// outermost frame, which has no caller to return to.
func Expression(target Target, e *lang.Expr, name string, halts bool) *Unit {
	c := newCompiler(target, &Unit{}, nil)
	c.Name = name
	result := c.takeSlot()
	c.expr(e, result, !halts)
	if halts {
		c.emit(e, bytecode.Instruction{Op: bytecode.Halt, A: result})
	}
	return c.unit
}

// A compiler turns one function's expressions into instructions.
type compiler struct {
	*bytecode.Function
	target   Target
	observed bool
	unit     *Unit
	outer    *compiler
	// probe and returns are what else the observer is told. inProbe means that the code is inside the probed form.
	probe            source.Location
	returns, inProbe bool

	variables map[*lang.Binding]bytecode.Variable
	locals    *bytecode.Local
	enclosing *bytecode.Enclosing
	// next is the first slot that is not in use.
	next int32
}

func newCompiler(target Target, unit *Unit, outer *compiler) *compiler {
	target.Charge(bytecode.FunctionSize)
	c := &compiler{Function: &bytecode.Function{Size: 1}, target: target, unit: unit, outer: outer, next: 1}
	c.observed = target.Observed()
	c.probe, c.returns = target.Reports()
	c.inProbe = outer != nil && outer.inProbe
	c.variables = map[*lang.Binding]bytecode.Variable{}
	unit.Functions = append(unit.Functions, c.Function)
	return c
}

func (c *compiler) functionBody(lambda *lang.Expr) {
	scope := lambda.Scope
	c.Lambda, c.Name = lambda, cmp.Or(scope.Name, "lambda")
	c.Arity, c.Fixed = scope.Arity(), int32(len(scope.Bindings))
	if scope.Rest {
		c.Fixed = -1
	}
	for _, parameter := range scope.Bindings {
		c.bind(lambda, parameter, c.takeSlot())
	}
	c.declare(lambda)
	c.sequence(lambda, 0, c.takeSlot(), true)
}

// expr leaves an expression's value in a slot, or returns it if the expression is in tail position.
func (c *compiler) expr(e *lang.Expr, to int32, tail bool) {
	defer func(next int32) { c.next = next }(c.next)
	if e.Op != lang.Define && c.probes(e.Form) {
		c.probed(e, to, tail)
		return
	}
	switch e.Op {
	case lang.If:
		c.conditional(e, to, tail)
		return
	case lang.Case:
		c.caseForm(e, to, tail)
		return
	case lang.And, lang.Or:
		c.logical(e, to, tail)
		return
	case lang.Sequence:
		c.sequence(e, 0, to, tail)
		return
	case lang.Let:
		c.let(e, to, tail)
		return
	case lang.Call:
		to = c.call(e, to, tail)
	case lang.Reference:
		if slot, ok := c.unchangingSlot(e); ok && tail {
			to = slot
		} else {
			c.reference(e, to)
		}
	case lang.Constant:
		c.constant(e, to)
	case lang.Set, lang.Define:
		c.assignment(e, to)
	case lang.Lambda:
		inner := newCompiler(c.target, c.unit, c)
		inner.functionBody(e)
		c.Children = append(c.Children, inner.Function)
		c.emit(e, bytecode.Instruction{Op: bytecode.Closure, A: to, B: int32(len(c.Children) - 1)})
	case lang.Template:
		c.template(e, to)
	default:
		c.load(e, to, heap.Empty)
	}
	c.finish(e, to, tail)
}

// argument compiles a part of an expression that waits for its value.
func (c *compiler) argument(e *lang.Expr, index int, to int32) {
	outer := c.enclosing
	if c.observed {
		c.enclosing = &bytecode.Enclosing{Expr: e, Index: index, Base: to - int32(index), Outer: outer}
	}
	part := &e.Args[index]
	if part.Op == lang.Splice {
		part = &part.Args[0]
	}
	c.expr(part, to, false)
	c.enclosing = outer
}

func (c *compiler) constant(e *lang.Expr, to int32) {
	v, handle := c.target.Constant(e.Form)
	if !v.IsPointer() {
		c.load(e, to, v)
		return
	}
	c.emit(e, bytecode.Instruction{Op: bytecode.Constant, A: to, B: int32(len(c.unit.Constants))})
	c.unit.Constants = append(c.unit.Constants, handle)
}

// takeSlot returns a slot that is not in use. It is given back at the end of the current expression.
func (c *compiler) takeSlot() int32 {
	c.next++
	c.Size = max(c.Size, int(c.next))
	return c.next - 1
}

// startRange returns the first of some adjacent slots, whose others are still to be taken. That is to, if no slot
// above it is in use.
func (c *compiler) startRange(to int32) int32 {
	if to == c.next-1 {
		return to
	}
	return c.takeSlot()
}

func (c *compiler) load(e *lang.Expr, to int32, v heap.Value) {
	c.emit(e, bytecode.Instruction{Op: bytecode.Load, A: to, B: int32(v), C: int32(v >> 32)})
}

func (c *compiler) move(e *lang.Expr, to, from int32) {
	if to != from {
		c.emit(e, bytecode.Instruction{Op: bytecode.Move, A: to, B: from})
	}
}

func (c *compiler) finish(e *lang.Expr, slot int32, tail bool) {
	if tail && c.returns && c.Lambda != nil && !c.IsMacro() {
		c.tell(e, engines.Returned, slot)
	}
	if tail {
		c.emit(e, bytecode.Instruction{Op: bytecode.Return, A: slot})
	}
}

// emit returns the instruction's address.
func (c *compiler) emit(e *lang.Expr, in bytecode.Instruction) int {
	at := e.Form.Location()
	if at.File == nil { // the reader has filled it in, like the () that ends a template
		at = c.target.Location()
	}
	c.target.Charge(bytecode.InstructionSize)
	c.Code = append(c.Code, in)
	c.Sites = append(c.Sites, bytecode.Site{Expr: e, At: at, Locals: c.locals, Enclosing: c.enclosing})
	return len(c.Code) - 1
}

// patch makes the jumps at the given addresses lead here.
func (c *compiler) patch(jumps ...int) {
	for _, jump := range jumps {
		c.Code[jump].B = int32(len(c.Code))
	}
}
