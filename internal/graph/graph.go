// Package graph draws a program: Symbolprose's nodes and edges, the rules of Symbolverse that feed each other, and the
// calls of the other languages. It can mark the path of a run, and writes DOT and Mermaid.
package graph

import (
	"context"
	"fmt"
	"strconv"

	"github.com/symls/symls/engines"
	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/model/symbolprose"
	"github.com/symls/symls/internal/model/symbolverse"
	"github.com/symls/symls/internal/model/symlah"
	"github.com/symls/symls/internal/runner"
	"github.com/symls/symls/internal/source"
)

// maxEdges is far more than anyone can read. It is there because rules can feed each other in quadratically many ways.
const maxEdges = 5000

// A Graph is the picture of one program.
type Graph struct {
	top    group
	groups int
	nodes  int
	edges  []*edge
	byEnds map[[2]*node]*edge
	// caption has the lines that stand under the picture.
	caption []string
	// isWide means that the nodes' labels are long, so that the picture is best laid out from left to right.
	isWide bool
	isFull bool

	// follow sees each event of a run, and conclude, if there is one, marks what only the whole run can tell.
	follow   func(*engines.Event)
	conclude func()
}

// A group is a box around some nodes.
type group struct {
	id, label string
	nodes     []*node
	groups    []*group
}

// An element is what nodes and edges have in common.
type element struct {
	id    string
	label []string
	// at is where a click leads, and covers is the code, in the same file, that the element stands for.
	at     source.Location
	covers []source.Span
	// kind is one of the constants below, or "".
	kind               string
	unreachable, taken bool
}

// The kinds of element that are drawn in a way of their own.
const (
	// terminal is a node where a run starts or ends.
	terminal = "terminal"
	// indirect is an edge that is no plain call or feed.
	indirect = "indirect"
)

type node struct{ element }

type edge struct {
	element
	from, to *node
}

// Of returns the graph of a program, which may have errors.
func Of(program model.Program) *Graph {
	g := &Graph{byEnds: map[[2]*node]*edge{}}
	switch program := program.(type) {
	case *symbolprose.Program:
		g.drawEdges(program)
	case *symbolverse.Program:
		g.drawFeeds(program)
	case *symlah.Program:
		g.drawJumps(program)
	default:
		g.drawCalls(program)
	}
	return g
}

// MarkPath runs the graph's program on an input, which may be nil, and marks what the run goes through, even if it
// fails.
func (g *Graph) MarkPath(ctx context.Context, r runner.Runner, input *source.File) error {
	r.Options.Observer = engines.ObserverFunc(func(event *engines.Event) error {
		g.follow(event)
		return nil
	})
	outcome, err := r.Run(ctx, input)
	if err != nil {
		return err
	}
	if g.conclude != nil {
		g.conclude()
	}
	if input != nil {
		g.caption = append(g.caption, "input: "+runner.BriefInput(input))
	}
	if outcome.Failure != nil {
		g.caption = append(g.caption, "error: "+outcome.Message)
	} else {
		g.caption = append(g.caption, "output: "+runner.Brief(outcome.Output))
	}
	return nil
}

func (g *Graph) addGroup(parent *group, label string) *group {
	g.groups++
	added := &group{id: "cluster" + strconv.Itoa(g.groups), label: label}
	parent.groups = append(parent.groups, added)
	return added
}

func (g *Graph) addNode(parent *group, at source.Location, label ...string) *node {
	g.nodes++
	added := &node{element{id: "n" + strconv.Itoa(g.nodes), label: label, at: at}}
	parent.nodes = append(parent.nodes, added)
	return added
}

// addEdge returns a new edge, which is left out of the picture if that is full.
func (g *Graph) addEdge(from, to *node, at source.Location) *edge {
	added := &edge{element{id: "e" + strconv.Itoa(len(g.edges)+1), at: at}, from, to}
	if len(g.edges) < maxEdges {
		g.edges = append(g.edges, added)
	} else if !g.isFull {
		g.isFull = true
		g.caption = append(g.caption, fmt.Sprintf("Only the first %d edges are drawn: that is the limit.", maxEdges))
	}
	return added
}

// join returns the one edge between two nodes. If there is none yet, it adds one of the given kind.
func (g *Graph) join(from, to *node, at source.Location, kind string) *edge {
	ends := [2]*node{from, to}
	if g.byEnds[ends] == nil {
		g.byEnds[ends] = g.addEdge(from, to, at)
		g.byEnds[ends].kind = kind
	}
	return g.byEnds[ends]
}

func (e *element) cover(at source.Location) {
	if at.File == e.at.File {
		e.covers = append(e.covers, at.Span)
	}
}

func (e *edge) take() { e.taken, e.from.taken, e.to.taken = true, true, true }

// classes returns the words by which a view can style the element.
func (e *element) classes() (classes []string) {
	if e.kind != "" {
		classes = append(classes, e.kind)
	}
	if e.taken {
		classes = append(classes, "taken")
	} else if e.unreachable {
		classes = append(classes, "unreachable")
	}
	return classes
}
