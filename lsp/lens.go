package lsp

import (
	"context"

	"go.lsp.dev/protocol"

	"github.com/symls/symls/internal/ide"
)

func (v *view) codeLens(_ context.Context, params *protocol.CodeLensParams) ([]protocol.CodeLens, error) {
	v, unit, err := v.unit(params.TextDocument.URI)
	if err != nil {
		return nil, err
	}
	lenses := []protocol.CodeLens{}
	for _, lens := range ide.ExampleLenses(unit, v.verdicts.of(unit)) {
		command, argument := commandRunExample, commandArgument{URI: string(v.uriOf(unit.File.Path)), Index: &lens.Example}
		if lens.Example == ide.AllExamples {
			command, argument.Index = commandRunExamples, nil
		}
		lenses = append(lenses, protocol.CodeLens{
			Range:   v.rangeOf(lens.Location),
			Command: protocol.Command{Title: lens.Title, Command: command, Arguments: []protocol.LSPAny{rawJSON(argument)}},
		})
	}
	return lenses, nil
}
