package lsp

import (
	"context"

	"go.lsp.dev/protocol"

	"github.com/symls/symls/internal/ide"
)

// inlineValues names the variables to show. The editor gets their values from the debugger.
func (v *view) inlineValues(
	_ context.Context, params *protocol.InlineValueParams,
) ([]protocol.InlineValueVariableLookup, error) {
	v, d, err := v.document(params.TextDocument.URI)
	if err != nil {
		return nil, err
	}
	values := d.InlineValues(v.locate(d.File, params.Context.StoppedLocation))
	return each(values, func(value ide.InlineValue) protocol.InlineValueVariableLookup {
		return protocol.InlineValueVariableLookup{
			Range:               v.rangeOf(value.Location),
			VariableName:        &value.Name,
			CaseSensitiveLookup: !d.Language.Editor.FoldsCase,
		}
	}), nil
}
