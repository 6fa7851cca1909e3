package ide

import (
	"fmt"
	"path/filepath"
	"slices"

	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/runner"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/spelling"
	"github.com/symls/symls/internal/workspace"
)

// AllExamples is the Example of the lens that runs them all.
const AllExamples = -1

// An ExampleLens offers to run an example.
type ExampleLens struct {
	Location source.Location
	Title    string
	// Example is an index among the unit's examples, or AllExamples.
	Example int
}

// ExampleLenses returns a lens for each example, with its last verdict, and one for them all if there are several.
func ExampleLenses(unit *workspace.Unit, results Results) []ExampleLens {
	var lenses []ExampleLens
	onLine := map[int]int{}
	for _, example := range unit.Examples {
		onLine[example.Location.Line()]++
	}
	for i, example := range unit.Examples {
		title := "Run example"
		if example.InFiles() {
			title += " " + filepath.Base(example.Input.Path)
		} else if onLine[example.Location.Line()] > 1 {
			title += " " + source.Shorten(runner.BriefInput(example.Input), 30)
		}
		if outcome, known := results.Outcomes[i]; known {
			title += " · " + string(outcome.Status)
		}
		lenses = append(lenses, ExampleLens{firstLine(example.Location), title, i})
	}
	if len(lenses) > 1 {
		lenses = append(lenses, ExampleLens{lenses[0].Location, fmt.Sprintf("Run all %d", len(lenses)), AllExamples})
	}
	return lenses
}

// firstLine returns the part of a location that is on its first line.
func firstLine(at source.Location) source.Location {
	at.End = min(at.End, at.File.LineSpan(at.File.LineOf(at.Start)).End)
	return at
}

// A ReferenceLens says how often a definition is used.
type ReferenceLens struct {
	Location source.Location
	Title    string
}

// ReferenceLenses returns a lens for each function, constant and named module that the document defines. Uses in
// examples count.
func (d Document) ReferenceLenses() []ReferenceLens {
	byName := map[source.Span]map[place]bool{}
	for _, unit := range d.programsHolding(d.File.Path) {
		bySymbol := map[*model.Symbol]map[place]bool{}
		for _, symbol := range unit.Program.Names().Symbols {
			if !d.hasReferenceLens(symbol) {
				continue
			}
			name := entryOf(symbol).Selection.Span
			if byName[name] == nil {
				byName[name] = map[place]bool{}
			}
			bySymbol[symbol] = byName[name]
			for _, occurrence := range symbol.Occurrences {
				if occurrence.Role != model.Definition {
					byName[name][placeOf(occurrence.Location)] = true
				}
			}
		}
		if len(bySymbol) == 0 {
			continue
		}
		for use := range exampleUses(unit) {
			if places := bySymbol[use.symbol]; places != nil {
				places[placeOf(use.at)] = true
			}
		}
	}
	var lenses []ReferenceLens
	for name, places := range byName {
		at := firstLine(d.File.At(name.Start, name.End))
		lenses = append(lenses, ReferenceLens{at, spelling.Count(len(places), "reference")})
	}
	slices.SortFunc(lenses, func(a, b ReferenceLens) int { return a.Location.Compare(b.Location) })
	return lenses
}

func (d Document) hasReferenceLens(symbol *model.Symbol) bool {
	switch symbol.Kind {
	case model.Function, model.Macro, model.Constant, model.Module:
		return d.owns(symbol.Form.Location()) && len(symbol.Occurrences) > 0 && !symbol.Fixed
	}
	return false
}
