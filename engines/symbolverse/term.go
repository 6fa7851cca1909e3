package symbolverse

// Terms live in one slice of 32-bit words, which Go's collector need not scan. A term is the index of its first word:
//
//	atom   shape  traits  text
//	list   shape  traits  element...
//	cell   shape  traits  first  rest
//
// A shape stands for a list's head and length together, or for an atom's text and level, so that matching asks one
// question of each part. A list that is longer than every READ is a chain of cells, which share their tails.

import model "github.com/symls/symls/internal/model/symbolverse"

// A term is the place of a term in the heap. Zero is none.
type term = uint32

// The words of a term.
const (
	shapeWord   = 0
	traitsWord  = 1
	headerWords = 2
	textWord    = 2
)

// Traits sum up a term in bits that a list inherits from its elements with one OR.
//
// Above the fixed bits comes the number of a level, and next to it the complement of that number, so that two different
// levels never add up to a third. The bits that are left say which private rules may match somewhere in the term. A
// term is normal for every writer that sees none of its pending bits.
type traits = uint32

const (
	isList traits = 1 << iota
	// holdsUnknown starts at the atom FREEVAR.
	holdsUnknown
	// pendingForAll says that a built-in, or a rule that every writer sees, may apply.
	pendingForAll
	fixedTraits = iota
)

// A shapeID is an index into Engine.shapes.
type shapeID = uint32

// The shapes that every program has.
const (
	// forwarded marks a term that the collector has moved.
	forwarded shapeID = iota
	// otherAtom is an atom that no rule spells.
	otherAtom
	cell
	chainEnd
	// otherList, plus a length, is a list whose head no READ has at that length.
	otherList
)

type shape struct {
	// parts is the number of terms that follow the header.
	parts uint32
	// readers are the rules whose READ has exactly this shape.
	readers []*rule
	// pending is what a term of this shape starts with, before any rule has been tried on it.
	pending traits
	builtin model.Builtin
	// heads lists, for an atom, the shapes of the lists that it starts.
	heads []shapeID
}

// endOfChain is the term that follows the last cell.
const endOfChain term = 1

func (m *machine) isAtom(t term) bool { return m.heap[t+traitsWord]&isList == 0 }

func (m *machine) traits(t term) traits { return m.heap[t+traitsWord] }

// parts returns the terms that are stored in t: a list's elements, or a cell's first and rest.
func (m *machine) parts(t term) []term {
	return m.heap[t+headerWords : t+headerWords+m.shapes[m.heap[t]].parts]
}

// elements returns the elements of a list of any length.
func (m *machine) elements(list term) []term {
	if m.heap[list] != cell {
		return m.parts(list)
	}
	var elements []term
	for ; list != endOfChain; list = m.parts(list)[1] {
		elements = append(elements, m.parts(list)[0])
	}
	return elements
}

func (m *machine) text(atom term) string {
	id := int(m.heap[atom+textWord])
	if id < len(m.spellings) {
		return m.spellings[id].text
	}
	return m.madeTexts[id-len(m.spellings)]
}

// level returns the level bits of a term: zero if it has no atoms.
func (m *machine) level(t term) traits { return m.traits(t) & m.levelBits }

// fits reports whether all the atoms of t are at the level.
func (m *machine) fits(t term, level traits) bool { return m.level(t)&^level == 0 }

// atom returns the atom with a text at a level.
func (m *machine) atom(text string, level traits) term {
	if len(text) <= m.longestSpelling {
		if id, known := m.spellingIDs[text]; known {
			return m.atomOf(id, level)
		}
	}
	m.madeTexts = append(m.madeTexts, text)
	m.countText(len(text))
	return m.atomOf(uint32(len(m.spellings)+len(m.madeTexts)-1), level)
}

func (m *machine) atomOf(textID uint32, level traits) term {
	if atom := m.spelt(textID, level); atom != 0 {
		return atom
	}
	t := m.allocate(headerWords + 1)
	m.heap[t], m.heap[t+traitsWord], m.heap[t+textWord] = otherAtom, level|m.levelOf(level).pending, textID
	return t
}

// spelt returns the atom if some rule spells it at that level, and otherwise 0.
func (m *machine) spelt(textID uint32, level traits) term {
	if int(textID) < len(m.spellings) {
		for _, atom := range m.spellings[textID].atoms {
			if m.heap[atom+traitsWord]&m.levelBits == level {
				return atom
			}
		}
	}
	return 0
}

// list returns a new list, on which no rule has been tried.
func (m *machine) list(elements ...term) term {
	if len(elements) <= m.longestFlat {
		return m.node(m.listShape(elements), elements...)
	}
	chain := endOfChain
	for i := len(elements) - 1; i >= 0; i-- {
		chain = m.node(cell, elements[i], chain)
	}
	return chain
}

func (m *machine) listShape(elements []term) shapeID {
	if len(elements) == 0 {
		return otherList
	}
	return m.shapeOf(m.heap[elements[0]], len(elements))
}

// shapeOf returns the shape of a list, given that of its head.
func (e *Engine) shapeOf(head shapeID, length int) shapeID {
	for _, id := range e.shapes[head].heads {
		if int(e.shapes[id].parts) == length {
			return id
		}
	}
	return otherList + shapeID(length)
}

func (m *machine) node(id shapeID, parts ...term) term {
	t := m.allocate(headerWords + len(parts))
	heap, sum := m.heap, isList|m.shapes[id].pending
	for i, part := range parts {
		heap[int(t)+headerWords+i] = part
		sum |= heap[part+traitsWord]
	}
	heap[t], heap[t+traitsWord] = id, sum
	if sum&holdsUnknown != 0 && m.hasUnknownHead(t) {
		heap[t+traitsWord] |= pendingForAll
	}
	return t
}

// inherited returns the traits that a list has from its elements.
func (m *machine) inherited(elements []term) traits {
	sum := isList
	for _, element := range elements {
		sum |= m.traits(element)
	}
	return sum
}
