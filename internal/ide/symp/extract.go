package symp

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/symls/symls/internal/ide/assist"
	"github.com/symls/symls/internal/model/symp"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// extractFunction moves an expression to a function of its own, or to a constant if it uses no parameter. The call
// passes only parameters and stays in its module, so the same things are evaluated in the same order.
func extractFunction(_ context.Context, d assist.Document, selection source.Span) assist.Change {
	within, e := expressionAt(d, selectedList(d, selection))
	if e == nil || e.IsEmptyList() {
		return assist.Change{}
	}
	if holdsFence(e.Node) {
		return assist.Change{Title: "Extract a function", Refusal: errMovesFence}
	}
	used := make([]bool, len(within.Parameters))
	for part := range within.Expressions() {
		if part.Kind == symp.Parameter && e.Node.Span().Covers(part.Node.Span()) {
			used[part.Parameter] = true
		}
	}
	name, parameters := unusedName(d, "extracted"), ""
	for i, leaf := range within.Parameters {
		if used[i] {
			parameters += " " + leaf.Source()
		}
	}
	newLine := d.File.LineEnd() + d.File.Indentation(within.Form.Span().Start)
	title, definition := "Extract a constant", fmt.Sprintf("(CONSTANT %s %s)", name, e.Node.Source())
	if parameters != "" {
		title = "Extract a function"
		definition = fmt.Sprintf("(FUNCTION %s (PARAMS%s)%s(RESULT %s))", name, parameters, newLine, e.Node.Source())
	}
	return assist.Change{Title: title, Edits: []source.Edit{
		e.Node.Location().Replace("(CALL " + name + parameters + ")"),
		assist.WithTrailingComment(within.Form).InsertAfter(d.File.LineEnd() + newLine + definition),
	}}
}

var errMovesFence = errors.New("an atom of several lines would have to move, and its value depends on its indentation")

// holdsFence reports whether a node has an atom of several lines.
func holdsFence(node syntax.Node) bool {
	for part := range node.Walk() {
		if part.IsLeaf() && strings.ContainsAny(part.Source(), "\r\n") {
			return true
		}
	}
	return false
}

// selectedList returns the list that is selected, or whose opener the cursor is on, or else that it is in.
func selectedList(d assist.Document, selection source.Span) syntax.Node {
	text := d.File.Text[selection.Start:selection.End]
	start := selection.End - len(strings.TrimLeft(text, " \t\r\n"))
	switch node := d.Tree.NodeAt(start); {
	case node.IsList() && node.Span().Start == start && (text == "" || node.Source() == strings.TrimSpace(text)):
		return node
	case text == "":
		return d.Tree.ListAround(start)
	}
	return syntax.Node{}
}

// expressionAt returns the expression that a node is, in a valid definition of the document taken as a program of
// its own. What a name leads to there is the same for every importer.
func expressionAt(d assist.Document, node syntax.Node) (*symp.Definition, *symp.Expression) {
	for _, definition := range d.Program.(*symp.Program).Definitions {
		if at := definition.Form.Location(); definition.Valid && d.Owns(at) && at.Covers(node.Span()) {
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
func unusedName(d assist.Document, stem string) string {
	trees := d.Program.Common().Trees()
	for _, importer := range d.Importers() {
		trees = append(trees, importer.Program.Common().Trees()...)
	}
	name := stem
	holdsName := func(tree *syntax.Tree) bool { return strings.Contains(tree.File.Text, name) }
	for n := 2; slices.ContainsFunc(trees, holdsName); n++ {
		name = fmt.Sprint(stem, n)
	}
	return name
}
