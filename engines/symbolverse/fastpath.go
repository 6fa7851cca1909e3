package symbolverse

import model "github.com/symls/symls/internal/model/symbolverse"

// fastPath runs instructions for as long as they are common cases, and returns the first that it left undone. It calls
// nothing, so that its state can stay in the processor's registers.
func (m *machine) fastPath(pc int32, base int) (int32, int) {
	heap, stack := m.heap, m.stack
	for {
		in := &m.code[pc]
		t := term(m.top)
		if in.op >= opGive {
			t = in.operands[0].in(stack, base)
			if in.op != opGive {
				if in.op == opReuse || !m.isAtom(t) {
					return pc, base
				}
				t = m.spelt(heap[t+textWord], in.traits)
				if t == 0 || heap[t+traitsWord]&in.pending != 0 {
					return pc, base
				}
				m.writer = in.writer
			}
			if in.last && m.frames[len(m.frames)-1].resume == 0 {
				return pc, base
			}
		} else {
			if in.op == opList || m.top+in.size() > m.full {
				return pc, base
			}
			sum := in.traits
			heap[t+shapeWord], heap[t+headerWords] = in.shape, in.head
			// A loop takes more registers than there are, so the usual lengths do without one.
			switch operands := in.operands; len(operands) {
			case 1:
				a := operands[0].in(stack, base)
				heap[t+headerWords+1] = a
				sum |= heap[a+traitsWord]
			case 2:
				a, b := operands[0].in(stack, base), operands[1].in(stack, base)
				heap[t+headerWords+1], heap[t+headerWords+2] = a, b
				sum |= heap[a+traitsWord] | heap[b+traitsWord]
			default:
				for i, o := range operands {
					element := o.in(stack, base)
					heap[int(t)+headerWords+1+i] = element
					sum |= heap[element+traitsWord]
				}
			}
			if n := in.tree; n != nil {
				registers := m.registers
				for registers[0] = t; len(n.cases) > 0; {
					part := heap[registers[n.asks.register]+n.asks.word]
					registers[n.register] = part
					switch shape := heap[part]; shape {
					case n.early[0].shape:
						n = n.early[0].next
					case n.early[1].shape:
						n = n.early[1].next
					case n.cases.home(shape).shape:
						n = n.cases.home(shape).next
					default:
						return pc, base
					}
				}
				if n.entry != 0 {
					slot := base + int(in.slot)
					if sum&n.doubts != 0 && !n.isPlain(heap, registers, sum) ||
						slot+m.largestFrame > len(stack) || len(m.frames) == cap(m.frames) || m.meter.Fuel() <= 0 {
						return pc, base
					}
					for i := range n.bindings {
						stack[slot+i] = heap[registers[n.bindings[i].register]+n.bindings[i].word]
					}
					if !in.last {
						m.frames = m.frames[:len(m.frames)+1]
						m.frames[len(m.frames)-1] = frame{resume: pc + 1, base: int32(base), writer: in.writer}
					}
					m.meter.Spend(1)
					m.writer, pc, base = n.rule.index, n.entry, slot
					continue
				}
				if n.rule != nil || n.builtin != model.NoBuiltin || sum&holdsUnknown != 0 {
					return pc, base
				}
				sum |= n.hidden
			}
			if in.last && m.frames[len(m.frames)-1].resume == 0 {
				return pc, base
			}
			heap[t+traitsWord] = sum
			m.top += in.size()
		}
		stack[base+int(in.slot)] = t
		if !in.last {
			pc++
			continue
		}
		caller := &m.frames[len(m.frames)-1]
		pc, base, m.frames = caller.resume, int(caller.base), m.frames[:len(m.frames)-1]
	}
}

// size returns the words of the list that opBuild or opCall makes.
func (in *instruction) size() int { return headerWords + 1 + len(in.operands) }

// isPlain reports whether a node's rule takes a term with the given traits, and can leave its variables' terms as they
// are.
func (n *node) isPlain(heap, registers []term, sum traits) bool {
	for i := range n.bindings {
		if b := &n.bindings[i]; heap[heap[registers[b.register]+b.word]+traitsWord]&(b.refuses|n.revisits) != 0 {
			return false
		}
	}
	return !n.special && sum&holdsUnknown == 0
}
