// Package symlah has Symlah's hooks for the editor's features.
package symlah

import (
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/symls/symls/internal/ide/assist"
	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/model/symlah"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// Hooks are Symlah's.
var Hooks = assist.Hooks{
	Complete:        complete,
	CompleteExample: completeExample,
	Watch:           watch,
	IsCallable:      func(symbol *model.Symbol) bool { return symbol.Kind == model.Module },
	RefuseName:      refuseName,
	SpellName:       spellName,
	SpellConstant:   func(_ assist.Document, value string) string { return syntax.QuoteLiteral(value) },
	FoldsCase:       true,
	ExampleUses:     exampleUses,
	Sample:          sample,
	SpellPath:       spellPath,
}

var (
	word = regexp.MustCompile(`^\pL[\pL\d]*$`)
	// key matches a key of the data format, and a value that is a reference, such as the result of a comparison.
	key = regexp.MustCompile(`(?:^|[|(=.\s])([\pL\d]+)(?:\s*[=(]|[\[.])`)
)

// isName checks the length itself, since a pattern with a count would add a millisecond to every start.
func isName(name string) bool {
	return word.MatchString(name) && utf8.RuneCountInString(name) <= symlah.MaxNameLength
}

func refuseName(_ *model.Symbol, name string) string {
	if !isName(name) {
		return "a name is a letter and then letters and digits, 30 at most"
	}
	return ""
}

func spellName(occurrence model.Occurrence, name string) string {
	if leaf := occurrence.Leaf; leaf.TokenKind() == syntax.String && occurrence.Location == leaf.Location() {
		return symlah.Quote(name)
	}
	return name
}

// keysIn returns the places of the variables' names in an example's input or output.
func keysIn(text string) (spans []source.Span) {
	// Matches can share a delimiter, so each search starts at the end of the last name.
	for offset := 0; ; {
		match := key.FindStringSubmatchIndex(text[offset:])
		if match == nil {
			return spans
		}
		spans = append(spans, source.Span{Start: offset + match[2], End: offset + match[3]})
		offset += match[3]
	}
}

func exampleUses(program model.Program) func(string) []assist.Use {
	variables := map[string][]*model.Symbol{}
	for _, symbol := range program.Names().Symbols {
		if name := strings.ToLower(symbol.Name); symbol.Kind == model.Variable {
			variables[name] = append(variables[name], symbol)
		}
	}
	return func(text string) (uses []assist.Use) {
		for _, span := range keysIn(text) {
			for _, symbol := range variables[strings.ToLower(text[span.Start:span.End])] {
				uses = append(uses, assist.Use{Span: span, Symbol: symbol})
			}
		}
		return uses
	}
}

// sample gives a value to each variable that the program reads and never sets.
func sample(d assist.Document, _ int) assist.Sample {
	sets := func(o model.Occurrence) bool { return o.Role == model.Write || o.Role == model.Definition }
	var names []string
	for _, symbol := range d.Program.Names().Symbols {
		if symbol.Kind == model.Variable && !slices.ContainsFunc(symbol.Occurrences, sets) {
			names = append(names, symbol.Name)
		}
	}
	if len(names) == 0 {
		return assist.Sample{}
	}
	result := assist.Sample{Prefix: names[0] + "=", Placeholder: "1"}
	for _, name := range names[1:] {
		result.Suffix += "|" + name + "=1"
	}
	return result
}
