package lsp

import (
	"context"

	"go.lsp.dev/protocol"

	"github.com/symls/symls/internal/model"
)

func (v *view) links(_ context.Context, params *protocol.DocumentLinkParams) ([]protocol.DocumentLink, error) {
	v, d, err := v.document(params.TextDocument.URI)
	if err != nil {
		return nil, err
	}
	return each(d.Links(), func(imported model.Import) protocol.DocumentLink {
		return protocol.DocumentLink{
			Range:  v.rangeOf(imported.Path.Location()),
			Target: new(v.uriOf(imported.Tree.File.Path)),
		}
	}), nil
}
