package lsp

import (
	"context"

	"go.lsp.dev/protocol"

	"github.com/symls/symls/internal/ide"
)

// maxReferenceLenses keeps the answer about a huge file small.
const maxReferenceLenses = 1000

func (v *view) codeLens(_ context.Context, params *protocol.CodeLensParams) ([]protocol.CodeLens, error) {
	v, d, err := v.document(params.TextDocument.URI)
	if err != nil {
		return nil, err
	}
	lenses := each(ide.ExampleLenses(d.Unit, v.verdicts.of(d.Unit)), func(lens ide.ExampleLens) protocol.CodeLens {
		command := v.command(lens.Title, commandRunExample, d, commandArgument{Index: &lens.Example})
		if lens.Example == ide.AllExamples {
			command = v.command(lens.Title, commandRunExamples, d, commandArgument{})
		}
		return protocol.CodeLens{Range: v.rangeOf(lens.Location), Command: command}
	})
	if !v.settings.ReferenceLenses {
		return lenses, nil
	}
	counts := d.ReferenceLenses()
	for _, lens := range counts[:min(len(counts), maxReferenceLenses)] {
		at := v.rangeOf(lens.Location)
		command := v.command(lens.Title, commandReferences, d, commandArgument{Position: &at.Start})
		lenses = append(lenses, protocol.CodeLens{Range: at, Command: command})
	}
	return lenses, nil
}

func (v *view) command(title, name string, d ide.Document, argument commandArgument) protocol.Command {
	argument.URI = string(v.uriOf(d.File.Path))
	return protocol.Command{Title: title, Command: name, Arguments: []protocol.LSPAny{rawJSON(argument)}}
}
