package syntax

import (
	"iter"

	"github.com/symls/symls/internal/source"
)

// A Node is a handle on a part of a tree. Nodes can be compared, and used as map keys.
//
// The zero Node is a hole, which is what Child gives for a part that is not there. It has no children and no text, so
// that a chain of calls needs only one check at its end.
type Node struct {
	tree  *Tree
	index int32
}

// A NodeKind is the shape of a node.
type NodeKind uint8

// The kinds of node.
const (
	Hole NodeKind = iota
	Root
	List
	// Leaf is a single token, such as an atom or a string.
	Leaf
	// Prefixed is a Lisp form after a quote or an unquote. The form is its only child.
	Prefixed

	// These are Symlah's; statements.go shows how they nest.
	Statement
	Reference
	Index
	Range
)

type node struct {
	firstToken, lastToken  int32
	parent                 int32
	firstChild, childCount int32
	kind                   NodeKind
	flags                  nodeFlags
	// firstKind is the kind of the first token, kept here because a model asks it of every node.
	firstKind TokenKind
}

type nodeFlags uint8

const (
	broken nodeFlags = 1 << iota
	unclosed
	holdsStrayParen
)

var hole = node{firstKind: Unknown}

func (n Node) data() *node {
	if n.tree == nil {
		return &hole
	}
	return &n.tree.nodes[n.index]
}

// Tree returns the tree that the node is in, or nil for a hole.
func (n Node) Tree() *Tree { return n.tree }

// Kind returns the node's shape.
func (n Node) Kind() NodeKind { return n.data().kind }

// Exists reports whether the node is not a hole.
func (n Node) Exists() bool { return n.tree != nil }

// IsList reports whether the node is a list.
func (n Node) IsList() bool { return n.Kind() == List }

// IsLeaf reports whether the node is a single token.
func (n Node) IsLeaf() bool { return n.Kind() == Leaf }

// Len returns the number of children. A list's head is its first child.
func (n Node) Len() int { return int(n.data().childCount) }

// Child returns the child at the index, or a hole.
func (n Node) Child(index int) Node {
	data := n.data()
	if index < 0 || index >= int(data.childCount) {
		return Node{}
	}
	return Node{n.tree, n.tree.children[int(data.firstChild)+index]}
}

// Children yields the children from the given index on, each with its index.
func (n Node) Children(from int) iter.Seq2[int, Node] {
	return func(yield func(int, Node) bool) {
		for i := from; i < n.Len(); i++ {
			if !yield(i, n.Child(i)) {
				return
			}
		}
	}
}

// Walk yields the node and all that it holds, in the order of the text.
func (n Node) Walk() iter.Seq[Node] {
	return func(yield func(Node) bool) {
		if !n.Exists() {
			return
		}
		nodes, last := n.tree.nodes, n.data().lastToken
		for i := n.index; int(i) < len(nodes) && nodes[i].firstToken <= last; i++ {
			if !yield(Node{n.tree, i}) {
				return
			}
		}
	}
}

// Parent returns the node that holds this one, or a hole for the root.
func (n Node) Parent() Node {
	if n.index == 0 {
		return Node{}
	}
	return Node{n.tree, n.data().parent}
}

// Head returns the text of the atom that starts a list, or "" if there is none. A string is not a head.
func (n Node) Head() string {
	if data := n.data(); data.kind == List && data.childCount > 0 {
		// The first child is the next node.
		if head := (Node{n.tree, n.index + 1}); head.TokenKind() != String {
			return head.Text()
		}
	}
	return ""
}

// TokenKind returns the kind of the node's first token, or Unknown for a hole or the root.
func (n Node) TokenKind() TokenKind { return n.data().firstKind }

// TokenRange returns the indexes of the node's first and last tokens.
func (n Node) TokenRange() (first, last int) {
	return int(n.data().firstToken), int(n.data().lastToken)
}

// Span returns where the node is. A list that lacks its closer ends with its last element.
func (n Node) Span() source.Span {
	switch data := n.data(); data.kind {
	case Hole:
		return source.Span{}
	case Root:
		return source.Span{End: len(n.tree.File.Text)}
	default:
		return n.tree.span(int(data.firstToken), int(data.lastToken))
	}
}

// Location returns the node's file and span, or the zero location for a hole.
func (n Node) Location() source.Location {
	if !n.Exists() {
		return source.Location{}
	}
	return source.Location{File: n.tree.File, Span: n.Span()}
}

// Source returns the node as it is written.
func (n Node) Source() string {
	if !n.Exists() {
		return ""
	}
	span := n.Span()
	return n.tree.File.Text[span.Start:span.End]
}

// Broken reports whether a syntax error was found in the node. Its shape is then a guess, on which nothing more should
// be reported.
func (n Node) Broken() bool { return n.data().flags&broken != 0 }

// Unclosed reports whether the node is a list that lacks its closer.
func (n Node) Unclosed() bool { return n.data().flags&unclosed != 0 }

// HoldsStrayParen reports whether a closer without an opener stands directly in the node, whose children may then
// belong one level down.
func (n Node) HoldsStrayParen() bool { return n.data().flags&holdsStrayParen != 0 }
