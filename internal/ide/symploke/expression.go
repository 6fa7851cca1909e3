package symploke

import (
	"github.com/symls/symls/internal/ide/assist"
	"github.com/symls/symls/internal/model/symploke"
	"github.com/symls/symls/internal/syntax"
)

// expressionFor takes a clause or a list of bindings to mean the form that it is part of, and the definition of a
// variable to mean its value.
func expressionFor(d assist.Document, node syntax.Node) syntax.Node {
	if node.Kind() == syntax.Prefixed {
		node = node.Child(0)
	}
	program := d.Program.(*symploke.Program)
	var innermost syntax.Node
	program.Walk(func(e *symploke.Expr) bool {
		at := e.Form.Location()
		if !d.Owns(at) || !at.Covers(node.Span()) || innermost.Exists() && !innermost.Span().Covers(at.Span) {
			return true
		}
		innermost = program.NodeAt(at)
		if e.Op == symploke.Define && e.Args[1].Op != symploke.Lambda && e.Form.Node.Exists() {
			innermost = e.Args[1].Form.Node
		}
		return true
	})
	return innermost
}
