// Package symploke has Symploke's hooks for the editor's features.
package symploke

import (
	"context"
	"regexp"
	"strings"

	"github.com/symls/symls/engines"
	machine "github.com/symls/symls/engines/symploke"
	"github.com/symls/symls/internal/ide/assist"
	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/model/symploke"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// Hooks are Symploke's.
var Hooks = assist.Hooks{
	Complete:        complete,
	CompleteExample: completeExample,
	Describe:        describeRow,
	Values:          topLevelValues,
	Expression:      expressionFor,
	RefuseName:      refuseName,
	CheckRename:     checkRename,
	ExpandMacro:     expandMacro,
	SpellName:       func(_ model.Occurrence, name string) string { return name },
	ExampleUses:     exampleUses,
	Sample:          assist.SampleCall("("),
}

// word takes a string, and the quote before a symbol, into the match, so that neither is taken for a name.
var word = regexp.MustCompile(`"(?:[^"\\]|\\.)*"|'?[^\s()"';,@` + "`]+")

func exampleUses(program model.Program) func(string) []assist.Use {
	globals := map[string][]*model.Symbol{}
	for _, symbol := range program.Names().Symbols {
		if symbol.Scope.File == nil {
			globals[symbol.Name] = append(globals[symbol.Name], symbol)
		}
	}
	return func(text string) []assist.Use { return assist.FindUses(word, text, globals) }
}

// describeRow gives a name's row in the symbol table.
func describeRow(d assist.Document, leaf syntax.Node, _ *model.Symbol) []assist.Paragraph {
	row, ok := d.Root().(*symploke.Program).RowAt(leaf)
	if !ok {
		return nil
	}
	var fields []string
	for _, field := range row.Fields() {
		fields = append(fields, field[0]+": "+field[1])
	}
	return []assist.Paragraph{assist.Plain(strings.Join(fields, " · "))}
}

func topLevelValues(ctx context.Context, engine engines.Engine, limits engines.Limits) []assist.Hint {
	// The values before an error still hold, and the error is reported elsewhere.
	values, _ := engine.(*machine.Engine).Values(ctx, limits, assist.HintLength)
	var hints []assist.Hint
	for _, shown := range values {
		hints = append(hints, assist.Hint{Offset: shown.Form.Span().End, Label: "→ " + source.Printable(shown.Value)})
	}
	return hints
}
