package flow

import (
	"slices"

	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// A comparison says that the atoms of two places are compared. A pattern's constant stands in place of left.
type comparison struct {
	atom        *Shape
	left, right *Place
	// deep means that the atoms inside lists are compared too.
	deep bool
}

// Compare says that the atoms at two places are tested for equality.
func (g *Graph) Compare(left, right *Place) {
	g.comparisons = append(g.comparisons, comparison{left: left, right: right})
}

// CompareDeeply says that the values at two places are tested for equality, with all that they hold.
func (g *Graph) CompareDeeply(left, right *Place) {
	g.comparisons = append(g.comparisons, comparison{left: left, right: right, deep: true})
}

// MayMeet says that one of some atoms could have been meant to match one of the others, though it need not match an
// equal one. The heads of calls and the heads of rules are such groups.
func (g *Graph) MayMeet(some, others []*Shape) {
	if len(some) == 0 || len(others) == 0 {
		return
	}
	left, right := g.Holding(some...), g.Holding(others...)
	for _, shape := range some {
		shape.meets = append(shape.meets, right)
	}
	for _, shape := range others {
		shape.meets = append(shape.meets, left)
	}
}

// Build returns the place of an atom that an expression makes from the characters of those at some places.
func (g *Graph) Build(origin syntax.Node, variant int32, pieces ...*Place) *Place {
	if len(pieces) > 0 {
		g.builds = append(g.builds, build{origin, pieces})
	}
	return g.unknownFrom(unknownKey{Built, variant, origin})
}

type build struct {
	origin syntax.Node
	pieces []*Place
}

// MayCall says that an atom which is built at run time may be the name of the rule that starts with a constant.
func MayCall(built *Shape, name *Constant) { name.mayBeCalledBy = built.Origin }

// Output says that the values of a place can be the result of a run.
func (g *Graph) Output(place *Place) { g.outputs = append(g.outputs, place) }

// Finish solves the graph, and then works out what becomes of each constant.
func (g *Graph) Finish() {
	g.Solve()
	for _, c := range g.comparisons {
		switch {
		case c.atom != nil:
			g.meetAtom(c.atom, c.right)
		case c.deep && c.left.Any(isPair) && c.right.Any(isPair):
			g.meet(g.atomsWithin(c.left), g.atomsWithin(c.right))
		default:
			g.meet(c.left, c.right)
		}
	}
	g.meetExpected()
	seen := map[*Shape]bool{}
	for _, b := range g.builds {
		for _, shape := range g.newAtomsWithin(seen, b.pieces) {
			if shape.Kind == Atom {
				shape.joinedBy = b.origin
			}
		}
	}
	g.comparisons, g.matches = nil, nil
}

func isPair(shape *Shape) bool { return shape.Kind == Pair }

func (g *Graph) meetAtom(atom *Shape, place *Place) {
	atom.meets = append(atom.meets, place)
	var alone *Place
	for _, shape := range place.shapes {
		switch {
		case !shape.IsKnown():
			atom.meetUnknown(shape)
		case MayEqual(atom, shape):
			atom.Join(shape.Constant)
		case shape.Kind == Atom && g.isRare(shape.Constant):
			if alone == nil {
				alone = g.Holding(atom)
			}
			shape.meets = append(shape.meets, alone)
		}
	}
}

// isRare reports whether it is worth remembering all that a constant meets, because it may turn out to be a typo.
func (g *Graph) isRare(constant *Constant) bool {
	return len(constant.Uses) == 1 && constant.Leaf.Exists()
}

func (c *Constant) meetUnknown(shape *Shape) {
	c.Open = c.Open || shape.Kind != Unreached
	if shape.Kind == Built {
		c.builtBy = shape.Origin
	}
	c.Escapes = c.Escapes || shape.Kind == Anything
}

func (g *Graph) meet(left, right *Place) {
	g.meetOneWay(left, right)
	g.meetOneWay(right, left)
}

func (g *Graph) meetOneWay(from, to *Place) {
	type key struct {
		word    *Word
		variant int32
	}
	var unknown []*Shape
	// Two are kept for each atom, since a constant that is only compared with itself is not matched.
	equal := map[key][2]*Constant{}
	for _, shape := range to.shapes {
		if shape.Kind == Atom {
			k := key{shape.Word, shape.Variant}
			equal[k] = [2]*Constant{shape.Constant, equal[k][0]}
		} else if !shape.IsKnown() {
			unknown = append(unknown, shape)
		}
	}
	for _, shape := range from.shapes {
		if shape.Kind != Atom {
			continue
		}
		shape.meets = append(shape.meets, to)
		for _, other := range equal[key{shape.Word, shape.Variant}] {
			if other != nil {
				shape.Join(other)
			}
		}
		for _, other := range unknown {
			shape.meetUnknown(other)
		}
	}
}

// atomsWithin returns a place with all the atoms and unknown shapes that the values of some places are made of.
func (g *Graph) atomsWithin(places ...*Place) *Place {
	return g.Holding(g.newAtomsWithin(map[*Shape]bool{}, places)...)
}

func (g *Graph) newAtomsWithin(seen map[*Shape]bool, places []*Place) (atoms []*Shape) {
	for pending := slices.Clone(places); len(pending) > 0; {
		place := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		for _, shape := range place.shapes {
			if seen[shape] || !g.pass.Spend() {
				continue
			}
			seen[shape] = true
			if shape.Kind == Pair {
				pending = append(pending, shape.Head, shape.Tail)
			} else if shape.Kind != Empty {
				atoms = append(atoms, shape)
			}
		}
	}
	return atoms
}

// meetExpected compares all that reaches the output with all that the examples expect, whatever its variant.
func (g *Graph) meetExpected() {
	output, expected := g.atomsWithin(g.outputs...), g.Holding(g.examples.expected...)
	for _, shape := range output.shapes {
		if shape.Kind != Atom {
			continue
		}
		shape.Open, shape.meets = true, append(shape.meets, expected)
		if shape.expected != nil {
			shape.Join(shape.expected)
		}
	}
}

// exampleTerms holds the shapes that are made for the examples. Equal terms share one, which keeps places small.
type exampleTerms struct {
	atoms    map[givenAtom]*Place
	pairs    map[[2]*Place]*Place
	expected []*Shape
	// count is the number of examples.
	count int
}

type givenAtom struct {
	constant *Constant
	variant  int32
}

// HasExamples reports whether the program has examples, which show what is usual in its input and output.
func (g *Graph) HasExamples() bool { return g.examples.count > 0 }

// HasExpectedOutput reports whether an example says what atoms the output has.
func (g *Graph) HasExpectedOutput() bool { return len(g.examples.expected) > 0 }

// Examples returns the examples in the comments of some trees, and counts them for HasExamples.
func (g *Graph) Examples(trees ...*syntax.Tree) []model.Example {
	var examples []model.Example
	for _, tree := range trees {
		examples = append(examples, model.Examples(tree)...)
	}
	g.examples.count += len(examples)
	return examples
}

// ReadExample takes note of the atoms that an example expects, and returns its input, or a hole. Both are terms.
func (g *Graph) ReadExample(example model.Example, reader syntax.Reader) syntax.Node {
	// An example that cannot be read has a diagnostic of its own.
	if example.Expected != nil && !example.ExpectsError {
		output, _ := syntax.ParseTerm(example.Expected, reader)
		for node := range output.Walk() {
			if node.IsLeaf() {
				g.Expect(node.Text(), example.ExpectedAt)
			}
		}
	}
	input, _ := syntax.ParseTerm(example.Input, reader)
	return input
}

// Expect says that an example's output has an atom.
func (g *Graph) Expect(text string, example source.Location) {
	if word := g.intern(text); word.expected == nil {
		word.expected = &Constant{Word: word, Role: Expected, example: example}
		g.examples.expected = append(g.examples.expected, g.Atom(word.expected, 0))
	}
}

// Given returns the constant for an atom of an example's input.
func (g *Graph) Given(text string, example source.Location) *Constant {
	word := g.intern(text)
	if word.given == nil {
		word.given = &Constant{Word: word, Role: Given, example: example}
	}
	return word.given
}

// GivenTerm returns the place of a term in an example's input.
func (g *Graph) GivenTerm(term syntax.Node, example source.Location, variant int32) *Place {
	terms := &g.examples
	if terms.atoms == nil {
		terms.atoms, terms.pairs = map[givenAtom]*Place{}, map[[2]*Place]*Place{}
	}
	if term.IsLeaf() {
		key := givenAtom{g.Given(term.Text(), example), variant}
		if terms.atoms[key] == nil {
			terms.atoms[key] = g.Holding(g.Atom(key.constant, variant))
		}
		return terms.atoms[key]
	}
	list := g.empty
	for i := term.Len() - 1; i >= 0; i-- {
		parts := [2]*Place{g.GivenTerm(term.Child(i), example, variant), list}
		if terms.pairs[parts] == nil {
			terms.pairs[parts] = g.Holding(g.Pair(parts[0], parts[1], syntax.Node{}))
		}
		list = terms.pairs[parts]
	}
	return list
}
