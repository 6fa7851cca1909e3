package symlah

import (
	"slices"

	"github.com/symls/symls/internal/model/symlah"
	"github.com/symls/symls/internal/spelling"
)

// relate performs associate and dissociate, which take the same forms.
func (m *machine) relate(s *symlah.Statement) {
	parent := m.resolve(s.Arguments[0].Reference)
	m.effect.related = parent.variable
	for i := 1; i < len(s.Arguments); i++ {
		links := m.linksMeant(parent, &s.Arguments[i])
		if s.Op == symlah.Dissociate {
			m.dissociate(parent, links)
			continue
		}
		for _, l := range links {
			if l.place != everyPlace && len(l.path) == 1 && l.path[0].whole {
				if shared := m.similar(parent.variable, everyPlace, l); shared != nil && shared.path[0].whole {
					m.failAt(
						s.Arguments[i].Node.Location(),
						"%v cannot be made while the many-many association %v exists; give the child an index, or "+
							"dissociate that first",
						l,
						shared,
					)
				}
			}
			m.associate(parent.variable, l)
		}
	}
}

// linksMeant returns the links between a parent and a child that their indexes ask for.
func (m *machine) linksMeant(parent selection, child *symlah.Argument) []*link {
	path := make([]selection, len(child.Reference))
	for i := range path {
		path[i] = m.resolvePart(&child.Reference[i])
	}
	from := parent.places
	if parent.whole {
		from = []int{everyPlace}
	}
	pairwise := len(from) > 1 && len(path) == 1 && !path[0].whole
	if pairwise && len(from) != len(path[0].places) {
		m.failAt(child.Node.Location(), "the parent names %s and %s names %d; to pair them the counts must be equal",
			spelling.Count(len(from), "place"), child.Node.Brief(), len(path[0].places))
	}
	defer m.releaseLocals(m.localBytes)
	var links []*link
	for i, place := range from {
		l := &link{parent: parent.name, place: place, path: slices.Clone(path)}
		if pairwise {
			l.path[0].places = path[0].places[i : i+1]
		}
		leadsSomewhere := parent.whole || place != nowhere
		for j := range l.path {
			part := &l.path[j]
			part.places = slices.DeleteFunc(m.sorted(part.places), func(place int) bool { return place == nowhere })
			m.allocateLocal(linkCost + len(part.places)*intCost)
			leadsSomewhere = leadsSomewhere && (part.whole || len(part.places) > 0)
		}
		if leadsSomewhere {
			links = append(links, l)
		}
	}
	return links
}

// similar returns the parent's link from a place that has the same child as l, or the same longer path, or nil.
func (m *machine) similar(parent *variable, place int, l *link) *link {
	links := m.linksOf(parent).byPlace[place]
	m.work(len(links))
	for _, other := range links {
		if len(l.path) == 1 && len(other.path) == 1 && l.path[0].variable == other.path[0].variable ||
			samePath(l, other) {
			return other
		}
	}
	return nil
}

func samePath(a, b *link) bool {
	return slices.EqualFunc(a.path, b.path,
		func(a, b selection) bool { return a.variable == b.variable && slices.Equal(a.places, b.places) })
}

func (m *machine) associate(parent *variable, l *link) {
	table := m.linksOf(parent)
	table.changed = true
	if known := m.similar(parent, l.place, l); known != nil {
		m.merge(known.child(), l.child())
		return
	}
	table.add(l)
	for _, part := range l.path {
		parents := m.parentsOf(part.variable)
		m.work(len(parents.keys))
		if !slices.Contains(parents.keys, parent.key) {
			parents.keys = append(parents.keys, parent.key)
		}
	}
}

func (m *machine) merge(known, more *selection) {
	switch {
	case known.whole || more.whole:
		known.whole, known.places = true, nil
	case known.places[len(known.places)-1] < more.places[0]:
		known.places = append(known.places, more.places...)
	default:
		known.places = m.sorted(append(known.places, more.places...))
	}
}

// dissociate removes what falls under the given links, which all have the same child.
func (m *machine) dissociate(parent selection, meant []*link) {
	byPlace := map[int][]*link{}
	for _, l := range meant {
		byPlace[l.place] = append(byPlace[l.place], l)
	}
	m.rewrite(m.linksOf(parent.variable), func(l *link) bool {
		place := l.place
		if parent.whole {
			place = everyPlace
		}
		return !slices.ContainsFunc(byPlace[place], func(over *link) bool { return m.removeUnder(l, over) })
	})
}

// removeUnder takes from a link the places that another names, and reports whether nothing is left of it.
func (m *machine) removeUnder(l, over *link) bool {
	switch child := over.child(); {
	case len(over.path) > 1:
		return samePath(l, over)
	case l.child().variable != child.variable:
		return false
	case child.whole:
		return true
	case len(l.path) > 1 || l.child().whole:
		return false
	default:
		return !m.movePlaces(l.child(), func(place int) (int, bool) { return place, !contains(child.places, place) })
	}
}
