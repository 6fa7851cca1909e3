// Package language is the one table that joins each language's parser, model, engine and checks. What comes after it
// names no language, except where a language has a feature of its own.
package language

import (
	"context"
	"slices"

	"github.com/symls/symls/analysis"
	"github.com/symls/symls/engines"
	"github.com/symls/symls/formatter"
	"github.com/symls/symls/internal/graph"
	"github.com/symls/symls/internal/ide/assist"
	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// All lists the languages.
var All = []*Language{
	symbolverseLanguage,
	symbolproseLanguage,
	sympLanguage,
	symplokeLanguage,
	symlahLanguage,
}

// Interactive is the language of a REPL that is started without a program.
var Interactive = symplokeLanguage

// A Language is all that the tools need of one language. The functions that take a program take one from its Build.
type Language struct {
	ID syntax.Language
	// Name is the language's name in prose.
	Name string
	Detection

	// Parse returns a file's tree.
	Parse func(*source.File) *syntax.Tree
	// Vocabulary returns the keywords of the dialect that a tree is in.
	Vocabulary func(*syntax.Tree) *model.Vocabulary
	// Conventions returns how a tree is usually laid out. It is nil if the formatter needs to know nothing.
	Conventions func(*syntax.Tree) formatter.Conventions
	// Build returns the program that a tree means.
	Build func(*syntax.Tree, model.Files) model.Program
	// BuildToRun is a faster Build, which leaves out what only the checks and the editor need. It may be nil. Its
	// program nearly always runs as that of Build does.
	BuildToRun func(*syntax.Tree, model.Files) model.Program

	// Comment returns how a comment of one line is written in the dialect that a tree is in.
	Comment func(*syntax.Tree) Comment
	// Editor has what the language adds to the editor's features.
	Editor assist.Hooks
	// Draw returns the picture of a program, which may have errors. If it is nil, the picture shows the calls.
	Draw func(model.Program) *graph.Graph

	// Codes defines the language's own diagnostics.
	Codes []analysis.Code
	// Check returns the findings in a program and its imports, other than its Errors. It may give up once ctx is done.
	Check func(ctx context.Context, program model.Program) []source.Diagnostic
	// Values works out what can arrive where in a program. It is nil for a language without a flow analysis, and
	// returns nil once ctx is done.
	Values func(ctx context.Context, program model.Program) analysis.Values
	// JudgedByImporters means that an imported file's meaning depends on who imports it, so that its findings come from
	// checking those.
	JudgedByImporters bool

	// Compile returns the engine for a program that has no Errors. It and the rest below are nil for Data.
	Compile func(model.Program) engines.Engine
	// InputIsOptional means that a run needs no input.
	InputIsOptional bool
	// UsesStore means that runs read and write an engines.Store.
	UsesStore bool
	// CallsByComputedName means that a run may reach any file of the language, and not only the program's imports.
	CallsByComputedName bool
	// HasOwnHeap means that the engine has a collector and a symbol table of its own, which a run can stress and list.
	HasOwnHeap bool
	// NewSession takes an engine from Compile, and returns one that keeps each run's definitions for the next run. It
	// is nil if an input cannot define anything.
	NewSession func(engines.Engine) engines.Engine
	// CheckInput returns an *engines.Error if the text cannot be read as the input of a run. The reader is the
	// program's.
	CheckInput func(reader syntax.Reader, input *source.File) error
	// Reprint reads an expected result and prints it as the engine would, or returns an *engines.Error. A result is as
	// expected if it is that text, or reprints as it.
	Reprint func(reader syntax.Reader, result *source.File) (string, error)
	// FieldSeparator is the character between the fields of a result that is not an S-expression. It is otherwise 0.
	FieldSeparator byte

	// Explain runs a program and says why it stopped where it did. Expected is the result that was hoped for, or nil.
	// A run-time error is explained, not returned. If Explain is nil, engines.ExplainFailure says all there is to say.
	Explain func(
		ctx context.Context, program model.Program, input, expected *source.File, options engines.Options,
	) (engines.Explanation, error)
}

// ByID returns the language with the given id, or nil.
func ByID(id syntax.Language) *Language {
	if i := slices.IndexFunc(All, func(l *Language) bool { return l.ID == id }); i >= 0 {
		return All[i]
	}
	if id == syntax.Data {
		return Data
	}
	return nil
}

// IDs returns those of All, for a message or a flag.
func IDs() []string {
	ids := make([]string, len(All))
	for i, l := range All {
		ids[i] = string(l.ID)
	}
	return ids
}

// checkTerm is the CheckInput of a language whose input is any one S-expression.
func checkTerm(reader syntax.Reader, input *source.File) error {
	_, err := engines.ReadTerm(input, reader)
	return err
}

// reprintTerm is the Reprint of a language whose result is one S-expression.
func reprintTerm(reader syntax.Reader, result *source.File) (string, error) {
	term, err := engines.ReadTerm(result, reader)
	return term.Canonical(), err
}

// Graph returns the picture of a program, which may have errors.
func (l *Language) Graph(program model.Program) *graph.Graph {
	if l.Draw == nil {
		return graph.OfCalls(program, nil)
	}
	return l.Draw(program)
}
