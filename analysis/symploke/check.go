// Package symploke checks Symploke programs against their scopes and the symbol table. It runs no macro, and so says
// nothing of a macro's arguments, nor of a name that a macro or eval may define or set.
//
// The package is no part of the public API, which is the module's root package, and may change in any release.
package symploke

import (
	"context"
	"strings"

	"github.com/symls/symls/analysis"
	lang "github.com/symls/symls/internal/model/symploke"
	"github.com/symls/symls/internal/source"
)

// Check returns the findings in a program, other than its errors.
func Check(ctx context.Context, program *lang.Program) []source.Diagnostic {
	return analysis.Run(ctx, program, expressions)
}

// uncertainNames finds the names that a macro, eval or a form with an error may define or set.
var uncertainNames = &analysis.Analyzer{
	Name: "names that macros may define",
	Run:  func(pass *analysis.Pass) any { return findDoubts(pass.Program.(*lang.Program)) },
}

// expressions checks each name, call and binding.
var expressions = &analysis.Analyzer{
	Name: "names and calls",
	Codes: []string{
		codeUnboundSymbol, codeArity, codeNotCallable, codeTypeMismatch, codeConstBinding, codeDuplicateParameter,
		codeUnusedBinding,
	},
	Requires: []*analysis.Analyzer{uncertainNames},
	Run:      checkExpressions,
}

func checkExpressions(pass *analysis.Pass) any {
	program := pass.Program.(*lang.Program)
	c := &checker{Pass: pass, program: program, doubts: analysis.ResultOf[doubts](pass, uncertainNames)}
	for i := range program.Forms {
		if form := &program.Forms[i]; form.Valid && !pass.Cancelled() {
			c.expr(&form.Expr)
		}
	}
	return nil
}

type checker struct {
	*analysis.Pass
	program *lang.Program
	doubts

	// scopes are those around the current expression, the innermost last.
	scopes []*lang.Scope
	// excused holds the bindings whose lack of use is explained by another finding.
	excused map[*lang.Binding]bool
}

func (c *checker) expr(e *lang.Expr) {
	switch e.Op {
	case lang.Constant:
		return
	case lang.MacroCall:
		c.macroCall(e)
		return
	case lang.Reference:
		c.reference(e)
	case lang.Set, lang.Define:
		c.assignment(e)
	case lang.Call:
		if !c.call(e) {
			c.expr(&e.Args[0])
			return
		}
	case lang.Lambda, lang.Let:
		c.scopes = append(c.scopes, e.Scope)
		defer c.leave(e.Scope)
	}
	for i := range e.Args {
		c.expr(&e.Args[i])
	}
}

func (c *checker) assignment(e *lang.Expr) {
	target := &e.Args[0]
	b := target.Binding
	switch {
	case b.Builtin != nil && b.Builtin.Flags&lang.ConstBinding != 0:
		c.Report(
			source.Diagnose(
				codeConstBinding,
				target.Form.Location(),
				"%s is part of the language, and cannot be set; choose another name",
				b.Name,
			),
		)
	case !b.IsConst || e.Form == b.Form:
	case e.Op == lang.Set || b.Form.Child(0).Name() == "defconst" && c.isUnconditional(b):
		keyword := b.Form.Child(0).Location()
		diagnostic := source.Diagnose(codeConstBinding, target.Form.Location(),
			"%s is a constant, and cannot be given another value; use define for a name that changes", b.Name).
			WithNote(b.Leaf.Location(), "%s is defined here", b.Name)
		if keyword.Text() == "defconst" {
			diagnostic = diagnostic.WithFix("Change defconst to define", keyword.Replace("define"))
		}
		c.Report(diagnostic)
	}
}

// isUnconditional reports whether a definition stands directly in its body, so that it runs before any that follows.
func (c *checker) isUnconditional(b *lang.Binding) bool {
	if b.Scope == nil {
		return b.Form.Node.Parent() == c.program.Tree.Root()
	}
	return b.Form.Node.Parent() == b.Scope.Form.Node
}

// leave checks the bindings of a scope, once all its uses have been seen.
func (c *checker) leave(scope *lang.Scope) {
	c.scopes = c.scopes[:len(c.scopes)-1]
	first := map[string]*lang.Binding{}
	for i := 0; i < len(scope.Bindings) && len(scope.Bindings) > 1 && !scope.Sequential; i++ {
		b := scope.Bindings[i]
		if earlier := first[b.Name]; earlier == nil {
			first[b.Name] = b
		} else if b.Name != "_" {
			c.excuse(earlier, b)
			c.Report(source.Diagnose(codeDuplicateParameter, b.Leaf.Location(),
				"%s is bound twice in this list, so the first can never be used; rename one", b.Name).
				WithNote(earlier.Leaf.Location(), "the first %s is here", b.Name))
		}
	}
	for _, b := range scope.Bindings {
		if !b.Used && !c.excused[b] && !strings.HasPrefix(b.Name, "_") && (!c.hasMacros || !c.quoted[b.Name]) {
			c.reportUnused(b)
		}
	}
}

func (c *checker) reportUnused(b *lang.Binding) {
	at := b.Leaf.Location()
	diagnostic := source.Diagnose(
		codeUnusedBinding,
		at,
		"%s is never used; remove it, or call it _%s if that is meant",
		b.Name,
		b.Name,
	)
	if diagnostic.Faded = []source.Span{at.Span}; !b.Assigned && b.Leaf.Node.Exists() &&
		!strings.Contains(b.Scope.Form.Node.Source(), "_"+b.Name) {
		diagnostic = diagnostic.WithFix("Rename to _"+b.Name, at.InsertBefore("_"))
	}
	c.Report(diagnostic)
}

func (c *checker) excuse(bindings ...*lang.Binding) {
	if c.excused == nil {
		c.excused = map[*lang.Binding]bool{}
	}
	for _, b := range bindings {
		c.excused[b] = true
	}
}
