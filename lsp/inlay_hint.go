package lsp

import (
	"context"

	"go.lsp.dev/protocol"

	"github.com/symls/symls/internal/ide"
	"github.com/symls/symls/internal/ide/assist"
)

func (v *view) inlayHints(_ context.Context, params *protocol.InlayHintParams) ([]protocol.InlayHint, error) {
	v, d, err := v.document(params.TextDocument.URI)
	if err != nil {
		return nil, err
	}
	var results ide.Results
	if v.settings.ResultHints {
		results = v.verdicts.of(d.Unit)
	}
	return each(d.Hints(v.locate(d.File, params.Range).Span, results), func(hint assist.Hint) protocol.InlayHint {
		item := protocol.InlayHint{Position: v.position(d.File, hint.Offset), Label: protocol.String(hint.Label)}
		if hint.IsParameter {
			item.Kind, item.PaddingRight = protocol.InlayHintKindParameter, new(true)
		} else {
			item.PaddingLeft = new(true)
		}
		if hint.Tooltip != "" {
			item.Tooltip = protocol.String(hint.Tooltip)
		}
		return item
	}), nil
}
