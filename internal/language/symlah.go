package language

import (
	"context"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/symls/symls/analysis"
	checks "github.com/symls/symls/analysis/symlah"
	"github.com/symls/symls/engines"
	engine "github.com/symls/symls/engines/symlah"
	"github.com/symls/symls/internal/graph"
	picture "github.com/symls/symls/internal/graph/symlah"
	editor "github.com/symls/symls/internal/ide/symlah"
	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/model/symlah"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

var symlahLanguage = &Language{
	ID:   syntax.Symlah,
	Name: "Symlah",
	Detection: Detection{
		Extensions: []string{".symlah"},
		Ambiguous:  []string{""}, // one program names another without an extension
		Recognize:  func(start *source.File) bool { return firstStatement().MatchString(start.Text) },
	},

	Parse:      symlah.Parse,
	Vocabulary: func(*syntax.Tree) *model.Vocabulary { return symlah.Vocabulary },
	Build:      func(tree *syntax.Tree, files model.Files) model.Program { return symlah.Build(tree, files) },

	Comment: always(Comment{Open: "#"}),
	Editor:  editor.Hooks,
	Draw:    func(program model.Program) *graph.Graph { return picture.Draw(program.(*symlah.Program)) },

	Codes: checks.Codes,
	Check: func(ctx context.Context, program model.Program) []source.Diagnostic {
		return checks.Check(ctx, program.(*symlah.Program))
	},
	Values: func(ctx context.Context, program model.Program) analysis.Values {
		return checks.Values(ctx, program.(*symlah.Program))
	},

	JudgedByImporters: true,

	Compile: func(program model.Program) engines.Engine {
		return engine.Compile(program.(*symlah.Program))
	},
	InputIsOptional:     true,
	FieldSeparator:      '|',
	UsesStore:           true,
	CallsByComputedName: true,
	CheckInput:          func(_ syntax.Reader, input *source.File) error { return engine.CheckData(input) },
	Reprint: func(_ syntax.Reader, result *source.File) (string, error) {
		return engine.ReprintData(result)
	},
}

// firstStatement matches a text whose first line, after any comments, is a statement with a known keyword.
var firstStatement = sync.OnceValue(func() *regexp.Regexp {
	const comments, label = `(\s*#[^\r\n]*[\r\n])*`, `([\pL\d]+[ \t]*(\[[^\]\r\n]*\])?)?`
	keywords := strings.Join(slices.Collect(symlah.Vocabulary.Names()), "|")
	return regexp.MustCompile(`(?i)\A` + comments + `\s*` + label + `[ \t]*<[ \t]*(` + keywords + `)([ \t][^\r\n]*)?>`)
})
