package lsp

import (
	"maps"
	"slices"

	"go.lsp.dev/protocol"

	"github.com/symls/symls/internal/source"
)

func (v *view) textEdit(edit source.Edit) protocol.TextEdit {
	return protocol.TextEdit{Range: v.rangeOf(edit.Location), NewText: edit.NewText}
}

// workspaceEdit returns nil for no edits. It gives versions to a client that can check them.
func (v *view) workspaceEdit(edits []source.Edit) *protocol.WorkspaceEdit {
	if len(edits) == 0 {
		return nil
	}
	byPath := map[string][]protocol.TextEdit{}
	for _, edit := range edits {
		byPath[edit.Location.File.Path] = append(byPath[edit.Location.File.Path], v.textEdit(edit))
	}
	result := &protocol.WorkspaceEdit{}
	for _, path := range slices.Sorted(maps.Keys(byPath)) {
		if !v.client.versionsEdits {
			result.Changes = withEntry(result.Changes, v.uriOf(path), byPath[path])
			continue
		}
		change := &protocol.TextDocumentEdit{
			Edits: each(byPath[path], func(edit protocol.TextEdit) protocol.TextDocumentEditElement { return &edit }),
		}
		change.TextDocument.URI = v.uriOf(path)
		if doc := v.open[path]; doc != nil {
			change.TextDocument.Version = &doc.version
		}
		result.DocumentChanges = append(result.DocumentChanges, change)
	}
	return result
}
