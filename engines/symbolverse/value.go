package symbolverse

import (
	"strconv"
	"unicode/utf8"

	"github.com/symls/symls/engines"
	model "github.com/symls/symls/internal/model/symbolverse"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// A Term is a term of a run, as an observer sees it. It is an engines.Value, and is valid only while the run waits.
type Term struct {
	m    *machine
	term term
	// A list that is being walked has no term yet. It has the index of its frame.
	frame int
	// viewpoint is the level whose atoms are printed without escapes.
	viewpoint int
}

// seenBy returns the term that prints as the rule would have to write it.
func (t Term) seenBy(rule *model.Rule) Term {
	t.viewpoint = rule.Scope.Level
	return t
}

// IsAtom reports whether the term is an atom.
func (t Term) IsAtom() bool { return t.frame == 0 && t.m.isAtom(t.term) }

// IsUnknown reports whether the term is a free variable.
func (t Term) IsUnknown() bool { return t.frame == 0 && t.m.unknownName(t.term) != "" }

// Text returns an atom's text, or "" for a list.
func (t Term) Text() string {
	if !t.IsAtom() {
		return ""
	}
	return t.m.text(t.term)
}

// The results of Level that are not levels.
const (
	NoAtoms     = -1
	MixedLevels = -2
)

// Level returns the level of all the atoms of a finished term.
func (t Term) Level() int {
	bits := t.m.level(t.term)
	if bits == 0 {
		return NoAtoms
	}
	for _, l := range t.m.levels {
		if l.bits == bits {
			return int(l.depth)
		}
	}
	return MixedLevels
}

// Same reports whether two finished terms are equal but for their levels.
func (t Term) Same(other Term) (same bool) {
	m, underWay := t.m, t.m.solution
	m.solution = solution{}
	// If a limit is reached here, the run meets it again at once.
	_ = engines.Catch(func() { same = m.unify(t.term, other.term) && len(m.solution.terms) == 0 })
	m.solution = underWay
	return same
}

// Elements returns the elements of a list.
func (t Term) Elements() []Term {
	c := t.open()
	var elements []Term
	for element, ok := c.next(); ok; element, ok = c.next() {
		elements = append(elements, element)
	}
	return elements
}

// Len implements engines.Value.
func (t Term) Len() int {
	c, length := t.open(), 0
	for _, ok := c.next(); ok; _, ok = c.next() {
		length++
	}
	return length
}

// Parts implements engines.Value.
func (t Term) Parts(from, to int) []engines.Variable {
	c := t.open()
	var parts []engines.Variable
	for i := 0; i < to; i++ {
		if element, ok := c.next(); !ok {
			break
		} else if i >= from {
			element.viewpoint = t.viewpoint
			parts = append(parts, engines.Variable{Name: strconv.Itoa(i), Value: element})
		}
	}
	return parts
}

// True implements engines.Value. The atom true is true, at any level.
func (t Term) True() bool { return t.Text() == "true" }

// Summary implements engines.Value.
func (t Term) Summary(limit int) string {
	return source.Shorten(t.spell(func(length int) bool { return length/utf8.UTFMax <= limit }), limit)
}

func (m *machine) print(t Term) string {
	return t.spell(func(length int) bool {
		m.check(m.meter.Work(1) && m.meter.Print(length) && m.meter.Hold(int64(length)))
		return true
	})
}

// spell prints the term, for as long as goOn accepts the length of the text.
func (t Term) spell(goOn func(length int) bool) string {
	var text []byte
	var open []cursor
	viewpoint := t.viewpoint
	for ok := true; goOn(len(text)); {
		switch {
		case !ok:
			text, open = append(text, ')'), open[:len(open)-1]
		case t.IsAtom():
			deeper := int(t.m.levelOf(t.m.traits(t.term)).depth) - viewpoint
			for range -deeper {
				text = append(text, '\\')
			}
			text = append(text, syntax.SlashWithEscapes.SpellAtom(t.Text())...)
			for range deeper {
				text = append(text, '\\')
			}
		default:
			text, open = append(text, '('), append(open, t.open())
		}
		if len(open) == 0 {
			goOn(len(text))
			break
		}
		c := &open[len(open)-1]
		t, ok = c.next()
		if ok && c.index > 1 {
			text = append(text, ' ')
		}
	}
	return string(text)
}

// A cursor goes through the elements of a list.
type cursor struct {
	rest  Term
	index int
}

func (t Term) open() cursor { return cursor{rest: t} }

func (c *cursor) next() (Term, bool) {
	m, i := c.rest.m, c.index
	c.index++
	if c.rest.frame != 0 {
		return m.walkedElement(c.rest.frame, i)
	}
	parts := m.parts(c.rest.term)
	if m.heap[c.rest.term] == cell {
		c.rest.term, i = parts[1], 0
	}
	if i >= len(parts) {
		return Term{}, false
	}
	return Term{m: m, term: parts[i]}, true
}

// walkedElement returns an element of the list that a frame is walking, as it now stands.
func (m *machine) walkedElement(index, i int) (Term, bool) {
	f, end := m.frames[index], m.height-1
	if index+1 < len(m.frames) {
		end = int(m.frames[index+1].base)
	}
	switch slot := int(f.base) + 1 + i; {
	case slot >= end:
		return Term{}, false
	case slot == int(f.slot):
		return m.awaitedBy(index), true
	default:
		return Term{m: m, term: m.stack[slot]}, true
	}
}

// awaitedBy returns the term that a frame waits for, as it now stands. For the first frame, that is the whole term.
func (m *machine) awaitedBy(index int) Term {
	if index+1 < len(m.frames) {
		return Term{m: m, frame: index + 1}
	}
	return Term{m: m, term: m.stack[m.height-1]}
}
