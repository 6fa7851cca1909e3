package machine

import (
	"github.com/symls/symls/engines/symploke/internal/bytecode"
	"github.com/symls/symls/engines/symploke/internal/heap"
)

// runFast runs instructions for as long as they are common cases and there is fuel for their steps, and returns the
// fuel that is left. It calls nothing, so that its state can stay in the processor's registers. The instruction at m.pc
// is then the first one that it left to runSlow.
func (m *Machine) runFast(fuel int64) int64 {
	next, r := &m.function.Code[m.pc], m.stack[m.base:]
	var in *bytecode.Instruction
	var holds bool
	for {
		in, next = next, next.Next
		fuel -= int64(in.Steps)
		if fuel < 0 {
			goto slow
		}
		switch in.Op {
		case bytecode.Load:
			r[in.A] = heap.Value(uint32(in.B)) | heap.Value(in.C)<<32
		case bytecode.Constant:
			r[in.A] = m.Field(m.Constants(r[0]), int(in.B))
		case bytecode.Move:
			r[in.A] = r[in.B]
		case bytecode.Global:
			r[in.A] = m.globals[in.B]
			if r[in.A] == heap.Unbound {
				goto slow
			}
		case bytecode.Captured:
			r[in.A] = m.Captured(r[0], int(in.B))
		case bytecode.Unbox:
			r[in.A] = m.Field(r[in.B], 0)
			if r[in.A] == heap.Unbound {
				goto slow
			}
		case bytecode.Check:
			r[in.A] = r[in.B]
			if r[in.A] == heap.Unbound {
				goto slow
			}
		case bytecode.Jump:
			next = in.Target
		case bytecode.JumpIfFalse:
			if r[in.A].IsFalse() {
				next = in.Target
			}
		case bytecode.JumpIfTrue:
			if !r[in.A].IsFalse() {
				next = in.Target
			}
		case bytecode.JumpIfSame:
			if r[in.A] == r[in.C] {
				next = in.Target
			} else if r[in.A].IsObject() || m.analysis != nil {
				goto slow
			}

		case bytecode.CallGlobal, bytecode.Call:
			callee := r[in.A]
			if in.Op == bytecode.CallGlobal {
				callee = m.globals[in.C]
				r[in.A] = callee
			}
			f, depth := m.calleeCode(callee, r[0]), len(m.frames)
			if f == nil || f.Fixed != in.B || int(in.A)+f.Size > len(r) || depth == cap(m.frames) {
				goto slow
			}
			base := m.base + int(in.A)
			m.frames = m.frames[:depth+1]
			m.frames[depth] = frame{m.function, m.base, in.Address + 1, in.A}
			m.function, m.base = f, base
			next = &f.Code[0]
			r = r[in.A:]
		case bytecode.TailGlobal:
			r[in.A] = m.globals[in.C]
			fallthrough
		case bytecode.TailCall:
			f := m.calleeCode(r[in.A], r[0])
			if f == nil || f.Fixed != in.B || f.Size > len(r) {
				goto slow
			}
			//nolint:staticcheck // a call of copy would spill the loop's registers
			for i, v := range r[in.A : in.A+in.B+1] {
				r[i] = v
			}
			m.function = f
			next = &f.Code[0]
		case bytecode.Return:
			result, caller := r[in.A], m.frames[len(m.frames)-1]
			m.frames = m.frames[:len(m.frames)-1]
			// Most returns stay in one function, and to store a pointer costs more than to compare it.
			if m.function != caller.function {
				m.function = caller.function
			}
			m.base = caller.base
			next = &caller.function.Code[caller.pc]
			r = m.stack[caller.base:]
			r[caller.result] = result

		case bytecode.Add:
			x, y := r[in.B], in.Second(r)
			sum := x + y
			if !(x | y).IsSmall() || int64((x^sum)&(y^sum)) < 0 {
				goto slow
			}
			r[in.A] = sum
		case bytecode.Subtract:
			x, y := r[in.B], in.Second(r)
			difference := x - y
			if !(x | y).IsSmall() || int64((x^y)&(x^difference)) < 0 {
				goto slow
			}
			r[in.A] = difference
		case bytecode.Multiply:
			x, y := r[in.B], in.Second(r)
			if !(x | y).IsSmall() || x != heap.Value(int32(x)) || y != heap.Value(int32(y)) {
				goto slow
			}
			r[in.A] = heap.Value(int64(x) >> 1 * int64(y))
		case bytecode.Equal:
			x, y := r[in.B], in.Second(r)
			holds = x == y
			if (x | y).IsSmall() {
				goto tested
			}
			goto slow
		case bytecode.Less:
			x, y := r[in.B], in.Second(r)
			holds = int64(x) < int64(y)
			if (x | y).IsSmall() {
				goto tested
			}
			goto slow
		case bytecode.Greater:
			x, y := r[in.B], in.Second(r)
			holds = int64(x) > int64(y)
			if (x | y).IsSmall() {
				goto tested
			}
			goto slow
		case bytecode.AtMost:
			x, y := r[in.B], in.Second(r)
			holds = int64(x) <= int64(y)
			if (x | y).IsSmall() {
				goto tested
			}
			goto slow
		case bytecode.AtLeast:
			x, y := r[in.B], in.Second(r)
			holds = int64(x) >= int64(y)
			if (x | y).IsSmall() {
				goto tested
			}
			goto slow
		case bytecode.Eq:
			x, y := r[in.B], in.Second(r)
			holds = x == y
			if holds || !x.IsObject() {
				goto tested
			}
			goto slow
		case bytecode.Not:
			holds = r[in.B].IsFalse()
			goto tested
		case bytecode.IsNull:
			holds = r[in.B] == heap.Empty
			goto tested
		case bytecode.IsPair:
			holds = r[in.B].IsPair()
			goto tested

		case bytecode.Cons:
			if !m.HasRoom(heap.PairWords) {
				goto slow
			}
			r[in.A] = m.NewPair(r[in.B], in.Second(r))
		case bytecode.Car:
			if !r[in.B].IsPair() {
				goto slow
			}
			r[in.A] = m.Car(r[in.B])
		case bytecode.Cdr:
			if !r[in.B].IsPair() {
				goto slow
			}
			r[in.A] = m.Cdr(r[in.B])
		case bytecode.VectorRef:
			vector, index := r[in.B], in.Second(r)
			if m.Kind(vector) != heap.VectorKind || !index.IsSmall() || index>>1 >= heap.Value(m.FieldCount(vector)) {
				goto slow
			}
			r[in.A] = m.Field(vector, int(index>>1))
		default:
			goto slow
		}
		continue

	tested:
		if in.Mode&bytecode.Branches == 0 {
			r[in.A] = heap.Bool(holds)
		} else if !holds {
			next = in.Target
		}
	}
slow:
	m.pc = int(in.Address)
	return fuel + int64(in.Steps)
}

// calleeCode is closureCode with a short cut for the running closure, as most calls in a hot loop are recursive.
func (m *Machine) calleeCode(callee, running heap.Value) *bytecode.Function {
	switch {
	case !m.IsClosure(callee):
		return nil
	case callee == running:
		return m.function
	}
	return m.functionOf(callee)
}

// closureCode returns the function of a closure, or nil for any other value.
func (m *Machine) closureCode(v heap.Value) *bytecode.Function {
	if !m.IsClosure(v) {
		return nil
	}
	return m.functionOf(v)
}
