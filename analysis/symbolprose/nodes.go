package symbolprose

import (
	"cmp"
	"slices"

	"github.com/symls/symls/analysis"
	prose "github.com/symls/symls/internal/model/symbolprose"
	"github.com/symls/symls/internal/source"
)

func (c *checker) reportNoBegin() {
	begin := c.dialect.Begin
	diagnostic := source.Diagnose(codeNoBegin, c.graph.Form.Opening(),
		"no edge leaves %s, where a run starts; add one with (SOURCE %[1]s)", begin)
	start := c.nearNode(begin, func(node *prose.Node) bool { return len(node.Out) > 0 })
	hasNoWayIn := func(node *prose.Node) bool { return len(node.In) == 0 }
	if start != nil {
		name := c.show(start.Name)
		diagnostic.Message = "no edge leaves " + begin + ", where a run starts; is " + name + " a typo of it?"
	} else if i := slices.IndexFunc(c.graph.Nodes[2:], hasNoWayIn); i >= 0 {
		start = c.graph.Nodes[2+i]
	}
	if start != nil {
		diagnostic = c.withRename(diagnostic.WithNote(start.Mention().Location(), "the graph seems to start here"),
			start, c.graph.Begin)
	}
	c.Report(diagnostic)
}

func (c *checker) checkNodes() {
	if c.graph.Incomplete {
		return
	}
	// twins leads from an unreachable node to the dead end that is only another spelling of it.
	twins, endIsForeign := map[*prose.Node]*prose.Node{}, false
	for _, node := range c.graph.Nodes {
		switch {
		case !c.reached[node.Index] || len(node.Out) > 0 || node == c.graph.End:
		case c.dialect.Subgraphs && node.Name == c.dialect.Other().End:
			endIsForeign = true
			c.Report(c.withRename(c.program.MixedDialects(node.Mention(), c.dialect.End), node, c.graph.End))
		default:
			if near := c.reportDeadEnd(node); near != nil && !c.reached[near.Index] {
				twins[near] = node
			}
		}
	}
	if !c.reached[c.graph.End.Index] && !endIsForeign {
		c.reportNoEnd()
	}
	c.checkUnreachable(twins)
	c.checkLoops()
}

// reportDeadEnd returns the node that the dead end seems to be a typo of, or nil.
func (c *checker) reportDeadEnd(node *prose.Node) *prose.Node {
	leadsOn := func(other *prose.Node) bool { return len(other.Out) > 0 || other == c.graph.End }
	near := c.nearNode(node.Name, func(other *prose.Node) bool { return leadsOn(other) && !c.reached[other.Index] })
	if near == nil {
		near = c.nearNode(node.Name, leadsOn)
	}
	fate := "fails"
	if c.dialect.GoesBack {
		fate = "can only go back"
	}
	diagnostic := source.Diagnose(codeDeadEnd, node.Mention().Location(),
		"no edge leaves %s, so a run that comes here %s; ", c.show(node.Name), fate)
	if near == nil {
		diagnostic.Message += "add one, or lead to " + c.dialect.End
	} else {
		diagnostic.Message += "did you mean " + c.show(near.Name) + "?"
		diagnostic = c.withRename(diagnostic, node, near)
	}
	c.Report(diagnostic)
	return near
}

func (c *checker) reportNoEnd() {
	end := c.graph.End
	if len(end.In) == 0 {
		c.Report(source.Diagnose(codeNoEnd, c.graph.Form.Opening(),
			"no edge leads to %s, so no run can finish; add one with (TARGET %[1]s)", end.Name))
		return
	}
	c.Report(source.Diagnose(codeNoEnd, c.graph.Form.Opening(),
		"no path leads from %s to %s, so no run can finish", c.dialect.Begin, end.Name).
		WithNote(end.In[0].TargetName.Location(), "this edge to %s is never taken", end.Name))
}

func (c *checker) checkUnreachable(twins map[*prose.Node]*prose.Node) {
	// What lies behind a misspelt name is cut off by that one mistake, so it is faded but gets no diagnostic of its
	// own.
	explained, behind := slices.Clone(c.reached), map[*prose.Node][]*prose.Node{}
	for _, node := range c.graph.Nodes {
		if twins[node] != nil {
			behind[node] = c.flood(node, explained, forwards)
		}
	}
	for _, node := range c.graph.Nodes {
		switch {
		case node == c.graph.End:
		case twins[node] != nil:
			c.reportUnreachable(node, twins[node], behind[node])
		case explained[node.Index]:
		case len(node.In) == 0:
			c.reportUnreachable(node,
				c.nearNode(node.Name, func(other *prose.Node) bool { return c.reached[other.Index] }),
				[]*prose.Node{node})
		default:
			c.reportUnreachable(node, nil, []*prose.Node{node})
		}
	}
}

func (c *checker) reportUnreachable(node, near *prose.Node, faded []*prose.Node) {
	diagnostic := source.Diagnose(codeUnreachableNode, node.Mention().Location(), "no path leads from %s to %s; ",
		c.dialect.Begin, c.show(node.Name))
	switch {
	case near != nil:
		diagnostic.Message += "is it meant to be the same node as " + c.show(near.Name) + "?"
		diagnostic = c.withRename(
			diagnostic.WithNote(near.Mention().Location(), "a run does come to %s", c.show(near.Name)), node, near)
	case len(node.In) > 0:
		diagnostic.Message += "no edge to it is ever taken"
		diagnostic = diagnostic.WithNote(node.In[0].Form.Opening(), "this edge to it is never taken")
	default:
		diagnostic.Message += "add an edge to it, or remove its edges"
	}
	for _, cutOff := range faded {
		for _, edge := range cutOff.Out {
			diagnostic.Faded = append(diagnostic.Faded, edge.Form.Span())
		}
	}
	if len(node.Out) > 0 {
		diagnostic = diagnostic.WithFix("Remove the edges from "+c.show(node.Name), removals(node.Out)...)
	}
	c.Report(diagnostic)
}

// removals returns the edits that delete edges, given in the order of the text. Two on one line do not claim the same
// gap.
func removals(edges []*prose.Edge) []source.Edit {
	edits := make([]source.Edit, len(edges))
	for i, edge := range edges {
		edits[i] = edge.Location().Remove()
		if i > 0 {
			edits[i].Location.Start = max(edits[i].Location.Start, edits[i-1].Location.End)
		}
	}
	return edits
}

// checkLoops reports each loop that no edge leads out of. One that leads only to another, or to a dead end, is not the
// cause.
func (c *checker) checkLoops() {
	escapes := make([]bool, len(c.graph.Nodes))
	c.flood(c.graph.End, escapes, backwards)
	reached := slices.DeleteFunc(slices.Clone(c.graph.Nodes),
		func(node *prose.Node) bool { return !c.reached[node.Index] })
	floodBack := func(node *prose.Node, marked []bool) bool { return c.flood(node, marked, backwards) != nil }
	inLoop := make([]bool, len(c.graph.Nodes))
	for _, start := range analysis.Sinks(reached, escapes, floodBack) {
		if !slices.ContainsFunc(start.Out, c.Takes) {
			continue
		}
		loop := c.flood(start, inLoop, forwards)
		if slices.ContainsFunc(loop, func(node *prose.Node) bool { return c.leadsBack[node.Index] }) {
			continue
		}
		first := slices.MinFunc(loop, func(a, b *prose.Node) int { return cmp.Compare(a.Out[0].Index, b.Out[0].Index) })
		c.Report(source.Diagnose(codeNoExit, first.Mention().Location(),
			"%s is in a loop from which %s cannot be reached; add an edge that leaves the loop",
			c.show(first.Name), c.dialect.End))
	}
}

// nearNode returns the fitting node whose name the given one is most likely a typo of, or nil.
func (c *checker) nearNode(name string, fits func(*prose.Node) bool) *prose.Node {
	near := suggest(c.Pass, name, c.graph.Nodes, func(node *prose.Node) string {
		if !fits(node) {
			return ""
		}
		return node.Name
	})
	if near == "" {
		return nil
	}
	return c.graph.Node(near)
}

// withRename adds the fix that makes one node the same as another.
func (c *checker) withRename(diagnostic source.Diagnostic, node, to *prose.Node) source.Diagnostic {
	var edits []source.Edit
	for _, edge := range node.Out {
		edits = append(edits, edge.SourceName.Location().Replace(c.spell(to.Name)))
	}
	for _, edge := range node.In {
		edits = append(edits, edge.TargetName.Location().Replace(c.spell(to.Name)))
	}
	return diagnostic.WithFix("Change "+c.show(node.Name)+" to "+c.show(to.Name), edits...)
}
