package symlah

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/symls/symls/engines"
	"github.com/symls/symls/internal/model/symlah"
)

// everyPlace is the place of a many-many link.
const everyPlace = 0

// A link leads from a place of its parent, or from every place, to what its path gives. The path is the child, or else
// a reference that ends with the child and whose indexes were fixed when the link was made.
type link struct {
	parent string
	place  int
	path   []selection
	// following guards against a path that leads back to its own link.
	following bool
}

// A linkTable holds the links from one variable.
type linkTable struct {
	all     []*link
	byPlace map[int][]*link
	// stored is how the store spells them.
	stored  []string
	changed bool
}

// A parentList holds the keys of the variables whose links may name a variable. The first few are in the store.
type parentList struct {
	keys   []string
	stored int
}

func (l *link) child() *selection { return &l.path[len(l.path)-1] }

func (l *link) String() string {
	var text strings.Builder
	text.WriteString(l.parent)
	if l.place != everyPlace {
		fmt.Fprintf(&text, "[%d]", l.place)
	}
	for _, part := range l.path {
		text.WriteString("." + part.name)
		separator := "["
		for _, place := range part.places {
			text.WriteString(separator + strconv.Itoa(place))
			separator = ","
		}
		if !part.whole {
			text.WriteByte(']')
		}
	}
	return text.String()
}

func (t *linkTable) add(l *link) {
	t.all, t.byPlace[l.place] = append(t.all, l), append(t.byPlace[l.place], l)
}

// rewrite keeps the links for which keep, which may change them, returns true.
func (m *machine) rewrite(t *linkTable, keep func(*link) bool) {
	m.work(len(t.all) * stringCost)
	all := t.all
	t.all = t.all[:0]
	clear(t.byPlace)
	for _, l := range all {
		t.changed = true
		if keep(l) {
			t.add(l)
		}
	}
}

func (m *machine) linksOf(v *variable) *linkTable {
	if v.links != nil {
		return v.links
	}
	defer m.releaseLocals(m.localBytes)
	table := &linkTable{byPlace: map[int][]*link{}, stored: m.readWhole(engines.Links, v)}
	for _, text := range table.stored {
		reference := m.parsePointer(text).reference
		l := &link{parent: reference[0].Text}
		for _, part := range reference {
			s := selection{variable: m.variable(&part.Name), name: part.Text, whole: part.Index == nil}
			if !s.whole {
				s.places = part.Index.Fixed
			}
			l.path = append(l.path, s)
		}
		if len(l.path) < 2 ||
			slices.ContainsFunc(l.path, func(s selection) bool { return !s.whole && s.places == nil }) {
			m.fail("the store is damaged: %s is not a link", symlah.Quote(text))
		}
		if places := l.path[0].places; len(places) > 0 {
			l.place = places[0]
		}
		l.path = l.path[1:]
		m.allocateLocal(linkCost * len(l.path))
		table.add(l)
	}
	v.links = table
	return table
}

func (m *machine) parentsOf(v *variable) *parentList {
	if v.parents == nil {
		keys := m.readWhole(engines.Parents, v)
		v.parents = &parentList{keys, len(keys)}
	}
	return v.parents
}

func (m *machine) spellLinks(v *variable) []string {
	defer m.releaseLocals(m.localBytes)
	var texts []string
	for _, l := range m.linksOf(v).all {
		texts = append(texts, l.String())
		m.allocateLocal(stringCost + len(texts[len(texts)-1]))
	}
	return texts
}

func (m *machine) relations(parent selection) {
	places, links := m.sorted(parent.places), m.linksOf(parent.variable).all
	m.work(len(links))
	for _, l := range links {
		if parent.whole || l.place == everyPlace || contains(places, l.place) {
			m.give(l.String())
		}
	}
}

func contains(sorted []int, place int) bool {
	_, found := slices.BinarySearch(sorted, place)
	return found
}

// follow returns those of the child's places that are linked to the parent's, in the child's order.
func (m *machine) follow(parent, child selection) selection {
	defer m.releaseLocals(m.localBytes)
	table, count := m.linksOf(parent.variable), m.length(parent)
	var places []int
	// A parent with no values at all still has its many-many links.
	manyMany := parent.whole && count == 0
	for i := range count {
		linked := false
		if place := parent.place(i); place != nowhere {
			places, linked = m.appendLinked(places, table.byPlace[place], child.variable)
			manyMany = manyMany || !linked
		}
	}
	if manyMany {
		places, _ = m.appendLinked(places, table.byPlace[everyPlace], child.variable)
	}
	length, wanted := m.listOf(child).len(), m.sorted(child.places)
	child.places = slices.DeleteFunc(m.sorted(places), func(place int) bool {
		return place > length || !child.whole && !contains(wanted, place)
	})
	child.whole = false
	return child
}

// appendLinked adds the places of the child that the links lead to, and reports whether any of them is to the child.
func (m *machine) appendLinked(places []int, links []*link, child *variable) (_ []int, linked bool) {
	m.work(1 + len(links))
	for _, l := range links {
		if l.child().variable != child || l.following {
			continue
		}
		target := m.target(l)
		count := m.length(target)
		m.allocateLocal(count * intCost)
		for i := range count {
			places = append(places, target.place(i))
		}
		linked = true
	}
	return places, linked
}

func (m *machine) target(l *link) selection {
	s := l.path[0]
	if len(l.path) == 1 {
		return s
	}
	l.following = true
	defer func() { l.following = false }()
	m.indirections++
	if m.indirections > maxIndirections {
		m.failAtLimit("the link %v leads through more than the limit of %d others, which cannot be raised",
			l, maxIndirections)
	}
	for _, part := range l.path[1:] {
		s = m.follow(s, part)
	}
	m.indirections--
	return s
}

// closeGaps makes links follow a variable's values once the places that are gone, or all if that is nil, are removed.
func (m *machine) closeGaps(v *variable, gone []int) {
	moved := func(place int) (int, bool) {
		before, isGone := slices.BinarySearch(gone, place)
		return place - before, gone != nil && !isGone
	}
	m.rewrite(m.linksOf(v), func(l *link) (stays bool) {
		if l.place == everyPlace {
			return true
		}
		l.place, stays = moved(l.place)
		return stays
	})
	for _, key := range m.parentsOf(v).keys {
		m.rewrite(m.linksOf(m.named(key, key)), func(l *link) bool {
			for i := range l.path {
				if part := &l.path[i]; part.variable == v && !part.whole && !m.movePlaces(part, moved) {
					return false
				}
			}
			return true
		})
	}
}

// movePlaces renumbers the places of a part of a link, and reports whether any are left.
func (m *machine) movePlaces(part *selection, moved func(place int) (int, bool)) bool {
	m.work(len(part.places))
	places := part.places[:0]
	for _, place := range part.places {
		if place, stays := moved(place); stays {
			places = append(places, place)
		}
	}
	part.places = places
	return len(places) > 0
}
