package flow

// This is set-based analysis. A Place is a variable, a result or a part of a list, and holds a set of shapes. A Shape
// is an atom as it is written somewhere, or a pair whose two parts are places again, so a finite set of shapes
// describes values of any depth. A language's front end states constraints, such as "this place flows to that one", and
// Solve propagates the shapes along them with a worklist.
//
// The analysis stays near linear by widening: a place that would hold too many shapes holds Anything instead, and no
// finding rests on that.

import (
	"slices"

	"github.com/symls/symls/analysis"
	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/syntax"
)

// A Kind is the sort of a shape.
type Kind uint8

// The kinds of shape. Those from Built on stand for values that the text does not show.
const (
	Atom Kind = iota
	Empty
	// Pair is a list's first element and the rest of that list.
	Pair
	// Built is any atom that is put together at run time.
	Built
	// Input is whatever the input holds, and any part of that. It is kept apart from the written shapes, because a
	// written shape that no reader accepts is evidence of a mistake whatever the input may add.
	Input
	// Unreached stands in for the arguments of code that nothing is seen to run, so that what it calls does not starve.
	Unreached
	// Anything is any value at all.
	Anything
)

// A Shape describes some values.
type Shape struct {
	Kind Kind
	// Variant tells apart atoms that have the same text but are not equal, such as those of different levels.
	Variant int32
	// Constant is where an atom is written.
	*Constant
	// Head and Tail are the parts of a pair. Origin is the expression that makes a pair or a built atom, or a hole.
	Head, Tail *Place
	Origin     syntax.Node

	id int32
}

// IsKnown reports whether the shape shows what its values look like.
func (s *Shape) IsKnown() bool { return s.Kind < Built }

// MayBeAtom reports whether some of the shape's values are atoms.
func (s *Shape) MayBeAtom() bool { return s.Kind == Atom || s.Kind >= Built }

// MayBeList reports whether some of the shape's values are lists.
func (s *Shape) MayBeList() bool { return s.Kind != Atom && s.Kind != Built }

// A Place holds the shapes that can arrive somewhere.
type Place struct {
	shapes []*Shape
	// members has a bit for the id of each shape, once there are too many to search.
	members []uint64
	// passed counts the shapes that the targets and the watchers have been given.
	passed int32
	// isFixed means that no more shapes will come, so that targets and watchers need not be kept.
	isFixed  bool
	escaped  bool
	targets  []*Place
	watchers []func(*Shape)
	// head and tail cache the results of Graph.Head and Graph.Tail.
	head, tail *Place
}

// Shapes returns what can arrive at the place, once the graph is solved.
func (p *Place) Shapes() []*Shape { return p.shapes }

// Any reports whether one of the place's shapes passes a test.
func (p *Place) Any(test func(*Shape) bool) bool { return slices.ContainsFunc(p.shapes, test) }

// A Graph is the places of one program and the constraints between them.
type Graph struct {
	pass  *analysis.Pass
	trees []*syntax.Tree
	// limit is the number of shapes that a place can hold before it is widened.
	limit    int
	worklist []*Place
	lastID   int32

	places  model.Blocks[Place]
	shapes  model.Blocks[Shape]
	sets    model.Blocks[*Shape]
	unknown map[unknownKey]*Place
	empty   *Place

	words
	comparisons []comparison
	examples    exampleTerms
	matches     map[matchKey]*Condition
	labels      []label
	builds      []build
	outputs     []*Place
}

// highestLimit is the limit of a small program. Only tests change it.
var highestLimit = 1024

// New returns an empty graph for a program that is made of some trees.
func New(pass *analysis.Pass, trees []*syntax.Tree) *Graph {
	tokens := 1
	for _, tree := range trees {
		tokens += tree.TokenCount()
	}
	// The larger the program, the sooner a place is widened, so that all places together stay near this many shapes.
	const totalShapes, least = 3_000_000, 8
	g := &Graph{
		pass:    pass,
		trees:   trees,
		limit:   min(max(totalShapes/tokens, least), highestLimit),
		unknown: map[unknownKey]*Place{},
		matches: map[matchKey]*Condition{},
	}
	g.byText = map[string]*Word{}
	g.empty = g.Holding(g.newShape(Shape{Kind: Empty}))
	return g
}

// Limit returns the number of shapes beyond which a place is widened. A front end may widen by the same measure.
func (g *Graph) Limit() int { return g.limit }

// Place returns a new place, which is empty.
func (g *Graph) Place() *Place { return &g.places.Take(1)[0] }

// Holding returns a place with just these shapes. Nothing may flow to it.
func (g *Graph) Holding(shapes ...*Shape) *Place {
	place := g.Place()
	place.shapes, place.passed = g.sets.Take(len(shapes)), int32(len(shapes))
	place.isFixed = true
	copy(place.shapes, shapes)
	return place
}

// Union returns a place that all the given ones flow to.
func (g *Graph) Union(places ...*Place) *Place {
	union := g.Place()
	for _, place := range places {
		g.Flow(place, union)
	}
	return union
}

func (g *Graph) newShape(shape Shape) *Shape {
	g.lastID++
	shape.id = g.lastID
	return g.shapes.New(shape)
}

// Atom returns a new shape for a constant.
func (g *Graph) Atom(constant *Constant, variant int32) *Shape {
	return g.newShape(Shape{Kind: Atom, Constant: constant, Variant: variant})
}

// Pair returns a new shape for the lists that start with a value of head and go on with a value of tail.
func (g *Graph) Pair(head, tail *Place, origin syntax.Node) *Shape {
	return g.newShape(Shape{Kind: Pair, Head: head, Tail: tail, Origin: origin})
}

// List returns a place that holds just the list of the given elements.
func (g *Graph) List(origin syntax.Node, elements ...*Place) *Place {
	list := g.empty
	for _, element := range slices.Backward(elements) {
		list = g.Holding(g.Pair(element, list, origin))
	}
	return list
}

// ListOfAny returns a place that holds the lists of any length whose elements are those of another.
func (g *Graph) ListOfAny(origin syntax.Node, elements *Place) *Place {
	lists := g.Union(g.empty)
	g.Add(lists, g.Pair(elements, lists, origin))
	return lists
}

// Unknown returns the place that holds just one of the shapes from Built on.
func (g *Graph) Unknown(kind Kind, variant int32) *Place {
	return g.unknownFrom(unknownKey{kind: kind, variant: variant})
}

// Varied returns the place that holds just another variant of one of the shapes from Built on.
func (g *Graph) Varied(shape *Shape, variant int32) *Place {
	return g.unknownFrom(unknownKey{shape.Kind, variant, shape.Origin})
}

type unknownKey struct {
	kind    Kind
	variant int32
	origin  syntax.Node
}

func (g *Graph) unknownFrom(key unknownKey) *Place {
	if g.unknown[key] == nil {
		g.unknown[key] = g.Holding(g.newShape(Shape{Kind: key.kind, Variant: key.variant, Origin: key.origin}))
	}
	return g.unknown[key]
}

// Add says that a shape can arrive at a place.
func (g *Graph) Add(place *Place, shape *Shape) {
	if len(place.shapes) >= g.limit && shape.Kind <= Built {
		g.escape(shape)
		if len(place.shapes) > g.limit && place.shapes[len(place.shapes)-1].Kind == Anything {
			return
		}
		shape = g.Unknown(Anything, 0).shapes[0]
	}
	if place.insert(shape) && int(place.passed) == len(place.shapes)-1 {
		g.worklist = append(g.worklist, place)
	}
}

// insert reports whether the shape is new to the place.
func (p *Place) insert(shape *Shape) bool {
	// A program with more shapes than a bit set should have has a low limit, so a search is quick there.
	const fewShapes, idsInBitSet = 8, 1 << 13
	if len(p.shapes) < fewShapes || shape.id >= idsInBitSet {
		if slices.Contains(p.shapes, shape) {
			return false
		}
	} else if p.hasBit(shape.id) {
		return false
	}
	p.shapes = append(p.shapes, shape)
	if len(p.shapes) < fewShapes {
		return true
	}
	unmarked := p.shapes[len(p.shapes)-1:]
	if len(p.shapes) == fewShapes {
		unmarked = p.shapes
	}
	for _, member := range unmarked {
		if member.id < idsInBitSet {
			p.setBit(member.id)
		}
	}
	return true
}

func (p *Place) hasBit(id int32) bool {
	return int(id/64) < len(p.members) && p.members[id/64]&(1<<(id%64)) != 0
}

func (p *Place) setBit(id int32) {
	if missing := int(id/64) + 1 - len(p.members); missing > 0 {
		p.members = append(p.members, make([]uint64, missing)...)
	}
	p.members[id/64] |= 1 << (id % 64)
}

// Escape says that the values of a place go where the analysis does not follow them, so that they may be read.
func (g *Graph) Escape(place *Place) {
	if !place.escaped {
		place.escaped = true
		g.Watch(place, g.escape)
	}
}

func (g *Graph) escape(shape *Shape) {
	switch shape.Kind {
	case Atom:
		shape.Escapes = true
	case Pair:
		g.Escape(shape.Head)
		g.Escape(shape.Tail)
	}
}

// Flow says that whatever arrives at one place arrives at another.
func (g *Graph) Flow(from, to *Place) {
	if from == to {
		return
	}
	if !from.isFixed {
		from.targets = append(from.targets, to)
	}
	for _, shape := range from.shapes[:from.passed] {
		g.Add(to, shape)
	}
}

// Watch calls a function for each shape that arrives at a place, now or later. The function may add constraints.
func (g *Graph) Watch(place *Place, watcher func(*Shape)) {
	if !place.isFixed {
		place.watchers = append(place.watchers, watcher)
	}
	for _, shape := range place.shapes[:place.passed] {
		watcher(shape)
	}
}

// Filter returns a place with those shapes of another that pass a test.
func (g *Graph) Filter(place *Place, test func(*Shape) bool) *Place {
	filtered := g.Place()
	g.Watch(place, func(shape *Shape) {
		if test(shape) {
			g.Add(filtered, shape)
		}
	})
	return filtered
}

// Head returns the place of the first elements of the lists at a place.
func (g *Graph) Head(list *Place) *Place {
	return g.project(list, &list.head, func(pair *Shape) *Place { return pair.Head })
}

// Tail returns the place of what follows the first elements of the lists at a place.
func (g *Graph) Tail(list *Place) *Place {
	return g.project(list, &list.tail, func(pair *Shape) *Place { return pair.Tail })
}

func (g *Graph) project(list *Place, cache **Place, part func(*Shape) *Place) *Place {
	if *cache != nil {
		return *cache
	}
	parts := g.Place()
	*cache = parts
	g.Watch(list, func(shape *Shape) {
		if shape.Kind == Pair {
			g.Flow(part(shape), parts)
		} else if shape.Kind >= Input {
			g.Add(parts, shape)
		}
	})
	return parts
}

// Suffixes returns the place of the lists at a place, and of all that is left when elements are taken off their front.
func (g *Graph) Suffixes(list *Place) *Place {
	suffixes := g.Union(list)
	g.Flow(g.Tail(suffixes), suffixes)
	return suffixes
}

// Solve propagates shapes until no place gains any. More constraints may be added afterwards, and solved in turn.
func (g *Graph) Solve() {
	for len(g.worklist) > 0 && !g.pass.Exhausted() && !g.pass.Cancelled() {
		round := g.worklist
		g.worklist = nil
		for _, place := range round {
			g.propagate(place)
		}
	}
}

func (g *Graph) propagate(place *Place) {
	for int(place.passed) < len(place.shapes) {
		shape := place.shapes[place.passed]
		place.passed++
		// A target or a watcher that is added from here on is given this shape by Flow or Watch.
		targets, watchers := place.targets, place.watchers
		for _, target := range targets {
			g.Add(target, shape)
		}
		for _, watcher := range watchers {
			watcher(shape)
		}
	}
}

// IsComplete reports whether the graph is solved. It is not if the budget ran out, and then it supports no finding.
func (g *Graph) IsComplete() bool { return !g.pass.Exhausted() && !g.pass.Cancelled() }
