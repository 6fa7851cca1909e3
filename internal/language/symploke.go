package language

import (
	"context"

	checks "github.com/symls/symls/analysis/symploke"
	"github.com/symls/symls/engines"
	engine "github.com/symls/symls/engines/symploke"
	picture "github.com/symls/symls/internal/graph/symploke"
	editor "github.com/symls/symls/internal/ide/symploke"
	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/model/symploke"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

var symplokeLanguage = &Language{
	ID:        syntax.Symploke,
	Name:      "Symploke",
	Detection: Detection{Extensions: []string{".symploke", ".splk"}},

	Parse:       symploke.Parse,
	Vocabulary:  func(*syntax.Tree) *model.Vocabulary { return symploke.Vocabulary },
	Conventions: lispConventions,
	Build: func(tree *syntax.Tree, files model.Files) model.Program {
		return symploke.Build(tree, files, engine.NewExpander)
	},
	// A run expands macros by itself.
	BuildToRun: func(tree *syntax.Tree, files model.Files) model.Program { return symploke.Build(tree, files, nil) },

	Comment: always(Comment{Open: ";"}),
	Editor:  editor.Hooks,
	Draw:    picture.Draw,

	Codes: checks.Codes,
	Check: func(ctx context.Context, program model.Program) []source.Diagnostic {
		return checks.Check(ctx, program.(*symploke.Program))
	},

	JudgedByImporters: true,

	Compile:         func(program model.Program) engines.Engine { return engine.Compile(program.(*symploke.Program)) },
	InputIsOptional: true,
	HasOwnHeap:      true,
	NewSession:      func(compiled engines.Engine) engines.Engine { return compiled.(*engine.Engine).NewSession() },
	CheckInput: func(_ syntax.Reader, input *source.File) error {
		_, err := engine.ReadInput(input)
		return err
	},
	Reprint: func(_ syntax.Reader, result *source.File) (string, error) { return engine.Reprint(result) },
}
