package symbolverse

import model "github.com/symls/symls/internal/model/symbolverse"

// execute runs code, from rule to rule, until it has a result for a walk or meets something that only a walk can do.
// It leaves the common cases to fastPath.
func (m *machine) execute(pc int32, base int) action {
	for {
		pc, base = m.fastPath(pc, base)
		in := &m.code[pc]
		slot := base + int(in.slot)
		var t term
		switch in.op {
		case opGive:
			t = in.operands[0].in(m.stack, base)
		case opReuse:
			if !m.hasUnknowns {
				m.stack[slot] = in.operands[0].in(m.stack, base)
				pc += in.skip
			}
			pc++
			continue
		case opRewrite:
			m.writer = in.writer
			t = m.move(in.operands[0].in(m.stack, base), in.traits)
			if m.traits(t)&in.pending != 0 || m.top > m.full {
				return m.suspend(pc, base, t, walk)
			}
		default:
			size := headerWords + 1 + len(in.operands)
			if m.top+size > m.full {
				m.height = base + int(in.height)
				m.collect(size)
			}
			heap, stack, tree := m.heap, m.stack, in.tree
			t = term(m.top)
			words, sum := heap[m.top:m.top+size], in.traits
			if in.op == opList {
				size, sum, tree = m.gatherList(in, base)
			} else {
				words[shapeWord], words[headerWords] = in.shape, in.head
				for i, o := range in.operands {
					element := o.in(stack, base)
					words[headerWords+1+i] = element
					sum |= heap[element+traitsWord]
				}
			}
			words[traitsWord] = sum
			if tree != nil {
				if sum&holdsUnknown != 0 {
					return m.suspendList(pc, base, size)
				}
				n, carried := m.match(tree, t, slot)
				if n.entry != 0 && carried&n.revisits == 0 {
					m.writer = n.rule.index
					m.check(m.meter.Step())
					if !in.last {
						m.pushFrame(frame{resume: pc + 1, base: int32(base), writer: in.writer})
					}
					pc, base = n.entry, slot
					m.reserveStack(base + m.largestFrame)
					continue
				}
				if n.rule != nil || n.builtin != model.NoBuiltin {
					return m.suspendList(pc, base, size)
				}
				words[traitsWord] = sum | n.hidden
			}
			m.top += size
		}

		m.stack[slot] = t
		if !in.last {
			pc++
			continue
		}
		caller := &m.frames[len(m.frames)-1]
		if caller.resume == 0 {
			m.height = slot + 1
			return deliver
		}
		pc, base = caller.resume, int(caller.base)
		m.frames = m.frames[:len(m.frames)-1]
	}
}

// gatherList writes the list of an opList at the top of the heap.
func (m *machine) gatherList(in *instruction, base int) (size int, sum traits, tree *node) {
	size = headerWords + len(in.operands)
	elements := m.heap[m.top+headerWords : m.top+size]
	for i, o := range in.operands {
		elements[i] = o.in(m.stack, base)
	}
	id := m.listShape(elements)
	m.heap[m.top] = id
	sum, s := m.inherited(elements), m.sight(in.writer)
	if pending := m.shapes[id].pending; pending&s.pending == 0 && sum&holdsUnknown == 0 {
		return size, sum | pending, nil
	}
	return size, sum, m.root(s, id)
}

// suspendList keeps the list at the top of the heap, and hands it over to have the rules tried on it.
func (m *machine) suspendList(pc int32, base, size int) action {
	t := term(m.top)
	m.top += size
	m.heap[t+traitsWord] |= pendingForAll
	return m.suspend(pc, base, t, reduce)
}

// suspend leaves it to an action to finish an instruction's term.
func (m *machine) suspend(pc int32, base int, t term, next action) action {
	in := &m.code[pc]
	m.writer, m.height = in.writer, base+int(in.slot)
	m.push(t)
	if !in.last {
		m.pushFrame(frame{resume: pc + 1, base: int32(base), writer: in.writer})
	}
	return next
}
