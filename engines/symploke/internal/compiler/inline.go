package compiler

import (
	"github.com/symls/symls/engines/symploke/internal/bytecode"
	"github.com/symls/symls/engines/symploke/internal/heap"
	lang "github.com/symls/symls/internal/model/symploke"
)

var (
	binaryOpcodes = map[string]bytecode.Opcode{
		"+": bytecode.Add, "-": bytecode.Subtract, "*": bytecode.Multiply,
		"=": bytecode.Equal, "<": bytecode.Less, ">": bytecode.Greater, "<=": bytecode.AtMost, ">=": bytecode.AtLeast,
		"eq?": bytecode.Eq, "cons": bytecode.Cons, "vector-ref": bytecode.VectorRef,
	}
	unaryOpcodes = map[string]bytecode.Opcode{
		"not": bytecode.Not, "null?": bytecode.IsNull, "pair?": bytecode.IsPair,
		"car": bytecode.Car, "cdr": bytecode.Cdr,
	}
)

// inline compiles a call of a common primitive to one instruction, if it can. An observer needs each call's arguments
// side by side, so nothing is inlined for one.
func (c *compiler) inline(e *lang.Expr, row int, to int32) bool {
	in := bytecode.Instruction{Steps: 1, Row: uint8(row), A: to}
	opcodes := binaryOpcodes
	if len(e.Args) == 2 {
		opcodes, in.Mode = unaryOpcodes, bytecode.Unary
	}
	op, known := opcodes[e.Args[0].Binding.Name]
	if !known || len(e.Args)-1 != in.OperandCount() || c.observed || !c.target.CanInline(row) {
		return false
	}
	in.Op = op
	in.B = c.operand(&e.Args[1], to)
	if in.OperandCount() == 2 {
		if v, ok := c.shortLiteral(&e.Args[2]); ok {
			in.Mode, in.C = bytecode.Literal, v
		} else if in.B == to {
			in.C = c.operand(&e.Args[2], c.takeSlot())
		} else {
			in.C = c.operand(&e.Args[2], to)
		}
	}
	c.emit(e, in)
	return true
}

// operand returns the slot of an expression's value, which is spare unless it is already in one.
func (c *compiler) operand(e *lang.Expr, spare int32) int32 {
	if slot, ok := c.unchangingSlot(e); ok {
		return slot
	}
	c.expr(e, spare, false)
	return spare
}

func (c *compiler) shortLiteral(e *lang.Expr) (int32, bool) {
	if e.Op != lang.Constant || e.Form.Type()&(lang.Int|lang.Symbol|lang.Nil|lang.Bool) == 0 {
		return 0, false
	}
	v, _ := c.target.Constant(e.Form)
	return int32(v), !v.IsPointer() && heap.Value(int32(v)) == v
}
