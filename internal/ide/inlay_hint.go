package ide

import (
	"slices"

	"github.com/symls/symls/internal/ide/assist"
	"github.com/symls/symls/internal/runner"
	"github.com/symls/symls/internal/source"
)

// Hints returns the hints within a span, in order: parameters' names, the results of examples, and the language's own.
func (d Document) Hints(within source.Span, results Results) []assist.Hint {
	hints := slices.Concat(d.parameterHints(within), d.ResultHints(results))
	if own := d.hooks().Hints; own != nil {
		hints = append(hints, own(d.assist())...)
	}
	hints = slices.DeleteFunc(hints, func(hint assist.Hint) bool { return !within.Contains(hint.Offset) })
	slices.SortStableFunc(hints, func(a, b assist.Hint) int { return a.Offset - b.Offset })
	return hints
}

// ResultHints returns a hint after each example that has run, and after each expression whose value is known.
func (d Document) ResultHints(results Results) []assist.Hint {
	if _, cannotRun := d.Engine(); cannotRun != nil {
		return nil
	}
	hints := slices.Clone(results.Values)
	for i, example := range d.Examples {
		if outcome, known := results.Outcomes[i]; example.Problem == nil && (known || results.Live) {
			hint := resultHint(outcome, example.Expected != nil)
			hint.Offset = example.Location.End
			if example.InFiles() {
				hint.Offset = d.File.LineSpan(0).End
			}
			hints = append(hints, hint)
		}
	}
	return hints
}

func resultHint(outcome runner.Outcome, expects bool) assist.Hint {
	const tooltipLength = 2000
	output := source.Shorten(runner.Brief(outcome.Output), assist.HintLength)
	switch {
	case outcome.Status == "":
		return assist.Hint{
			Label:   "… unfinished",
			Tooltip: `This takes longer than a live example may. "Run example" gives it the full limits.`,
		}
	case outcome.Status == runner.Passed && outcome.Failure != nil:
		return assist.Hint{Label: "✓ fails as expected", Tooltip: outcome.Message}
	case outcome.Failure != nil:
		return assist.Hint{
			Label:   "✗ " + source.Shorten(source.Printable(outcome.Message), assist.HintLength),
			Tooltip: PlacedMessage(outcome),
		}
	case outcome.Status == runner.Failed:
		return assist.Hint{Label: "✗ " + output, Tooltip: outcome.Message}
	case expects:
		return assist.Hint{Label: "✓ " + output, Tooltip: source.Shorten(outcome.Output, tooltipLength)}
	}
	return assist.Hint{Label: "→ " + output, Tooltip: source.Shorten(outcome.Output, tooltipLength)}
}

// parameterHints leaves out what would tell nothing: an only parameter, and one that its argument already names.
func (d Document) parameterHints(within source.Span) []assist.Hint {
	var hints []assist.Hint
	for _, m := range d.mentions(source.Span{End: within.End}) {
		site, isCall := callSiteOf(m)
		list := m.Leaf.Parent()
		if !isCall || len(m.symbol.Parameters) < 2 || list.Span().End < within.Start {
			continue
		}
		for i, parameter := range m.symbol.Parameters {
			if argument := list.Child(site.position + 1 + i); argument.Exists() && argument.Text() != parameter {
				label := source.Printable(parameter) + ":"
				hints = append(hints, assist.Hint{Offset: argument.Span().Start, Label: label, IsParameter: true})
			}
		}
	}
	return hints
}
