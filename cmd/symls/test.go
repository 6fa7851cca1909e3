package main

import (
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/symls/symls/engines"
	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/report"
	"github.com/symls/symls/internal/runner"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/spelling"
	"github.com/symls/symls/internal/workspace"
)

// A testRun is one use of "symls test".
type testRun struct {
	*app
	cover, update, verbose bool
	limits                 limitFlags

	coverage       runner.Coverage
	passed, failed int
	// uncompared counts the examples that passed with no result to compare.
	uncompared int
	unwritten  []error
}

func (a *app) testCommand() *cobra.Command {
	t := &testRun{app: a, coverage: runner.Coverage{}}
	command := &cobra.Command{
		Use:   "test [PATH...]",
		Short: "Run the examples in programs' comments",
		RunE:  func(command *cobra.Command, args []string) error { return t.run(command.Context(), args) },
	}
	command.Flags().BoolVar(&t.cover, "cover", false, "list what no example reached")
	command.Flags().BoolVar(&t.update, "update", false, "write the actual results in place of the expected ones")
	command.Flags().BoolVarP(&t.verbose, "verbose", "v", false, "show each example's result")
	t.limits.add(command, engines.ExampleTime.String())
	a.addLanguageFlag(command)
	return command
}

func (t *testRun) run(ctx context.Context, args []string) error {
	selected := t.selectPaths(ctx, args)
	if len(selected.paths) == 0 && selected.unread != nil {
		return selected.unread
	}
	units := selected.snapshot.Units(selected.paths)
	if err := t.requireValidSettings(units...); err != nil {
		return err
	}
	snapshot := selected.snapshot.WithMembers(selected.paths)
	for _, unit := range units {
		if err := t.testUnit(ctx, snapshot, unit); err != nil {
			return err
		}
	}
	if t.cover {
		t.printCoverage(runner.Places(units...))
	}
	if t.uncompared > 0 {
		t.stdout.Printf("%s compared nothing, having no output: or error:\n", spelling.Count(t.uncompared, "example"))
	}
	t.stdout.Printf("%d passed, %d failed\n", t.passed, t.failed)
	if err := errors.Join(append(t.unwritten, selected.unread)...); err != nil || t.failed == 0 {
		return err
	}
	return errReported
}

func (t *testRun) testUnit(ctx context.Context, snapshot *workspace.Snapshot, unit *workspace.Unit) error {
	name := source.Printable(t.stdout.Path(unit.File.Path))
	// A syntax error may be what hides the examples, so it fails the file even if none is found.
	if problems := unit.Program.Common().
		Errors(); len(problems) > 0 &&
		len(unit.Examples)+len(unit.Tree.Diagnostics) > 0 {
		t.failed += max(1, len(unit.Examples))
		t.stdout.Printf("%s %s cannot run\n", t.stdout.Paint(report.Red, "FAIL"), name)
		_ = t.reportErrors(problems) // counted above
		return nil
	}
	r := runner.Runner{
		Snapshot: snapshot,
		Unit:     unit,
		Options:  engines.Options{Limits: t.limits.over(unit.Settings.ExampleLimits())},
	}
	if t.cover {
		r.Options.Observer = t.coverage
	}
	outcomes := make([]runner.Outcome, len(unit.Examples))
	for i, example := range unit.Examples {
		var err error
		if outcomes[i], err = r.RunExample(ctx, example); err != nil {
			return err
		}
	}
	updated, failedBefore := t.writeResults(unit, outcomes), t.failed
	for i, outcome := range outcomes {
		t.record(unit.Examples[i], outcome, updated[i])
	}
	if t.failed == failedBefore && len(outcomes) > 0 && !t.verbose {
		t.stdout.Printf(
			"%s   %s (%s)\n",
			t.stdout.Paint(report.Green, "ok"),
			name,
			spelling.Count(len(outcomes), "example"),
		)
	}
	return t.flush()
}

// writeResults carries out --update, and returns the indexes of the examples that it changed.
func (t *testRun) writeResults(unit *workspace.Unit, outcomes []runner.Outcome) map[int]bool {
	updated := map[int]bool{}
	if !t.update {
		return updated
	}
	edits, indexes := map[*source.File][]source.Edit{}, map[*source.File][]int{}
	for i := range outcomes {
		if edit, ok := runner.Update(unit, outcomes, i); ok {
			file := edit.Location.File
			edits[file], indexes[file] = slices.Compact(append(edits[file], edit)), append(indexes[file], i)
		}
	}
	for file := range edits {
		text, err := file.Apply(edits[file])
		if err == nil {
			err = t.write(file, text)
		}
		t.unwritten = append(t.unwritten, err)
		for _, i := range indexes[file] {
			updated[i] = err == nil
		}
	}
	return updated
}

func (t *testRun) record(example model.Example, outcome runner.Outcome, updated bool) {
	out := t.stdout
	heading := out.Place(example.Location)
	if example.Problem == nil || example.Input.Text != "" {
		heading += "  " + runner.BriefInput(example.Input)
	}
	switch {
	case updated:
		t.passed++
		out.Printf("%s  %s now expects %s\n", out.Paint(report.Yellow, "new"), heading, runner.Brief(outcome.Output))
	case outcome.Status.OK():
		t.passed++
		if outcome.Status == runner.Ran {
			t.uncompared++
		}
		if t.verbose && outcome.Failure != nil {
			out.Printf(
				"%s   %s → error: %s\n",
				out.Paint(report.Green, "ok"),
				heading,
				runner.Brief(outcome.Failure.Message),
			)
		} else if t.verbose {
			out.Printf("%s   %s → %s\n", out.Paint(report.Green, "ok"), heading, runner.Brief(outcome.Output))
		}
	default:
		t.failed++
		out.Printf("%s %s\n", out.Paint(report.Red, "FAIL"), heading)
		t.explainFailure(example, outcome)
	}
}

func (t *testRun) explainFailure(example model.Example, outcome runner.Outcome) {
	const indent = "     "
	out := t.stdout
	switch {
	case outcome.Status != runner.Failed:
		out.Failure(indent, outcome.Failure)
	case example.ExpectsError:
		out.Printf("%s%s\n", indent, source.Printable(outcome.Message))
	default:
		d := runner.Differ(outcome.Expected, outcome.Output)
		out.Printf("%sexpected: %s%s\n", indent, d.Common, out.Paint(report.Green, d.Expected))
		out.Printf("%s     got: %s%s\n", indent, d.Common, out.Paint(report.Red, d.Actual))
		out.Printf("%s          %s^\n", indent, strings.Repeat(" ", source.Width(d.Common)))
		if d.Hidden != "" {
			out.Printf("%s%s\n", indent, d.Hidden)
		}
	}
}

func (t *testRun) printCoverage(places []model.Place) {
	reached := 0
	for _, place := range places {
		if t.coverage[place.Location] > 0 {
			reached++
		} else {
			t.stdout.Printf(
				"%s: no example reaches this %s\n",
				t.stdout.Place(place.Location),
				source.Printable(place.What),
			)
		}
	}
	if len(places) > 0 {
		t.stdout.Printf(
			"coverage: %d of %s (%d%%)\n",
			reached,
			spelling.Count(len(places), "place"),
			100*reached/len(places),
		)
	}
}
