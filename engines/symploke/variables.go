package symploke

import (
	lang "github.com/symls/symls/internal/model/symploke"
)

func (c *compiler) reference(e *lang.Expr, to int32) {
	b := e.Binding
	if b.Scope == nil {
		c.emit(e, instruction{op: opGlobal, a: to, b: int32(c.m.row(b.Name))})
		return
	}
	slot := c.holder(e, to)
	switch {
	case isBoxed(b):
		c.emit(e, instruction{op: opUnbox, a: to, b: slot})
	case b.Defined:
		c.emit(e, instruction{op: opCheck, a: to, b: slot})
	default:
		c.move(e, to, slot)
	}
}

func (c *compiler) assignment(e *lang.Expr, to int32) {
	target := &e.Args[0]
	b := target.Binding
	c.argument(e, 1, to)
	switch {
	case b.Scope == nil && e.Op == lang.Set:
		c.emit(target, instruction{op: opSetGlobal, a: to, b: int32(c.m.row(b.Name))})
	case b.Scope == nil:
		var flags lang.Flags
		if e.Form.Child(0).Name() == "defconst" {
			flags = lang.ConstBinding
		}
		c.emit(target, instruction{op: opDefine, a: to, b: int32(c.m.row(b.Name)), c: int32(flags)})
	case b.IsConst && e.Form != b.Form:
		c.emit(target, instruction{op: opSetConst})
	case isBoxed(b):
		c.emit(e, instruction{op: opSetBox, a: c.holder(target, c.take()), b: to})
	default:
		c.move(e, c.holder(target, to), to)
	}
	if e.Op == lang.Set {
		c.load(e, to, empty)
	} else {
		c.load(e, to, c.m.symbol(b.Name))
	}
}

// holder returns the slot that holds a local variable or its box. It loads a captured one into spare.
func (c *compiler) holder(reference *lang.Expr, spare int32) int32 {
	v := c.variable(reference)
	if !v.captured {
		return v.index
	}
	c.emit(reference, instruction{op: opCaptured, a: spare, b: v.index})
	return spare
}

func (c *compiler) variable(reference *lang.Expr) variable {
	b := reference.Binding
	v, ok := c.variables[b]
	if !ok {
		if c.outer == nil {
			c.m.failAt(
				reference.Form.Location(),
				"%s has no value yet while a macro is expanded; define it at the top level",
				b.Name,
			)
		}
		v = variable{index: int32(len(c.captures)), captured: true}
		c.variables[b], c.captures = v, append(c.captures, capture{b, c.outer.variable(reference)})
	}
	return v
}

// steadySlot returns the slot of a variable that can be read in place, because it always has the same value.
func (c *compiler) steadySlot(e *lang.Expr) (int32, bool) {
	if e.Op != lang.Reference || e.Binding.Assigned || e.Binding.Defined {
		return 0, false
	}
	v, ok := c.variables[e.Binding]
	return v.index, ok && !v.captured
}

// isBoxed reports whether a closure could otherwise be left with a stale copy of the variable.
func isBoxed(b *lang.Binding) bool { return b.Captured && (b.Assigned || b.Defined) }

func (c *compiler) bind(e *lang.Expr, b *lang.Binding, slot int32) {
	if isBoxed(b) {
		c.emit(e, instruction{op: opBox, a: slot})
	}
	c.variables[b], c.locals = variable{index: slot}, &local{b, slot, c.locals}
}

// declare gives slots to the names that the body of a lambda or a let defines.
func (c *compiler) declare(e *lang.Expr) {
	for _, b := range e.Scope.Definitions {
		slot := c.take()
		c.load(e, slot, unbound)
		c.bind(e, b, slot)
	}
}
