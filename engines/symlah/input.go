package symlah

import (
	"slices"

	"github.com/symls/symls/internal/model/symlah"
	"github.com/symls/symls/internal/source"
)

// readInput replaces the variables that the input names, and makes the links that its groups ask for.
func (m *machine) readInput(input *source.File) {
	if input == nil {
		return
	}
	items, err := parseData(input)
	m.check(err)
	// Values that are replaced take their links with them, which must be over before the first new link is made.
	for _, it := range items {
		if v := m.named(it.name, symlah.Key(it.name)); v.version == 1 {
			v.stored.pointer = nil
			m.discard(selection{variable: v, whole: true})
		}
	}
	// groups holds the last item of each depth: a whole variable, one of its places, or no place after k=!.
	var groups []selection
	for _, it := range items {
		here := selection{variable: m.named(it.name, symlah.Key(it.name)), name: it.name, whole: it.kind == groupItem}
		switch l := &here.variable.stored.list; it.kind {
		case valueItem:
			m.extend(l, 1)[0] = it.value
			here.places = []int{l.len()}
		case emptyItem:
			m.discard(selection{variable: here.variable, whole: true})
		}
		groups = append(groups[:it.depth], here)
		if it.depth > 0 {
			m.linkInput(groups[it.depth-1], here)
		}
	}
}

func (m *machine) linkInput(parent, child selection) {
	l := &link{parent: parent.name, path: []selection{child}}
	switch {
	case parent.whole:
		l.path[0].whole, l.path[0].places = true, nil
	case len(parent.places) > 0 && len(child.places) > 0:
		l.place, l.path[0].places = parent.places[0], slices.Clone(child.places)
	default:
		return
	}
	m.allocate(linkCost)
	m.associate(parent.variable, l)
}
