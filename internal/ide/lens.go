package ide

import (
	"fmt"
	"path/filepath"

	"github.com/symls/symls/internal/runner"
	"github.com/symls/symls/internal/source"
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
