package lsp

import (
	"context"
	"slices"

	"go.lsp.dev/protocol"

	"github.com/symls/symls/internal/ide"
	"github.com/symls/symls/internal/source"
)

func (v *view) hover(_ context.Context, params *protocol.HoverParams) (*protocol.Hover, error) {
	v, d, offset, err := v.cursor(params.TextDocumentPositionParams)
	if err != nil {
		return nil, err
	}
	at, paragraphs := d.Hover(offset)
	if len(paragraphs) == 0 {
		return nil, nil
	}
	return &protocol.Hover{Contents: markup(v.client.markdownHover, d.Language.ID, paragraphs...), Range: new(v.rangeOf(at))}, nil
}

func (v *view) signatureHelp(_ context.Context, params *protocol.SignatureHelpParams) (*protocol.SignatureHelp, error) {
	v, d, offset, err := v.cursor(params.TextDocumentPositionParams)
	if err != nil {
		return nil, err
	}
	signature, ok := d.SignatureAt(offset)
	if !ok {
		return nil, nil
	}
	information := protocol.SignatureInformation{Label: signature.Label}
	if signature.Doc.Text != "" {
		information.Documentation = documentation(v.client.markdownSignature, d.Language.ID, signature.Doc)
	}
	information.Parameters = each(signature.Parameters, func(span source.Span) protocol.ParameterInformation {
		if !v.client.parameterOffsets {
			return protocol.ParameterInformation{Label: protocol.String(signature.Label[span.Start:span.End])}
		}
		length := func(end int) uint32 { return uint32(v.client.unit.Length(signature.Label[:end])) }
		return protocol.ParameterInformation{Label: protocol.ParameterInformationLabelTuple{length(span.Start), length(span.End)}}
	})
	return &protocol.SignatureHelp{
		Signatures: []protocol.SignatureInformation{information}, ActiveSignature: new(uint32(0)),
		ActiveParameter: protocol.NewNullable(uint32(signature.Active)),
	}, nil
}

func (v *view) inlayHints(_ context.Context, params *protocol.InlayHintParams) ([]protocol.InlayHint, error) {
	v, d, err := v.document(params.TextDocument.URI)
	if err != nil {
		return nil, err
	}
	var results ide.Results
	if v.settings.ResultHints {
		results = v.verdicts.of(d.Unit)
	}
	return each(d.Hints(v.locate(d.File, params.Range).Span, results), func(hint ide.Hint) protocol.InlayHint {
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

func (v *view) selectionRanges(_ context.Context, params *protocol.SelectionRangeParams) ([]*protocol.SelectionRange, error) {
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
