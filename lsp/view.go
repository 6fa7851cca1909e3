package lsp

import (
	"context"
	"errors"
	"maps"
	"net/url"
	"os"
	"path/filepath"
	"strings"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/symls/symls/internal/ide"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/workspace"
)

// errNotOurs is the error for a document that cannot be read, or is in none of our languages.
var errNotOurs = errors.New("the document is not a program in one of the languages of symls")

// A view is the editor's state at one moment, and the only place where URIs and positions become paths and offsets, and
// back. It never changes.
type view struct {
	*server
	snapshot *workspace.Snapshot
	// documents are the open ones, by their URI in canonical form.
	documents map[uri.URI]*document
	// open holds, for each path with a buffer, the document that was last edited. Links let two documents share a path.
	open     map[string]*document
	folders  []folder
	settings settings
}

// document returns the program of a document, open or not, and the view in which to work on it.
func (v *view) document(id uri.URI) (*view, ide.Document, error) {
	if id == "" {
		return nil, ide.Document{}, invalidParams("the document's uri is missing")
	}
	path := ""
	if doc := v.documents[id]; doc == nil {
		path = v.pathOf(id)
	} else if path = doc.file.Path; v.open[path] != doc {
		next := *v
		next.show(doc)
		v = &next
	}
	unit, err := v.snapshot.Unit(path)
	if err != nil {
		return nil, ide.Document{}, errNotOurs
	}
	return v, ide.Document{Snapshot: v.snapshot, Unit: unit}, nil
}

// cursor is document for a request about a position, whose offset it returns too.
func (v *view) cursor(params protocol.TextDocumentPositionParams) (*view, ide.Document, int, error) {
	v, d, err := v.document(params.TextDocument.URI)
	if err != nil {
		return nil, d, 0, err
	}
	return v, d, v.offset(d.File, params.Position), nil
}

// whole returns the view with every file of the workspace as a member, once the folders have been read.
func (v *view) whole(ctx context.Context) (*view, error) {
	if err := v.scanner.wait(ctx); err != nil {
		return nil, err
	}
	next := *v
	if current := v.currentView(); maps.Equal(current.documents, v.documents) {
		next.snapshot = current.snapshot
	} else {
		next.snapshot = v.snapshot.WithMembers(current.snapshot.Members())
	}
	return &next, nil
}

// pathOf returns the real path that a URI stands for. One that is not a file's gets a name in the first folder, where
// its imports are then looked for.
func (v *view) pathOf(id uri.URI) string {
	if id.IsFile() {
		return workspace.RealPath(id.FsPath())
	}
	folder := workspace.RealPath(os.TempDir())
	if len(v.folders) > 0 {
		folder = v.folders[0].path
	}
	return filepath.Join(folder, url.QueryEscape(id.String()))
}

// uriOf returns the URI of a file, spelt as the client spells it or its folder.
func (v *view) uriOf(path string) uri.URI {
	if doc := v.open[path]; doc != nil {
		return doc.spelling
	}
	for _, folder := range v.folders {
		if relative, inside := folder.relative(path); inside {
			escaped := uri.FileFor(uri.PlatformPOSIX, "/"+filepath.ToSlash(relative)).String()
			return uri.URI(strings.TrimSuffix(folder.spelling, "/") + strings.TrimPrefix(escaped, "file://"))
		}
	}
	return uri.File(path)
}

func (v *view) offset(file *source.File, position protocol.Position) int {
	return file.Offset(source.Position{Line: int(position.Line), Column: int(position.Character)}, v.client.unit)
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
