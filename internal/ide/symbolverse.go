package ide

import (
	"fmt"
	"iter"
	"regexp"
	"slices"
	"strings"

	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/model/symbolverse"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/spelling"
	"github.com/symls/symls/internal/syntax"
)

func symbolverseTraits() *traits {
	return &traits{
		refuseName:      refuseSymbolverseName,
		findInExample:   findSymbolverseConstant,
		describe:        describeLevel,
		hints:           levelHints,
		calls:           feedsAsCalls,
		sampleInput:     sampleRead,
		hasLevels:       true,
		complete:        completeSymbolverse,
		completeExample: completeSymbolverseExample,
		refactorings:    []refactoring{{kind: Wrap, make: wrapRules}},
	}
}

func refuseSymbolverseName(symbol *model.Symbol, name string) string {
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

var slashAtom = regexp.MustCompile(`"(?:[^"\\]|\\.)*"|[^\s()"/\\]+`)

// findSymbolverseConstant also finds a private constant, since a variable can carry an atom of the input to its level,
// unless the program has the same text at level 0.
func findSymbolverseConstant(program model.Program, symbol *model.Symbol, text string) []source.Span {
	if symbol.Kind != model.Constant ||
		symbol.Level != 0 && slices.ContainsFunc(program.Names().Symbols, func(other *model.Symbol) bool {
			return other.Kind == model.Constant && other.Level == 0 && other.Name == symbol.Name
		}) {
		return nil
	}
	return slices.Concat(
		findWords(slashAtom, text, symbol.Name),
		findWords(slashAtom, text, syntax.QuoteText(symbol.Name, '"')),
	)
}

// describeLevel says at which level an atom is and why, and which rules read and write a constant there.
func describeLevel(d Document, leaf syntax.Node, symbol *model.Symbol) []Paragraph {
	for _, rule := range d.root().(*symbolverse.Program).Rules {
		if at := rule.Form.Location(); !d.owns(at) || !at.Covers(leaf.Span()) {
			continue
		}
		for atom := range rule.Atoms() {
			if atom.Node.Span() != leaf.Span() ||
				atom.Builtin != symbolverse.NoBuiltin && atom.Kind == symbolverse.ConstantPattern {
				continue
			}
			paragraphs := []Paragraph{{explainLevel(int(atom.Level), rule.Scope.Level), Plain}}
			if symbol != nil && symbol.Kind == model.Constant {
				paragraphs = append(paragraphs, d.readersAndWriters(symbol))
			}
			return paragraphs
		}
	}
	return nil
}

func explainLevel(level, scope int) string {
	var where string
	switch {
	case level < 0:
		where = "outside even the input"
	case level == 0:
		where = "that of the input and the result"
	case level == scope:
		return fmt.Sprintf("Level %d: that of this REWRITE.", level)
	case level > scope:
		return fmt.Sprintf(
			"Level %d: %s inside this REWRITE, which is level %d.",
			level,
			spelling.Count(level-scope, "level"),
			scope,
		)
	default:
		where = "that of a REWRITE around this one"
	}
	return fmt.Sprintf("Level %d: %s, %s out from here.", level, where, spelling.Count(scope-level, "level"))
}

func (d Document) readersAndWriters(symbol *model.Symbol) Paragraph {
	return Paragraph{
		d.listPlaces(
			"Read",
			symbol,
			model.Definition,
			model.Read,
		) + "\n" + d.listPlaces(
			"Written",
			symbol,
			model.Call,
			model.Write,
		),
		Plain,
	}
}

func (d Document) listPlaces(verb string, symbol *model.Symbol, roles ...model.Role) string {
	const most = 8
	var places []string
	for _, occurrence := range symbol.Occurrences {
		if slices.Contains(roles, occurrence.Role) {
			places = append(places, d.describePlace(occurrence.Location))
		}
	}
	switch places = slices.Compact(places); {
	case len(places) == 0:
		return verb + " by no rule at this level."
	case len(places) > most:
		places = append(places[:most], fmt.Sprintf("and %d more", len(places)-most))
	}
	return verb + " at " + strings.Join(places, ", ") + "."
}

func levelHints(d Document) []Hint {
	var hints []Hint
	for _, symbol := range d.root().Names().Symbols {
		if symbol.Kind == model.Module && d.owns(symbol.Form.Location()) {
			hints = append(
				hints,
				Hint{Offset: symbol.Form.Child(0).Span().End, Label: fmt.Sprintf("level %d", symbol.Level)},
			)
		}
	}
	return hints
}

func feedsAsCalls(program model.Program) iter.Seq[call] {
	rules := map[syntax.Node]*model.Symbol{}
	for _, symbol := range program.Names().Symbols {
		if symbol.Kind == model.Rule {
			rules[symbol.Form] = symbol
		}
	}
	return func(yield func(call) bool) {
		for feed := range program.(*symbolverse.Program).Feeds() {
			if !yield(call{rules[feed.Writer.Form], rules[feed.Reader.Form], feed.Written.Node.Location()}) {
				return
			}
		}
	}
}

// sampleRead returns what the rule at the cursor reads, or else the first rule that the input can reach directly.
func sampleRead(d Document, offset int) (string, syntax.Node) {
	input := "()"
	for _, rule := range slices.Backward(d.Program.(*symbolverse.Program).Rules) {
		if rule.Read == nil || rule.Read.Lead() == nil || rule.Read.Lead().Level != 0 {
			continue
		}
		input = strings.ReplaceAll(rule.Read.Node.Canonical(), `\`, "")
		if at := rule.Form.Location(); d.owns(at) && at.Contains(offset) {
			return input, rule.Form
		}
	}
	return input, syntax.Node{}
}
