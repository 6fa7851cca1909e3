package symbolverse

import (
	"fmt"
	"slices"
	"strings"

	"github.com/symls/symls/internal/ide/assist"
	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/model/symbolverse"
	"github.com/symls/symls/internal/spelling"
	"github.com/symls/symls/internal/syntax"
)

// describeLevel says at which level an atom is and why, and which rules read and write a constant there.
func describeLevel(d assist.Document, leaf syntax.Node, symbol *model.Symbol) []assist.Paragraph {
	for _, rule := range d.Root().(*symbolverse.Program).Rules {
		if at := rule.Form.Location(); !d.Owns(at) || !at.Covers(leaf.Span()) {
			continue
		}
		for atom := range rule.Atoms() {
			if atom.Node.Span() != leaf.Span() ||
				atom.Builtin != symbolverse.NoBuiltin && atom.Kind == symbolverse.ConstantPattern {
				continue
			}
			paragraphs := []assist.Paragraph{assist.Plain(explainLevel(int(atom.Level), rule.Scope.Level))}
			if symbol != nil && symbol.Kind == model.Constant {
				paragraphs = append(paragraphs, readersAndWriters(d, symbol))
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
		return fmt.Sprintf("Level %d: %s inside this REWRITE, which is level %d.",
			level, spelling.Count(level-scope, "level"), scope)
	default:
		where = "that of a REWRITE around this one"
	}
	return fmt.Sprintf("Level %d: %s, %s out from here.", level, where, spelling.Count(scope-level, "level"))
}

func readersAndWriters(d assist.Document, symbol *model.Symbol) assist.Paragraph {
	read := listPlaces(d, "Read", symbol, model.Definition, model.Read)
	written := listPlaces(d, "Written", symbol, model.Call, model.Write)
	return assist.Plain(read + "\n" + written)
}

func listPlaces(d assist.Document, verb string, symbol *model.Symbol, roles ...model.Role) string {
	const most = 8
	var places []string
	for _, occurrence := range symbol.Occurrences {
		if slices.Contains(roles, occurrence.Role) {
			places = append(places, d.DescribePlace(occurrence.Location))
		}
	}
	places = slices.Compact(places)
	switch {
	case len(places) == 0:
		return verb + " by no rule at this level."
	case len(places) > most:
		places = append(places[:most], fmt.Sprintf("and %d more", len(places)-most))
	}
	return verb + " at " + strings.Join(places, ", ") + "."
}

func levelHints(d assist.Document) []assist.Hint {
	var hints []assist.Hint
	for _, symbol := range d.Root().Names().Symbols {
		if symbol.Kind == model.Module && d.Owns(symbol.Form.Location()) {
			label := fmt.Sprintf("level %d", symbol.Level)
			hints = append(hints, assist.Hint{Offset: symbol.Form.Child(0).Span().End, Label: label})
		}
	}
	return hints
}
