package repair

import (
	"slices"
	"strings"

	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// An index holds what the ranking and the generators ask about the unedited program.
type index struct {
	trees      []*syntax.Tree
	vocabulary *model.Vocabulary
	// lists are the nodes that have children of their own to edit, in the order of the text.
	lists []syntax.Node
	// elements are the children of all those, in the order of the text, and position gives each one's index.
	elements []syntax.Node
	position map[syntax.Node]int
	// spelt holds the leaves with each spelling, escapes aside.
	spelt map[string][]syntax.Node

	symbols []*model.Symbol
	uses    map[syntax.Node]use
	// askedFor holds the words of the examples' inputs, which may use a name that the program itself does not.
	askedFor map[string]bool
	// capitals is the result of countCapitals.
	capitals int
}

// A use is what a leaf does with the name that it holds.
type use struct {
	symbol *model.Symbol
	role   model.Role
}

func newIndex(j *judge) *index {
	x := &index{
		trees:      j.main().trees,
		vocabulary: j.Unit.Language.Vocabulary(j.Unit.Tree),
		position:   map[syntax.Node]int{},
		spelt:      map[string][]syntax.Node{},
		symbols:    j.Unit.Program.Names().Symbols,
		uses:       map[syntax.Node]use{},
	}
	x.askedFor = map[string]bool{}
	for _, t := range j.tests {
		if t.Input != nil {
			addWords(x.askedFor, t.Input.Text)
		}
	}
	for _, tree := range x.trees {
		for node := range tree.Root().Walk() {
			if isList(node) {
				x.lists = append(x.lists, node)
			}
			if node.Kind() == syntax.Root || isList(node.Parent()) {
				x.position[node] = len(x.elements)
				x.elements = append(x.elements, node)
			}
			if node.IsLeaf() {
				text := node.Body().Text()
				x.spelt[text] = append(x.spelt[text], node)
			}
		}
	}
	for _, symbol := range x.symbols {
		for _, occurrence := range symbol.Occurrences {
			if _, known := x.uses[occurrence.Leaf]; !known {
				x.uses[occurrence.Leaf] = use{symbol, occurrence.Role}
			}
		}
	}
	x.capitals = x.countCapitals()
	return x
}

// isList reports whether a node is a sequence of elements. The other nodes with children are one element: a quoted
// form, or a name with its index.
func isList(node syntax.Node) bool {
	switch node.Kind() {
	case syntax.Root, syntax.List, syntax.Statement, syntax.Index, syntax.Range:
		return true
	}
	return false
}

// enclosingList returns the list that holds a node, or the node itself if it is the root.
func enclosingList(node syntax.Node) syntax.Node {
	for node.Parent().Exists() {
		node = node.Parent()
		if isList(node) {
			break
		}
	}
	return node
}

// leavesOf returns the leaves of an element that lie in no list of their own.
func leavesOf(element syntax.Node) []syntax.Node {
	if element.IsLeaf() {
		return []syntax.Node{element}
	}
	var leaves []syntax.Node
	if !isList(element) {
		for _, child := range element.Children(0) {
			leaves = append(leaves, leavesOf(child)...)
		}
	}
	return leaves
}

// nodeAt returns the innermost node that holds all of a location, or a hole if that is in another file.
func (x *index) nodeAt(at source.Location) syntax.Node {
	holds := func(tree *syntax.Tree) bool { return at.File != nil && tree.File.Path == at.File.Path }
	i := slices.IndexFunc(x.trees, holds)
	if i < 0 {
		return syntax.Node{}
	}
	node := x.trees[i].NodeAt(at.Start)
	for node.Parent().Exists() && !node.Span().Covers(at.Span) {
		node = node.Parent()
	}
	return node
}

// keyword returns the keyword that a leaf is, or nil.
func (x *index) keyword(leaf syntax.Node) *model.Keyword {
	if _, isName := x.uses[leaf]; isName || !leaf.IsLeaf() || leaf.TokenKind() == syntax.String {
		return nil
	}
	if keyword := x.vocabulary.Lookup(leaf.Text()); keyword != nil || leaf.Tree().Reader != syntax.Statements {
		return keyword
	}
	return x.vocabulary.Lookup(strings.ToLower(leaf.Text()))
}

// spell returns a keyword's name as the program would write it. Where case does not matter, that is in capitals if most
// of its keywords are.
func (x *index) spell(keyword string) string {
	if x.capitals > 0 {
		return strings.ToUpper(keyword)
	}
	return keyword
}

// countCapitals returns how many more of the keywords are in capitals than are as the vocabulary has them.
func (x *index) countCapitals() int {
	count := 0
	for _, element := range x.elements {
		switch keyword := x.keyword(element); {
		case keyword == nil:
		case element.Text() == keyword.Name:
			count--
		case element.Text() == strings.ToUpper(keyword.Name):
			count++
		}
	}
	return count
}

// isClause reports whether a node is a rule, a definition, a statement or a fixed part of one, and not an argument.
func (x *index) isClause(node syntax.Node) bool {
	if node.Kind() == syntax.Statement || node.Parent().Kind() == syntax.Root {
		return true
	}
	keyword := x.keyword(node.Child(0))
	return node.IsList() && keyword != nil && keyword.Within != nil
}

// isVariable reports whether a leaf names a variable or a parameter.
func (x *index) isVariable(leaf syntax.Node) bool {
	symbol := x.uses[leaf].symbol
	return symbol != nil && (symbol.Kind == model.Variable || symbol.Kind == model.Parameter)
}

func (x *index) isCallee(leaf syntax.Node) bool { return x.uses[leaf].role == model.Call }

// isOutOfScope reports whether a spelling is only ever that of local names, none of which can be used in a list.
func (x *index) isOutOfScope(text string, list syntax.Node) bool {
	for _, leaf := range x.spelt[text] {
		symbol := x.uses[leaf].symbol
		if symbol == nil || symbol.Fixed || isVisible(symbol, list) {
			return false
		}
	}
	return len(x.spelt[text]) > 0
}

func isVisible(symbol *model.Symbol, list syntax.Node) bool {
	scope, at := symbol.Scope, list.Location()
	if scope.File == nil || symbol.Kind == model.Function || symbol.Kind == model.Constant {
		return true
	}
	return scope.File.Path == at.File.Path && scope.Start < at.End && at.Start < scope.End
}

// size returns the number of leaves and lists in a node.
func size(node syntax.Node) int {
	count := 0
	for part := range node.Walk() {
		if part.IsLeaf() || part.IsList() {
			count++
		}
	}
	return count
}

func holdsComment(node syntax.Node) bool {
	first, last := node.TokenRange()
	for i := first; i <= last; i++ {
		if node.Tree().Token(i).Kind == syntax.Comment {
			return true
		}
	}
	return false
}
