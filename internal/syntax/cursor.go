package syntax

import (
	"sort"

	"github.com/symls/symls/internal/source"
)

// LeafAt returns the leaf that a cursor is in or just after, or a hole.
func (t *Tree) LeafAt(offset int) Node {
	for _, at := range []int{offset, offset - 1} {
		if at >= 0 && t.NodeAt(at).IsLeaf() {
			return t.NodeAt(at)
		}
	}
	return Node{}
}

// ListAround returns the innermost list that a cursor is inside of, or the root. A list that lacks its closer also has
// the white space after its last element, though a statement only to the end of its line.
func (t *Tree) ListAround(offset int) Node {
	before := t.TokenAt(offset - 1)
	for before >= 0 && t.Token(before).Kind.IsTrivia() {
		before--
	}
	if before < 0 {
		return t.Root()
	}
	node := t.NodeAt(t.Token(before).Start)
	for ; node.Kind() != Root; node = node.Parent() {
		end := node.Span().End
		runsOn := node.Unclosed() && (t.Reader != Statements || t.File.LineOf(end) == t.File.LineOf(offset))
		if node.IsList() && (offset < end || runsOn) {
			break
		}
	}
	return node
}

// Index returns a node's index among its parent's children.
func (n Node) Index() int {
	parent := n.Parent()
	return sort.Search(parent.Len(), func(i int) bool { return parent.Child(i).Span().Start >= n.Span().Start })
}

// Touched returns the first and the last child that a selection overlaps, or the one that a cursor is on or else just
// after. They are holes if there is none.
func (n Node) Touched(selection source.Span) (first, last Node) {
	for _, child := range n.Children(0) {
		at := child.Span()
		switch {
		case selection.Start == selection.End && at.Contains(selection.Start):
			first, last = child, child
		case at.Start >= selection.End || at.End <= selection.Start:
		case !first.Exists():
			first, last = child, child
		default:
			last = child
		}
	}
	return first, last
}
