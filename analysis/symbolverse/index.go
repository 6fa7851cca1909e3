package symbolverse

// An index finds the READs that may fit a given one without looking at them all. It groups them by length and head.
// In a large group, it lists them for each position near the top by what they have there: a text, a list of some
// length, or a variable. A pattern can fit another only if it agrees at every position, so a search
// takes the position with the shortest lists. Levels play no part.

import (
	"iter"
	"math"
	"sort"

	"github.com/symls/symls/internal/model"
	sv "github.com/symls/symls/internal/model/symbolverse"
)

const (
	indexDepth = 4
	// fewEnough is the number of patterns that it is quicker to look at than to narrow down.
	fewEnough = 4
)

type index struct {
	sites  []site
	groups *table[group] // by length and head
	// byLength lists the groups of each length, and bare the sites that are just a variable.
	byLength map[int32][]*group
	bare     []int32
	ids      model.Blocks[int32]
}

type group struct {
	sites []int32
	// top is made on the first search, if there are many sites.
	top *position
}

type position struct {
	wild     []int32
	branches map[symbol]*branch
}

// A symbol is the id of a constant's text, or the complement of a list's length.
type symbol int32

type branch struct {
	sites    []int32
	elements []position
}

func newIndex(program *sv.Program) *index {
	return &index{
		sites:    make([]site, 0, len(program.Rules)),
		groups:   newTable[group](len(program.Texts)),
		byLength: map[int32][]*group{},
	}
}

func (x *index) add(s site) {
	id := int32(len(x.sites))
	x.sites = append(x.sites, s)
	if isVariable(s.Pattern) {
		x.bare = append(x.bare, id)
		return
	}
	key := groupOf(s.Pattern)
	g := x.groups.at(key)
	if g.sites == nil {
		g.sites, x.byLength[key.length] = x.ids.Take(fewEnough)[:0], append(x.byLength[key.length], g)
	}
	g.sites = append(g.sites, id)
}

// candidates yields at least the sites that fit a pattern.
func (x *index) candidates(p *sv.Pattern) iter.Seq[site] {
	return x.candidatesIn(0, math.MaxInt, p)
}

// candidatesIn yields those of the rules whose indexes are from first up to end.
func (x *index) candidatesIn(first, end int, p *sv.Pattern) iter.Seq[site] {
	return func(yield func(site) bool) { x.find(first, end, p, yield) }
}

func (x *index) find(first, end int, p *sv.Pattern, yield func(site) bool) {
	if first >= end {
		return
	}
	if isVariable(p) {
		i := sort.Search(len(x.sites), func(i int) bool { return x.sites[i].rule.Index >= first })
		for i < len(x.sites) && x.sites[i].rule.Index < end && yield(x.sites[i]) {
			i++
		}
		return
	}
	var groups []*group
	if key := groupOf(p); key.text == anyText {
		groups = x.byLength[key.length]
	} else {
		groups = []*group{x.groups.find(key), x.groups.find(shape{text: anyText, length: key.length})}
	}
	for _, g := range groups {
		if g == nil {
			continue
		}
		for _, ids := range x.narrow(g, p) {
			if len(ids) > 0 && !yieldAll(x.sites, x.within(ids, first, end), yield) {
				return
			}
		}
	}
	yieldAll(x.sites, x.within(x.bare, first, end), yield)
}

// within returns the sites of the rules whose indexes are from first up to end. All lists are in the order of the
// rules.
func (x *index) within(ids []int32, first, end int) []int32 {
	if first > 0 {
		ids = ids[sort.Search(len(ids), func(i int) bool { return x.sites[ids[i]].rule.Index >= first }):]
	}
	if end < math.MaxInt {
		ids = ids[:sort.Search(len(ids), func(i int) bool { return x.sites[ids[i]].rule.Index >= end })]
	}
	return ids
}

func yieldAll(sites []site, ids []int32, yield func(site) bool) bool {
	for _, id := range ids {
		if !yield(sites[id]) {
			return false
		}
	}
	return true
}

func (x *index) narrow(g *group, p *sv.Pattern) lists {
	switch {
	case len(g.sites) <= fewEnough:
		return lists{g.sites}
	case g.top == nil:
		g.top = &position{}
		for _, id := range g.sites {
			x.insert(g.top, x.sites[id].Pattern, id, 0)
		}
	}
	search := search{count: len(g.sites) + 1}
	search.visit(g.top, p, 0, 0)
	return search.best
}

func (x *index) insert(at *position, p *sv.Pattern, id int32, depth int) {
	if depth > 0 && isVariable(p) {
		at.wild = append(at.wild, id)
		return
	}
	b := at.branches[symbolOf(p)]
	if b == nil {
		if at.branches == nil {
			at.branches = map[symbol]*branch{}
		}
		b = &branch{}
		at.branches[symbolOf(p)] = b
		if depth < indexDepth {
			b.elements = make([]position, len(p.Elements))
		}
	}
	b.sites = append(b.sites, id)
	for i := range b.elements {
		x.insert(&b.elements[i], &p.Elements[i], id, depth+1)
	}
}

type lists [indexDepth + 2][]int32

type search struct {
	// path holds the sites that are wild at each position down to the one being visited, and then those that agree
	// there.
	path, best lists
	count      int
}

func (s *search) visit(at *position, p *sv.Pattern, depth, wildAbove int) {
	b := at.branches[symbolOf(p)]
	if b == nil {
		b = &branch{}
	}
	s.path[depth], s.path[depth+1] = at.wild, b.sites
	wild := wildAbove + len(at.wild)
	if wild+len(b.sites) < s.count {
		s.best, s.count = s.path, wild+len(b.sites)
		clear(s.best[depth+2:])
	}
	for i := 0; i < len(b.elements) && s.count > fewEnough; i++ {
		if element := &p.Elements[i]; !isVariable(element) {
			s.visit(&b.elements[i], element, depth+1, wild)
		}
	}
}

// groupOf returns the length of a pattern and its head, which is anyText if it may be anything.
func groupOf(p *sv.Pattern) shape {
	switch head := p.Head(); {
	case p.Kind == sv.ConstantPattern:
		return shape{text: p.Text, length: atomLength}
	case head != nil:
		return shape{text: head.Text, length: lengthOf(p)}
	}
	return shape{text: anyText, length: lengthOf(p)}
}

func symbolOf(p *sv.Pattern) symbol {
	if p.Kind == sv.ListPattern {
		return ^symbol(len(p.Elements))
	}
	return symbol(p.Text)
}
