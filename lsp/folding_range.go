package lsp

import (
	"context"

	"go.lsp.dev/protocol"

	"github.com/symls/symls/internal/ide"
)

func (v *view) foldingRanges(_ context.Context, params *protocol.FoldingRangeParams) ([]protocol.FoldingRange, error) {
	_, d, err := v.document(params.TextDocument.URI)
	if err != nil {
		return nil, err
	}
	return each(d.Folds(), func(fold ide.Fold) protocol.FoldingRange {
		item := protocol.FoldingRange{StartLine: uint32(fold.First), EndLine: uint32(fold.Last)}
		if fold.Comment {
			item.Kind = protocol.FoldingRangeKindComment
		}
		return item
	}), nil
}
