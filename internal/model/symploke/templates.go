package symploke

import (
	"iter"
	"slices"

	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/syntax"
)

// TemplateNames yields the quoted names in the program's macros that are likely to become code. In the functions that
// the macros use, those are only the names that start a list in a quasiquote.
func (p *Program) TemplateNames() iter.Seq[syntax.Node] {
	return func(yield func(syntax.Node) bool) {
		var macros []*Expr
		p.Walk(func(e *Expr) bool {
			if e.Op == Lambda && e.Scope.IsMacro {
				macros = append(macros, e)
			}
			return true
		})
		for i, code := range Dependencies(macros...) {
			for _, leaf := range templateNames(code, i < len(macros)) {
				if !yield(leaf) {
					return
				}
			}
		}
	}
}

// comparisons are the primitives whose quoted arguments are only looked at, and so never become code.
var comparisons = []string{"eq?", "eqv?", "equal?", "member", "memq", "assoc", "assq", "error", "symbol->string"}

func templateNames(code *Expr, isMacro bool) (leaves []syntax.Node) {
	code.Walk(func(e *Expr) bool {
		switch {
		case e.Op == Choices, e.Op == Call && slices.Contains(comparisons, e.Args[0].Form.Name()):
			return false
		case e.Op == Template && e.Form.Child(0).Name() == "quote":
			return false
		case e.Op == Template && !isMacro && e.Args[0].Op == Constant:
			leaves = appendUnquotedNames(leaves, e.Args[0].Form)
		case e.Op == Constant && isMacro:
			leaves = appendUnquotedNames(leaves, e.Form)
		}
		return true
	})
	return leaves
}

func appendUnquotedNames(leaves []syntax.Node, code Datum) []syntax.Node {
	if code.Type() == Symbol && code.Made == nil {
		return append(leaves, code.Node)
	}
	if code.Child(0).Name() != "quote" {
		for i := range code.Len() {
			leaves = appendUnquotedNames(leaves, code.Child(i))
		}
	}
	return leaves
}

// addUnexpandedTemplates indexes the names in templates that are in no expansion, as when the program never calls the
// macro. It takes each for the global of that name, if there is one.
func (x *nameIndex) addUnexpandedTemplates() {
	for leaf := range x.program.TemplateNames() {
		if name := leaf.Source(); x.program.Defines(name) && x.bindings.get(leaf) == nil && !x.data[leaf] {
			x.occurs(x.program.Global(name), Datum{Node: leaf}, model.Read, nil)
		}
	}
}
