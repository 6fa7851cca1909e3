package graph

import (
	"path/filepath"

	"github.com/symls/symls/engines"
	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// A callGraph draws the functions of any language from its names.
type callGraph struct {
	*Graph
	program model.Program
	// nodes has nil as the key of the code that is outside every definition.
	nodes  map[*model.Symbol]*Node
	byForm map[source.Location]*Node
	files  map[*source.File]*Group
	calls  []call
}

// A call is one of the forms that an edge stands for.
type call struct {
	*Edge
	form source.Location
}

// OfCalls draws the functions of a program and the calls between them. CalledInPlace, which may be nil, reports whether
// a function is called by being defined, as a loop is.
func OfCalls(program model.Program, calledInPlace func(*model.Symbol) bool) *Graph {
	g := &Graph{}
	c := &callGraph{
		Graph: g, program: program, nodes: map[*model.Symbol]*Node{}, byForm: map[source.Location]*Node{},
		files: map[*source.File]*Group{program.Common().Tree.File: &g.Top},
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
		if calledInPlace != nil && calledInPlace(symbol) {
			c.addLoop(symbol)
		}
	}
	reached := map[source.Location]bool{}
	g.Follow = func(event *engines.Event) {
		if event.Kind == engines.Before || event.Kind == engines.Reached {
			reached[event.Location] = true
		}
	}
	g.Conclude = func() { c.mark(reached) }
	return g
}

func (c *callGraph) addCall(callee *model.Symbol, occurrence model.Occurrence) {
	kind, form := Plain, occurrence.Leaf.Parent().Location()
	if occurrence.Role == model.Read {
		kind = Indirect
	}
	if !occurrence.Leaf.Parent().IsList() {
		form = occurrence.Location
	}
	joined := c.Join(c.nodeOf(occurrence.Within), c.nodes[callee], occurrence.Location, kind)
	joined.Cover(form)
	c.calls = append(c.calls, call{joined, form})
}

// addLoop adds the call that a loop makes by being there.
func (c *callGraph) addLoop(symbol *model.Symbol) {
	at := symbol.Form.Location()
	c.calls = append(c.calls, call{c.Join(c.nodeOf(symbol.Parent), c.nodes[symbol], at, Plain), at})
}

func (c *callGraph) nodeOf(symbol *model.Symbol) *Node {
	if c.nodes[symbol] != nil {
		return c.nodes[symbol]
	}
	var added *Node
	if symbol == nil || !symbol.Form.Exists() {
		file := c.program.Common().Tree.File
		added = c.AddNode(&c.Top, file.At(0, 0), "top level")
		added.Kind = Terminal
		added.Cover(file.At(0, len(file.Text)))
	} else {
		at := symbol.Form.Location()
		if c.files[at.File] == nil {
			c.files[at.File] = c.AddGroup(&c.Top, filepath.Base(at.File.Path))
		}
		added = c.AddNode(c.files[at.File], at, symbol.Name)
		added.Cover(at)
		c.byForm[at] = added
	}
	c.nodes[symbol] = added
	return added
}

// mark takes a function to have run if one of its places was reached, and an edge to be taken if its form was reached
// and its function ran. A function without places can only be judged by the forms.
func (c *callGraph) mark(reached map[source.Location]bool) {
	hasPlaces := map[*Node]bool{}
	isPlace := map[source.Location]bool{}
	for _, place := range c.program.Places() {
		isPlace[place.Location] = true
	}
	var visit func(form syntax.Node, owner *Node)
	visit = func(form syntax.Node, owner *Node) {
		at := form.Location()
		if c.byForm[at] != nil {
			owner = c.byForm[at]
		}
		if owner != nil && isPlace[at] {
			hasPlaces[owner], owner.Taken = true, owner.Taken || reached[at]
		}
		for _, child := range form.Children(0) {
			visit(child, owner)
		}
	}
	for _, tree := range c.program.Common().Trees() {
		visit(tree.Root(), c.nodes[nil])
	}
	for _, call := range c.calls {
		isLoop := call.form == call.To.At
		mayHaveRun := call.To.Taken || !hasPlaces[call.To]
		if isLoop && call.To.Taken || reached[call.form] && mayHaveRun {
			call.Take()
		}
	}
}
