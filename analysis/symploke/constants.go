package symploke

import (
	"github.com/symls/symls/analysis"
	lang "github.com/symls/symls/internal/model/symploke"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

var constants = &analysis.Analyzer{
	Name:  "constants",
	Codes: []string{codeConstBinding},
	Run: func(pass *analysis.Pass) any {
		program := pass.Program.(*lang.Program)
		walkCode(pass, program.Forms, func(e *lang.Expr, _ []*lang.Scope) {
			if e.Op == lang.Set || e.Op == lang.Define {
				checkAssignment(pass, program, e)
			}
		})
		return nil
	},
}

func checkAssignment(pass *analysis.Pass, program *lang.Program, e *lang.Expr) {
	b := e.Args[0].Binding
	if !b.IsConst && b.Builtin == nil || e.Form == b.Form {
		return
	}
	at, keyword := opening(program, e.Args[0].Form), b.Form.Child(0)
	switch {
	case b.Builtin != nil && b.Builtin.Flags&lang.ConstBinding != 0:
		pass.Report(source.Diagnose(codeConstBinding, at,
			"%s is part of the language, and cannot be set; choose another name", b.Name))
	case b.IsConst && (e.Op == lang.Set || keyword.Name() == "defconst" && isUnconditional(b)):
		finding := source.Diagnose(codeConstBinding, at,
			"%s is a constant, and cannot be given another value; use define for a name that changes", b.Name).
			WithNote(nameLocation(program, b.Leaf), "%s is defined here", b.Name)
		if keyword.Node.Source() == "defconst" {
			finding = finding.WithFix("Change defconst to define", keyword.Location().Replace("define"))
		}
		pass.Report(finding)
	}
}

// isUnconditional reports whether a definition stands directly in its body, so that it runs before any that follows.
func isUnconditional(b *lang.Binding) bool {
	holder := b.Form.Node.Parent()
	if b.Scope == nil {
		return holder.Kind() == syntax.Root
	}
	return holder.Exists() && holder == b.Scope.Form.Node
}
