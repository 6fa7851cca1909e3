package ide

import (
	"context"
	"strings"

	"github.com/symls/symls/internal/ide/assist"
	"github.com/symls/symls/internal/runner"
	"github.com/symls/symls/internal/source"
)

// oneLine keeps a sample from ending its backticks or its comment.
var oneLine = strings.NewReplacer("`", "", "/", "", "\n", " ", "\r", " ").Replace

// addExample offers a comment with an input to start from: above the function at the cursor, or else above the program.
func (d Document) addExample(offset int) []Action {
	above := d.Tree.Root().Child(0)
	if d.Language.Compile == nil || !above.Exists() {
		return nil
	}
	sample := assist.Sample{Prefix: "(", Suffix: ")"}
	if d.hooks().Sample != nil {
		sample = d.hooks().Sample(d.assist(), offset)
	}
	if sample.Above.Exists() {
		above = sample.Above
	}
	start := above.Span().Start
	comment := d.Language.Comment(d.Tree)
	before, placeholder := comment.Open+" input: `"+oneLine(sample.Prefix), oneLine(sample.Placeholder)
	after := strings.TrimSpace(oneLine(sample.Suffix) + "` " + comment.Close)
	edit := d.File.At(start, start).Replace(before + placeholder + after + d.File.LineEnd() + d.File.Indentation(start))

	edited := source.NewFile(d.File.Path, d.File.Text[:start]+edit.NewText+d.File.Text[start:])
	selection := edited.At(start+len(before), start+len(before)+len(placeholder))
	return []Action{{Title: "Add an example", Kind: AddExample, Edits: []source.Edit{edit}, Select: selection}}
}

// recordResults offers to write down the result of each example on the selected lines that does not have one.
func (d Document) recordResults(ctx context.Context, selection source.Span, results Results) []Action {
	const most = 20
	lines := d.linesOf(selection)
	var actions []Action
	for i, example := range d.Examples {
		isAlternative := i > 0 && example.InputAt == d.Examples[i-1].InputAt
		if example.Expected != nil || example.InFiles() || isAlternative || !touch(example.Location.Span, lines) {
			continue
		}
		outputs, ok := d.outputsOf(ctx, i, results)
		if !ok {
			continue
		}
		if edit, ok := runner.Record(d.Unit, i, outputs); ok {
			title := "Record the result: " + source.Shorten(runner.Brief(outputs[0]), assist.HintLength)
			actions = append(actions, Action{Title: title, Kind: QuickFix, Edits: []source.Edit{edit}})
		}
		if len(actions) == most {
			break
		}
	}
	return actions
}

// outputsOf returns the results of an example and of its alternatives, running those that are not known yet. It reports
// false if one of them gives none.
func (d Document) outputsOf(ctx context.Context, first int, results Results) (outputs []string, ok bool) {
	for i := first; i < len(d.Examples) && d.Examples[i].InputAt == d.Examples[first].InputAt; i++ {
		outcome, known := results.Outcomes[i]
		if !known && !results.Live {
			outcome, _ = liveRunner(d.Snapshot, d.Unit).RunExample(ctx, d.Examples[i]) // a cancelled run has no status
		}
		if outcome.Status != runner.Ran {
			return nil, false
		}
		outputs = append(outputs, outcome.Output)
	}
	return outputs, true
}
