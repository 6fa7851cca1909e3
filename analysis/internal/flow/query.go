package flow

// These methods make a solved graph an analysis.Values, for the editor's features.

import (
	"slices"
	"strings"

	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// A label ties a place to the leaf that names it.
type label struct {
	leaf  syntax.Node
	place *Place
}

// Label says that a leaf is the declaration of a variable, or its first use, and that a place holds its values. One
// variable may have several places.
func (g *Graph) Label(leaf syntax.Node, place *Place) {
	g.labels = append(g.labels, label{leaf, place})
}

// ShapesAt returns the shapes of the variable that a leaf has been made the label of.
func (g *Graph) ShapesAt(leaf syntax.Node) []*Shape {
	var shapes []*Shape
	for _, l := range g.labels {
		if l.leaf == leaf {
			shapes = append(shapes, l.place.shapes...)
		}
	}
	return shapes
}

// Describe implements analysis.Values.
func (g *Graph) Describe(leaf syntax.Node, spell func(string) string) (shapes, others string) {
	const mostShapes = 12
	var known []string
	var has [Anything + 1]bool
	for _, shape := range g.ShapesAt(leaf) {
		has[shape.Kind] = true
		if shape.IsKnown() {
			known = append(known, describe(shape, spell))
		}
	}
	// Atoms come before lists.
	slices.SortFunc(known, func(a, b string) int {
		return strings.Compare(strings.Replace(a, "(", "\xff", 1), strings.Replace(b, "(", "\xff", 1))
	})
	known = slices.Compact(known)
	if len(known) > mostShapes {
		known = append(known[:mostShapes], "…")
	}
	switch {
	case has[Anything]:
		others = "any value"
	case has[Input]:
		others = "what the input holds"
	case has[Built]:
		others = "an atom that is built at run time"
	}
	return strings.Join(known, " | "), others
}

// describe shows an atom, or a list by its first element if that is always the same atom.
func describe(shape *Shape, spell func(string) string) string {
	switch shape.Kind {
	case Atom:
		return source.Shorten(spell(shape.Text), 40)
	case Empty:
		return "()"
	}
	heads := shape.Head.shapes
	if len(heads) == 0 ||
		shape.Head.Any(func(head *Shape) bool { return head.Kind != Atom || head.Word != heads[0].Word }) {
		return "(…)"
	}
	if !shape.Tail.Any(func(tail *Shape) bool { return tail.Kind != Empty }) {
		return "(" + describe(heads[0], spell) + ")"
	}
	return "(" + describe(heads[0], spell) + " …)"
}

// Meets implements analysis.Values.
func (g *Graph) Meets(leaf syntax.Node) []string {
	constant := g.byLeaf[leaf]
	if constant == nil {
		return nil
	}
	var texts []string
	for _, place := range distinct(constant.meets) {
		for _, shape := range place.shapes {
			if shape.Kind == Atom && shape.Word != constant.Word {
				texts = append(texts, shape.Text)
			}
		}
	}
	slices.Sort(texts)
	return slices.Compact(texts)
}

// SameName implements analysis.Values.
func (g *Graph) SameName(leaves []syntax.Node) []syntax.Node {
	groups, words := map[*Constant]bool{}, map[*Word]bool{}
	var same []syntax.Node
	for _, leaf := range leaves {
		if constant := g.byLeaf[leaf]; constant != nil {
			groups[constant.representative()], words[constant.Word] = true, true
		}
	}
	for _, word := range g.inOrder {
		if !words[word] {
			continue
		}
		// What widening has lost track of may meet any of the others.
		isLost := slices.ContainsFunc(word.Uses, func(use *Constant) bool { return use.Escapes })
		for _, use := range word.Uses {
			if isLost || groups[use.representative()] {
				same = append(same, use.Leaf)
			}
		}
	}
	return same
}

// Obstacle implements analysis.Values.
func (g *Graph) Obstacle(leaves []syntax.Node) (source.Note, bool) {
	for _, leaf := range leaves {
		constant := g.byLeaf[leaf]
		switch {
		case constant == nil:
		case !g.IsComplete():
			return source.Note{Location: leaf.Location(), Message: "cannot be followed in so large a program"}, true
		case constant.supplied != nil && constant.representative() == constant.supplied.representative():
			return source.Note{Location: leaf.Location(), Message: "has a meaning in the language itself"}, true
		case constant.isJoined:
			return source.Note{Location: leaf.Location(), Message: "is taken apart or joined at run time"}, true
		case constant.meetsBuilt:
			if piece := g.pieceOf(constant.Text); piece != nil {
				message := "may be built at run time from " + Show(piece.Text)
				return source.Note{Location: piece.Location(), Message: message}, true
			}
		}
	}
	return source.Note{}, false
}

// pieceOf returns a constant of the program that atoms are built from, and that could give a part of a text, or nil.
func (g *Graph) pieceOf(text string) *Constant {
	for _, word := range g.inOrder {
		if word.Text == "" || !strings.Contains(text, word.Text) && !strings.Contains(word.Text, text) {
			continue
		}
		if i := slices.IndexFunc(word.Uses, func(use *Constant) bool { return use.isJoined }); i >= 0 {
			return word.Uses[i]
		}
	}
	return nil
}

// WithOrigins adds to a diagnostic where some of the values that arrive at a place are written.
func WithOrigins(diagnostic source.Diagnostic, place *Place) source.Diagnostic {
	const mostNotes = 3
	var shown []syntax.Node
	for _, shape := range place.shapes {
		origin := shape.Origin
		if shape.Kind == Atom {
			origin = shape.Leaf
		}
		isNew := origin.Exists() && !slices.Contains(shown, origin) && origin.Tree().File.Path != model.InputPath
		if isNew && len(shown) < mostNotes {
			shown = append(shown, origin)
			diagnostic = diagnostic.WithNote(origin.Opening(), "%s is written here, and arrives there", origin.Brief())
		}
	}
	return diagnostic
}
