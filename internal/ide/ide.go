// Package ide holds the editor's features. Each is written once, over the shape that all the languages' models share,
// and calls a language's assist.Hooks for the rest. The package works in byte offsets, and knows no protocol.
package ide

import (
	"github.com/symls/symls/internal/ide/assist"
	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/workspace"
)

// A Document is a file that the user is working on, in the snapshot that it belongs to.
type Document struct {
	Snapshot *workspace.Snapshot
	*workspace.Unit
}

func (d Document) hooks() *assist.Hooks { return &d.Language.Editor }

// assist returns the document as the language's hooks see it.
func (d Document) assist() assist.Document {
	return assist.Document{
		File:       d.File,
		Tree:       d.Tree,
		Program:    d.Program,
		Examples:   d.Examples,
		Vocabulary: d.Language.Vocabulary(d.Tree),
		Hooks:      d.hooks(),
		Extensions: d.Language.Extensions,
		Workspace:  d,
	}
}

// Root implements assist.Workspace.
func (d Document) Root() model.Program { return d.Snapshot.Roots(d.Unit)[0].Program }

// Files implements assist.Workspace.
func (d Document) Files() model.Files { return d.Snapshot.Files(d.Unit) }

// Importers implements assist.Workspace.
func (d Document) Importers() (importers []assist.Document) {
	for _, unit := range d.programsHolding(d.File.Path) {
		if unit.File.Path != d.File.Path {
			importers = append(importers, Document{d.Snapshot, unit}.assist())
		}
	}
	return importers
}

// owns reports whether a location is in the document.
func (d Document) owns(at source.Location) bool { return at.File != nil && at.File.Path == d.File.Path }
