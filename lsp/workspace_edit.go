package lsp

import (
	"fmt"
	"maps"
	"path/filepath"
	"slices"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/symls/symls/internal/ide"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/vfs"
	"github.com/symls/symls/internal/workspace"
)

func (v *view) textEdit(edit source.Edit) protocol.TextEdit {
	return protocol.TextEdit{Range: v.rangeOf(edit.Location), NewText: edit.NewText}
}

// workspaceEdit returns nil for no edits, and an ide.Refusal for edits that would damage a file. It gives versions to a
// client that can check them.
func (v *view) workspaceEdit(edits []source.Edit) (*protocol.WorkspaceEdit, error) {
	if len(edits) == 0 {
		return nil, nil
	}
	byPath := map[string][]protocol.TextEdit{}
	for _, edit := range edits {
		file := edit.Location.File
		if byPath[file.Path] == nil {
			if err := v.requireEditable(file, edits[0].Location.File.Path); err != nil {
				return nil, err
			}
		}
		byPath[file.Path] = append(byPath[file.Path], v.textEdit(edit))
	}
	paths, err := v.withoutHardLinks(byPath)
	if err != nil {
		return nil, err
	}
	result := &protocol.WorkspaceEdit{}
	if !v.client.versionsEdits {
		result.Changes = map[uri.URI][]protocol.TextEdit{}
	}
	for _, path := range paths {
		if v.client.versionsEdits {
			result.DocumentChanges = append(result.DocumentChanges, v.documentEdit(path, byPath[path]))
		} else {
			result.Changes[v.uriOf(path)] = byPath[path]
		}
	}
	return result, nil
}

func (v *view) documentEdit(path string, edits []protocol.TextEdit) *protocol.TextDocumentEdit {
	asElement := func(edit protocol.TextEdit) protocol.TextDocumentEditElement { return &edit }
	change := &protocol.TextDocumentEdit{Edits: each(edits, asElement)}
	change.TextDocument.URI = v.uriOf(path)
	if doc := v.open[path]; doc != nil {
		change.TextDocument.Version = &doc.version
	}
	return change
}

// requireEditable checks one of the files of an edit, given the path of another. It reads a closed file once more,
// since no version can tell the client that it has changed.
func (v *view) requireEditable(file *source.File, other string) error {
	name, doc := filepath.Base(file.Path), v.open[file.Path]
	switch {
	case doc != nil && isRevision(doc.spelling):
		return refusal("this is an old revision of %s, which cannot be edited; open the file itself", name)
	case !workspace.SameOrigin(file.Path, other):
		return refusal("that would change both %s and %s, which are not in the same file system",
			v.uriOf(other), v.uriOf(file.Path))
	case doc == nil && !workspace.Unchanged(v.files, file):
		v.update(func(next *view) { next.apply(workspace.Change{Path: file.Path}) })
		return refusal("%s has just changed on disk; try again", name)
	}
	return nil
}

// withoutHardLinks returns the paths to edit, sorted, with only one for each file that has several names. Vim and Emacs
// keep one buffer for such a file, and would make each edit twice. The name that is kept is an open one, if any is.
func (v *view) withoutHardLinks(byPath map[string][]protocol.TextEdit) ([]string, error) {
	var paths []string
	indexes := map[vfs.FileID]int{}
	for _, path := range slices.Sorted(maps.Keys(byPath)) {
		info, _ := v.files.Stat(path) // a buffer need not have a file
		index, seen := indexes[info.ID]
		if !seen || info.ID == (vfs.FileID{}) {
			indexes[info.ID] = len(paths)
			paths = append(paths, path)
			continue
		}
		twin := paths[index]
		switch {
		case v.open[path] != nil && v.open[twin] != nil:
			paths = append(paths, path) // this editor keeps them apart
		case !slices.Equal(byPath[path], byPath[twin]):
			return nil, refusal("%s and %s are hard links to one file, which would need different changes for each",
				v.uriOf(twin), v.uriOf(path))
		case v.open[path] != nil:
			paths[index] = path
		}
	}
	slices.Sort(paths)
	return paths, nil
}

func refusal(format string, args ...any) error { return ide.Refusal(fmt.Sprintf(format, args...)) }
