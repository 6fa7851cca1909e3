package language

import (
	"context"
	"regexp"

	"github.com/symls/symls/analysis"
	checks "github.com/symls/symls/analysis/symbolverse"
	"github.com/symls/symls/engines"
	engine "github.com/symls/symls/engines/symbolverse"
	explain "github.com/symls/symls/internal/explain/symbolverse"
	"github.com/symls/symls/internal/graph"
	picture "github.com/symls/symls/internal/graph/symbolverse"
	editor "github.com/symls/symls/internal/ide/symbolverse"
	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/model/symbolverse"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

var symbolverseLanguage = &Language{
	ID:   syntax.Symbolverse,
	Name: "Symbolverse",
	Detection: Detection{
		Extensions: []string{".symbolverse", ".sv"},
		Ambiguous:  []string{".sv"}, // SystemVerilog has it too
		Recognize:  startsWithForm("REWRITE", "FETCH", "FILE"),
		Resembles:  regexp.MustCompile(`(?m)^\s*\(\s*REWRITE\s|\(\s*READ\s*\(\s*EXP\s`).MatchString,
	},

	Parse:       symbolverse.Parse,
	Vocabulary:  func(*syntax.Tree) *model.Vocabulary { return symbolverse.Vocabulary },
	Conventions: blockConventions,
	Build:       func(tree *syntax.Tree, files model.Files) model.Program { return symbolverse.Build(tree, files) },

	Comment: always(slashComment),
	Editor:  editor.Hooks,
	Draw:    func(program model.Program) *graph.Graph { return picture.Draw(program.(*symbolverse.Program)) },

	Codes: checks.Codes,
	Check: func(ctx context.Context, program model.Program) []source.Diagnostic {
		return checks.Check(ctx, program.(*symbolverse.Program))
	},
	Values: func(ctx context.Context, program model.Program) analysis.Values {
		return checks.Values(ctx, program.(*symbolverse.Program))
	},
	JudgedByImporters: true,

	Compile: func(program model.Program) engines.Engine { return engine.Compile(program.(*symbolverse.Program)) },
	CheckInput: func(_ syntax.Reader, input *source.File) error {
		_, err := engine.ReadInput(input)
		return err
	},
	Reprint: reprintTerm,
	Explain: func(
		ctx context.Context, program model.Program, input, expected *source.File, options engines.Options,
	) (engines.Explanation, error) {
		return explain.Explain(ctx, program.(*symbolverse.Program), input, expected, options)
	},
}
