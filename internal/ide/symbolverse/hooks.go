// Package symbolverse has Symbolverse's hooks for the editor's features.
package symbolverse

import (
	"fmt"
	"iter"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/symls/symls/internal/ide/assist"
	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/model/symbolverse"
	"github.com/symls/symls/internal/syntax"
)

// Hooks are Symbolverse's.
var Hooks = assist.Hooks{
	Complete:        complete,
	CompleteExample: completeExample,
	Describe:        describeLevel,
	Hints:           levelHints,
	HasLevels:       true,
	Watch:           watch,
	IsCallable:      func(symbol *model.Symbol) bool { return symbol.Kind == model.Rule },
	Calls:           feedsAsCalls,
	RefuseName:      refuseName,
	ExampleUses:     exampleUses,
	Sample:          sample,
	Refactorings:    []assist.Refactoring{{Kind: assist.Wrap, Propose: wrapRules, RunsExamples: true}},
}

func refuseName(symbol *model.Symbol, name string) string {
	switch {
	case strings.HasPrefix(name, `\`) || strings.HasSuffix(name, `\`):
		return "give the name without backslashes; each place keeps the escapes that it has"
	case symbol.Kind != model.Variable || symbolverse.IsCapitalised(name) == symbolverse.IsCapitalised(symbol.Name):
		return ""
	case symbolverse.IsCapitalised(name):
		return fmt.Sprintf(
			"%s matches only an atom, and with a capital it would match lists too; keep a small first letter",
			symbol.Name,
		)
	}
	return fmt.Sprintf(
		"%s matches any term, and without its capital it would match only an atom; keep a capital first letter",
		symbol.Name,
	)
}

var word = regexp.MustCompile(`"(?:[^"\\]|\\.)*"|[^\s()"/\\]+`)

// exampleUses also finds a constant of an inner level, since a variable can carry an atom of the input there, unless
// the program has the same text at level 0.
func exampleUses(program model.Program) func(string) []assist.Use {
	outermost, inner := map[string][]*model.Symbol{}, map[string][]*model.Symbol{}
	for _, symbol := range program.Names().Symbols {
		if symbol.Kind != model.Constant {
			continue
		}
		table := inner
		if symbol.Level == 0 {
			table = outermost
		}
		for _, spelt := range []string{symbol.Name, syntax.QuoteText(symbol.Name, '"')} {
			table[spelt] = append(table[spelt], symbol)
		}
	}
	maps.Copy(inner, outermost)
	return func(text string) []assist.Use { return assist.FindUses(word, text, inner) }
}

// feedsAsCalls takes a rule to call each rule that can read what it writes.
func feedsAsCalls(program model.Program) iter.Seq[assist.Call] {
	rules := map[syntax.Node]*model.Symbol{}
	for _, symbol := range program.Names().Symbols {
		if symbol.Kind == model.Rule {
			rules[symbol.Form] = symbol
		}
	}
	return func(yield func(assist.Call) bool) {
		for feed := range program.(*symbolverse.Program).Feeds() {
			writer, reader := rules[feed.Writer.Form], rules[feed.Reader.Form]
			if !yield(assist.Call{From: writer, To: reader, At: feed.Written.Node.Location()}) {
				return
			}
		}
	}
}

// sample returns what the rule at the cursor reads, or else what the first rule that the input can reach does.
func sample(d assist.Document, offset int) assist.Sample {
	result := assist.Sample{Prefix: "(", Suffix: ")"}
	for _, rule := range slices.Backward(d.Program.(*symbolverse.Program).Rules) {
		if rule.Read == nil || rule.Read.Lead() == nil || rule.Read.Lead().Level != 0 {
			continue
		}
		result = sampleOf(rule.Read.Node)
		if at := rule.Form.Location(); d.Owns(at) && at.Contains(offset) {
			result.Above = rule.Form
			break
		}
	}
	return result
}

func sampleOf(read syntax.Node) assist.Sample {
	unescaped := func(node syntax.Node) string { return strings.ReplaceAll(node.Canonical(), `\`, "") }
	if !read.IsList() {
		return assist.Sample{Placeholder: unescaped(read)}
	}
	var arguments []string
	for _, argument := range read.Children(1) {
		arguments = append(arguments, unescaped(argument))
	}
	return assist.SampleList("("+unescaped(read.Child(0)), arguments, syntax.Node{})
}
