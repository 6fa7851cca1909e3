package lsp

import (
	"context"
	"errors"
	"maps"
	"slices"
	"strings"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/symls/symls/formatter"
	"github.com/symls/symls/internal/ide"
	"github.com/symls/symls/internal/source"
)

func (v *view) prepareRename(_ context.Context, params *protocol.PrepareRenameParams) (*protocol.PrepareRenamePlaceholder, error) {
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

func (v *view) codeActions(ctx context.Context, params *protocol.CodeActionParams) ([]protocol.CodeAction, error) {
	v, d, err := v.document(params.TextDocument.URI)
	if err != nil || !v.client.actionLiterals {
		return []protocol.CodeAction{}, err
	}
	wanted := func(kind ide.ActionKind) bool {
		return len(params.Context.Only) == 0 || slices.ContainsFunc(params.Context.Only, func(only protocol.CodeActionKind) bool {
			return only == "" || strings.HasPrefix(string(kind)+".", string(only)+".")
		})
	}
	actions, err := d.Actions(ctx, ide.ActionRequest{
		Selection: v.locate(d.File, params.Range).Span, Wanted: wanted,
		Automatic: params.Context.TriggerKind == protocol.CodeActionTriggerKindAutomatic && len(params.Context.Only) == 0,
	}, v.verdicts.of(d.Unit))
	if !v.client.disablesActions {
		actions = slices.DeleteFunc(actions, func(action ide.Action) bool { return action.Refusal != "" })
	}
	return each(actions, func(action ide.Action) protocol.CodeAction {
		item := protocol.CodeAction{
			Title: source.Printable(action.Title), Kind: new(protocol.CodeActionKind(action.Kind)), Edit: v.workspaceEdit(action.Edits),
		}
		if action.Preferred {
			item.IsPreferred = new(true)
		}
		if action.Refusal != "" {
			item.Disabled = protocol.CodeActionDisabled{Reason: action.Refusal}
		}
		if action.Finding != nil {
			item.Diagnostics = []protocol.Diagnostic{v.diagnostic(*action.Finding)}
		}
		if action.Explain != nil {
			item.Command = v.command(action.Title, commandWhy, d, commandArgument{Index: action.Explain})
		}
		return item
	}), err
}

func (v *view) format(_ context.Context, params *protocol.DocumentFormattingParams) ([]protocol.TextEdit, error) {
	v, d, err := v.document(params.TextDocument.URI)
	if err != nil {
		return nil, err
	}
	return v.formatted(formatter.Edits(d.Tree, d.Settings.Format))
}

func (v *view) formatRange(_ context.Context, params *protocol.DocumentRangeFormattingParams) ([]protocol.TextEdit, error) {
	v, d, err := v.document(params.TextDocument.URI)
	if err != nil {
		return nil, err
	}
	return v.formatted(formatter.RangeEdits(d.Tree, v.locate(d.File, params.Range).Span, d.Settings.Format))
}

func (v *view) formatOnType(_ context.Context, params *protocol.DocumentOnTypeFormattingParams) ([]protocol.TextEdit, error) {
	v, d, err := v.document(params.TextDocument.URI)
	if err != nil {
		return nil, err
	}
	return each(formatter.TypingEdits(d.Tree, v.offset(d.File, params.Position), params.Ch, d.Settings.Format), v.textEdit), nil
}

// formatted only logs why a file is left as it is, since an error would interrupt every save of unfinished work.
func (v *view) formatted(edits []source.Edit, err error) ([]protocol.TextEdit, error) {
	if err != nil {
		v.log(protocol.MessageTypeInfo, "not formatted: %v", err)
	}
	return each(edits, v.textEdit), nil
}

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
		change := &protocol.TextDocumentEdit{Edits: each(byPath[path], func(edit protocol.TextEdit) protocol.TextDocumentEditElement { return &edit })}
		change.TextDocument.URI = v.uriOf(path)
		if doc := v.open[path]; doc != nil {
			change.TextDocument.Version = &doc.version
		}
		result.DocumentChanges = append(result.DocumentChanges, change)
	}
	return result
}
