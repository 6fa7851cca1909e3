// Package symbolprose is the model of Symbolprose, in both its dialects: graphs, with their nodes, edges and variables.
package symbolprose

import (
	"iter"
	"sync"

	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// The codes of the errors that building a model finds.
const (
	CodeMalformed     = "symbolprose/malformed"
	CodeMixedDialects = "symbolprose/mixed-dialects"
)

// A Program is what one file means.
type Program struct {
	model.Base
	Dialect *Dialect
	// Graphs are in the order of the text. The first, which is always there, is the one that a run starts in.
	Graphs []*Graph

	namesOnce sync.Once
	names     *model.Names
}

// A Graph is the whole program, or one that a COMPUTE names. Its nodes and variables are its own.
type Graph struct {
	// Index is the graph's place in the program's Graphs.
	Index int
	Form  syntax.Node
	// Name is the leaf that names the graph and Compute is the form that holds both. They are holes for the main graph.
	Name, Compute syntax.Node
	Parent        *Graph
	// Declarations is the VAR form, or a hole.
	Declarations syntax.Node

	// Nodes starts with Begin and End, even if no edge names them. The rest are in the order of the text.
	Nodes      []*Node
	Begin, End *Node
	Edges      []*Edge
	// Variables starts with Params and Result.
	Variables      []*Variable
	Params, Result *Variable
	// Incomplete means that an error may hide an edge, or where one leads.
	Incomplete bool

	nodes     map[string]*Node
	variables map[string]*Variable
	subgraphs map[string]*Graph
}

// A Node is a state of a graph. It exists by being the source or the target of an edge.
type Node struct {
	// Index is the node's place in its graph's Nodes.
	Index int
	Name  string
	// Out and In are in the order of the text, which for Out is the order of trying.
	Out, In []*Edge
}

// An Edge leads from one node to another, if its tests pass.
type Edge struct {
	// Index is the edge's place in its graph's Edges.
	Index int
	Form  syntax.Node
	// Source and Target are nil, and their names holes, only if the edge is Broken.
	Source, Target         *Node
	SourceName, TargetName syntax.Node
	Instructions           []Instruction
	// Broken means that the edge has an error, so that its instructions are only a guess.
	Broken bool
}

// An Instruction compares Left with Right if it is a test, and otherwise gives Right's value to the variable Left.
type Instruction struct {
	Form        syntax.Node
	IsTest      bool
	Left, Right Expression
}

// A Variable belongs to one graph.
type Variable struct {
	// Index is the variable's place in its graph's Variables.
	Index int
	Name  string
	// Declaration is the name in VAR, and FirstWrite the name in the first assignment. Either may be a hole.
	Declaration, FirstWrite syntax.Node
	IsRead                  bool
}

// Node returns the node with the given name, or nil.
func (g *Graph) Node(name string) *Node { return g.nodes[name] }

// Variable returns the variable with the given name, or nil.
func (g *Graph) Variable(name string) *Variable { return g.variables[name] }

// Subgraph returns the graph that a RUN in this one finds under the name, or nil.
func (g *Graph) Subgraph(name string) *Graph {
	for ; g != nil; g = g.Parent {
		if found := g.subgraphs[name]; found != nil {
			return found
		}
	}
	return nil
}

// Mention returns the leaf that stands for the node: its first SOURCE, or else its first TARGET, or else a hole.
func (n *Node) Mention() syntax.Node {
	switch {
	case len(n.Out) > 0:
		return n.Out[0].SourceName
	case len(n.In) > 0:
		return n.In[0].TargetName
	}
	return syntax.Node{}
}

// Location returns the edge's Place, at which the engine says Reached when it takes the edge.
func (e *Edge) Location() source.Location { return e.Form.Location() }

// Tests yields the edge's tests.
func (e *Edge) Tests() iter.Seq[*Instruction] {
	return func(yield func(*Instruction) bool) {
		for i := range e.Instructions {
			if e.Instructions[i].IsTest && !yield(&e.Instructions[i]) {
				return
			}
		}
	}
}

// String names the edge by its ends, such as "begin → loop".
func (e *Edge) String() string {
	name := func(leaf syntax.Node) string {
		if !leaf.Exists() {
			return "?"
		}
		return leaf.Brief()
	}
	return name(e.SourceName) + " → " + name(e.TargetName)
}

// Places implements model.Program. A debugger stops at instructions, and an edge is reached when it is taken.
func (p *Program) Places() []model.Place {
	var places []model.Place
	for _, graph := range p.Graphs {
		for _, edge := range graph.Edges {
			places = append(places, model.Place{Location: edge.Location(), What: "edge " + edge.String()})
			for _, instruction := range edge.Instructions {
				places = append(places,
					model.Place{Location: instruction.Form.Location(), What: instruction.Form.Head(), Stops: true})
			}
		}
	}
	return places
}
