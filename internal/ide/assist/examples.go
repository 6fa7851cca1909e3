package assist

import (
	"regexp"
	"strings"

	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// A Use is a place in an example's text that seems to name a symbol. It may also be mere data.
type Use struct {
	source.Span
	Symbol *model.Symbol
}

// FindUses returns a use for each match of a pattern for words, and each symbol that has that word as its key.
func FindUses(words *regexp.Regexp, text string, symbols map[string][]*model.Symbol) []Use {
	var uses []Use
	for _, match := range words.FindAllStringIndex(text, -1) {
		for _, symbol := range symbols[text[match[0]:match[1]]] {
			uses = append(uses, Use{source.Span{Start: match[0], End: match[1]}, symbol})
		}
	}
	return uses
}

// A Sample is an input from which a user can make an example.
type Sample struct {
	// The input is these three joined. Placeholder is the part that the user will want to type over.
	Prefix, Placeholder, Suffix string
	// Above is the form that the example is about, or a hole for the whole program.
	Above syntax.Node
}

// SampleCall returns the Sample hook of a language whose input is a call, which starts with the given text.
func SampleCall(opener string) func(Document, int) Sample {
	return func(d Document, offset int) Sample {
		for _, symbol := range d.Program.Names().Symbols {
			at := symbol.Form.Location()
			isTopFunction := symbol.Parent == nil && symbol.Kind == model.Function
			if isTopFunction && d.Owns(at) && at.Contains(offset) {
				return SampleList(opener+symbol.Name, symbol.Parameters, symbol.Form)
			}
		}
		return Sample{Prefix: "(", Suffix: ")"}
	}
}

// SampleList returns a list as a sample, with its arguments as the placeholder. The head includes the opener.
func SampleList(head string, arguments []string, above syntax.Node) Sample {
	if len(arguments) > 0 {
		head += " "
	}
	return Sample{head, strings.Join(arguments, " "), ")", above}
}

// OpensList reports whether the word that follows some text of an example is the head of a list.
func OpensList(before string) bool { return strings.HasSuffix(strings.TrimSpace(before), "(") }
