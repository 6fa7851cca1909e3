package symlah

import (
	"slices"
	"strconv"

	"github.com/symls/symls/internal/model/symlah"
)

// maxIndirections bounds the recursion over pointers and over links to references.
const maxIndirections = 1000

// nowhere is the place past the end of what a pointer stands for. It reads as empty.
const nowhere = 0

// A selection is what a reference comes to: a whole variable, which is no pointer, or some of its places.
type selection struct {
	variable *variable
	// name is the variable as the reference spells it.
	name   string
	whole  bool
	places []int
}

func (m *machine) resolve(reference symlah.Reference) selection {
	// Most references are a plain name. Handing a selection up through two calls would cost more than finding it.
	if part := &reference[0]; len(reference) == 1 && part.Index == nil {
		if v := m.variable(&part.Name); v.seenBy(m.frame).pointer == nil {
			return selection{variable: v, name: part.Text, whole: true}
		}
	}
	s := m.resolvePart(&reference[0])
	for i := 1; i < len(reference); i++ {
		s = m.follow(s, m.resolvePart(&reference[i]))
	}
	return s
}

func (m *machine) resolvePart(part *symlah.Part) selection {
	s := m.resolveName(&part.Name)
	if part.Index == nil {
		return s
	}
	places := m.places(part.Index)
	if !s.whole {
		places = slices.Clone(places)
		for i, place := range places {
			places[i] = nowhere
			if place <= len(s.places) {
				places[i] = s.places[place-1]
			}
		}
	}
	s.whole, s.places = false, places
	return s
}

func (m *machine) resolveName(name *symlah.Name) selection {
	v := m.variable(name)
	p := v.seenBy(m.frame).pointer
	if p == nil {
		return selection{variable: v, name: name.Text, whole: true}
	}
	m.indirections++
	if m.indirections > maxIndirections {
		m.failAtLimit("the pointer %s leads back to itself, or through more than the limit of %d others",
			name.Text, maxIndirections)
	}
	m.work(len(p.text))
	s := m.resolve(p.reference)
	m.indirections--
	return s
}

func (m *machine) listOf(s selection) *list { return &s.variable.seenBy(m.frame).list }

func (m *machine) length(s selection) int {
	if s.whole {
		return m.listOf(s).len()
	}
	return len(s.places)
}

// place returns the place of the selection's value with the given index.
func (s selection) place(index int) int {
	if s.whole {
		return index + 1
	}
	return s.places[index]
}

// spell returns the reference to one of the selection's values.
func (s selection) spell(index int) string { return s.name + "[" + strconv.Itoa(s.place(index)) + "]" }

// read returns the selection's values, which are valid until the variable changes.
func (m *machine) read(s selection) []string {
	l := m.listOf(s)
	if s.whole {
		return m.all(l)
	}
	if len(s.places) == 1 && l.kept < s.places[0] && s.places[0] <= l.len() {
		return l.values[s.places[0]-l.kept-1:][:1]
	}
	return m.readPlaces(l, s.places)
}

func (m *machine) readPlaces(l *list, places []int) []string {
	defer m.releaseLocals(m.localBytes)
	m.allocateLocal(len(places) * stringCost)
	values := make([]string, len(places))
	for i, place := range places {
		values[i] = m.at(l, place)
		if place <= l.kept {
			m.localBytes += len(values[i]) // it was copied from the store
		}
	}
	return values
}

func (m *machine) values(a *symlah.Argument) []string {
	if a.Literal != nil {
		return a.Literal
	}
	values := m.read(m.resolve(a.Reference))
	m.work(len(values))
	return values
}

// first returns an argument's first value, which is empty if it has none.
func (m *machine) first(a *symlah.Argument) string {
	if a.Literal != nil {
		return a.Literal[0]
	}
	return m.firstOf(m.resolve(a.Reference))
}

func (m *machine) firstOf(s selection) string {
	if !s.whole && len(s.places) == 0 {
		return ""
	}
	return m.at(m.listOf(s), s.place(0))
}
