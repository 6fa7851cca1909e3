package symploke

import lang "github.com/symls/symls/internal/model/symploke"

var inlined = map[string]instruction{
	"+": {op: opAdd}, "-": {op: opSubtract}, "*": {op: opMultiply},
	"=": {op: opEqual}, "<": {op: opLess}, ">": {op: opGreater}, "<=": {op: opAtMost}, ">=": {op: opAtLeast},
	"eq?": {op: opEq}, "cons": {op: opCons}, "vector-ref": {op: opVectorRef},
	"not": {op: opNot, mode: unary}, "null?": {op: opIsNull, mode: unary}, "pair?": {op: opIsPair, mode: unary},
	"car": {op: opCar, mode: unary}, "cdr": {op: opCdr, mode: unary},
}

// inline compiles a call of a common primitive to one instruction, if it can. An observer needs each call's arguments
// side by side, so it gets none of this.
func (c *compiler) inline(e *lang.Expr, row int, to int32) bool {
	in, ok := inlined[c.m.rows[row].Name]
	if !ok || c.m.observed() || c.m.rows[row].Flags&lang.Primitive == 0 || len(e.Args)-1 != in.operandCount() {
		return false
	}
	in.steps, in.row, in.a, in.b = 1, uint8(row), to, c.operand(&e.Args[1], to)
	if in.mode&unary == 0 {
		if v, ok := c.shortLiteral(&e.Args[2]); ok {
			in.mode, in.c = literal, v
		} else if in.b == to {
			in.c = c.operand(&e.Args[2], c.take())
		} else {
			in.c = c.operand(&e.Args[2], to)
		}
	}
	c.emit(e, in)
	return true
}

func (in *instruction) operandCount() int { return 2 - int(in.mode&unary) }

// operand returns the slot of an expression's value, which is spare unless it is already in one.
func (c *compiler) operand(e *lang.Expr, spare int32) int32 {
	if slot, ok := c.steadySlot(e); ok {
		return slot
	}
	c.expr(e, spare, false)
	return spare
}

func (c *compiler) shortLiteral(e *lang.Expr) (int32, bool) {
	if e.Op != lang.Constant || e.Form.Type()&(lang.Int|lang.Symbol|lang.Nil|lang.Bool) == 0 {
		return 0, false
	}
	handle := c.m.handleOf(e.Form)
	v := c.m.handles[handle]
	return int32(v), !v.isPointer() && value(int32(v)) == v
}
