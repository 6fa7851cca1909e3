package symbolprose

import (
	"slices"

	"github.com/symls/symls/engines"
	"github.com/symls/symls/internal/ide/assist"
	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/model/symbolprose"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// watch shows an expression just before its instruction, and a declared variable after each edge that is taken.
func watch(d assist.Document, node syntax.Node, _ model.Role) (assist.Watch, bool) {
	for _, graph := range d.Program.(*symbolprose.Program).Graphs {
		isDeclared := func(v *symbolprose.Variable) bool { return v.Declaration == node }
		if slices.ContainsFunc(graph.Variables, isDeclared) {
			w := assist.Watch{When: engines.Reached, Expression: node.Source()}
			for _, edge := range graph.Edges {
				w.Places = append(w.Places, edge.Location())
			}
			return w, true
		}
		for _, edge := range graph.Edges {
			if !edge.Broken && edge.Form.Tree() == node.Tree() && edge.Form.Span().Covers(node.Span()) {
				return watchInEdge(edge, node), true
			}
		}
	}
	return assist.Watch{}, false
}

func watchInEdge(edge *symbolprose.Edge, node syntax.Node) assist.Watch {
	for i := range edge.Instructions {
		instruction := &edge.Instructions[i]
		if !instruction.Form.Span().Covers(node.Span()) {
			continue
		}
		// A whole assignment, and its variable, show the value that is assigned.
		shown := &instruction.Right
		w := assist.Watch{Places: []source.Location{instruction.Form.Location()}, When: engines.Before}
		if instruction.IsTest && node == instruction.Form {
			w.Expression = node.Source()
			return w
		}
		for e := range instruction.Expressions() {
			if e.Syntax.Span().Covers(node.Span()) {
				shown = e
			}
		}
		w.Expression = shown.Syntax.Source()
		isVariable := func(e *symbolprose.Expression) bool { return e.Kind == symbolprose.Reference }
		if !slices.ContainsFunc(slices.Collect(shown.Walk()), isVariable) {
			w.Alone = w.Expression
		}
		return w
	}
	return assist.Watch{Places: []source.Location{edge.Location()}, When: engines.Reached, Verb: "Taken"}
}
