// Package symbolprose has Symbolprose's hooks for the editor's features.
package symbolprose

import (
	"slices"
	"strings"

	"github.com/symls/symls/internal/ide/assist"
	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/model/symbolprose"
	"github.com/symls/symls/internal/syntax"
)

// Hooks are Symbolprose's.
var Hooks = assist.Hooks{
	Complete:        complete,
	CompleteExample: completeExample,
	Describe:        describeStdlib,
	Watch:           watch,
	IsCallable:      isGraph,
	SpellConstant:   spellConstant,
}

func spellConstant(d assist.Document, value string) string {
	if d.Program.(*symbolprose.Program).Dialect.Strings {
		return syntax.QuoteText(value, '"')
	}
	return d.Tree.Reader.SpellAtom(value)
}

func isGraph(symbol *model.Symbol) bool {
	return symbol.Kind == model.Module || symbol.Kind == model.Rule && symbol.Form.Head() == "GRAPH"
}

func describeStdlib(_ assist.Document, leaf syntax.Node, symbol *model.Symbol) []assist.Paragraph {
	call := leaf.Parent()
	if symbol != nil || leaf.Text() != symbolprose.StdlibName || call.Head() != "RUN" || call.Child(1) != leaf {
		return nil
	}
	functions := strings.Join(slices.Collect(symbolprose.Stdlib.Names()), "`, `")
	return []assist.Paragraph{
		assist.Code(`(RUN stdlib ("function" argument…))`),
		assist.Markdown("The standard library: `" + functions + "`."),
	}
}
