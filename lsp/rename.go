package lsp

import (
	"context"
	"errors"
	"path/filepath"
	"strings"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/symls/symls/internal/ide"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/vfs"
	"github.com/symls/symls/internal/workspace"
)

func (v *view) prepareRename(
	_ context.Context,
	params *protocol.PrepareRenameParams,
) (*protocol.PrepareRenamePlaceholder, error) {
	v, d, offset, err := v.cursor(params.TextDocumentPositionParams)
	if err != nil {
		return nil, err
	}
	at, name, err := d.PrepareRename(offset)
	if err != nil || at.File == nil {
		return nil, err
	}
	return &protocol.PrepareRenamePlaceholder{Range: v.rangeOf(at), Placeholder: name}, nil
}

func (v *view) rename(ctx context.Context, params *protocol.RenameParams) (*protocol.WorkspaceEdit, error) {
	v, d, offset, err := v.cursor(params.TextDocumentPositionParams)
	if err != nil {
		return nil, err
	}
	edits, err := d.Rename(ctx, offset, params.NewName)
	if err != nil {
		return nil, err
	}
	v.warnOfUnreadableFolders(edits)
	return v.workspaceEdit(edits)
}

func (v *view) willRenameFiles(_ context.Context, params *protocol.RenameFilesParams) (*protocol.WorkspaceEdit, error) {
	var moves []ide.Move
	for _, file := range params.Files {
		from, fromErr := uri.Parse(file.OldURI)
		to, toErr := uri.Parse(file.NewURI)
		if err := errors.Join(fromErr, toErr); err != nil {
			return nil, invalidParams("%v", err)
		}
		if move, betweenFiles := v.move(from, to); betweenFiles {
			moves = append(moves, move)
		}
	}
	var edits []source.Edit
	for _, edit := range ide.FollowMoves(v.snapshot, moves) {
		if workspace.SameOrigin(edit.Location.File.Path, moves[0].From) {
			edits = append(edits, edit)
		}
	}
	v.warnOfUnreadableFolders(edits)
	return v.workspaceEdit(edits)
}

// move resolves the folders of two paths, but not their last names: it is a link that moves, and not its target, and a
// new name may differ from the old one only in case.
func (v *view) move(from, to uri.URI) (_ ide.Move, betweenFiles bool) {
	fromPath, fromFile := v.filePath(from)
	toPath, toFile := v.filePath(to)
	resolver := vfs.NewResolver(v.files)
	toPath = filepath.Join(resolver.RealPath(filepath.Dir(toPath)), filepath.Base(toPath))
	return ide.Move{From: resolver.EntryPath(fromPath), To: toPath}, fromFile && toFile
}

// warnOfUnreadableFolders tells the user where edits may have missed an importer. It is no reason to refuse them, since
// a folder such as another user's cache would then block every rename.
func (v *view) warnOfUnreadableFolders(edits []source.Edit) {
	if last := v.lastScan.Load(); len(edits) > 0 && last != nil && last.unreadable != "" {
		first, _, _ := strings.Cut(last.unreadable, "\n")
		message := "Importers may have been missed: " + source.Printable(first)
		v.notify(protocol.MethodWindowShowMessage,
			&protocol.ShowMessageParams{Type: protocol.MessageTypeWarning, Message: message})
	}
}
