package language

import (
	"context"

	"github.com/symls/symls/analysis"
	checks "github.com/symls/symls/analysis/symbolprose"
	"github.com/symls/symls/engines"
	engine "github.com/symls/symls/engines/symbolprose"
	"github.com/symls/symls/internal/graph"
	picture "github.com/symls/symls/internal/graph/symbolprose"
	editor "github.com/symls/symls/internal/ide/symbolprose"
	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/model/symbolprose"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

var symbolproseLanguage = &Language{
	ID:        syntax.Symbolprose,
	Name:      "Symbolprose",
	Detection: Detection{Extensions: []string{".symbolprose", ".spr"}, Recognize: startsWithForm("GRAPH")},

	Parse:       symbolprose.Parse,
	Vocabulary:  func(tree *syntax.Tree) *model.Vocabulary { return symbolprose.DialectOf(tree.Reader).Vocabulary },
	Conventions: blockConventions,
	Build:       func(tree *syntax.Tree, _ model.Files) model.Program { return symbolprose.Build(tree) },

	Comment: commentOfReader,
	Editor:  editor.Hooks,
	Draw:    func(program model.Program) *graph.Graph { return picture.Draw(program.(*symbolprose.Program)) },

	Codes: checks.Codes,
	Check: func(ctx context.Context, program model.Program) []source.Diagnostic {
		return checks.Check(ctx, program.(*symbolprose.Program))
	},
	Values: func(ctx context.Context, program model.Program) analysis.Values {
		return checks.Values(ctx, program.(*symbolprose.Program))
	},

	Compile:    func(program model.Program) engines.Engine { return engine.Compile(program.(*symbolprose.Program)) },
	CheckInput: checkTerm,
	Reprint: func(reader syntax.Reader, result *source.File) (string, error) {
		return engine.Reprint(symbolprose.DialectOf(reader), result)
	},
	Explain: func(
		ctx context.Context, program model.Program, input, expected *source.File, options engines.Options,
	) (engines.Explanation, error) {
		return engine.Compile(program.(*symbolprose.Program)).Explain(ctx, input, expected, options)
	},
}
