package compiler

import (
	"github.com/symls/symls/engines"
	"github.com/symls/symls/engines/symploke/internal/bytecode"
	"github.com/symls/symls/engines/symploke/internal/heap"
	lang "github.com/symls/symls/internal/model/symploke"
)

func (c *compiler) reference(e *lang.Expr, to int32) {
	b := e.Binding
	if b.Scope == nil {
		c.emit(e, bytecode.Instruction{Op: bytecode.Global, A: to, B: int32(c.target.Row(b.Name))})
		return
	}
	slot := c.slotOf(e, to)
	switch {
	case isBoxed(b):
		c.emit(e, bytecode.Instruction{Op: bytecode.Unbox, A: to, B: slot})
	case b.Defined:
		c.emit(e, bytecode.Instruction{Op: bytecode.Check, A: to, B: slot})
	default:
		c.move(e, to, slot)
	}
}

func (c *compiler) assignment(e *lang.Expr, to int32) {
	target := &e.Args[0]
	b := target.Binding
	c.argument(e, 1, to)
	if c.probes(target.Form) {
		c.tell(target, engines.Gave, to)
	}
	switch {
	case b.Scope == nil && e.Op == lang.Set:
		c.emit(target, bytecode.Instruction{Op: bytecode.SetGlobal, A: to, B: int32(c.target.Row(b.Name))})
	case b.Scope == nil:
		var flags lang.Flags
		if e.Form.Child(0).Name() == "defconst" {
			flags = lang.ConstBinding
		}
		row := c.target.Row(b.Name)
		c.emit(target, bytecode.Instruction{Op: bytecode.Define, A: to, B: int32(row), C: int32(flags)})
	case b.IsConst && e.Form != b.Form:
		c.emit(target, bytecode.Instruction{Op: bytecode.SetConst})
	case isBoxed(b):
		c.emit(e, bytecode.Instruction{Op: bytecode.SetBox, A: c.slotOf(target, c.takeSlot()), B: to})
	default:
		c.move(e, c.slotOf(target, to), to)
	}
	if e.Op == lang.Set {
		c.load(e, to, heap.Empty)
	} else {
		c.load(e, to, c.target.Symbol(b.Name))
	}
}

// slotOf returns the slot that holds a local variable or its box. It loads a captured one into spare.
func (c *compiler) slotOf(reference *lang.Expr, spare int32) int32 {
	v := c.variable(reference)
	if !v.Captured {
		return v.Index
	}
	c.emit(reference, bytecode.Instruction{Op: bytecode.Captured, A: spare, B: v.Index})
	return spare
}

// variable returns where the function finds a local variable. It captures one that belongs to an outer function.
func (c *compiler) variable(reference *lang.Expr) bytecode.Variable {
	b := reference.Binding
	if v, ok := c.variables[b]; ok {
		return v
	}
	if c.outer == nil {
		c.target.FailAt(reference.Form.Location(),
			"%s has no value yet while a macro is expanded; define it at the top level", b.Name)
	}
	// Each of n nested functions may capture n variables, so this can cost far more than the instructions do.
	const mapEntrySize = 48
	c.target.Charge(bytecode.CaptureSize + mapEntrySize)
	v := bytecode.Variable{Index: int32(len(c.Captures)), Captured: true}
	c.variables[b] = v
	c.Captures = append(c.Captures, bytecode.Capture{Binding: b, From: c.outer.variable(reference)})
	return v
}

// unchangingSlot returns the slot of a variable that can be read in place, because it always has the same value.
func (c *compiler) unchangingSlot(e *lang.Expr) (int32, bool) {
	if e.Op != lang.Reference || e.Binding.Assigned || e.Binding.Defined || c.probes(e.Form) {
		return 0, false
	}
	v, ok := c.variables[e.Binding]
	return v.Index, ok && !v.Captured
}

// isBoxed reports whether a closure could otherwise be left with a stale copy of the variable.
func isBoxed(b *lang.Binding) bool { return b.Captured && (b.Assigned || b.Defined) }

func (c *compiler) bind(e *lang.Expr, b *lang.Binding, slot int32) {
	if !b.Defined && c.probes(b.Leaf) {
		c.tell(e, engines.Gave, slot)
	}
	if isBoxed(b) {
		c.emit(e, bytecode.Instruction{Op: bytecode.Box, A: slot})
	}
	c.variables[b] = bytecode.Variable{Index: slot}
	c.locals = &bytecode.Local{Binding: b, Slot: slot, Next: c.locals}
}

// declare gives slots to the names that the body of a lambda or a let defines.
func (c *compiler) declare(e *lang.Expr) {
	for _, b := range e.Scope.Definitions {
		slot := c.takeSlot()
		c.load(e, slot, heap.Unbound)
		c.bind(e, b, slot)
	}
}
