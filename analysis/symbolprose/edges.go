package symbolprose

import (
	prose "github.com/symls/symls/internal/model/symbolprose"
	"github.com/symls/symls/internal/source"
)

// checkEdges reports the edges that are never taken, although a run may come to their source.
func (c *checker) checkEdges() {
	for _, edge := range c.graph.Edges {
		switch flow := &c.edges[edge.Index]; {
		case edge.Broken:
		case edge.Source == c.graph.End:
			c.reportUntaken(edge, source.Diagnose(codeEdgeFromEnd, edge.SourceName.Parent().Location(),
				"a run stops at %s, so this edge is never taken; remove it, or give the node another name",
				c.dialect.End))
		case !c.Reaches(edge.Source):
		case flow.shadow != nil:
			c.reportShadowed(edge, flow.shadow)
		case flow.impossible != "":
			for e := range edge.Instructions[flow.lastDoubt].Expressions() {
				c.explained[e.Syntax] = true
			}
			c.Report(source.Diagnose(codeImpossibleTest, edge.Instructions[flow.lastDoubt].Form.Opening(),
				"this test never passes: %s", flow.impossible))
		}
	}
}

func (c *checker) reportShadowed(edge, shadow *prose.Edge) {
	why, advice, note := "cannot fail", "put this one first, or give that one a TEST", "this edge is always taken first"
	if c.edges[shadow.Index].canFail() {
		why, advice = "passes whenever this one would", "put this one first, or change a TEST"
		note = "this edge has no test that the later one lacks"
	}
	at, earlier := edge.Location(), shadow.Location()
	gap := " "
	if file := at.File; file.LineOf(at.Start) != file.LineOf(earlier.Start) {
		gap = file.LineEnd() + file.Indentation(earlier.Start)
	}
	c.reportUntaken(edge, source.Diagnose(codeShadowedEdge, edge.Form.Opening(),
		"this edge is never taken, as the edge from %s at line %d %s; %s",
		edge.SourceName.Brief(), earlier.Line(), why, advice).
		WithNote(shadow.Form.Opening(), "%s", note).
		WithFix("Move this edge before the one that shadows it", earlier.InsertBefore(at.Text()+gap), at.Remove()))
}

func (c *checker) reportUntaken(edge *prose.Edge, diagnostic source.Diagnostic) {
	diagnostic.Faded = []source.Span{edge.Form.Span()}
	c.Report(diagnostic.WithFix("Remove this edge", edge.Location().Remove()))
}

// A leak is an assignment that stays in force if a later test of its edge fails.
type leak struct {
	edge  *prose.Edge
	index int
}

// checkLeaks reports the assignments of a failed edge that a later edge from the same node reads.
func (c *checker) checkLeaks() {
	if c.dialect.GoesBack {
		return
	}
	// These are by a variable's Index. An entry of leaks counts only at the node that its edges leave.
	leaks, setBy := make([][]leak, len(c.graph.Variables)), make([]*prose.Edge, len(c.graph.Variables))
	for _, node := range c.graph.Nodes {
		for _, edge := range node.Out {
			flow := &c.edges[edge.Index]
			if edge.Broken || !flow.tried || !c.Reaches(node) {
				break
			}
			for i := range edge.Instructions[:flow.possible] {
				instruction := &edge.Instructions[i]
				for e := range instruction.Expressions() {
					if e.Kind == prose.Reference && setBy[e.Variable.Index] != edge {
						c.reportLeaks(leaks[e.Variable.Index], node, e)
						leaks[e.Variable.Index] = leaks[e.Variable.Index][:0]
					}
				}
				if instruction.IsTest {
					continue
				}
				variable := instruction.Left.Variable.Index
				setBy[variable] = edge
				if i < flow.sure {
					leaks[variable] = leaks[variable][:0]
				}
				if i < flow.lastDoubt {
					leaks[variable] = append(leaks[variable], leak{edge, i})
				}
			}
		}
	}
}

func (c *checker) reportLeaks(leaks []leak, node *prose.Node, read *prose.Expression) {
	for _, leak := range leaks {
		if leak.edge.Source != node {
			continue
		}
		lastDoubt := c.edges[leak.edge.Index].lastDoubt
		hold, test := leak.edge.Instructions[leak.index].Form, leak.edge.Instructions[lastDoubt].Form.Location()
		diagnostic := source.Diagnose(
			codeLeakyHold,
			hold.Opening(),
			"%s keeps this value if a later TEST fails, and the next edges read it at line %d; "+
				"set it after the tests, or on the way to %s",
			read.Syntax.Brief(),
			read.Syntax.Location().Line(),
			c.show(node.Name),
		).
			WithNote(test, "this test may fail").WithNote(read.Syntax.Location(), "the value is then read here")
		if onlyTestsWithout(leak.edge.Instructions[leak.index+1:lastDoubt+1], read.Variable) {
			diagnostic = diagnostic.WithFix("Move the "+c.dialect.Assign+" after the tests", hold.Location().Remove(),
				test.InsertAfter(" "+hold.Source()))
		}
		c.Report(diagnostic)
	}
}

func onlyTestsWithout(instructions []prose.Instruction, variable *prose.Variable) bool {
	for i := range instructions {
		if !instructions[i].IsTest {
			return false
		}
		for e := range instructions[i].Expressions() {
			if e.Variable == variable {
				return false
			}
		}
	}
	return true
}
