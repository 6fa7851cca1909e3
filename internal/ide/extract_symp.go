package ide

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/symls/symls/internal/model/symp"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// extractFunction moves a Symp expression to a function of its own, or to a constant if it uses no parameter. The call
// passes only parameters and stays in its module, so the same things are evaluated in the same order.
func extractFunction(_ context.Context, d Document, selection source.Span) Action {
	within, e := d.sympExpressionAt(d.selectedList(selection))
	if e == nil || e.IsEmptyList() {
		return Action{}
	}
	if holdsFence(e.Node) {
		return Action{Title: "Extract a function", Refusal: fenceRefusal}
	}
	used := make([]bool, len(within.Parameters))
	for part := range within.Expressions() {
		if part.Kind == symp.Parameter && e.Node.Span().Covers(part.Node.Span()) {
			used[part.Parameter] = true
		}
	}
	name, parameters := d.unusedName("extracted"), ""
	for i, leaf := range within.Parameters {
		if used[i] {
			parameters += " " + leaf.Source()
		}
	}
	newLine := d.File.LineEnd() + d.File.Indentation(within.Form.Span().Start)
	title, definition := "Extract a constant", fmt.Sprintf("(CONSTANT %s %s)", name, e.Node.Source())
	if parameters != "" {
		title, definition = "Extract a function", fmt.Sprintf(
			"(FUNCTION %s (PARAMS%s)%s(RESULT %s))",
			name,
			parameters,
			newLine,
			e.Node.Source(),
		)
	}
	return Action{Title: title, Edits: d.tidied(
		e.Node.Location().Replace("(CALL "+name+parameters+")"),
		d.withTrailingComment(within.Form).InsertAfter(d.File.LineEnd()+newLine+definition),
	)}
}

const fenceRefusal = "an atom of several lines would have to move, and its value depends on its indentation"

// selectedList returns the list that is selected, or whose opener the cursor is on, or else that it is in.
func (d Document) selectedList(selection source.Span) syntax.Node {
	text := d.File.Text[selection.Start:selection.End]
	start := selection.End - len(strings.TrimLeft(text, " \t\r\n"))
	switch node := d.Tree.NodeAt(start); {
	case node.IsList() && node.Span().Start == start && (text == "" || node.Source() == strings.TrimSpace(text)):
		return node
	case text == "":
		return d.listAround(start)
	}
	return syntax.Node{}
}

// sympExpressionAt returns the expression that a node is, in a valid definition of the document taken as a program of
// its own. What a name leads to there is the same for every importer.
func (d Document) sympExpressionAt(node syntax.Node) (*symp.Definition, *symp.Expression) {
	for _, definition := range d.Program.(*symp.Program).Definitions {
		if at := definition.Form.Location(); definition.Valid && d.owns(at) && at.Covers(node.Span()) {
			for e := range definition.Expressions() {
				if e.Node == node {
					return definition, e
				}
			}
		}
	}
	return nil, nil
}

// unusedName returns a name that is written nowhere in the programs that hold the document, not even as data.
func (d Document) unusedName(stem string) string {
	var trees []*syntax.Tree
	for _, unit := range d.programsHolding(d.File.Path) {
		trees = append(trees, unit.Program.Common().Trees()...)
	}
	name := stem
	for n := 2; slices.ContainsFunc(trees, func(tree *syntax.Tree) bool { return strings.Contains(tree.File.Text, name) }); n++ {
		name = fmt.Sprint(stem, n)
	}
	return name
}

// withTrailingComment returns a node's location, up to the end of a comment that follows it on its line.
func (d Document) withTrailingComment(node syntax.Node) source.Location {
	at := node.Location()
	_, last := node.TokenRange()
	for i := last + 1; i < d.Tree.TokenCount() && d.Tree.Token(i).Kind.IsTrivia(); i++ {
		if token := d.Tree.Token(
			i,
		); token.Kind == syntax.Comment &&
			d.File.LineOf(token.Start) == d.File.LineOf(node.Span().End) {
			at.End = token.End
		}
	}
	return at
}
