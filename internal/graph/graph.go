// Package graph holds the picture of a program, marks the path of a run in it, and writes it as DOT or Mermaid. It can
// draw the calls of any language. A language that has a better picture draws that in its folder below this one.
package graph

import (
	"fmt"
	"strconv"

	"github.com/symls/symls/engines"
	"github.com/symls/symls/internal/source"
)

// maxEdges is far more than anyone can read. It is there because rules can feed each other in quadratically many ways.
const maxEdges = 5000

// A Graph is the picture of one program. The zero value is an empty one.
type Graph struct {
	// Top holds the nodes that are in no group, and the outermost groups.
	Top Group
	// Caption has the lines that stand under the picture.
	Caption []string
	// IsWide means that the nodes' labels are long, so that the picture is best laid out from left to right.
	IsWide bool
	// Follow sees each event of a run, and marks the nodes and edges that it goes through.
	Follow func(*engines.Event)
	// Conclude, if it is not nil, marks what only the whole run can tell.
	Conclude func()

	groups, nodes int
	edges         []*Edge
	byEnds        map[[2]*Node]*Edge
	isFull        bool
}

// A Group is a box around some nodes.
type Group struct {
	id, label string
	nodes     []*Node
	groups    []*Group
}

// An Element is what nodes and edges have in common.
type Element struct {
	id    string
	Label []string
	// At is where a click leads, and Covers is the code, in the same file, that the element stands for.
	At     source.Location
	Covers []source.Span
	Kind   Kind
	// Unreachable means that no run can get here, and Taken that the run being shown did.
	Unreachable, Taken bool
	// opens is the id of the family that a Folded or Unfolded node stands for.
	opens string
}

// A Kind says how an element is drawn.
type Kind string

// The kinds of element.
const (
	Plain Kind = ""
	// Terminal is a node where a run starts or ends.
	Terminal Kind = "terminal"
	// Indirect is an edge that is no plain call or feed.
	Indirect Kind = "indirect"
	// Folded is a node that stands for a family. Unfolded is one whose members are drawn too, each at a Member edge.
	Folded   Kind = "folded"
	Unfolded Kind = "unfolded"
	Member   Kind = "member"
)

// A Node is a box with a label.
type Node struct {
	Element
	// Family is the zero value unless the node can be folded with others.
	Family Family
}

// An Edge is an arrow between two nodes.
type Edge struct {
	Element
	From, To *Node
}

// AddGroup adds a group inside another.
func (g *Graph) AddGroup(parent *Group, label string) *Group {
	g.groups++
	added := &Group{id: "cluster" + strconv.Itoa(g.groups), label: label}
	parent.groups = append(parent.groups, added)
	return added
}

// AddNode adds a node to a group.
func (g *Graph) AddNode(parent *Group, at source.Location, label ...string) *Node {
	g.nodes++
	added := &Node{Element: Element{id: "n" + strconv.Itoa(g.nodes), Label: label, At: at}}
	parent.nodes = append(parent.nodes, added)
	return added
}

// AddEdge returns a new edge, which is left out of the picture if that is full.
func (g *Graph) AddEdge(from, to *Node, at source.Location) *Edge {
	added := &Edge{Element{id: "e" + strconv.Itoa(len(g.edges)+1), At: at}, from, to}
	if len(g.edges) < maxEdges {
		g.edges = append(g.edges, added)
	} else if !g.isFull {
		g.isFull = true
		g.Caption = append(g.Caption, fmt.Sprintf("Only the first %d edges are drawn: that is the limit.", maxEdges))
	}
	return added
}

// IsFull reports whether edges are being left out.
func (g *Graph) IsFull() bool { return g.isFull }

// Join returns the one edge between two nodes. If there is none yet, it adds one of the given kind.
func (g *Graph) Join(from, to *Node, at source.Location, kind Kind) *Edge {
	if g.byEnds == nil {
		g.byEnds = map[[2]*Node]*Edge{}
	}
	ends := [2]*Node{from, to}
	if g.byEnds[ends] == nil {
		g.byEnds[ends] = g.AddEdge(from, to, at)
		g.byEnds[ends].Kind = kind
	}
	return g.byEnds[ends]
}

// Cover records that the element stands for some code, if that is in the element's file.
func (e *Element) Cover(at source.Location) {
	if at.File == e.At.File {
		e.Covers = append(e.Covers, at.Span)
	}
}

// Take marks the edge and both its ends as on the path of the run.
func (e *Edge) Take() { e.Taken, e.From.Taken, e.To.Taken = true, true, true }

// classes returns the words by which a view can style the element.
func (e *Element) classes() (classes []string) {
	if e.Kind != Plain {
		classes = append(classes, string(e.Kind))
	}
	if e.opens != "" {
		classes = append(classes, "group_"+e.opens)
	}
	if e.Taken {
		classes = append(classes, "taken")
	} else if e.Unreachable {
		classes = append(classes, "unreachable")
	}
	return classes
}
