// Package symp has Symp's hooks for the editor's features.
package symp

import (
	"regexp"
	"strings"

	"github.com/symls/symls/internal/ide/assist"
	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/model/symp"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// Hooks are Symp's.
var Hooks = assist.Hooks{
	Complete:        complete,
	CompleteExample: completeExample,
	Expression:      expressionFor,
	RefuseName:      refuseName,
	SpellName:       spellName,
	ExampleUses:     exampleUses,
	Sample:          assist.SampleCall("(CALL "),
	Refactorings: []assist.Refactoring{
		{Kind: assist.Extract, Propose: extractFunction, LightsBulb: true},
		{Kind: assist.Inline, Propose: inlineCall, LightsBulb: true},
	},
}

func refuseName(symbol *model.Symbol, name string) string {
	if symbol.Kind != model.Parameter && strings.Contains(name, ".") {
		return "a dot separates an alias from the name after it, so a name should not hold one"
	}
	return ""
}

// spellName cannot add quotes to one part of a dotted name. If they are needed, the rename finds that the name is no
// longer bound, and refuses.
func spellName(occurrence model.Occurrence, name string) string {
	switch leaf := occurrence.Leaf; {
	case !leaf.Exists() || occurrence.Location == leaf.Body():
		return syntax.CStyle.SpellAtom(name)
	case leaf.TokenKind() == syntax.QuotedAtom:
		quoted := syntax.QuoteText(name, '\'')
		return quoted[1 : len(quoted)-1]
	}
	return name
}

var word = regexp.MustCompile(`"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|[^\s()]+`)

func exampleUses(program model.Program) func(string) []assist.Use {
	root := program.(*symp.Program).Root
	byForm := map[syntax.Node][]*model.Symbol{}
	for _, symbol := range program.Names().Symbols {
		byForm[symbol.Form] = append(byForm[symbol.Form], symbol)
	}
	return func(text string) (uses []assist.Use) {
		for _, match := range word.FindAllStringIndex(text, -1) {
			leaf, problem := syntax.ParseTerm(source.NewFile("", text[match[0]:match[1]]), syntax.CStyle)
			if problem != nil || leaf.TokenKind() == syntax.String {
				continue
			}
			// Each part of a dotted name is defined in the module that the part before it names.
			end := len(leaf.Text())
			for d := root.Lookup(leaf.Text()); d != nil && end > 0; d = d.Module.Alias {
				start := end - len(d.Name)
				part := symp.PartOfName(leaf, start, end)
				span := source.Span{Start: match[0] + part.Start, End: match[0] + part.End}
				for _, symbol := range byForm[d.Form] {
					uses = append(uses, assist.Use{Span: span, Symbol: symbol})
				}
				end = start - 1
			}
		}
		return uses
	}
}
