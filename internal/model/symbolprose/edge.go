package symbolprose

import (
	"strings"

	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/syntax"
)

func (b *builder) edge(g *Graph, form syntax.Node) {
	problems := len(b.Problems)
	edge := b.edges.New(Edge{Index: len(g.Edges), Form: form})
	g.Edges = append(g.Edges, edge)

	body := b.Dialect.Body
	if b.respell(form.Child(2), b.Dialect.Other().Body, body) {
		body = b.Dialect.Other().Body
	}
	sections, fits := b.forms.Sections(
		form,
		1,
		model.Section{
			Keyword: "SOURCE",
		},
		model.Section{Keyword: body, Optional: true},
		model.Section{Keyword: "TARGET"},
	)
	var sourceFits, targetFits bool
	edge.SourceName, sourceFits = b.name(sections[0], "SOURCE", "a node's name")
	if edge.SourceName.Exists() {
		edge.Source = b.addNode(g, edge.SourceName.Text())
		edge.Source.Out = append(edge.Source.Out, edge)
	}
	edge.TargetName, targetFits = b.name(sections[2], "TARGET", "a node's name")
	if edge.TargetName.Exists() {
		edge.Target = b.addNode(g, edge.TargetName.Text())
		edge.Target.In = append(edge.Target.In, edge)
	}
	if instructions := sections[1]; instructions.Exists() {
		b.instructions(g, edge, instructions)
	}

	edge.Broken = !fits || form.Broken() || form.Parent().HoldsStrayParen() || len(b.Problems) > problems
	if edge.Broken {
		g.Incomplete = g.Incomplete || !sourceFits || !targetFits
		b.salvage(g, form)
	}
}

func (b *builder) instructions(g *Graph, edge *Edge, body syntax.Node) {
	if body.Len() == 1 {
		b.forms.Malformed(body, "this %s has no instruction; add a TEST or a %s, or remove it",
			b.Dialect.Body, b.Dialect.Assign)
	}
	edge.Instructions = b.steps.Take(body.Len() - 1)[:0]
	for _, form := range body.Children(1) {
		keyword := form.Head()
		if b.respell(form, b.Dialect.Other().Assign, b.Dialect.Assign) {
			keyword = b.Dialect.Assign
		} else if keyword != "TEST" && keyword != b.Dialect.Assign {
			keyword = b.forms.Expect(form, "TEST", b.Dialect.Assign)
		}
		if keyword == "" {
			continue
		}
		complete := form.Len() == 3 || b.forms.Count(form, keyword)
		edge.Instructions = append(edge.Instructions, Instruction{Form: form, IsTest: keyword == "TEST"})
		switch name := form.Child(1); {
		case keyword == "TEST":
		case name.TokenKind() == syntax.String:
			b.forms.Malformed(name, "a variable's name must be an atom, but %s is a string; remove the quotes",
				name.Brief())
		case !complete || b.forms.Atom(name, "a variable's name"):
			b.addWrite(g, form)
		}
	}
}

// respell reports whether a form starts with the other dialect's word for a keyword, and says so if it does.
func (b *builder) respell(form syntax.Node, foreign, own string) bool {
	if form.Head() != foreign {
		return false
	}
	head := form.Child(0)
	b.forms.Report(head, b.MixedDialects(head, own).WithSafeFix("Change to "+own, head.Location().Replace(own)))
	return true
}

// salvage finds the assignments in a broken edge wherever they stand, and any edge that has mistyped into it.
func (b *builder) salvage(g *Graph, edge syntax.Node) {
	for form := range edge.Walk() {
		if head := form.Head(); head == b.Dialect.Assign {
			b.addWrite(g, form)
		} else if form != edge && (head == "EDGE" || head == "COMPUTE") {
			g.Incomplete = true
		}
	}
}

func (b *builder) addWrite(g *Graph, assignment syntax.Node) {
	name := assignment.Child(1)
	// What stands alone in an assignment may be the value.
	if assignment.Len() < 3 && b.Dialect.Declares && !strings.HasPrefix(name.Text(), "<") {
		return
	}
	if !name.IsLeaf() || name.Broken() || name.TokenKind() == syntax.String {
		return
	}
	if variable := b.addVariable(g, name.Text()); !variable.FirstWrite.Exists() {
		variable.FirstWrite = name
	}
}

// resolve reads the expressions of an edge.
func (b *builder) resolve(g *Graph, edge *Edge) {
	for i := range edge.Instructions {
		instruction := &edge.Instructions[i]
		b.read(&instruction.Left, g, instruction.Form.Child(1), &b.expressions)
		b.read(&instruction.Right, g, instruction.Form.Child(2), &b.expressions)
		for e := range instruction.Expressions() {
			if e.Kind == Reference {
				e.Variable.IsRead = true
			} else if e.Kind == Run && e.Syntax.Child(1).IsList() && !edge.Broken {
				b.forms.Atom(e.Syntax.Child(1), "a graph's name")
				edge.Broken = true
			}
		}
	}
	if edge.Broken {
		for leaf := range edge.Form.Walk() {
			if variable := g.variableAt(leaf); variable != nil {
				variable.IsRead = true
			}
		}
	}
}
