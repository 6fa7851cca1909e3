package language

import (
	"context"

	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// Data stands for a language in a .sexpr file, which can be parsed and formatted but not run. The workspace reads one
// that has a program beside it with that program's reader.
var Data = &Language{
	ID:        syntax.Data,
	Name:      "data",
	Detection: Detection{Extensions: []string{".sexpr"}},
	Parse: func(file *source.File) *syntax.Tree {
		return syntax.Parse(file, syntax.Grammar{Reader: syntax.Slash})
	},
	Vocabulary:  func(*syntax.Tree) *model.Vocabulary { return model.NewVocabulary(nil) },
	Conventions: dataConventions,
	Build:       func(tree *syntax.Tree, _ model.Files) model.Program { return &data{model.Base{Tree: tree}} },
	Comment:     commentOfReader,
	Check:       func(context.Context, model.Program) []source.Diagnostic { return nil },
}

type data struct{ model.Base }

func (*data) Names() *model.Names   { return &model.Names{} }
func (*data) Places() []model.Place { return nil }
