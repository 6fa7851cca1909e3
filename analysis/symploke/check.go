// Package symploke checks Symploke programs against their scopes and the symbol table. It works on the model's
// expansions of macros, and reports each finding at the text that it came from.
//
// The package is no part of the public API, which is the module's root package, and may change in any release.
package symploke

import (
	"context"

	"github.com/symls/symls/analysis"
	lang "github.com/symls/symls/internal/model/symploke"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// Analyzers are Symploke's checks.
var Analyzers = []*analysis.Analyzer{
	expansions, unboundNames, calls, constants, bindings, namesInExamples, mistypedData,
}

// Check returns the findings in a program, other than its errors.
func Check(ctx context.Context, program *lang.Program) []source.Diagnostic {
	return analysis.Run(ctx, program, Analyzers...)
}

// A visitor gets an expression and the scopes around it, the innermost last.
type visitor func(e *lang.Expr, scopes []*lang.Scope)

// walkCode visits the expressions of the valid forms that are surely evaluated as they are read.
func walkCode(pass *analysis.Pass, forms []lang.Form, visit visitor) {
	var scopes []*lang.Scope
	var walk func(*lang.Expr)
	walk = func(e *lang.Expr) {
		visit(e, scopes)
		if e.Scope != nil {
			scopes = append(scopes, e.Scope)
		}
		for i := range e.Args[:codeIn(e)] {
			walk(&e.Args[i])
		}
		if e.Scope != nil {
			scopes = scopes[:len(scopes)-1]
		}
	}
	for i := range forms {
		if forms[i].Valid && !pass.Cancelled() {
			walk(&forms[i].Expr)
		}
	}
}

// codeIn returns how many of an expression's Args are surely code. The arguments of an unknown operator may be meant
// for a form or a macro, and a list that starts with a literal is meant as data.
func codeIn(e *lang.Expr) int {
	if e.Op == lang.MacroCall {
		return 0
	}
	if e.Op == lang.Call && (isUnbound(&e.Args[0]) || isLiteral(&e.Args[0]) || isMacro(&e.Args[0])) {
		return 1
	}
	return len(e.Args)
}

func isUnbound(e *lang.Expr) bool {
	return e.Op == lang.Reference && e.Binding.Scope == nil && !e.Binding.Defined && e.Binding.Builtin == nil
}

func isLiteral(e *lang.Expr) bool {
	return e.Op == lang.Constant || e.Op == lang.Reference && e.Binding.Builtin != nil && e.Binding.Name == "nil"
}

func isMacro(e *lang.Expr) bool { return e.Op == lang.Reference && e.Binding.Row().Type == lang.Macro }

// opening returns the place at which to report a form. For one that a macro has made, that is the call of the macro.
func opening(program *lang.Program, form lang.Datum) source.Location {
	if form.Made == nil {
		return form.Node.Opening()
	}
	return program.NodeAt(form.Location()).Opening()
}

// nameLocation returns where a name is written, which may be in a template. A name that a macro has put together is at
// its last part, or else at the call.
func nameLocation(program *lang.Program, name lang.Datum) source.Location {
	if leaf := name.Written(); leaf.Exists() {
		return leaf.Location()
	}
	if parts := name.Parts(); len(parts) > 0 {
		return parts[len(parts)-1].Location()
	}
	if program.NodeAt(name.Location()).Kind() == syntax.Prefixed {
		return name.Location() // it is what the prefix stands for
	}
	return opening(program, name)
}

// withTemplate adds a note to a finding about a form that starts in a macro's template.
func withTemplate(finding source.Diagnostic, form lang.Datum) source.Diagnostic {
	if head := form.Child(0); head.IsFromTemplate() {
		return finding.WithNote(head.Written().Location(), "the macro writes it here")
	}
	return finding
}
