package flow

// These methods make a solved graph an analysis.Values, for the editor's features.

import (
	"slices"
	"strings"

	"github.com/symls/symls/analysis"
	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// A label ties a place to the leaf that names it.
type label struct {
	leaf  syntax.Node
	place *Place
}

// Label says that a leaf names a variable, and that a place holds its values. One variable may have several places.
func (g *Graph) Label(leaf syntax.Node, place *Place) {
	g.labels = append(g.labels, label{leaf, place})
}

// ShapesAt returns the shapes of the places that some leaves are the labels of.
func (g *Graph) ShapesAt(leaves ...syntax.Node) []*Shape {
	isWanted := make(map[syntax.Node]bool, len(leaves))
	for _, leaf := range leaves {
		isWanted[leaf] = true
	}
	var places []*Place
	for _, l := range g.labels {
		if isWanted[l.leaf] {
			places = append(places, l.place)
		}
	}
	var shapes []*Shape
	for _, place := range distinct(places) {
		shapes = append(shapes, place.shapes...)
	}
	return shapes
}

// Describe implements analysis.Values.
func (g *Graph) Describe(leaves []syntax.Node, spell func(string) string) (shapes, others string) {
	const mostShapes = 12
	if !g.IsComplete() {
		return "", ""
	}
	var known []string
	var has [Anything + 1]bool
	for _, shape := range g.ShapesAt(leaves...) {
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
	case has[Input] && has[Built]:
		others = "what the input holds, or an atom that is built at run time"
	case has[Input]:
		others = "what the input holds"
	case has[Built]:
		others = "an atom that is built at run time"
	}
	return strings.Join(known, " | "), others
}

// describe shows an atom, or a list by its first element if that is always the same atom.
func describe(shape *Shape, spell func(string) string) string {
	const longest = 40
	switch shape.Kind {
	case Atom:
		if shape.Leaf.Exists() {
			return source.Shorten(shape.Leaf.Body().Text(), longest)
		}
		return source.Shorten(spell(shape.Text), longest)
	case Empty:
		return "()"
	}
	heads := shape.Head.shapes
	differs := func(head *Shape) bool { return head.Kind != Atom || head.Word != heads[0].Word }
	if len(heads) == 0 || shape.Head.Any(differs) {
		return "(…)"
	}
	if !shape.Tail.Any(func(tail *Shape) bool { return tail.Kind != Empty }) {
		return "(" + describe(heads[0], spell) + ")"
	}
	return "(" + describe(heads[0], spell) + " …)"
}

// Meets implements analysis.Values.
func (g *Graph) Meets(leaf syntax.Node) []analysis.Constant {
	constant := g.byLeaf[leaf]
	if constant == nil {
		return nil
	}
	var others []analysis.Constant
	seen := map[*Word]bool{constant.Word: true}
	for _, place := range distinct(constant.meets) {
		for _, shape := range place.shapes {
			// Nearly all that is written can reach the output, so what the examples expect there says little.
			if shape.Kind == Atom && !seen[shape.Word] && shape.Role != Expected && !shape.IsDefinition {
				seen[shape.Word] = true
				others = append(others, analysis.Constant{Text: shape.Text, Leaf: shape.Leaf})
			}
		}
	}
	return others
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
func (g *Graph) Obstacle(_ string, leaves []syntax.Node) (source.Note, bool) {
	for _, leaf := range leaves {
		if constant := g.byLeaf[leaf]; constant != nil {
			if at, why := g.obstacleTo(constant); why != "" {
				return source.Note{Location: at.Opening(), Message: why}, true
			}
		}
	}
	return source.Note{}, false
}

func (g *Graph) obstacleTo(constant *Constant) (at syntax.Node, why string) {
	switch {
	case !g.IsComplete():
		return constant.Leaf, "cannot be followed through so large a program from"
	case constant.supplied != nil && constant.representative() == constant.supplied.representative():
		return constant.Leaf, "has a meaning in the language itself at"
	case constant.joinedBy.Exists():
		return constant.joinedBy, "is taken apart or joined to another atom at"
	case constant.builtBy.Exists():
		return constant.builtBy, "may be matched by an atom that is built at"
	case constant.mayBeCalledBy.Exists() && g.canBeBuilt(constant.Text):
		return constant.mayBeCalledBy, "may be matched by an atom that is built at"
	}
	return syntax.Node{}, ""
}

// canBeBuilt reports whether the constants that atoms are built from could give a text, or a fair part of it.
func (g *Graph) canBeBuilt(text string) bool {
	rest := text
	for _, word := range g.inOrder {
		isPiece := slices.ContainsFunc(word.Uses, func(use *Constant) bool { return use.joinedBy.Exists() })
		if !isPiece || word.Text == "" {
			continue
		}
		if strings.Contains(word.Text, text) || len(word.Text) > 1 && strings.Contains(text, word.Text) {
			return true
		}
		rest = strings.ReplaceAll(rest, word.Text, "")
	}
	return rest == ""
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
