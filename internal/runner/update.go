package runner

import (
	"slices"
	"strings"

	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
	"github.com/symls/symls/internal/workspace"
)

// Diagnose returns the example/failed diagnostic for one of the unit's examples, given the outcomes of all, if it did
// not do what it should.
func Diagnose(unit *workspace.Unit, outcomes []Outcome, index int) (source.Diagnostic, bool) {
	example, outcome := unit.Examples[index], outcomes[index]
	if _, cannotRun := unit.Engine(); outcome.Status.OK() || example.Problem != nil || cannotRun != nil {
		return source.Diagnostic{}, false
	}
	at, message := example.InputAt, outcome.Message
	if outcome.Status == Failed {
		at = example.ExpectedAt
	} else {
		message = "the run fails: " + message
	}
	if example.InFiles() || len(alternativesOf(unit, index)) > 1 {
		message = "for " + BriefInput(example.Input) + ", " + message
	}
	diagnostic := source.Diagnose(model.CodeExampleFailed, at, "%s", message)
	if example.InFiles() {
		diagnostic.Location = example.Location
		diagnostic = diagnostic.WithNote(at, "the example is here")
	}
	if failure := outcome.Failure; failure != nil && failure.Location.File != example.Input {
		diagnostic = diagnostic.WithNote(failure.Location, "the run stops here")
	}
	if edit, ok := Update(unit, outcomes, index); ok {
		diagnostic = diagnostic.WithFix("Expect the actual result", edit)
	}
	return diagnostic, true
}

// Update returns the edit that makes an example expect what it gave. There is none if it gave no result, or if the
// result cannot be written where the example stands. Alternatives share one edit.
func Update(unit *workspace.Unit, outcomes []Outcome, index int) (source.Edit, bool) {
	example := unit.Examples[index]
	if outcomes[index].Status != Failed || example.ExpectsError {
		return source.Edit{}, false
	}
	var results []string
	for _, i := range alternativesOf(unit, index) {
		if outcomes[i].Status == Failed {
			results = append(results, outcomes[i].Output)
		} else {
			results = append(results, strings.TrimSpace(unit.Examples[i].Expected.Text))
		}
	}
	return writeResults(unit, index, results, outcomes[index].Output, example.ExpectedAt.Replace)
}

// Record returns the edit that gives an expected output to an example that has none. There is an output for each of its
// alternatives. There is no edit if they cannot be written where the example stands.
func Record(unit *workspace.Unit, index int, outputs []string) (source.Edit, bool) {
	return writeResults(unit, index, outputs, outputs[0], func(text string) source.Edit {
		return unit.Examples[index].Location.InsertAfter("  output: `" + text + "`")
	})
}

// writeResults returns the edit that writes the results of an example's alternatives, in the first spelling that reads
// back as the output of the one with the given index.
func writeResults(
	unit *workspace.Unit, index int, results []string, output string, write func(string) source.Edit,
) (source.Edit, bool) {
	if _, err := unit.Language.Reprint(unit.Tree.Reader, source.NewFile(model.ExpectedPath, output)); err != nil {
		return source.Edit{}, false
	}
	text := results[0]
	if unit.Examples[index].InFiles() {
		return write(text), true
	}
	if len(results) > 1 {
		text = model.JoinAlternatives(results, unit.Tree.Reader)
	}
	// The later spellings are for a result that would end its comment or its backticks, or break its line.
	escaped := strings.NewReplacer("/", `\u002f`, "`", `\u0060`).Replace(text)
	for _, spelling := range slices.Compact([]string{text, escaped, strings.ReplaceAll(text, "\n", " ")}) {
		if edit := write(spelling); readsBack(unit, edit, index, output) {
			return edit, true
		}
	}
	return source.Edit{}, false
}

// alternativesOf returns the indexes of the examples that are written as one with the given example.
func alternativesOf(unit *workspace.Unit, index int) []int {
	first, at := index, unit.Examples[index].InputAt
	for first > 0 && unit.Examples[first-1].InputAt == at {
		first--
	}
	var indexes []int
	for i := first; i < len(unit.Examples) && unit.Examples[i].InputAt == at; i++ {
		indexes = append(indexes, i)
	}
	return indexes
}

// readsBack reports whether the comment that an edit changes stays one comment, in which the example expects the
// output.
func readsBack(unit *workspace.Unit, edit source.Edit, index int, output string) bool {
	example, tree := unit.Examples[index], unit.Tree
	start := tree.Token(tree.TokenAt(example.Location.Start)).Start
	end := tree.Token(tree.TokenAt(example.Location.End - 1)).End
	text := unit.File.Text
	before, after := text[start:edit.Location.Start], text[edit.Location.End:end]
	comment := unit.File.Indentation(start) + before + edit.NewText + after
	edited := syntax.Parse(source.NewFile("", comment), syntax.Grammar{Reader: tree.Reader})
	if len(edited.Diagnostics) > 0 || edited.Root().Len() > 0 {
		return false
	}
	want, _ := unit.Language.Reprint(unit.Tree.Reader, source.NewFile(model.ExpectedPath, output))
	return slices.ContainsFunc(model.Examples(edited), func(again model.Example) bool {
		if again.Problem != nil || again.Expected == nil || again.Input.Text != example.Input.Text {
			return false
		}
		got, err := unit.Language.Reprint(unit.Tree.Reader, again.Expected)
		return err == nil && got == want
	})
}
