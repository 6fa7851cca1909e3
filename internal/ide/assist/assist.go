// Package assist defines the hooks through which a language adds to the editor's features, and holds the helpers that
// those hooks are built from. The features themselves are in the package ide, which calls the hooks.
package assist

import (
	"context"
	"fmt"
	"iter"
	"path/filepath"
	"slices"
	"strings"

	"github.com/symls/symls/engines"
	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// Hooks are what the editor's features must know about a language that its model does not say. All are optional.
type Hooks struct {
	// Complete offers what fits at a site in the code.
	Complete func(*Site)
	// CompleteExample offers what fits in an example's input or output, after the given text.
	CompleteExample func(s *Site, before string)

	// Describe adds to the hover of a leaf. The symbol may be nil.
	Describe func(d Document, leaf syntax.Node, symbol *model.Symbol) []Paragraph
	// Hints returns inlay hints besides those of parameters and examples.
	Hints func(Document) []Hint
	// Values runs the program once, and returns hints with the values of its own top-level expressions.
	Values func(context.Context, engines.Engine, engines.Limits) []Hint
	// Watch says how to see a node's values in a run, if it has any. The role is that of the name which starts the
	// node. Without this hook, the engine must take a Probe, and an input must be an expression.
	Watch func(d Document, node syntax.Node, role model.Role) (Watch, bool)
	// Expression returns the expression that a node is or stands for, or a hole. A language without Watch needs it.
	Expression func(d Document, node syntax.Node) syntax.Node
	// HasLevels means that a constant's colour shows its level.
	HasLevels bool

	// IsCallable reports whether a symbol belongs in the call hierarchy. By default functions, macros and constants do.
	IsCallable func(*model.Symbol) bool
	// Calls returns the edges of the call hierarchy, if those are not calls by name.
	Calls func(model.Program) iter.Seq[Call]

	// RefuseName says why a symbol cannot have a name, beyond a clash with another, or returns "".
	RefuseName func(symbol *model.Symbol, name string) string
	// CheckRename says why a rename would change what a program does, in ways that its names do not show.
	CheckRename func(Document, Rename) error
	// SpellName returns the text that takes an occurrence's place when it gets a new name.
	SpellName func(occurrence model.Occurrence, name string) string
	// SpellConstant returns the text of a constant with a given value, if that is not written as an atom.
	SpellConstant func(d Document, value string) string
	// FoldsCase means that names ignore case.
	FoldsCase bool

	// ExampleUses indexes a program's names, and returns a function that finds them in an example's input or output.
	ExampleUses func(model.Program) func(text string) []Use
	// Sample returns an input for a new example about what is at a cursor.
	Sample func(d Document, offset int) Sample

	// SpellPath returns the text of an import that leads from one file to another.
	SpellPath func(old model.Import, from, to string) (string, error)

	// ExpandMacro returns the code of the macro that is called around a cursor, on one line, or "" if there is none.
	ExpandMacro func(d Document, offset int) (string, error)

	// Refactorings are the language's own.
	Refactorings []Refactoring
}

// A Rename is one program before and after a name is changed in it.
type Rename struct {
	Old, New      string
	Before, After model.Program
}

// A Call leads from one function, program, graph or rule to another.
type Call struct {
	From, To *model.Symbol
	// At is in the caller.
	At source.Location
}

// A Document is a file that the user is working on, as a hook sees it.
type Document struct {
	File     *source.File
	Tree     *syntax.Tree
	Program  model.Program
	Examples []model.Example

	Vocabulary *model.Vocabulary
	Hooks      *Hooks
	// Extensions are those of the language's files.
	Extensions []string
	Workspace
}

// A Workspace tells a hook about the files around a document.
type Workspace interface {
	// Root returns the program that gives the document its meaning. That is its first importer's in a language where
	// importers matter, and otherwise its own.
	Root() model.Program
	// Importers returns the documents that import this one, directly or not.
	Importers() []Document
	// Files returns the files as the document's imports see them.
	Files() model.Files
}

// Owns reports whether a location is in the document.
func (d Document) Owns(at source.Location) bool { return at.File != nil && at.File.Path == d.File.Path }

// DescribePlace names a place for a message that is shown in the document.
func (d Document) DescribePlace(at source.Location) string {
	if d.Owns(at) {
		return fmt.Sprintf("line %d", at.Line())
	}
	return fmt.Sprintf("%s:%d", filepath.Base(at.File.Path), at.Line())
}

// SpellName returns the text that writes a name in place of an occurrence, which may be the zero value.
func (d Document) SpellName(occurrence model.Occurrence, name string) string {
	switch {
	case d.Hooks.SpellName != nil:
		return d.Hooks.SpellName(occurrence, name)
	case occurrence.Leaf.TokenKind() == syntax.String:
		return syntax.QuoteText(name, '"')
	}
	return d.Tree.Reader.SpellAtom(name)
}

// SpellConstant returns the text of a constant with a given value.
func (d Document) SpellConstant(value string) string {
	if d.Hooks.SpellConstant != nil {
		return d.Hooks.SpellConstant(d, value)
	}
	return d.Tree.Reader.SpellAtom(value)
}

// KeywordAt returns the keyword that a leaf is, if it stands where that keyword has its meaning. The caller rules out a
// name that the program defines for itself.
func (d Document) KeywordAt(leaf syntax.Node) *model.Keyword {
	name, list := leaf.Text(), leaf.Parent()
	if d.Hooks.FoldsCase {
		name = strings.ToLower(name)
	}
	keyword := d.Vocabulary.Lookup(name)
	switch {
	case keyword == nil || leaf.TokenKind() == syntax.String:
		return nil
	case d.Tree.Reader == syntax.Lisp && list.Kind() != syntax.Prefixed:
		return keyword // a primitive can be passed as a value
	case !list.IsList() || list.Child(0) != leaf:
		return nil
	case keyword.Within == nil || list.Parent().Broken() || slices.Contains(keyword.Within, list.Parent().Head()):
		return keyword
	}
	return nil
}
