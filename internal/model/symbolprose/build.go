package symbolprose

import (
	"slices"

	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// Parse returns a file's tree, read as the dialect that it is in.
func Parse(file *source.File) *syntax.Tree {
	dialect := DialectOf(readerOf(file))
	return syntax.Parse(file, syntax.Grammar{
		Reader: dialect.Reader, ReaderOf: readerOf, SingleForm: true, Forms: dialect.Vocabulary.Forms(),
	})
}

// Build returns the program that a tree means.
func Build(tree *syntax.Tree) *Program {
	program := &Program{Base: model.Base{Tree: tree}, Dialect: DialectOf(tree.Reader)}
	b := &builder{
		Program: program,
		forms:   model.FormReader{Program: &program.Base, Vocabulary: program.Dialect.Vocabulary, Code: CodeMalformed},
		textIsLost: slices.ContainsFunc(tree.Diagnostics, func(d source.Diagnostic) bool {
			return d.Code != syntax.CodeUnclosedList && d.Code != syntax.CodeBadString
		}) || tree.Root().Len() > 1,
	}
	var top Graph
	if problem, found := otherVersion(tree); found {
		program.RefuseVersion(tree, problem)
	} else if form, keyword := b.forms.Top(tree, "GRAPH"); keyword != "" {
		top.Form = form
	}
	b.graph(&top)
	// A variable or a graph may be used above the place that makes it one, so expressions come second.
	for _, graph := range program.Graphs {
		for _, edge := range graph.Edges {
			b.resolve(graph, edge)
		}
	}
	return program
}

// MixedDialects returns the diagnostic for a word of the other dialect. Respelling is this one's word for it, or "".
func (p *Program) MixedDialects(word syntax.Node, respelling string) source.Diagnostic {
	const both = "%s belongs to %s, but this file is in %s"
	at, other := word.Location(), p.Dialect.Other()
	if respelling == "" {
		return source.Diagnose(CodeMixedDialects, at, both+", which has nothing like it", word.Brief(), other.Name,
			p.Dialect.Name)
	}
	return source.Diagnose(CodeMixedDialects, at, both+"; write %s", word.Brief(), other.Name, p.Dialect.Name,
		respelling)
}

type builder struct {
	*Program
	forms model.FormReader
	// textIsLost means that a syntax error may have swallowed edges, or taken them apart.
	textIsLost bool

	edges       model.Blocks[Edge]
	nodes       model.Blocks[Node]
	variables   model.Blocks[Variable]
	steps       model.Blocks[Instruction]
	expressions model.Blocks[Expression]
	edgeLists   model.Blocks[*Edge]
}

func (b *builder) graph(g *Graph) {
	g.Index, b.Graphs = len(b.Graphs), append(b.Graphs, g)
	g.nodes, g.variables = make(map[string]*Node, g.Form.Len()/2), make(map[string]*Variable, g.Form.Child(1).Len())
	g.Edges = make([]*Edge, 0, g.Form.Len())
	g.Begin, g.End = b.addNode(g, b.Dialect.Begin), b.addNode(g, b.Dialect.End)
	g.Params, g.Result = b.addVariable(g, b.Dialect.Params), b.addVariable(g, b.Dialect.Result)
	g.Incomplete = b.textIsLost || !g.Form.Exists()

	own, foreign := "VAR", "COMPUTE"
	if b.Dialect.Subgraphs {
		own, foreign = foreign, own
	}
	empty := true
	for _, child := range g.Form.Children(1) {
		keyword := child.Head()
		if keyword == foreign {
			b.foreign(child)
		} else if keyword != "EDGE" {
			keyword = b.forms.Expect(child, "EDGE", own)
		}
		switch keyword {
		case "EDGE":
			b.edge(g, child)
		case "VAR":
			b.declarations(g, child)
			continue
		case "COMPUTE":
			b.compute(g, child)
		default:
			g.Incomplete = true
		}
		empty = false
	}
	if empty && g.Form.Exists() {
		g.Incomplete = true
		b.forms.Malformed(g.Form, "this GRAPH has no edge; add (EDGE (SOURCE %s) (TARGET %s))",
			b.Dialect.Begin, b.Dialect.End)
	}
}

// foreign reports a form that only the other dialect has.
func (b *builder) foreign(form syntax.Node) {
	diagnostic := b.MixedDialects(form.Child(0), "")
	if form.Head() == "VAR" {
		diagnostic = diagnostic.WithSafeFix("Remove the VAR", form.Location().Remove())
	}
	b.forms.Report(form, diagnostic)
}

func (b *builder) declarations(g *Graph, form syntax.Node) {
	switch {
	case !b.Dialect.Declares:
		return
	case g.Declarations.Exists():
		b.forms.Malformed(form, "there can be only one VAR; move these names to the one at line %d",
			g.Declarations.Location().Line())
	case len(g.Edges) > 0:
		b.forms.Malformed(form, "VAR must come before the edges; move it")
	default:
		b.forms.Count(form, "VAR")
	}
	if !g.Declarations.Exists() && form.Len() > 1 {
		g.Declarations = form
	}
	for _, name := range form.Children(1) {
		if !b.forms.Atom(name, "a variable's name") {
			g.Incomplete = true
		} else if variable := b.addVariable(g, name.Text()); !variable.Declaration.Exists() {
			variable.Declaration = name
		}
	}
}

func (b *builder) compute(parent *Graph, form syntax.Node) {
	if !b.Dialect.Subgraphs {
		return
	}
	sections, ok := b.forms.Sections(form, 1, model.Section{Keyword: "NAME"}, model.Section{Keyword: "GRAPH"})
	g := &Graph{Form: sections[1], Compute: form, Parent: parent}
	g.Name, _ = b.name(sections[0], "NAME", "a graph's name")
	parent.Incomplete = parent.Incomplete || !ok || !g.Name.Exists()
	if parent.subgraphs == nil {
		parent.subgraphs = map[string]*Graph{}
	}
	if name := g.Name.Text(); g.Name.Exists() && parent.subgraphs[name] == nil {
		parent.subgraphs[name] = g
	}
	b.graph(g)
}

// name returns the atom that a form such as (SOURCE node) holds, or a hole, and whether the form is as it should be.
func (b *builder) name(form syntax.Node, keyword, what string) (syntax.Node, bool) {
	if !form.Exists() {
		return syntax.Node{}, false
	}
	ok := form.Len() == 2 || b.forms.Count(form, keyword)
	if name := form.Child(1); ok && b.forms.Atom(name, what) || name.IsLeaf() && !name.Broken() {
		return name, ok
	}
	return syntax.Node{}, false
}

func (b *builder) addNode(g *Graph, name string) *Node {
	node := g.nodes[name]
	if node == nil {
		const usualEdges = 2
		node = b.nodes.New(
			Node{
				Index: len(g.Nodes),
				Name:  name,
				Out:   b.edgeLists.Take(usualEdges)[:0],
				In:    b.edgeLists.Take(usualEdges)[:0],
			},
		)
		g.Nodes, g.nodes[name] = append(g.Nodes, node), node
	}
	return node
}

func (b *builder) addVariable(g *Graph, name string) *Variable {
	variable := g.variables[name]
	if variable == nil {
		variable = b.variables.New(Variable{Index: len(g.Variables), Name: name})
		g.Variables, g.variables[name] = append(g.Variables, variable), variable
	}
	return variable
}
