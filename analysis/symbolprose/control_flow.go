package symbolprose

import (
	prose "github.com/symls/symls/internal/model/symbolprose"
)

// A Flow says where a run can go in one graph. It may allow what no run does, but never the reverse.
type Flow struct {
	program *prose.Program
	dialect *prose.Dialect
	graph   *prose.Graph

	// These are by the Index of an edge, or of a node.
	edges     []edgeFlow
	reached   []bool
	leadsBack []bool
	// returning lists the nodes that a run may go back from, each after those that it must have gone back from first.
	returning []*prose.Node
}

type edgeFlow struct {
	// When the edge is tried, its first sure instructions run, and at most its first possible.
	sure, possible int
	// lastDoubt is the index of the last test that may fail, or -1.
	lastDoubt int
	// impossible says why the last possible instruction, a test, never passes, if that is so.
	impossible string
	// shadow is an earlier edge that is taken whenever this one would be. If it cannot fail, this one is not even
	// tried.
	shadow       *prose.Edge
	tried, taken bool
}

func (e *edgeFlow) canFail() bool { return e.lastDoubt >= 0 }

// FlowOf returns the flow of one of a program's graphs.
func FlowOf(program *prose.Program, graph *prose.Graph) *Flow {
	f := newFlow(program, graph)
	f.solve(func(*prose.Expression) bool { return false })
	return f
}

// Reaches reports whether a run may come to the node. In a graph that is Incomplete, it may come to any.
func (f *Flow) Reaches(node *prose.Node) bool { return f.graph.Incomplete || f.reached[node.Index] }

// Takes reports whether a run may take the edge.
func (f *Flow) Takes(edge *prose.Edge) bool {
	return edge.Source == nil || f.Reaches(edge.Source) && f.edges[edge.Index].taken
}

func newFlow(program *prose.Program, graph *prose.Graph) *Flow {
	return &Flow{
		program:   program,
		dialect:   program.Dialect,
		graph:     graph,
		edges:     make([]edgeFlow, len(graph.Edges)),
		reached:   make([]bool, len(graph.Nodes)),
		leadsBack: make([]bool, len(graph.Nodes)),
	}
}

// solve works the flow out. A test with a suspect expression may pass, as that mistake has a diagnostic of its own.
func (f *Flow) solve(isSuspect func(*prose.Expression) bool) {
	graph := f.graph
	for i, edge := range graph.Edges {
		f.edges[i] = f.judgeEdge(edge, isSuspect)
	}
	if f.dialect.GoesBack {
		f.findWaysBack()
	}
	shadows := newShadowFinder(f)
	for _, node := range graph.Nodes {
		if node != graph.End {
			shadows.visit(node)
		}
	}
	f.flood(graph.Begin, f.reached, forwards)
}

func (f *Flow) judgeEdge(edge *prose.Edge, isSuspect func(*prose.Expression) bool) edgeFlow {
	if edge.Broken {
		return edgeFlow{} // it may fail, and none of its instructions count
	}
	count := len(edge.Instructions)
	flow := edgeFlow{sure: count, possible: count, lastDoubt: -1}
	for i := range edge.Instructions {
		test := &edge.Instructions[i]
		if !test.IsTest || sameExpression(&test.Left, &test.Right) {
			continue
		}
		flow.sure, flow.lastDoubt = min(flow.sure, i+1), i
		flow.impossible = f.whyNeverEqual(test, isSuspect)
		if flow.impossible != "" {
			flow.possible = i + 1
			break
		}
	}
	return flow
}

// findWaysBack finds the nodes that a run may go back from: those whose every edge may fail or leads to such a node.
func (f *Flow) findWaysBack() {
	waiting := make([]int, len(f.graph.Nodes))
	for _, node := range f.graph.Nodes {
		for _, edge := range node.Out {
			if !f.edges[edge.Index].canFail() {
				waiting[node.Index]++
			}
		}
		if waiting[node.Index] == 0 && node != f.graph.End {
			f.returning = append(f.returning, node)
		}
	}
	for i := 0; i < len(f.returning); i++ {
		f.leadsBack[f.returning[i].Index] = true
		for _, edge := range f.returning[i].In {
			if f.edges[edge.Index].canFail() || edge.Source == f.graph.End {
				continue
			}
			waiting[edge.Source.Index]--
			if waiting[edge.Source.Index] == 0 {
				f.returning = append(f.returning, edge.Source)
			}
		}
	}
}

type direction bool

const forwards, backwards direction = true, false

// flood marks a node and all that edges which can be taken join it to, short of what is marked already. It returns
// those.
func (f *Flow) flood(start *prose.Node, marked []bool, way direction) []*prose.Node {
	if marked[start.Index] {
		return nil
	}
	marked[start.Index] = true
	found := []*prose.Node{start}
	for i := 0; i < len(found); i++ {
		edges := found[i].In
		if way == forwards {
			edges = found[i].Out
		}
		for _, edge := range edges {
			next := edge.Source
			if way == forwards {
				next = edge.Target
			}
			if next != nil && f.edges[edge.Index].taken && !marked[next.Index] {
				marked[next.Index], found = true, append(found, next)
			}
		}
	}
	return found
}
