package symploke

// sprint runs instructions for as long as they are common cases and there is fuel for their steps, and returns the fuel
// that is left. It calls nothing, so that its state can stay in the processor's registers. The instruction at m.pc is
// then the first one that it left undone.
func (m *machine) sprint(fuel int64) int64 {
	code, pc, r := m.function.code, m.pc, m.pile[m.base:]
	var in *instruction
	var holds bool
	for {
		in = &code[pc]
		pc++
		if fuel -= int64(in.steps); fuel < 0 {
			goto undone
		}
		switch in.op {
		case opLoad:
			r[in.a] = value(uint32(in.b)) | value(in.c)<<32
		case opConstant:
			r[in.a] = m.words[m.words[r[0].address()+closureConstants].address()+1+int(in.b)]
		case opMove:
			r[in.a] = r[in.b]
		case opGlobal:
			if r[in.a] = m.globals[in.b]; r[in.a] == unbound {
				goto undone
			}
		case opCaptured:
			r[in.a] = m.words[r[0].address()+closureCaptures+int(in.b)]
		case opUnbox:
			if r[in.a] = m.words[r[in.b].address()+1]; r[in.a] == unbound {
				goto undone
			}
		case opCheck:
			if r[in.a] = r[in.b]; r[in.a] == unbound {
				goto undone
			}
		case opJump:
			pc = int(in.b)
		case opJumpIfFalse:
			if r[in.a].isFalse() {
				pc = int(in.b)
			}
		case opJumpIfTrue:
			if !r[in.a].isFalse() {
				pc = int(in.b)
			}

		case opCallGlobal:
			r[in.a] = m.globals[in.c]
			fallthrough
		case opCall:
			f, depth := m.simpleCallee(r[in.a]), len(m.frames)
			if f == nil || f.fixed != in.b || int(in.a)+f.size > len(r) || depth == cap(m.frames) {
				goto undone
			}
			base := m.base + int(in.a)
			m.frames = m.frames[:depth+1]
			m.frames[depth] = frame{m.function, m.base, int32(pc), in.a}
			m.function, m.base, code, pc, r = f, base, f.code, 0, r[in.a:]
		case opTailGlobal:
			r[in.a] = m.globals[in.c]
			fallthrough
		case opTailCall:
			f := m.simpleCallee(r[in.a])
			if f == nil || f.fixed != in.b || f.size > len(r) {
				goto undone
			}
			for i, v := range r[in.a : in.a+in.b+1] { //nolint:staticcheck // a call of copy would spill the loop's registers
				r[i] = v
			}
			m.function, code, pc = f, f.code, 0
		case opReturn:
			result, caller := r[in.a], &m.frames[len(m.frames)-1]
			m.frames = m.frames[:len(m.frames)-1]
			m.function, m.base, code, pc, r = caller.function, caller.base, caller.function.code, int(
				caller.pc,
			), m.pile[caller.base:]
			r[caller.result] = result

		case opAdd:
			x, y := r[in.b], in.second(r)
			sum := x + y
			if !(x | y).isSmall() || int64((x^sum)&(y^sum)) < 0 {
				goto undone
			}
			r[in.a] = sum
		case opSubtract:
			x, y := r[in.b], in.second(r)
			difference := x - y
			if !(x | y).isSmall() || int64((x^y)&(x^difference)) < 0 {
				goto undone
			}
			r[in.a] = difference
		case opMultiply:
			x, y := r[in.b], in.second(r)
			if !(x | y).isSmall() || x != value(int32(x)) || y != value(int32(y)) {
				goto undone
			}
			r[in.a] = value(int64(x) >> 1 * int64(y))
		case opEqual:
			x, y := r[in.b], in.second(r)
			if holds = x == y; (x | y).isSmall() {
				goto tested
			}
			goto undone
		case opLess:
			x, y := r[in.b], in.second(r)
			if holds = int64(x) < int64(y); (x | y).isSmall() {
				goto tested
			}
			goto undone
		case opGreater:
			x, y := r[in.b], in.second(r)
			if holds = int64(x) > int64(y); (x | y).isSmall() {
				goto tested
			}
			goto undone
		case opAtMost:
			x, y := r[in.b], in.second(r)
			if holds = int64(x) <= int64(y); (x | y).isSmall() {
				goto tested
			}
			goto undone
		case opAtLeast:
			x, y := r[in.b], in.second(r)
			if holds = int64(x) >= int64(y); (x | y).isSmall() {
				goto tested
			}
			goto undone
		case opEq:
			x, y := r[in.b], in.second(r)
			if holds = x == y; holds || !x.isObject() {
				goto tested
			}
			goto undone
		case opNot:
			holds = r[in.b].isFalse()
			goto tested
		case opIsNull:
			holds = r[in.b] == empty
			goto tested
		case opIsPair:
			holds = r[in.b].isPair()
			goto tested

		case opCons:
			if m.free+2 > m.limit {
				goto undone
			}
			r[in.a] = m.newPair(r[in.b], in.second(r))
		case opCar:
			if !r[in.b].isPair() {
				goto undone
			}
			r[in.a] = m.car(r[in.b])
		case opCdr:
			if !r[in.b].isPair() {
				goto undone
			}
			r[in.a] = m.cdr(r[in.b])
		case opVectorRef:
			vector, index := r[in.b], in.second(r)
			if m.kind(vector) != vectorKind || !index.isSmall() || index>>1 >= m.words[vector.address()]>>8 {
				goto undone
			}
			r[in.a] = m.words[vector.address()+1+int(index>>1)]
		default:
			goto undone
		}
		continue

	tested:
		if in.mode&branches == 0 {
			r[in.a] = truth(holds)
		} else if holds {
			pc++
		} else {
			pc = int(code[pc].b)
		}
	}
undone:
	m.pc = pc - 1
	return fuel + int64(in.steps)
}

func (in *instruction) second(r []value) value {
	if in.mode&literal != 0 {
		return value(in.c)
	}
	return r[in.c]
}

// simpleCallee returns the function of a closure, or nil for any other value.
func (m *machine) simpleCallee(v value) *function {
	if !v.isObject() || m.words[v.address()]&kindMask != closureKind {
		return nil
	}
	return m.functionOf(v)
}
