package lsp

import (
	"context"
	"strings"

	"go.lsp.dev/protocol"

	"github.com/symls/symls/internal/ide"
	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/source"
)

func (v *view) definition(_ context.Context, params *protocol.DefinitionParams) (any, error) {
	v, d, offset, err := v.cursor(params.TextDocumentPositionParams)
	if err != nil {
		return nil, err
	}
	origin, targets := d.Definition(offset)
	if !v.client.definitionLinks {
		return each(targets, v.location), nil
	}
	return each(targets, func(target source.Location) protocol.LocationLink {
		at := v.location(target)
		return protocol.LocationLink{OriginSelectionRange: new(v.rangeOf(origin)), TargetURI: at.URI, TargetRange: at.Range, TargetSelectionRange: at.Range}
	}), nil
}

func (v *view) references(_ context.Context, params *protocol.ReferenceParams) ([]protocol.Location, error) {
	v, d, offset, err := v.cursor(params.TextDocumentPositionParams)
	if err != nil {
		return nil, err
	}
	locations := []protocol.Location{}
	for _, occurrence := range d.References(offset) {
		if occurrence.Role != model.Definition || params.Context.IncludeDeclaration {
			locations = append(locations, v.location(occurrence.Location))
		}
	}
	return locations, nil
}

func (v *view) highlights(_ context.Context, params *protocol.DocumentHighlightParams) ([]protocol.DocumentHighlight, error) {
	v, d, offset, err := v.cursor(params.TextDocumentPositionParams)
	if err != nil {
		return nil, err
	}
	return each(d.Highlights(offset), func(occurrence model.Occurrence) protocol.DocumentHighlight {
		kind := protocol.DocumentHighlightKindRead
		if occurrence.Role == model.Write || occurrence.Role == model.Definition {
			kind = protocol.DocumentHighlightKindWrite
		}
		return protocol.DocumentHighlight{Range: v.rangeOf(occurrence.Location), Kind: kind}
	}), nil
}

func (v *view) links(_ context.Context, params *protocol.DocumentLinkParams) ([]protocol.DocumentLink, error) {
	v, d, err := v.document(params.TextDocument.URI)
	if err != nil {
		return nil, err
	}
	return each(d.Links(), func(imported model.Import) protocol.DocumentLink {
		return protocol.DocumentLink{Range: v.rangeOf(imported.Path.Location()), Target: new(v.uriOf(imported.Tree.File.Path))}
	}), nil
}

func (v *view) prepareCallHierarchy(_ context.Context, params *protocol.CallHierarchyPrepareParams) ([]protocol.CallHierarchyItem, error) {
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

func (v *view) incomingCalls(_ context.Context, params *protocol.CallHierarchyIncomingCallsParams) ([]protocol.CallHierarchyIncomingCall, error) {
	v, d, err := v.document(params.Item.URI)
	if err != nil {
		return nil, err
	}
	return each(d.Callers(v.locate(d.File, params.Item.Range).Span), func(caller ide.Relative) protocol.CallHierarchyIncomingCall {
		return protocol.CallHierarchyIncomingCall{From: v.hierarchyItem(caller.Entry), FromRanges: each(caller.Calls, v.rangeOf)}
	}), nil
}

func (v *view) outgoingCalls(_ context.Context, params *protocol.CallHierarchyOutgoingCallsParams) ([]protocol.CallHierarchyOutgoingCall, error) {
	v, d, err := v.document(params.Item.URI)
	if err != nil {
		return nil, err
	}
	return each(d.Callees(v.locate(d.File, params.Item.Range).Span), func(callee ide.Relative) protocol.CallHierarchyOutgoingCall {
		return protocol.CallHierarchyOutgoingCall{To: v.hierarchyItem(callee.Entry), FromRanges: each(callee.Calls, v.rangeOf)}
	}), nil
}

func (v *view) hierarchyItem(entry *ide.Entry) protocol.CallHierarchyItem {
	at := v.location(entry.Extent)
	return protocol.CallHierarchyItem{
		Name: entryName(entry), Kind: symbolKinds[entry.Kind], Detail: &entry.Detail,
		URI: at.URI, Range: at.Range, SelectionRange: v.rangeOf(entry.Selection),
	}
}

// symbolKinds are all among those that every client knows.
var symbolKinds = [...]protocol.SymbolKind{
	model.Variable: protocol.SymbolKindVariable, model.Parameter: protocol.SymbolKindVariable, model.Constant: protocol.SymbolKindConstant,
	model.Function: protocol.SymbolKindFunction, model.Macro: protocol.SymbolKindFunction, model.Module: protocol.SymbolKindModule,
	model.Label: protocol.SymbolKindField, model.Rule: protocol.SymbolKindMethod,
}

// entryName is never blank, which the protocol forbids.
func entryName(entry *ide.Entry) string {
	if name := source.Printable(entry.Name); strings.TrimSpace(name) != "" {
		return name
	}
	return `"` + source.Printable(entry.Name) + `"`
}

func (v *view) documentSymbols(_ context.Context, params *protocol.DocumentSymbolParams) (any, error) {
	v, d, err := v.document(params.TextDocument.URI)
	if err != nil {
		return nil, err
	}
	if v.client.nestsSymbols {
		return each(d.Outline(), v.documentSymbol), nil
	}
	return v.flatSymbols([]protocol.SymbolInformation{}, d.Outline()), nil
}

func (v *view) workspaceSymbols(_ context.Context, params *protocol.WorkspaceSymbolParams) ([]protocol.SymbolInformation, error) {
	return v.flatSymbols([]protocol.SymbolInformation{}, ide.FindSymbols(v.snapshot, params.Query)), nil
}

func (v *view) documentSymbol(entry *ide.Entry) protocol.DocumentSymbol {
	return protocol.DocumentSymbol{
		Name: entryName(entry), Detail: &entry.Detail, Kind: symbolKinds[entry.Kind],
		Range: v.rangeOf(entry.Extent), SelectionRange: v.rangeOf(entry.Selection), Children: each(entry.Children, v.documentSymbol),
	}
}

func (v *view) flatSymbols(symbols []protocol.SymbolInformation, entries []*ide.Entry) []protocol.SymbolInformation {
	for _, entry := range entries {
		symbol := protocol.SymbolInformation{Location: v.location(entry.Extent)}
		symbol.Name, symbol.Kind = entryName(entry), symbolKinds[entry.Kind]
		if entry.Parent != nil {
			symbol.ContainerName = &entry.Parent.Name
		}
		symbols = v.flatSymbols(append(symbols, symbol), entry.Children)
	}
	return symbols
}

// each translates a list. The result is never nil, which would be sent as null.
func each[From, To any](items []From, translate func(From) To) []To {
	translated := make([]To, len(items))
	for i, item := range items {
		translated[i] = translate(item)
	}
	return translated
}
