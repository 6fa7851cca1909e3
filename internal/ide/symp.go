package ide

import (
	"regexp"
	"strings"

	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/model/symp"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

func sympTraits() *traits {
	return &traits{
		refuseName:      refuseSympName,
		spellName:       spellSympName,
		findInExample:   findSympName,
		sampleInput:     sampleCall("CALL "),
		complete:        completeSymp,
		completeExample: completeSympExample,
		refactorings:    []refactoring{{Extract, extractFunction, true}, {Inline, inlineCall, true}},
	}
}

func refuseSympName(symbol *model.Symbol, name string) string {
	if symbol.Kind != model.Parameter && strings.Contains(name, ".") {
		return "a dot separates an alias from the name after it, so a name should not hold one"
	}
	return ""
}

// spellSympName cannot add quotes to one part of a dotted name. If they are needed, the check of the bindings refuses.
func spellSympName(occurrence model.Occurrence, name string) string {
	switch leaf := occurrence.Leaf; {
	case !leaf.Exists() || occurrence.Location == leaf.Body():
		return syntax.CStyle.SpellAtom(name)
	case leaf.TokenKind() == syntax.QuotedAtom:
		quoted := syntax.QuoteText(name, '\'')
		return quoted[1 : len(quoted)-1]
	}
	return name
}

var sympAtom = regexp.MustCompile(`"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|[^\s()'"]+`)

func findSympName(program model.Program, symbol *model.Symbol, text string) []source.Span {
	var spans []source.Span
	for _, match := range sympAtom.FindAllStringIndex(text, -1) {
		leaf, problem := syntax.ParseTerm(source.NewFile("", text[match[0]:match[1]]), syntax.CStyle)
		if problem != nil || leaf.TokenKind() == syntax.String {
			continue
		}
		// Each part of a dotted name is defined in the module that the part before it names.
		end := len(leaf.Text())
		for definition := program.(*symp.Program).Root.Lookup(leaf.Text()); definition != nil && end > 0; definition = definition.Module.Alias {
			start := end - len(definition.Name)
			if definition.Form == symbol.Form {
				part := symp.PartOfName(leaf, start, end)
				spans = append(spans, source.Span{Start: match[0] + part.Start, End: match[0] + part.End})
			}
			end = start - 1
		}
	}
	return spans
}
