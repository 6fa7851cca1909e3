package lsp

import (
	"context"

	"go.lsp.dev/protocol"
)

func (v *view) hover(ctx context.Context, params *protocol.HoverParams) (*protocol.Hover, error) {
	v, d, offset, err := v.cursor(params.TextDocumentPositionParams)
	if err != nil {
		return nil, err
	}
	at, paragraphs := d.Hover(offset)
	if v.settings.LiveExamples {
		form, values := d.ExampleValues(ctx, offset)
		if len(paragraphs) == 0 {
			at = form
		}
		paragraphs = append(paragraphs, values...)
	}
	if len(paragraphs) == 0 {
		return nil, nil
	}
	return &protocol.Hover{
		Contents: markup(v.client.markdownHover, d.Language.ID, paragraphs...),
		Range:    new(v.rangeOf(at)),
	}, nil
}
