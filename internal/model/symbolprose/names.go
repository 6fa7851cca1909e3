package symbolprose

import (
	"cmp"
	"slices"
	"strings"

	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// Names implements model.Program.
func (p *Program) Names() *model.Names {
	p.namesOnce.Do(func() { p.names = index(p) })
	return p.names
}

// An indexer gathers the names of a program, one graph at a time.
type indexer struct {
	*Program
	symbols []*model.Symbol
	// graphs are by Index. The main graph of the original dialect has no symbol, as nothing calls or is called by it.
	graphs    []*model.Symbol
	functions map[*model.Keyword]*model.Symbol

	graph            *Graph
	nodes, variables []*model.Symbol
}

func index(p *Program) *model.Names {
	x := &indexer{
		Program:   p,
		graphs:    make([]*model.Symbol, len(p.Graphs)),
		functions: map[*model.Keyword]*model.Symbol{},
	}
	for _, graph := range p.Graphs {
		x.defineGraph(graph)
	}
	for _, graph := range p.Graphs {
		x.indexGraph(graph)
	}
	for _, symbol := range x.symbols {
		slices.SortStableFunc(symbol.Occurrences,
			func(a, b model.Occurrence) int { return cmp.Compare(a.Location.Start, b.Location.Start) })
	}
	slices.SortStableFunc(x.symbols, func(a, b *model.Symbol) int { return cmp.Compare(start(a), start(b)) })
	return &model.Names{Symbols: x.symbols}
}

// start returns the offset at which a symbol first shows.
func start(symbol *model.Symbol) int {
	switch {
	case symbol.Form.Exists():
		return symbol.Form.Span().Start
	case len(symbol.Occurrences) > 0:
		return symbol.Occurrences[0].Location.Start
	}
	return symbol.Scope.Start
}

func (x *indexer) add(symbol *model.Symbol) *model.Symbol {
	x.symbols = append(x.symbols, symbol)
	return symbol
}

func (x *indexer) defineGraph(graph *Graph) {
	switch {
	case graph.Name.Exists():
		parent := x.graphs[graph.Parent.Index]
		x.graphs[graph.Index] = x.add(&model.Symbol{
			Name:   graph.Name.Text(),
			Kind:   model.Module,
			Detail: "(RUN " + graph.Name.Brief() + " " + x.Dialect.Params + ")",
			Form:   graph.Compute,
			Scope:  graph.Parent.Form.Location(),
			Parent: parent,
		})
		x.graphs[graph.Index].Occurs(graph.Name, model.Definition, parent)
	case graph.Parent == nil && x.Dialect.Subgraphs && graph.Form.Exists():
		x.graphs[0] = x.add(&model.Symbol{Name: "GRAPH", Kind: model.Rule, Detail: "the main graph", Form: graph.Form})
	}
}

func (x *indexer) indexGraph(graph *Graph) {
	if !graph.Form.Exists() {
		return
	}
	owner, scope := x.graphs[graph.Index], graph.Form.Location()
	x.graph, x.nodes, x.variables = graph, nil, nil
	for _, node := range graph.Nodes {
		x.nodes = append(x.nodes, x.add(&model.Symbol{
			Name: node.Name, Kind: model.Label, Detail: x.describe(node), Scope: scope, Parent: owner,
			Fixed: node == graph.Begin || node == graph.End,
		}))
	}
	for _, variable := range graph.Variables {
		x.variables = append(x.variables, x.add(&model.Symbol{
			Name: variable.Name, Kind: model.Variable, Form: variable.Declaration, Scope: scope, Parent: owner,
		}))
	}
	params, result := x.variables[graph.Params.Index], x.variables[graph.Result.Index]
	params.Kind, params.Fixed, params.Detail = model.Parameter, true, params.Name+" holds the input of the graph"
	result.Fixed, result.Detail = true, result.Name+" is what the graph gives at "+x.Dialect.End

	for _, child := range graph.Form.Children(1) {
		if child == graph.Declarations || child.Head() == "VAR" {
			for _, name := range child.Children(1) {
				x.variableAt(name, model.Definition, owner)
			}
		}
	}
	for _, edge := range graph.Edges {
		symbol := x.add(
			&model.Symbol{
				Name:   edge.String(),
				Kind:   model.Rule,
				Detail: conditions(edge),
				Form:   edge.Form,
				Parent: owner,
			},
		)
		x.indexEdge(edge, symbol)
	}
}

func (x *indexer) indexEdge(edge *Edge, within *model.Symbol) {
	if edge.Source != nil {
		x.nodes[edge.Source.Index].Occurs(edge.SourceName, model.Definition, within)
	}
	if edge.Target != nil {
		x.nodes[edge.Target.Index].Occurs(edge.TargetName, model.Read, within)
	}
	if edge.Broken {
		x.indexLoosely(edge, within)
		return
	}
	for i := range edge.Instructions {
		instruction := &edge.Instructions[i]
		if !instruction.IsTest {
			x.variableAt(instruction.Left.Syntax, model.Write, within)
		}
		for e := range instruction.Expressions() {
			if e.Kind == Reference {
				x.variableAt(e.Syntax, model.Read, within)
			} else if e.Graph != nil {
				x.graphs[e.Graph.Index].Occurs(e.Syntax.Child(1), model.Call, x.graphs[x.graph.Index])
			} else if callee := e.Callee(); e.Kind == Call && callee.Exists() {
				x.function(e.Builtin).Occurs(callee, model.Call, x.graphs[x.graph.Index])
			}
		}
	}
}

// indexLoosely goes by each leaf's neighbour alone, since the shape of a broken edge says little.
func (x *indexer) indexLoosely(edge *Edge, within *model.Symbol) {
	for leaf := range edge.Form.Walk() {
		if !leaf.IsLeaf() || leaf == edge.SourceName || leaf == edge.TargetName {
			continue
		}
		keyword := ""
		if leaf.Parent().Child(1) == leaf {
			keyword = leaf.Parent().Head()
		}
		switch {
		case keyword == "SOURCE" || keyword == "TARGET":
			if node := x.graph.Node(leaf.Text()); node != nil {
				x.nodes[node.Index].Occurs(leaf, model.Read, within)
			}
		case keyword == "RUN" && x.Dialect.Subgraphs:
			if graph := x.graph.Subgraph(leaf.Text()); graph != nil {
				x.graphs[graph.Index].Occurs(leaf, model.Call, x.graphs[x.graph.Index])
			}
		case keyword == x.Dialect.Assign || keyword == x.Dialect.Other().Assign:
			x.variableAt(leaf, model.Write, within)
		default:
			x.variableAt(leaf, model.Read, within)
		}
	}
}

func (x *indexer) variableAt(leaf syntax.Node, role model.Role, within *model.Symbol) {
	if variable := x.graph.variableAt(leaf); variable != nil {
		x.variables[variable.Index].Occurs(leaf, role, within)
	}
}

// function returns the symbol of a function of the standard library. Its scope is empty, as a bare name does not find
// it.
func (x *indexer) function(keyword *model.Keyword) *model.Symbol {
	if x.functions[keyword] == nil {
		x.functions[keyword] = x.add(&model.Symbol{
			Name:       keyword.Name,
			Kind:       model.Function,
			Detail:     keyword.Usage + " // " + keyword.Doc,
			Parameters: keyword.Parameters,
			Scope:      x.Tree.File.At(0, 0),
			Fixed:      true,
		})
	}
	return x.functions[keyword]
}

// describe lists where a node's edges lead, in the order of trying.
func (x *indexer) describe(node *Node) string {
	const shown = 8
	switch {
	case node == x.graph.End:
		return x.Dialect.End + " ends the run"
	case len(node.Out) == 0:
		return "no edge leaves this node"
	}
	var ways []string
	for _, edge := range node.Out[:min(shown, len(node.Out))] {
		ways = append(ways, strings.TrimSpace(edge.String()+" "+conditions(edge)))
	}
	if len(node.Out) > shown {
		ways = append(ways, "…")
	}
	return strings.Join(ways, "; ")
}

func conditions(edge *Edge) string {
	var tests []string
	for test := range edge.Tests() {
		tests = append(tests, test.Form.Brief())
	}
	if len(tests) == 0 {
		return ""
	}
	return source.Shorten("if "+strings.Join(tests, " "), 120)
}
