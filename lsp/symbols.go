package lsp

import (
	"context"
	"slices"
	"strings"

	"go.lsp.dev/protocol"

	"github.com/symls/symls/internal/ide"
	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/source"
)

// symbolKinds are all among those that every client knows.
var symbolKinds = [...]protocol.SymbolKind{
	model.Variable:  protocol.SymbolKindVariable,
	model.Parameter: protocol.SymbolKindVariable,
	model.Constant:  protocol.SymbolKindConstant,
	model.Function:  protocol.SymbolKindFunction,
	model.Macro:     protocol.SymbolKindFunction,
	model.Module:    protocol.SymbolKindModule,
	model.Label:     protocol.SymbolKindField,
	model.Rule:      protocol.SymbolKindMethod,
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

func (v *view) workspaceSymbols(
	_ context.Context,
	params *protocol.WorkspaceSymbolParams,
) ([]protocol.SymbolInformation, error) {
	entries := slices.DeleteFunc(ide.FindSymbols(v.snapshot, params.Query), func(entry *ide.Entry) bool {
		return isRevision(v.uriOf(entry.Extent.File.Path))
	})
	return v.flatSymbols([]protocol.SymbolInformation{}, entries), nil
}

func (v *view) documentSymbol(entry *ide.Entry) protocol.DocumentSymbol {
	return protocol.DocumentSymbol{
		Name:           entryName(entry),
		Detail:         &entry.Detail,
		Kind:           symbolKinds[entry.Kind],
		Range:          v.rangeOf(entry.Extent),
		SelectionRange: v.rangeOf(entry.Selection),
		Children:       each(entry.Children, v.documentSymbol),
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
