package symlah

import (
	"slices"

	"github.com/symls/symls/engines"
	"github.com/symls/symls/internal/ide/assist"
	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/model/symlah"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// watch shows a reference before its statement, or after it if the statement writes there.
func watch(d assist.Document, node syntax.Node, role model.Role) (assist.Watch, bool) {
	statements := d.Program.(*symlah.Program).Main().Statements
	index := slices.IndexFunc(statements, func(s symlah.Statement) bool { return s.Node.Span().Covers(node.Span()) })
	if index < 0 {
		return assist.Watch{}, false
	}
	statement := &statements[index]
	w := assist.Watch{Places: []source.Location{statement.Node.Location()}, When: engines.Stepped, Verb: "Ran"}
	switch {
	case node.Parent().Kind() == syntax.Reference && node.IsLeaf():
		w.Expression = node.Parent().Source()
	case node.IsLeaf() || node.Kind() == syntax.Reference:
		w.Expression = node.Source()
	case node == statement.Operation() && statement.Op.IsPure() && statement.Op != symlah.Deref:
		w.Expression = node.Source()
		hasVariable := func(a symlah.Argument) bool { return a.Literal == nil }
		if !slices.ContainsFunc(statement.Arguments, hasVariable) {
			w.Alone = w.Expression
		}
	}
	isLabel := node.Span().End <= statement.Operation().Span().Start
	if w.Expression != "" && role != model.Write && !isLabel {
		w.When = engines.Before
	}
	return w, true
}
