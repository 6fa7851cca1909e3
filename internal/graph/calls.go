package graph

import (
	"path/filepath"

	"github.com/symls/symls/engines"
	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/runner"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// A callGraph draws the functions of any language from its names.
type callGraph struct {
	*Graph
	program model.Program
	// nodes has nil as the key of the code that is outside every definition.
	nodes  map[*model.Symbol]*node
	byForm map[source.Location]*node
	files  map[*source.File]*group
	calls  []call
}

// A call is one of the forms that an edge stands for.
type call struct {
	*edge
	form source.Location
}

func (g *Graph) drawCalls(program model.Program) {
	c := &callGraph{
		Graph: g, program: program, nodes: map[*model.Symbol]*node{}, byForm: map[source.Location]*node{},
		files: map[*source.File]*group{program.Common().Tree.File: &g.top},
	}
	var callable []*model.Symbol
	for _, symbol := range program.Names().Symbols {
		if symbol.Form.Exists() &&
			(symbol.Kind == model.Function || symbol.Kind == model.Macro || symbol.Kind == model.Constant) {
			callable = append(callable, symbol)
			c.nodeOf(symbol)
		}
	}
	// Calls come first, so that an edge is indirect only if the function is never called there by name.
	for _, role := range []model.Role{model.Call, model.Read} {
		for _, symbol := range callable {
			for _, occurrence := range symbol.Occurrences {
				if occurrence.Role == role {
					c.addCall(symbol, occurrence)
				}
			}
		}
	}
	for _, symbol := range callable {
		c.addLoop(symbol)
	}
	coverage := runner.Coverage{}
	g.follow = func(event *engines.Event) { _ = coverage.Observe(event) } // it never fails
	g.conclude = func() { c.mark(coverage) }
}

func (c *callGraph) addCall(callee *model.Symbol, occurrence model.Occurrence) {
	kind, form := "", occurrence.Leaf.Parent().Location()
	if occurrence.Role == model.Read {
		kind = indirect
	}
	if !occurrence.Leaf.Parent().IsList() {
		form = occurrence.Location
	}
	joined := c.join(c.nodeOf(occurrence.Within), c.nodes[callee], occurrence.Location, kind)
	joined.cover(form)
	c.calls = append(c.calls, call{joined, form})
}

// addLoop adds the call that a named let makes by being there.
func (c *callGraph) addLoop(symbol *model.Symbol) {
	if symbol.Kind == model.Function && symbol.Form.Head() == "let" {
		at := symbol.Form.Location()
		c.calls = append(c.calls, call{c.join(c.nodeOf(symbol.Parent), c.nodes[symbol], at, ""), at})
	}
}

func (c *callGraph) nodeOf(symbol *model.Symbol) *node {
	if c.nodes[symbol] != nil {
		return c.nodes[symbol]
	}
	var added *node
	if symbol == nil || !symbol.Form.Exists() {
		file := c.program.Common().Tree.File
		added = c.addNode(&c.top, file.At(0, 0), "top level")
		added.kind = terminal
		added.cover(file.At(0, len(file.Text)))
	} else {
		at := symbol.Form.Location()
		if c.files[at.File] == nil {
			c.files[at.File] = c.addGroup(&c.top, filepath.Base(at.File.Path))
		}
		added = c.addNode(c.files[at.File], at, symbol.Name)
		added.cover(at)
		c.byForm[at] = added
	}
	c.nodes[symbol] = added
	return added
}

// mark takes a function to have run if one of its places was reached, and an edge to be taken if its form was reached
// and its function ran. A function without places can only be judged by the forms.
func (c *callGraph) mark(coverage runner.Coverage) {
	hasPlaces := map[*node]bool{}
	isPlace := map[source.Location]bool{}
	for _, place := range c.program.Places() {
		isPlace[place.Location] = true
	}
	var visit func(form syntax.Node, owner *node)
	visit = func(form syntax.Node, owner *node) {
		at := form.Location()
		if c.byForm[at] != nil {
			owner = c.byForm[at]
		}
		if owner != nil && isPlace[at] {
			hasPlaces[owner], owner.taken = true, owner.taken || coverage[at] > 0
		}
		for _, child := range form.Children(0) {
			visit(child, owner)
		}
	}
	for _, tree := range c.program.Common().Trees() {
		visit(tree.Root(), c.nodes[nil])
	}
	for _, call := range c.calls {
		isLoop := call.form == call.to.at
		if isLoop && call.to.taken || coverage[call.form] > 0 && (call.to.taken || !hasPlaces[call.to]) {
			call.take()
		}
	}
}
