package lsp

import (
	"context"

	"go.lsp.dev/protocol"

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
		return protocol.LocationLink{
			OriginSelectionRange: new(v.rangeOf(origin)),
			TargetURI:            at.URI,
			TargetRange:          at.Range,
			TargetSelectionRange: at.Range,
		}
	}), nil
}
