package symbolprose

// Which variables may still be unset flows forwards from the start, 64 variables at a time as the bits of a word. At a
// node, each edge that is tried clears the bits that it is sure to have set by the time it is given up, so the next
// edge starts from there. Where a run can go back, that includes what it is sure to have set beyond the edge's target.
// A read clears a bit too, so that one missing assignment gives one finding on a path.

import (
	"slices"

	prose "github.com/symls/symls/internal/model/symbolprose"
	"github.com/symls/symls/internal/source"
)

const (
	batchSize = 64
	// attemptsPerEdge bounds the searches for paths in one graph. Beyond it, a path is reported without that test.
	attemptsPerEdge = 128
)

// A use is the first instruction of an edge to name a variable.
type use struct {
	edge *prose.Edge
	// read is the expression, unless the variable is set without being read.
	read *prose.Expression
	// sure means that the instruction runs whenever the edge is tried.
	sure bool
}

type assignment struct {
	*checker
	// These are by an edge's Index: the bits that it clears when it is tried and when it is taken, and those that it
	// meets.
	whenTried, whenTaken, beforeEdge []uint64
	// These are by a node's Index: the bits that come to it, and those that are cleared before a run goes back from it.
	atNode, whenLeft []uint64
	// attemptsLeft is the budget of searchPaths.
	attemptsLeft int
}

func (c *checker) checkAssignment() {
	uses := c.gatherUses()
	var doubtful []*prose.Variable
	nearby := nearbySearch{
		usedBy: make([]*prose.Variable, len(c.graph.Edges)),
		seenBy: make([]*prose.Variable, len(c.graph.Nodes)),
	}
	for _, variable := range c.graph.Variables {
		isRead := slices.ContainsFunc(uses[variable.Index], func(u use) bool { return u.read != nil })
		isResult := variable == c.graph.Result
		isOrdinary := !isResult && variable != c.graph.Params
		mayBeUnset := isOrdinary && isRead && !nearby.isSet(c.graph, variable, uses[variable.Index])
		if mayBeUnset || isResult && c.dialect.Declares {
			doubtful = append(doubtful, variable)
		}
	}
	edges, nodes := len(c.graph.Edges), len(c.graph.Nodes)
	a := assignment{
		checker:    c,
		whenTried:  make([]uint64, edges),
		whenTaken:  make([]uint64, edges),
		beforeEdge: make([]uint64, edges),
		atNode:     make([]uint64, nodes),
		whenLeft:   make([]uint64, nodes),

		attemptsLeft: attemptsPerEdge * edges,
	}
	for batch := range slices.Chunk(doubtful, batchSize) {
		if c.Cancelled() {
			return
		}
		a.prepare(batch, uses)
		a.propagate(^uint64(0) >> (batchSize - len(batch)))
		for i, variable := range batch {
			a.reportVariable(variable, 1<<i, uses[variable.Index])
		}
	}
}

// gatherUses returns the uses of each variable, by Index.
func (c *checker) gatherUses() [][]use {
	uses := make([][]use, len(c.graph.Variables))
	add := func(variable *prose.Variable, u use) {
		if known := uses[variable.Index]; len(known) == 0 || known[len(known)-1].edge != u.edge {
			uses[variable.Index] = append(known, u)
		}
	}
	for _, edge := range c.graph.Edges {
		flow := &c.edges[edge.Index]
		for i := range edge.Instructions[:flow.possible] {
			instruction, sure := &edge.Instructions[i], i < flow.sure
			for e := range instruction.Expressions() {
				if e.Kind == prose.Reference {
					add(e.Variable, use{edge, e, sure})
				}
			}
			if instruction.IsTest {
				continue
			}
			add(instruction.Left.Variable, use{edge, nil, sure})
			if meant := c.miswritten[instruction.Left.Variable]; meant != nil {
				add(meant, use{edge, nil, sure})
			}
		}
	}
	return uses
}

func (a *assignment) prepare(batch []*prose.Variable, uses [][]use) {
	for _, bits := range [][]uint64{a.whenTried, a.whenTaken, a.beforeEdge, a.atNode} {
		clear(bits)
	}
	for i, variable := range batch {
		for _, u := range uses[variable.Index] {
			a.whenTaken[u.edge.Index] |= 1 << i
			if u.sure {
				a.whenTried[u.edge.Index] |= 1 << i
			}
		}
	}
	for _, node := range a.returning {
		a.whenLeft[node.Index] = 0
		for _, edge := range node.Out {
			a.whenLeft[node.Index] |= a.whenGivenUp(edge)
		}
	}
}

func (a *assignment) whenGivenUp(edge *prose.Edge) uint64 {
	switch {
	case edge.Broken:
		return ^uint64(0)
	case a.edges[edge.Index].canFail():
		return a.whenTried[edge.Index]
	}
	return a.whenTried[edge.Index] | a.whenLeft[edge.Target.Index]
}

func (a *assignment) propagate(all uint64) {
	begin := a.graph.Begin
	a.atNode[begin.Index] = all
	for queue := []*prose.Node{begin}; len(queue) > 0; queue = queue[1:] {
		unset := a.atNode[queue[0].Index]
		for _, edge := range queue[0].Out {
			flow := &a.edges[edge.Index]
			if !flow.tried || edge.Broken || unset == 0 {
				break
			}
			a.beforeEdge[edge.Index] = unset
			target := edge.Target.Index
			if fresh := unset &^ a.whenTaken[edge.Index] &^ a.atNode[target]; fresh != 0 && flow.taken {
				a.atNode[target] |= fresh
				queue = append(queue, edge.Target)
			}
			unset &^= a.whenGivenUp(edge)
		}
	}
}

func (a *assignment) reportVariable(variable *prose.Variable, bit uint64, uses []use) {
	reads := slices.DeleteFunc(slices.Clone(uses), func(u use) bool {
		return u.read == nil || a.beforeEdge[u.edge.Index]&bit == 0
	})
	var ends []*prose.Edge
	for _, edge := range a.graph.End.In {
		isUnset := a.beforeEdge[edge.Index]&^a.whenTaken[edge.Index]&bit != 0
		if variable == a.graph.Result && a.edges[edge.Index].taken && isUnset {
			ends = append(ends, edge)
		}
	}
	if len(reads)+len(ends) == 0 {
		return
	}
	var reading, ending map[*prose.Edge]*trail
	if search := a.searchPaths(variable, bit); search != nil {
		reading, ending = search.reading, search.ending
	}
	name := a.show(variable.Name)
	format := "%s may be read before it is set; %s a value in it on every path to here"
	if !variable.FirstWrite.Exists() {
		format = "%s is read, but never set; %s a value in it first"
	}
	for _, u := range reads {
		if path, found := reading[u.edge]; found || reading == nil {
			diagnostic := source.Diagnose(codeUnsetVariable, u.read.Syntax.Location(), format, name, a.dialect.Assign)
			a.Report(withPath(diagnostic, path, name))
		}
	}
	for _, edge := range ends {
		if path, found := ending[edge]; found || ending == nil {
			diagnostic := source.Diagnose(codeNoResult, edge.Form.Opening(),
				"this edge may reach %s with %s not set; add (%s %[2]s …)", a.dialect.End, name, a.dialect.Assign)
			a.Report(withPath(diagnostic, path, name))
		}
	}
}

// withPath adds the last edges of a path on which a variable is not set.
func withPath(diagnostic source.Diagnostic, path *trail, name string) source.Diagnostic {
	const longest = 6
	for ; path != nil && len(diagnostic.Related) < longest; path = path.before {
		diagnostic = diagnostic.WithNote(path.edge.Form.Opening(), "%s is not set after %s", name, path.edge)
	}
	slices.Reverse(diagnostic.Related)
	return diagnostic
}
