package lsp

import (
	"context"
	"slices"

	"go.lsp.dev/protocol"
)

func (v *view) selectionRanges(
	_ context.Context,
	params *protocol.SelectionRangeParams,
) ([]*protocol.SelectionRange, error) {
	v, d, err := v.document(params.TextDocument.URI)
	if err != nil {
		return nil, err
	}
	return each(params.Positions, func(position protocol.Position) (inner *protocol.SelectionRange) {
		for _, span := range slices.Backward(d.Selections(v.offset(d.File, position))) {
			inner = &protocol.SelectionRange{Range: v.rangeOf(d.File.At(span.Start, span.End)), Parent: inner}
		}
		return inner
	}), nil
}
