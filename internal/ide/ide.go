// Package ide holds the editor's features. Each is written once, over the shape that all the languages' models share;
// what is one language's own is in its traits. The package works in byte offsets, and knows no protocol.
package ide

import (
	"context"
	"iter"

	"github.com/symls/symls/engines"
	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
	"github.com/symls/symls/internal/workspace"
)

// A Document is a file that the user is working on, in the snapshot that it belongs to.
type Document struct {
	Snapshot *workspace.Snapshot
	*workspace.Unit
}

// traits are what the features must know about a language that its model does not say. Any of them may be nil.
type traits struct {
	// refuseName says why a symbol cannot have a name, beyond a clash with another, or returns "".
	refuseName func(symbol *model.Symbol, name string) string
	// spellName returns the text that takes an occurrence's place when it gets a new name.
	spellName func(occurrence model.Occurrence, name string) string
	// findInExample returns the places where the input or output of a program's example names a symbol.
	findInExample func(program model.Program, symbol *model.Symbol, text string) []source.Span
	// spellPath returns the text of an import that leads from one file to another.
	spellPath func(old model.Import, from, to string) (string, error)
	// describe adds to the hover of a leaf. The symbol may be nil.
	describe func(d Document, leaf syntax.Node, symbol *model.Symbol) []Paragraph
	// hints returns inlay hints besides those of parameters and examples.
	hints func(d Document) []Hint
	// sampleInput returns an input for a new example about what is at a cursor, and the form to put it above, or a
	// hole.
	sampleInput func(d Document, offset int) (string, syntax.Node)
	// values returns hints with the values of the document's own expressions, from one run.
	values func(ctx context.Context, d Document, options engines.Options) []Hint
	// calls returns what the call hierarchy shows, if that is not calls by name.
	calls func(program model.Program) iter.Seq[call]
	// complete offers what fits at a site in the code, and completeExample what fits in an example's input or output,
	// after the given text.
	complete        func(s *site)
	completeExample func(s *site, before string)
	// refactorings are the language's own.
	refactorings []refactoring
	// hasLevels means that a constant's colour shows its level.
	hasLevels bool
	// foldsCase means that names and keywords ignore case.
	foldsCase bool
}

func (d Document) traits() *traits {
	switch d.Language.ID {
	case syntax.Symbolverse:
		return symbolverseTraits()
	case syntax.Symbolprose:
		return symbolproseTraits()
	case syntax.Symp:
		return sympTraits()
	case syntax.Symploke:
		return symplokeTraits()
	case syntax.Symlah:
		return symlahTraits()
	}
	return &traits{}
}

// root returns the program that gives the document its meaning: that of its first importer, where importers matter.
func (d Document) root() model.Program { return d.Snapshot.Roots(d.Unit)[0].Program }

// owns reports whether a location is in the document.
func (d Document) owns(at source.Location) bool { return at.File != nil && at.File.Path == d.File.Path }
