package ide

import (
	"slices"

	"github.com/symls/symls/internal/runner"
	"github.com/symls/symls/internal/source"
)

const hintLength = 60

// A Hint is a text that the editor shows at an offset, as if it were written there.
type Hint struct {
	Offset int
	Label  string
	// Tooltip is the whole of what the label may cut short, or "".
	Tooltip string
	// IsParameter means that it names the argument after it. Any other hint remarks on what is before it.
	IsParameter bool
}

// Hints returns the hints within a span, in order: parameters' names, the results of examples, and the language's own.
func (d Document) Hints(within source.Span, results Results) []Hint {
	hints := slices.Concat(d.parameterHints(within), d.ResultHints(results))
	if own := d.traits().hints; own != nil {
		hints = append(hints, own(d)...)
	}
	hints = slices.DeleteFunc(hints, func(hint Hint) bool { return !within.Contains(hint.Offset) })
	slices.SortStableFunc(hints, func(a, b Hint) int { return a.Offset - b.Offset })
	return hints
}

// ResultHints returns a hint after each example that has run, and after each expression whose value is known.
func (d Document) ResultHints(results Results) []Hint {
	if _, cannotRun := d.Engine(); cannotRun != nil {
		return nil
	}
	hints := slices.Clone(results.Values)
	for i, example := range d.Examples {
		if outcome, known := results.Outcomes[i]; example.Problem == nil && (known || results.Live) {
			hint := resultHint(outcome, example.Expected != nil)
			if hint.Offset = example.Location.End; example.InFiles() {
				hint.Offset = d.File.LineSpan(0).End
			}
			hints = append(hints, hint)
		}
	}
	return hints
}

func resultHint(outcome runner.Outcome, expects bool) Hint {
	const tooltipLength = 2000
	output := source.Shorten(runner.Brief(outcome.Output), hintLength)
	switch {
	case outcome.Status == "":
		return Hint{
			Label:   "… unfinished",
			Tooltip: `This takes longer than a live example may. "Run example" gives it the full limits.`,
		}
	case outcome.Status == runner.Passed && outcome.Failure != nil:
		return Hint{Label: "✓ fails as expected", Tooltip: outcome.Message}
	case outcome.Failure != nil:
		return Hint{
			Label:   "✗ " + source.Shorten(source.Printable(outcome.Message), hintLength),
			Tooltip: PlacedMessage(outcome),
		}
	case outcome.Status == runner.Failed:
		return Hint{Label: "✗ " + output, Tooltip: outcome.Message}
	case expects:
		return Hint{Label: "✓ " + output, Tooltip: source.Shorten(outcome.Output, tooltipLength)}
	}
	return Hint{Label: "→ " + output, Tooltip: source.Shorten(outcome.Output, tooltipLength)}
}

// parameterHints leaves out what would tell nothing: an only parameter, and one that its argument already names.
func (d Document) parameterHints(within source.Span) []Hint {
	var hints []Hint
	for _, m := range d.mentions(source.Span{End: within.End}) {
		site, ok := callSiteOf(m)
		if list := m.Leaf.Parent(); ok && len(m.symbol.Parameters) > 1 && list.Span().End >= within.Start {
			for i, parameter := range m.symbol.Parameters {
				argument := list.Child(site.position + 1 + i)
				if !argument.Exists() {
					break
				}
				if argument.Text() != parameter {
					hints = append(
						hints,
						Hint{
							Offset:      argument.Span().Start,
							Label:       source.Printable(parameter) + ":",
							IsParameter: true,
						},
					)
				}
			}
		}
	}
	return hints
}
