package symp

import (
	"slices"

	"github.com/symls/symls/internal/ide/assist"
	"github.com/symls/symls/internal/model/symp"
	"github.com/symls/symls/internal/syntax"
)

// expressionFor takes the rest of a definition to mean its body.
func expressionFor(d assist.Document, node syntax.Node) syntax.Node {
	for _, definition := range d.Program.(*symp.Program).Definitions {
		form := definition.Form
		if definition.Body == nil || form.Tree() != node.Tree() || !form.Span().Covers(node.Span()) {
			continue
		}
		if body := definition.Body.Node; !body.Span().Covers(node.Span()) &&
			!slices.Contains(definition.Parameters, node) {
			return body
		}
		return node
	}
	return syntax.Node{}
}
