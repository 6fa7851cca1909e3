package symbolverse

// The machine has two ways to rewrite, on one stack. A walk does what the language says, on any term: it visits the
// elements, tries the rules, and builds and walks a WRITE, passing over only the parts that are known to be normal.
// Compiled code (code.go) is the short cut for the usual step. Each hands over to the other where it must. An observed
// run only walks, so that the whole term is always there to be shown.

import (
	"slices"

	"github.com/symls/symls/engines"
	model "github.com/symls/symls/internal/model/symbolverse"
)

// A machine is the state of one run.
type machine struct {
	*Engine
	memory
	watch
	sharing
	meter engines.Meter

	// stack holds terms up to height. The one on top is being worked on.
	stack  []term
	height int
	frames []frame
	// writer is the index of the rule that wrote the term on top, or noWriter.
	writer int32

	// sights is indexed by writer, from noWriter on.
	sights      []*sight
	scopeSights map[*model.Scope]*sight
	registers   []term
	code        []instruction
	entries     []int32

	solution solution
	// generation is the number that the next free variables get.
	generation int

	// Scratch space, kept to save allocations.
	pairs   [][2]term
	tasks   []task
	scratch []term

	idleHeapWords int
	collections   int64
}

const noWriter = -1

// A frame waits for the term above it on the stack. The first frame is the run itself.
type frame struct {
	// resume is the instruction to go on at, or 0 in a walk.
	resume int32
	// A walk has its list in the stack at base, followed by the list's elements. It waits for the one in slot.
	base, slot int32
	writer     int32
}

// An action is what is to be done next with the term on top of the stack.
type action uint8

const (
	// walk rewrites the term's elements, and then the term.
	walk action = iota
	// reduce rewrites a term whose elements are normal.
	reduce
	// deliver hands a normal term to the frame that waits for it.
	deliver
)

// normalize returns the normal form of a term.
func (m *machine) normalize(t term, writer int32) term {
	m.writer = writer
	m.push(t)
	m.pushFrame(frame{writer: noWriter})
	for next := walk; ; {
		if m.top > m.full {
			m.collect(0)
		}
		switch {
		case next == walk:
			next = m.walk()
		case next == reduce:
			next = m.reduce()
		case len(m.frames) > 1:
			next = m.deliver()
		default:
			m.frames, m.height = m.frames[:0], m.height-1
			return m.stack[m.height]
		}
	}
}

func (m *machine) walk() action {
	t, written := m.stack[m.height-1], m.nextWalk
	m.nextWalk = writePart{}
	switch {
	case m.traits(t)&m.sight(m.writer).pending == 0:
		return deliver
	case m.isAtom(t):
		return reduce
	}
	base := int32(m.height - 1)
	elements := m.elements(t)
	m.work(len(elements))
	m.reserveStack(m.height + len(elements))
	m.height += copy(m.stack[m.height:], elements)
	m.pushFrame(frame{base: base, slot: base, writer: m.writer})
	if written.pattern != nil && !written.pattern.isVariable() {
		m.enterWrite(written)
	}
	return m.advance()
}

// advance takes the innermost walk to its next element that may not be normal, or else to its list.
func (m *machine) advance() action {
	f := &m.frames[len(m.frames)-1]
	m.writer = f.writer
	pending, write := m.sight(f.writer).pending, m.walkedWrite()
	for f.slot++; int(f.slot) < m.height; f.slot++ {
		element := m.stack[f.slot]
		if m.traits(element)&pending == 0 {
			continue
		}
		if write != nil {
			part := write.element(f)
			if normal := m.recall(part); normal != 0 {
				m.stack[f.slot] = normal
				continue
			}
			m.nextWalk = part
		}
		m.push(element)
		return walk
	}
	if write != nil {
		m.leaveWrite(write)
	}
	// A list in which nothing changed is kept, so that all who share it learn that it is normal.
	list, elements := m.stack[f.base], m.stack[f.base+1:m.height]
	if m.heap[list] == cell || m.isAtom(list) || !slices.Equal(m.parts(list), elements) ||
		m.inherited(elements)&pending != 0 {
		m.stack[f.base] = m.list(elements...)
	}
	m.height, m.frames = int(f.base)+1, m.frames[:len(m.frames)-1]
	return reduce
}

func (m *machine) deliver() action {
	if m.observer != nil {
		m.endFiring()
	}
	f := m.frames[len(m.frames)-1]
	if f.resume != 0 {
		m.frames = m.frames[:len(m.frames)-1]
		return m.execute(f.resume, int(f.base))
	}
	m.height--
	m.stack[f.slot] = m.stack[m.height]
	if write := m.walkedWrite(); write != nil {
		m.remember(write.element(&f), m.stack[f.slot])
	}
	return m.advance()
}

func (m *machine) reduce() action {
	top := m.height - 1
	t := m.stack[top]
	m.reserveStack(m.height + m.largestFrame)
	s := m.sight(m.writer)
	n := m.root(s, m.heap[t])
	hidden := n.hidden
	if m.traits(t)&holdsUnknown != 0 {
		var r *rule
		r, hidden = m.solve(s, n, t)
		if r != nil {
			return m.fire(r)
		}
	} else if found, carried := m.match(n, t, m.height); found.rule != nil {
		r := found.rule
		if m.observer != nil || !r.compiles || carried&found.revisits != 0 {
			return m.fire(r)
		}
		m.writer, found.entry = r.index, m.entry(r)
		m.check(m.meter.Step())
		copy(m.stack[top:], m.stack[m.height:m.height+int(r.bound)])
		return m.execute(found.entry, top)
	} else {
		m.work(int(found.register)) // a match that fails is no step, but has asked this many questions
	}

	if n.builtin != model.NoBuiltin {
		if m.writer == noWriter {
			return deliver
		}
		if result := m.apply(n.builtin, m.parts(t)[1:]); result != 0 {
			m.stack[top] = result
			return walk
		}
	}
	if !m.isAtom(t) {
		m.heap[t+traitsWord] = m.inherited(m.parts(t)) | hidden
	}
	return deliver
}

// fire replaces the term on top of the stack by a rule's WRITE. The terms of the READ's variables are just above it.
func (m *machine) fire(r *rule) action {
	writer := m.writer
	m.writer = r.index
	bindings := m.stack[m.height : m.height+len(r.variables)]
	clear(bindings[r.bound:])
	if len(m.solution.terms) > 0 {
		for i, t := range bindings[:r.bound] {
			bindings[i] = m.move(t, anyLevel)
		}
	}
	result := m.instantiate(r, r.write, bindings)
	m.check(m.meter.Step())
	if m.observer != nil {
		m.announce(r, writer, bindings, result)
	}
	m.stack[m.height-1] = result
	if len(m.solution.fresh) > 0 || len(m.solution.terms) > 0 {
		m.applySolution()
		m.sharing = sharing{hasUnknowns: true}
	}
	m.startWrite(r)
	return walk
}

// instantiate builds a pattern. A variable that has no term yet becomes a new unknown.
func (m *machine) instantiate(r *rule, p *pattern, bindings []term) term {
	switch {
	case p.atom != 0:
		return p.atom
	case p.isVariable():
		if bindings[p.slot] == 0 {
			bindings[p.slot] = m.newUnknown(r.variables[p.slot].name, p.level)
		}
		return m.move(bindings[p.slot], p.level)
	}
	start := len(m.scratch)
	for _, element := range p.elements {
		t := m.instantiate(r, element, bindings)
		m.scratch = append(m.scratch, t)
	}
	list := m.list(m.scratch[start:]...)
	m.scratch = m.scratch[:start]
	return list
}
