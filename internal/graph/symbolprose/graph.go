// Package symbolprose draws a Symbolprose program.
package symbolprose

import (
	analysis "github.com/symls/symls/analysis/symbolprose"
	"github.com/symls/symls/engines"
	"github.com/symls/symls/internal/graph"
	"github.com/symls/symls/internal/model/symbolprose"
	"github.com/symls/symls/internal/source"
)

// Draw returns the graph that a program spells out, with a group for each subgraph that has a name.
func Draw(program *symbolprose.Program) *graph.Graph {
	g := &graph.Graph{}
	groups := make([]*graph.Group, len(program.Graphs))
	// tried has the edge of each instruction, and of each edge's own place.
	tried := map[source.Location]*graph.Edge{}
	for i, sub := range program.Graphs {
		groups[i] = &g.Top
		if sub.Parent != nil {
			groups[i] = g.AddGroup(groups[sub.Parent.Index], sub.Name.Brief())
		}
		flow, nodes := analysis.FlowOf(program, sub), make([]*graph.Node, len(sub.Nodes))
		for j, n := range sub.Nodes {
			at := n.Mention().Location()
			if at.File == nil {
				at = program.Tree.File.At(sub.Form.Span().Start, sub.Form.Span().Start)
			}
			nodes[j] = g.AddNode(groups[i], at, program.Tree.Reader.SpellAtom(n.Name))
			nodes[j].Unreachable = !flow.Reaches(n)
			if n == sub.Begin || n == sub.End {
				nodes[j].Kind = graph.Terminal
			}
		}
		for _, e := range sub.Edges {
			if e.Source == nil || e.Target == nil {
				continue
			}
			drawn := g.AddEdge(nodes[e.Source.Index], nodes[e.Target.Index], e.Location())
			drawn.Unreachable, drawn.Label = !flow.Takes(e), testsOf(e)
			drawn.Cover(e.Location())
			drawn.From.Cover(e.Location())
			tried[e.Location()] = drawn
			for _, instruction := range e.Instructions {
				tried[instruction.Form.Location()] = drawn
			}
		}
	}
	g.Follow = func(event *engines.Event) {
		switch event.Kind {
		case engines.Before:
			tried[event.Location].From.Taken = true
		case engines.Reached:
			tried[event.Location].Take()
		}
	}
	return g
}

func testsOf(e *symbolprose.Edge) (lines []string) {
	const shown = 4
	for test := range e.Tests() {
		if len(lines) == shown {
			return append(lines, "…")
		}
		lines = append(lines, test.Left.Syntax.Brief()+" = "+test.Right.Syntax.Brief())
	}
	return lines
}
