package lsp

import (
	"context"

	"go.lsp.dev/protocol"

	"github.com/symls/symls/internal/ide"
)

func (v *view) prepareCallHierarchy(
	_ context.Context,
	params *protocol.CallHierarchyPrepareParams,
) ([]protocol.CallHierarchyItem, error) {
	v, d, offset, err := v.cursor(params.TextDocumentPositionParams)
	if err != nil {
		return nil, err
	}
	items := []protocol.CallHierarchyItem{}
	if entry := d.CallableAt(offset); entry != nil {
		items = append(items, v.hierarchyItem(entry))
	}
	return items, nil
}

func (v *view) incomingCalls(
	_ context.Context,
	params *protocol.CallHierarchyIncomingCallsParams,
) ([]protocol.CallHierarchyIncomingCall, error) {
	v, d, err := v.document(params.Item.URI)
	if err != nil {
		return nil, err
	}
	callers := d.Callers(v.locate(d.File, params.Item.Range).Span)
	return each(callers, func(caller ide.CallGroup) protocol.CallHierarchyIncomingCall {
		ranges := each(caller.Calls, v.rangeOf)
		return protocol.CallHierarchyIncomingCall{From: v.hierarchyItem(caller.Entry), FromRanges: ranges}
	}), nil
}

func (v *view) outgoingCalls(
	_ context.Context,
	params *protocol.CallHierarchyOutgoingCallsParams,
) ([]protocol.CallHierarchyOutgoingCall, error) {
	v, d, err := v.document(params.Item.URI)
	if err != nil {
		return nil, err
	}
	callees := d.Callees(v.locate(d.File, params.Item.Range).Span)
	return each(callees, func(callee ide.CallGroup) protocol.CallHierarchyOutgoingCall {
		ranges := each(callee.Calls, v.rangeOf)
		return protocol.CallHierarchyOutgoingCall{To: v.hierarchyItem(callee.Entry), FromRanges: ranges}
	}), nil
}

func (v *view) hierarchyItem(entry *ide.Entry) protocol.CallHierarchyItem {
	at := v.location(entry.Extent)
	return protocol.CallHierarchyItem{
		Name: entryName(entry), Kind: symbolKinds[entry.Kind], Detail: &entry.Detail,
		URI: at.URI, Range: at.Range, SelectionRange: v.rangeOf(entry.Selection),
	}
}
