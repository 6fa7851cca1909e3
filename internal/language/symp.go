package language

import (
	"context"

	"github.com/symls/symls/analysis"
	checks "github.com/symls/symls/analysis/symp"
	"github.com/symls/symls/engines"
	engine "github.com/symls/symls/engines/symp"
	editor "github.com/symls/symls/internal/ide/symp"
	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/model/symp"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

var sympLanguage = &Language{
	ID:        syntax.Symp,
	Name:      "Symp",
	Detection: Detection{Extensions: []string{".symp"}, Recognize: startsWithForm("SYMP")},

	Parse:       symp.Parse,
	Vocabulary:  func(*syntax.Tree) *model.Vocabulary { return symp.Vocabulary },
	Conventions: compactConventions,
	Build:       func(tree *syntax.Tree, files model.Files) model.Program { return symp.Build(tree, files) },

	Comment: always(cStyleComment),
	Editor:  editor.Hooks,

	Codes: checks.Codes,
	Check: func(ctx context.Context, program model.Program) []source.Diagnostic {
		return checks.Check(ctx, program.(*symp.Program))
	},
	Values: func(ctx context.Context, program model.Program) analysis.Values {
		return checks.Values(ctx, program.(*symp.Program))
	},
	JudgedByImporters: true,

	Compile:    func(program model.Program) engines.Engine { return engine.Compile(program.(*symp.Program)) },
	CheckInput: checkTerm,
	Reprint:    reprintTerm,
}
