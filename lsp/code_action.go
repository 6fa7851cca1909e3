package lsp

import (
	"context"
	"slices"
	"strings"

	"go.lsp.dev/protocol"

	"github.com/symls/symls/internal/ide"
	"github.com/symls/symls/internal/ide/assist"
	"github.com/symls/symls/internal/source"
)

func (v *view) codeActions(ctx context.Context, params *protocol.CodeActionParams) ([]protocol.CodeAction, error) {
	v, d, err := v.document(params.TextDocument.URI)
	if err != nil || !v.client.actionLiterals {
		return []protocol.CodeAction{}, err
	}
	wanted := func(kind assist.ActionKind) bool {
		return len(params.Context.Only) == 0 ||
			slices.ContainsFunc(params.Context.Only, func(only protocol.CodeActionKind) bool {
				return only == "" || strings.HasPrefix(string(kind)+".", string(only)+".")
			})
	}
	actions, err := d.Actions(ctx, ide.ActionRequest{
		Selection: v.locate(d.File, params.Range).Span,
		Wanted:    wanted,
		Automatic: params.Context.TriggerKind == protocol.CodeActionTriggerKindAutomatic &&
			len(params.Context.Only) == 0,
	}, v.verdicts.of(d.Unit))
	items := each(actions, func(action ide.Action) protocol.CodeAction { return v.codeAction(d, action) })
	if !v.client.disablesActions {
		items = slices.DeleteFunc(items, func(item protocol.CodeAction) bool { return item.Disabled.Reason != "" })
	}
	return items, err
}

func (v *view) codeAction(d ide.Document, action ide.Action) protocol.CodeAction {
	item := protocol.CodeAction{
		Title:    source.Printable(action.Title),
		Kind:     new(protocol.CodeActionKind(action.Kind)),
		Disabled: protocol.CodeActionDisabled{Reason: action.Refusal},
	}
	var err error
	item.Edit, err = v.workspaceEdit(action.Edits)
	if err != nil {
		item.Disabled.Reason = err.Error()
	}
	if action.Preferred {
		item.IsPreferred = new(true)
	}
	if action.Finding != nil {
		item.Diagnostics = []protocol.Diagnostic{v.diagnostic(*action.Finding)}
	}
	if action.Explain != nil {
		item.Command = v.command(action.Title, commandWhy, d, commandArgument{Index: action.Explain})
	}
	if at := action.Expand; at.File != nil {
		position := v.position(at.File, at.Start)
		item.Command = v.command(action.Title, commandExpandMacro, d, commandArgument{Position: &position})
	}
	if action.Select.File != nil && v.client.showsDocuments {
		item.Command = v.command(action.Title, commandSelect, d, commandArgument{Range: new(v.rangeOf(action.Select))})
	}
	return item
}

// selectRange moves the editor's cursor after an action's edit, which the protocol has no other way to do.
func (in *invocation) selectRange(context.Context) (any, error) {
	if in.Range == nil {
		return nil, invalidParams(`%s needs a "range"`, commandSelect)
	}
	if in.client.showsDocuments {
		params := &protocol.ShowDocumentParams{URI: in.uriOf(in.File.Path), TakeFocus: new(true), Selection: in.Range}
		in.tell(protocol.MethodWindowShowDocument, params)
	}
	return nil, nil
}

// expandMacro answers with the formatted code of the macro that is called at a position.
func (in *invocation) expandMacro(context.Context) (any, error) {
	if in.Position == nil {
		return nil, invalidParams(`%s needs a "position"`, commandExpandMacro)
	}
	code, err := in.ExpandMacro(in.offset(in.File, *in.Position))
	if err != nil {
		return nil, invalidParams("%v", err)
	}
	if code == "" {
		return nil, invalidParams("there is no call of a macro at that position")
	}
	in.showMessage(true, code)
	return code, nil
}
