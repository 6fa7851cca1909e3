package lsp

import (
	"context"

	"go.lsp.dev/protocol"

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
