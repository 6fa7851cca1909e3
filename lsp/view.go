package lsp

import (
	"errors"
	"slices"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/symls/symls/internal/ide"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/workspace"
)

// errNotOurs is the error for a document that cannot be read, or is in none of our languages.
var errNotOurs = errors.New("the document is not a program in one of the languages of symls")

// A view is the editor's state at one moment. Through it URIs and positions become paths and offsets, and back. It
// never changes once it is made.
type view struct {
	*server
	snapshot *workspace.Snapshot
	// documents are the open ones, by their URI in canonical form.
	documents map[uri.URI]*document
	// open holds, for each path with a buffer, the document that was last edited. Links let two documents share a path.
	open    map[string]*document
	folders []folder
	// listed holds the files that the last scan found in the folders.
	listed map[string]bool

	configuration configuration
	settings      settings

	// affected is filled while the view is being made.
	affected affectedFiles
	// isRefreshed marks a request's own view that needs no further refresh, which would lose its added members.
	isRefreshed bool
}

// apply makes changes to the snapshot of a view that is being made.
func (v *view) apply(changes ...workspace.Change) {
	v.snapshot = v.snapshot.With(changes...)
	v.affected.addPaths(v.snapshot.Invalidated())
	if slices.ContainsFunc(changes, func(change workspace.Change) bool { return isSettingsFile(change.Path) }) {
		v.affected.all = true
	}
}

// document returns the program of a document, open or not, and the view in which to work on it.
func (v *view) document(id uri.URI) (*view, ide.Document, error) {
	if id == "" {
		return nil, ide.Document{}, invalidParams("the document's uri is missing")
	}
	v = v.refreshDocument(id)
	var path string
	if doc := v.documents[id]; doc == nil {
		path = v.pathOf(id)
	} else {
		path = doc.file.Path
		v = v.showing(doc)
	}
	unit, err := v.snapshot.Unit(path)
	if err != nil {
		return nil, ide.Document{}, errNotOurs
	}
	return v, ide.Document{Snapshot: v.snapshot, Unit: unit}, nil
}

// showing returns the view in which a document's own text lies over its file, and not that of another document.
func (v *view) showing(doc *document) *view {
	if v.open[doc.file.Path] == doc {
		return v
	}
	next := *v
	next.affected = affectedFiles{}
	next.show(doc)
	return &next
}

// cursor is document for a request about a position, whose offset it returns too.
func (v *view) cursor(params protocol.TextDocumentPositionParams) (*view, ide.Document, int, error) {
	v, d, err := v.document(params.TextDocument.URI)
	if err != nil {
		return nil, d, 0, err
	}
	return v, d, v.offset(d.File, params.Position), nil
}

func sourcePosition(position protocol.Position) source.Position {
	return source.Position{Line: int(position.Line), Column: int(position.Character)}
}

func (v *view) offset(file *source.File, position protocol.Position) int {
	return file.Offset(sourcePosition(position), v.client.unit)
}

// locate returns the part of a file that a range means, even if its ends are swapped.
func (v *view) locate(file *source.File, r protocol.Range) source.Location {
	start, end := v.offset(file, r.Start), v.offset(file, r.End)
	return file.At(min(start, end), max(start, end))
}

func (v *view) position(file *source.File, offset int) protocol.Position {
	position := file.Position(offset, v.client.unit)
	return protocol.Position{Line: uint32(position.Line), Character: uint32(position.Column)}
}

func (v *view) rangeOf(at source.Location) protocol.Range {
	return protocol.Range{Start: v.position(at.File, at.Start), End: v.position(at.File, at.End)}
}

func (v *view) location(at source.Location) protocol.Location {
	return protocol.Location{URI: v.uriOf(at.File.Path), Range: v.rangeOf(at)}
}
