package compiler

import (
	"github.com/symls/symls/engines/symploke/internal/bytecode"
	"github.com/symls/symls/engines/symploke/internal/heap"
	lang "github.com/symls/symls/internal/model/symploke"
)

// sequence compiles the arguments of an expression from an index on, for the value of the last.
func (c *compiler) sequence(e *lang.Expr, from int, to int32, tail bool) {
	last := len(e.Args) - 1
	if last < from {
		c.load(e, to, heap.Empty)
		c.finish(e, to, tail)
		return
	}
	for i := from; i < last; i++ {
		c.argument(e, i, to)
	}
	c.expr(&e.Args[last], to, tail)
}

func (c *compiler) let(e *lang.Expr, to int32, tail bool) {
	outer := c.locals
	c.declare(e)
	slots := make([]int32, len(e.Scope.Bindings))
	for i, b := range e.Scope.Bindings {
		slots[i] = c.takeSlot()
		c.argument(e, i, slots[i])
		if e.Scope.Sequential {
			c.bind(e, b, slots[i])
		}
	}
	for i := 0; i < len(slots) && !e.Scope.Sequential; i++ {
		c.bind(e, e.Scope.Bindings[i], slots[i])
	}
	c.sequence(e, len(slots), to, tail)
	c.locals = outer
}

func (c *compiler) conditional(e *lang.Expr, to int32, tail bool) {
	var exits []int
	for i := 0; i+1 < len(e.Args); i += 2 {
		test, inPlace := c.unchangingSlot(&e.Args[i])
		givesTest := e.Args[i+1].Op == lang.Tested
		if !inPlace || givesTest {
			test = to
			c.argument(e, i, to)
			if !givesTest && c.Sites[len(c.Sites)-1].Expr == &e.Args[i] {
				c.Code[len(c.Code)-1].Mode |= bytecode.Branches
			}
		}
		skip := c.emit(e, bytecode.Instruction{Op: bytecode.JumpIfFalse, A: test})
		c.branch(&e.Args[i+1], to, tail)
		if !tail {
			exits = append(exits, c.emit(e, bytecode.Instruction{Op: bytecode.Jump}))
		}
		c.patch(skip)
	}
	c.lastBranch(e, len(e.Args)%2 == 1, to, tail)
	c.patch(exits...)
}

func (c *compiler) caseForm(e *lang.Expr, to int32, tail bool) {
	key, choice := c.takeSlot(), c.takeSlot()
	c.argument(e, 0, key)
	var exits []int
	for i := 1; i+1 < len(e.Args); i += 2 {
		var matches []int
		for j := range e.Args[i].Args {
			c.constant(&e.Args[i].Args[j], choice)
			matches = append(matches, c.emit(e, bytecode.Instruction{Op: bytecode.JumpIfSame, A: key, C: choice}))
		}
		skip := c.emit(e, bytecode.Instruction{Op: bytecode.Jump})
		c.patch(matches...)
		c.branch(&e.Args[i+1], to, tail)
		if !tail {
			exits = append(exits, c.emit(e, bytecode.Instruction{Op: bytecode.Jump}))
		}
		c.patch(skip)
	}
	c.lastBranch(e, len(e.Args)%2 == 0, to, tail)
	c.patch(exits...)
}

// lastBranch compiles what an If or a Case does when no test holds.
func (c *compiler) lastBranch(e *lang.Expr, hasElse bool, to int32, tail bool) {
	if hasElse {
		c.branch(&e.Args[len(e.Args)-1], to, tail)
		return
	}
	c.load(e, to, heap.Empty)
	c.finish(e, to, tail)
}

func (c *compiler) branch(e *lang.Expr, to int32, tail bool) {
	if c.observed && e.IsPlaceOfItsOwn() {
		c.emit(e, bytecode.Instruction{Op: bytecode.Reached})
	}
	if e.Op == lang.Tested {
		c.finish(e, to, tail)
	} else {
		c.expr(e, to, tail)
	}
}

// logical compiles an and or an or.
func (c *compiler) logical(e *lang.Expr, to int32, tail bool) {
	exit, last := bytecode.JumpIfFalse, len(e.Args)-1
	if e.Op == lang.Or {
		exit = bytecode.JumpIfTrue
	}
	var exits []int
	for i := range last {
		c.argument(e, i, to)
		exits = append(exits, c.emit(e, bytecode.Instruction{Op: exit, A: to}))
	}
	if last < 0 {
		c.load(e, to, heap.Bool(e.Op == lang.And))
	} else {
		c.expr(&e.Args[last], to, tail)
	}
	c.patch(exits...)
	c.finish(e, to, tail)
}

func (c *compiler) template(e *lang.Expr, to int32) {
	base := c.startRange(to)
	c.argument(e, 0, base)
	for i := 1; i < len(e.Args); i++ {
		c.argument(e, i, c.takeSlot())
	}
	c.emit(e, bytecode.Instruction{Op: bytecode.Template, A: base, B: int32(len(e.Args))})
	c.move(e, to, base)
}

// call returns the slot of the result, which is to unless the call is in tail position.
func (c *compiler) call(e *lang.Expr, to int32, tail bool) int32 {
	in := bytecode.Instruction{Op: bytecode.Call, Steps: 1, B: int32(len(e.Args) - 1)}
	// A global operator is looked up last, as an inlined one must be. One that nothing defines is looked up first,
	// since it may be a misspelt form, whose arguments would then fail with a misleading error.
	operator := &e.Args[0]
	if operator.Op == lang.Reference && operator.Binding.Scope == nil && !c.probes(operator.Form) {
		row := c.target.Row(operator.Binding.Name)
		if c.inline(e, row, to) {
			return to
		}
		if operator.Binding.Defined || c.target.IsBound(row) {
			in.Op, in.C = bytecode.CallGlobal, int32(row)
		}
	}
	in.A = c.startRange(to)
	if in.Op == bytecode.Call {
		c.argument(e, 0, in.A)
	}
	for i := 1; i < len(e.Args); i++ {
		c.argument(e, i, c.takeSlot())
	}
	if tail {
		in.Op += bytecode.TailCall - bytecode.Call
		to = in.A
	}
	c.emit(e, in)
	c.move(e, to, in.A)
	return to
}
