package lsp

import (
	"context"

	"go.lsp.dev/protocol"

	"github.com/symls/symls/internal/source"
)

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
		return protocol.ParameterInformation{
			Label: protocol.ParameterInformationLabelTuple{length(span.Start), length(span.End)},
		}
	})
	return &protocol.SignatureHelp{
		Signatures: []protocol.SignatureInformation{information}, ActiveSignature: new(uint32(0)),
		ActiveParameter: protocol.NewNullable(uint32(signature.Active)),
	}, nil
}
