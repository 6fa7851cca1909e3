package symploke

import lang "github.com/symls/symls/internal/model/symploke"

// sequence compiles the arguments of an expression from an index on, for the value of the last.
func (c *compiler) sequence(e *lang.Expr, from int, to int32, tail bool) {
	last := len(e.Args) - 1
	if last < from {
		c.load(e, to, empty)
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
		slots[i] = c.take()
		if c.argument(e, i, slots[i]); e.Scope.Sequential {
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
		test, steady := c.steadySlot(&e.Args[i])
		if givesTest := e.Args[i+1].Op == lang.Tested; !steady || givesTest {
			test = to
			c.argument(e, i, to)
			if !givesTest && c.sites[len(c.sites)-1].expr == &e.Args[i] {
				c.code[len(c.code)-1].mode |= branches
			}
		}
		skip := c.emit(e, instruction{op: opJumpIfFalse, a: test})
		if c.branch(&e.Args[i+1], to, tail); !tail {
			exits = append(exits, c.emit(e, instruction{op: opJump}))
		}
		c.land(skip)
	}
	if len(e.Args)%2 == 1 {
		c.branch(&e.Args[len(e.Args)-1], to, tail)
	} else {
		c.load(e, to, empty)
		c.finish(e, to, tail)
	}
	c.land(exits...)
}

func (c *compiler) branch(e *lang.Expr, to int32, tail bool) {
	if c.m.observed() && e.IsPlaceOfItsOwn() {
		c.emit(e, instruction{op: opReached})
	}
	if e.Op == lang.Tested {
		c.finish(e, to, tail)
	} else {
		c.expr(e, to, tail)
	}
}

// junction compiles an and or an or.
func (c *compiler) junction(e *lang.Expr, to int32, tail bool) {
	exit, last := opJumpIfFalse, len(e.Args)-1
	if e.Op == lang.Or {
		exit = opJumpIfTrue
	}
	var exits []int
	for i := range last {
		c.argument(e, i, to)
		exits = append(exits, c.emit(e, instruction{op: exit, a: to}))
	}
	if last < 0 {
		c.load(e, to, truth(e.Op == lang.And))
	} else {
		c.expr(&e.Args[last], to, tail)
	}
	c.land(exits...)
	c.finish(e, to, tail)
}

func (c *compiler) template(e *lang.Expr, to int32) {
	base := c.startRow(to)
	c.argument(e, 0, base)
	for i := 1; i < len(e.Args); i++ {
		c.argument(e, i, c.take())
	}
	c.emit(e, instruction{op: opTemplate, a: base, b: int32(len(e.Args))})
	c.move(e, to, base)
}

// call returns the slot of the result, which is to unless the call is in tail position.
func (c *compiler) call(e *lang.Expr, to int32, tail bool) int32 {
	in := instruction{op: opCall, steps: 1, b: int32(len(e.Args) - 1)}
	// A global operator is looked up last, as an inlined one must be. One that nothing defines is looked up first,
	// since it may be meant as a form, whose arguments would fail in a way that only misleads.
	if operator := &e.Args[0]; operator.Op == lang.Reference && operator.Binding.Scope == nil {
		row := c.m.row(operator.Binding.Name)
		if c.inline(e, row, to) {
			return to
		}
		if c.m.globals[row] != unbound || operator.Binding.Defined || c.m.toBeDefined(operator.Binding.Name) {
			in.op, in.c = opCallGlobal, int32(row)
		}
	}
	if in.a = c.startRow(to); in.op == opCall {
		c.argument(e, 0, in.a)
	}
	for i := 1; i < len(e.Args); i++ {
		c.argument(e, i, c.take())
	}
	if tail {
		in.op += opTailCall - opCall
		to = in.a
	}
	c.emit(e, in)
	c.move(e, to, in.a)
	return to
}
