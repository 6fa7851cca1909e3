package lsp

import (
	"context"

	"go.lsp.dev/protocol"

	"github.com/symls/symls/internal/model"
)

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

func (v *view) highlights(
	_ context.Context,
	params *protocol.DocumentHighlightParams,
) ([]protocol.DocumentHighlight, error) {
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
