package symp

// A routine's registers are its parameters and then its temporaries. A call evaluates its arguments into a window of
// temporaries, which becomes the callee's parameters where it lies, so all that a frame must remember is the calling
// instruction. Each instruction points to the next, and code is made from back to front: an expression is compiled with
// the instruction that follows it, and the two branches of an IF simply go on to the same one.

import (
	"github.com/symls/symls/engines/term"
	"github.com/symls/symls/internal/model/symp"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

type opcode uint8

const (
	opMove opcode = iota
	opHead
	opTail
	opCons
	opEq
	opIsAtom
	opIfEmpty
	opIfEq
	opIfAtom
	opCall
	opTailCall
	opReturn
	opList
	opToList
	opToAtom
	// opIncomplete is a primitive with the wrong number of arguments.
	opIncomplete
	opBefore
	opReached
	opEntered
	opGave
	opReturned
)

type instruction struct {
	op opcode
	// slot is where a call remembers the callee that it has looked up.
	slot uint8
	// target is the register for the value. A call or a list has count values in the registers from window on.
	target, window, count int32
	a, b                  operand
	// otherwise is where a condition that does not hold leads.
	next, otherwise *instruction
	// callee is nil unless the call is known to be right.
	callee     *routine
	owner      *routine
	expression *symp.Expression
}

// An operand is a constant, or else a register.
type operand struct {
	constant *term.Term
	register int32
}

// A routine is the code of a function, a constant or an input.
type routine struct {
	entry      *instruction
	registers  int
	parameters []syntax.Node
	module     *symp.Module
	// definition is nil for an input.
	definition *symp.Definition
}

// A code has a routine for each of a program's definitions.
type code struct {
	routines []routine
	reports
}

// reports says what the code tells an observer.
type reports struct {
	observed, returns bool
	probe             source.Location
}

func newCode(program *symp.Program, wanted reports) *code {
	all := &code{routines: make([]routine, len(program.Definitions)), reports: wanted}
	constants := term.NewConstantHeap()
	for i, d := range program.Definitions {
		if d.Body != nil {
			all.routines[i] = routine{parameters: d.Parameters, module: d.Module, definition: d}
			c := compiler{code: all, routine: &all.routines[i], heap: constants}
			c.routine.entry = c.probeParameter(d.Body, c.compile(d.Body, symp.Result, int32(len(d.Parameters)), nil))
		}
	}
	return all
}

// compileInput makes no tail calls, so that the input stays the outermost frame.
func (all *code) compileInput(input *routine, e *symp.Expression, heap *term.Heap) {
	c, target := compiler{code: all, routine: input, heap: heap}, int32(len(input.parameters))
	input.entry = c.compile(e, symp.Operand, target, c.emit(e, instruction{op: opReturn, a: operand{register: target}}))
}

type compiler struct {
	code    *code
	routine *routine
	heap    *term.Heap
	// probed is the expression that has been given its probe.
	probed *symp.Expression
}

var primitiveOpcodes = map[symp.Kind]opcode{
	symp.Head:   opHead,
	symp.Tail:   opTail,
	symp.Cons:   opCons,
	symp.Eq:     opEq,
	symp.IsAtom: opIsAtom,
	symp.ToList: opToList,
	symp.ToAtom: opToAtom,
}

// compile returns code that puts an expression's value in the target and goes on to next, or returns the value if next
// is nil. It may use the registers from the target on.
func (c *compiler) compile(e *symp.Expression, position symp.Position, target int32, next *instruction) *instruction {
	c.routine.registers = max(c.routine.registers, int(target)+1)
	if c.probes(e) {
		return c.compileProbed(e, target, next)
	}
	if place, stops := position.IsPlace(e); place && c.code.observed {
		report := instruction{op: opReached, next: c.compile(e, symp.Operand, target, next)}
		if stops {
			report.op = opBefore
		}
		return c.emit(e, report)
	}
	switch {
	case !e.Complete():
		return c.emit(e, instruction{op: opIncomplete})
	case e.Kind == symp.If:
		return c.compileIf(e, position.OfBranches(), target, next)
	case e.Kind == symp.Call:
		return c.compileCall(e, target, next)
	case next == nil && c.code.returns:
		value := operand{register: target}
		report := instruction{op: opReturned, a: value, next: c.emit(e, instruction{op: opReturn, a: value})}
		return c.compile(e, symp.Operand, target, c.emit(e, report))
	case next == nil:
		return c.withOperands(c.emit(e, instruction{op: opReturn}), target, e, nil)
	case isOperand(e):
		return c.withOperands(c.emit(e, instruction{op: opMove, target: target, next: next}), target, e, nil)
	case e.Kind == symp.List:
		return c.withWindow(c.emit(e, instruction{op: opList, target: target, window: target, next: next}), e.Arguments)
	}
	return c.withArguments(c.emit(e, instruction{op: primitiveOpcodes[e.Kind], target: target, next: next}), target, e)
}

func (c *compiler) compileIf(e *symp.Expression, branches symp.Position, target int32, next *instruction) *instruction {
	test := c.emit(e, instruction{
		op:        opIfEq,
		next:      c.compile(&e.Arguments[1], branches, target, next),
		otherwise: c.compile(&e.Arguments[2], branches, target, next),
	})
	switch condition := &e.Arguments[0]; {
	case c.probes(condition):
		test.b.constant = term.True
		return c.withOperands(test, target, condition, nil)
	case condition.Is(symp.Eq) && condition.Arguments[1].IsEmptyList():
		test.op = opIfEmpty
		return c.withOperands(test, target, &condition.Arguments[0], nil)
	case condition.Is(symp.Eq):
		return c.withArguments(test, target, condition)
	case condition.Is(symp.IsAtom):
		test.op = opIfAtom
		return c.withArguments(test, target, condition)
	default:
		test.b.constant = term.True
		return c.withOperands(test, target, condition, nil)
	}
}

func (c *compiler) compileCall(e *symp.Expression, target int32, next *instruction) *instruction {
	call, name := c.emit(e, instruction{op: opCall, target: target, window: target, next: next}), &e.Arguments[0]
	if next == nil {
		call.op = opTailCall
	}
	if e.Binds() {
		call.callee = &c.code.routines[e.Callee.Index]
	} else {
		call.slot = uint8(e.Node.Span().Start % calleeSlots)
	}
	if !isOperand(name) || c.probes(name) {
		call.window++
	}
	return c.load(&call.a, name, target, c.withWindow(call, e.Arguments[1:]))
}

// withWindow returns code that evaluates expressions into an instruction's window, and then goes on to it.
func (c *compiler) withWindow(last *instruction, expressions []symp.Expression) *instruction {
	last.count = int32(len(expressions))
	first := last
	for i := last.count - 1; i >= 0; i-- {
		first = c.compile(&expressions[i], symp.Operand, last.window+i, first)
	}
	return first
}

func (c *compiler) withArguments(last *instruction, free int32, primitive *symp.Expression) *instruction {
	if len(primitive.Arguments) == 1 {
		return c.withOperands(last, free, &primitive.Arguments[0], nil)
	}
	return c.withOperands(last, free, &primitive.Arguments[0], &primitive.Arguments[1])
}

// withOperands returns code that evaluates an instruction's operands, of which b may be nil, and then goes on to it.
func (c *compiler) withOperands(last *instruction, free int32, a, b *symp.Expression) *instruction {
	first := last
	if b != nil && isOperand(a) && !c.probes(a) {
		first = c.load(&last.b, b, free, first)
	} else if b != nil {
		first = c.load(&last.b, b, free+1, first)
	}
	return c.load(&last.a, a, free, first)
}

// load sets an operand, and puts before next the code that it needs, if any.
func (c *compiler) load(into *operand, e *symp.Expression, free int32, next *instruction) *instruction {
	switch {
	case c.probes(e):
		into.register = free
		return c.compile(e, symp.Operand, free, next)
	case e.Literal:
		into.constant = c.heap.Read(e.Node, term.Leaf)
	case e.Kind == symp.Parameter:
		into.register = e.Parameter
	default:
		into.register = free
		return c.compile(e, symp.Operand, free, next)
	}
	return next
}

func (c *compiler) emit(e *symp.Expression, in instruction) *instruction {
	in.owner, in.expression = c.routine, e
	return &in
}

func isOperand(e *symp.Expression) bool { return e.Literal || e.Kind == symp.Parameter }

func (in *instruction) location() source.Location { return in.expression.Node.Location() }
