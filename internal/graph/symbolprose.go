package graph

import (
	analysis "github.com/symls/symls/analysis/symbolprose"
	"github.com/symls/symls/engines"
	"github.com/symls/symls/internal/model/symbolprose"
	"github.com/symls/symls/internal/source"
)

// drawEdges draws a Symbolprose program as it is written, with each graph that has a name in a group.
func (g *Graph) drawEdges(program *symbolprose.Program) {
	groups := make([]*group, len(program.Graphs))
	// tried has the edge of each instruction, and of each edge's own place.
	tried := map[source.Location]*edge{}
	for i, graph := range program.Graphs {
		if groups[i] = &g.top; graph.Parent != nil {
			groups[i] = g.addGroup(groups[graph.Parent.Index], graph.Name.Brief())
		}
		flow, nodes := analysis.FlowOf(program, graph), make([]*node, len(graph.Nodes))
		for j, n := range graph.Nodes {
			at := n.Mention().Location()
			if at.File == nil {
				at = program.Tree.File.At(graph.Form.Span().Start, graph.Form.Span().Start)
			}
			nodes[j] = g.addNode(groups[i], at, program.Tree.Reader.SpellAtom(n.Name))
			nodes[j].unreachable = !flow.Reaches(n)
			if n == graph.Begin || n == graph.End {
				nodes[j].kind = terminal
			}
		}
		for _, e := range graph.Edges {
			if e.Source == nil || e.Target == nil {
				continue
			}
			drawn := g.addEdge(nodes[e.Source.Index], nodes[e.Target.Index], e.Location())
			drawn.unreachable, drawn.label = !flow.Takes(e), testsOf(e)
			drawn.cover(e.Location())
			drawn.from.cover(e.Location())
			tried[e.Location()] = drawn
			for _, instruction := range e.Instructions {
				tried[instruction.Form.Location()] = drawn
			}
		}
	}
	g.follow = func(event *engines.Event) {
		switch event.Kind {
		case engines.Before:
			tried[event.Location].from.taken = true
		case engines.Reached:
			tried[event.Location].take()
		}
	}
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
