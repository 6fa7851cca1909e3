package lsp

import (
	"context"
	"errors"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/symls/symls/internal/ide"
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
	return v.workspaceEdit(edits), err
}

func (v *view) willRenameFiles(_ context.Context, params *protocol.RenameFilesParams) (*protocol.WorkspaceEdit, error) {
	var moves []ide.Move
	for _, file := range params.Files {
		from, fromErr := uri.Parse(file.OldURI)
		to, toErr := uri.Parse(file.NewURI)
		if err := errors.Join(fromErr, toErr); err != nil {
			return nil, invalidParams("%v", err)
		}
		moves = append(moves, ide.Move{From: v.pathOf(from), To: v.pathOf(to)})
	}
	return v.workspaceEdit(ide.FollowMoves(v.snapshot, moves)), nil
}
