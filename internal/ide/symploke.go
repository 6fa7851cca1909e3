package ide

import (
	"context"
	"regexp"
	"strings"

	"github.com/symls/symls/engines"
	machine "github.com/symls/symls/engines/symploke"
	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/model/symploke"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

func symplokeTraits() *traits {
	return &traits{
		refuseName: refuseSymplokeName, spellName: func(_ model.Occurrence, name string) string { return name },
		findInExample: findSymplokeGlobal, describe: describeRow, sampleInput: sampleCall(""), values: topLevelValues,
		complete: completeSymploke, completeExample: completeSymplokeExample,
	}
}

func refuseSymplokeName(_ *model.Symbol, name string) string {
	if leaf, problem := syntax.ParseTerm(
		source.NewFile("", name),
		syntax.Lisp,
	); problem != nil || leaf.TokenKind() != syntax.Word ||
		leaf.Source() != name {
		return name + " would not be read as one symbol"
	}
	return ""
}

var lispWord = regexp.MustCompile(`"(?:[^"\\]|\\.)*"|'?[^\s()"';,@` + "`]+")

func findSymplokeGlobal(_ model.Program, symbol *model.Symbol, text string) []source.Span {
	if symbol.Scope.File != nil {
		return nil
	}
	return findWords(lispWord, text, symbol.Name)
}

// describeRow gives a name's row in the symbol table.
func describeRow(d Document, leaf syntax.Node, _ *model.Symbol) []Paragraph {
	row, ok := d.Program.(*symploke.Program).RowAt(leaf)
	if !ok {
		return nil
	}
	var fields []string
	for _, field := range row.Fields() {
		fields = append(fields, field[0]+": "+field[1])
	}
	return []Paragraph{{strings.Join(fields, " · "), Plain}}
}

func topLevelValues(ctx context.Context, d Document, options engines.Options) []Hint {
	engine, _ := d.Engine()
	values, _ := engine.(*machine.Engine).Values(ctx, options.Limits, hintLength) // those before an error still hold
	var hints []Hint
	for _, shown := range values {
		hints = append(hints, Hint{Offset: shown.Form.Span().End, Label: "→ " + source.Printable(shown.Value)})
	}
	return hints
}
