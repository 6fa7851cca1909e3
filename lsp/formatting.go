package lsp

import (
	"context"

	"go.lsp.dev/protocol"

	"github.com/symls/symls/formatter"
	"github.com/symls/symls/internal/source"
)

func (v *view) format(_ context.Context, params *protocol.DocumentFormattingParams) ([]protocol.TextEdit, error) {
	v, d, err := v.document(params.TextDocument.URI)
	if err != nil {
		return nil, err
	}
	return v.formatted(formatter.Edits(d.Tree, d.FormatOptions()))
}

func (v *view) formatRange(
	_ context.Context,
	params *protocol.DocumentRangeFormattingParams,
) ([]protocol.TextEdit, error) {
	v, d, err := v.document(params.TextDocument.URI)
	if err != nil {
		return nil, err
	}
	return v.formatted(formatter.RangeEdits(d.Tree, v.locate(d.File, params.Range).Span, d.FormatOptions()))
}

func (v *view) formatOnType(
	_ context.Context,
	params *protocol.DocumentOnTypeFormattingParams,
) ([]protocol.TextEdit, error) {
	v, d, err := v.document(params.TextDocument.URI)
	if err != nil {
		return nil, err
	}
	edits := formatter.TypingEdits(d.Tree, v.offset(d.File, params.Position), params.Ch, d.FormatOptions())
	return each(edits, v.textEdit), nil
}

// formatted only logs why a file is left as it is, since an error would interrupt every save of unfinished work.
func (v *view) formatted(edits []source.Edit, err error) ([]protocol.TextEdit, error) {
	if err != nil {
		v.log(protocol.MessageTypeInfo, "not formatted: %v", err)
	}
	return each(edits, v.textEdit), nil
}
