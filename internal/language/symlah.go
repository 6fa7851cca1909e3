package language

import (
	"context"

	checks "github.com/symls/symls/analysis/symlah"
	"github.com/symls/symls/engines"
	engine "github.com/symls/symls/engines/symlah"
	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/model/symlah"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

var symlahLanguage = &Language{
	ID:   syntax.Symlah,
	Name: "Symlah",

	Parse:      symlah.Parse,
	Vocabulary: func(*syntax.Tree) *model.Vocabulary { return symlah.Vocabulary },
	Build:      func(tree *syntax.Tree, files model.Files) model.Program { return symlah.Build(tree, files) },

	Codes: checks.Codes,
	Check: func(ctx context.Context, program model.Program) []source.Diagnostic {
		return checks.Check(ctx, program.(*symlah.Program))
	},

	Compile:         func(program model.Program) engines.Engine { return engine.Compile(program.(*symlah.Program)) },
	InputIsOptional: true,
	CheckInput:      func(_ syntax.Reader, input *source.File) error { return engine.CheckData(input) },
	Reprint:         func(_ syntax.Reader, result *source.File) (string, error) { return engine.ReprintData(result) },
}
