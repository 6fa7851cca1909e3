package main

import (
	"context"
	"errors"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/symls/symls/engines"
	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/report"
	"github.com/symls/symls/internal/runner"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/spelling"
	"github.com/symls/symls/internal/workspace"
)

// detailIndent lines up what is said about an example with the example's place.
const detailIndent = "     "

// A testRun is one use of "symls test".
type testRun struct {
	*app
	cover, update, verbose bool
	suggest, repair        bool
	limits                 limitFlags

	snapshot *workspace.Snapshot
	// searchTime is what the searches for suggestions have taken so far.
	searchTime time.Duration
	// repairable holds the paths of the programs that fail in a way that an edit might repair.
	repairable []string
	// outcomes holds those of each such program's examples, by its path.
	outcomes map[string][]runner.Outcome

	coverage       engines.Coverage
	passed, failed int
	// uncompared counts the examples that passed with no result to compare.
	uncompared int
	unwritten  []error
}

func (a *app) testCommand() *cobra.Command {
	t := &testRun{app: a, coverage: engines.Coverage{}}
	command := &cobra.Command{
		Use:   "test [PATH...]",
		Short: "Run the examples in programs' comments",
		RunE:  func(command *cobra.Command, args []string) error { return t.run(command.Context(), args) },
	}
	command.Flags().BoolVar(&t.cover, "cover", false, "list what no example reached")
	command.Flags().BoolVar(&t.update, "update", false, "write the actual results in place of the expected ones")
	command.Flags().BoolVarP(&t.verbose, "verbose", "v", false, "show each example's result")
	command.Flags().BoolVar(&t.suggest, "suggest", true, "search briefly for edits that make failing examples pass")
	command.Flags().BoolVar(&t.repair, "repair", false, "search longer, write the best edit, and run the tests again")
	command.MarkFlagsMutuallyExclusive("repair", "update")
	t.limits.add(command, engines.ExampleTime.String())
	a.addLanguageFlag(command)
	return command
}

func (t *testRun) run(ctx context.Context, args []string) error {
	selected := t.selectPaths(ctx, args)
	if len(selected.paths) == 0 && selected.unread != nil {
		return selected.unread
	}
	if err := t.requireValidSettings(selected.snapshot.UnlinkedUnits(selected.paths)...); err != nil {
		return err
	}
	t.snapshot = selected.snapshot.WithMembers(selected.paths)
	units := t.unitsToTest(selected.paths)
	if err := t.testAll(ctx, units); err != nil {
		return err
	}
	if t.repair {
		wrote, err := t.repairAll(ctx)
		if err == nil && wrote {
			units = t.unitsToTest(selected.paths)
			err = t.testAll(ctx, units)
		}
		if err != nil {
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

// unitsToTest leaves out the files that have nothing to run or report, so that their imports need not be read.
func (t *testRun) unitsToTest(paths []string) []*workspace.Unit {
	var wanted []string
	for _, unit := range t.snapshot.UnlinkedUnits(paths) {
		if t.cover || len(unit.Examples)+len(unit.Tree.Diagnostics) > 0 {
			wanted = append(wanted, unit.File.Path)
		}
	}
	return t.snapshot.Units(wanted)
}

// testAll tests some programs, and counts from nothing.
func (t *testRun) testAll(ctx context.Context, units []*workspace.Unit) error {
	t.passed, t.failed, t.uncompared, t.repairable = 0, 0, 0, nil
	t.outcomes = map[string][]runner.Outcome{}
	clear(t.coverage)
	for i, unit := range units {
		isRepairable, err := t.testUnit(ctx, unit)
		if isRepairable {
			t.repairable = append(t.repairable, unit.File.Path)
		}
		if isRepairable && t.suggest && !t.repair && !t.update {
			err = t.suggestEdits(ctx, unit, i == len(units)-1)
		}
		if err := errors.Join(err, t.flush()); err != nil {
			return err
		}
	}
	return nil
}

func (t *testRun) runner(unit *workspace.Unit) runner.Runner {
	limits := t.limits.over(unit.Settings.ExampleLimits())
	return runner.Runner{Snapshot: t.snapshot, Unit: unit, Options: engines.Options{Limits: limits}}
}

// testUnit tests one program, and reports whether an example fails that is itself well formed.
func (t *testRun) testUnit(ctx context.Context, unit *workspace.Unit) (isRepairable bool, err error) {
	out, name := t.stdout, source.Printable(t.stdout.Path(unit.File.Path))
	// A syntax error may be what hides the examples, so it fails the file even if none is found.
	problems := unit.Program.Common().Errors()
	if len(problems) > 0 && len(unit.Examples)+len(unit.Tree.Diagnostics) > 0 {
		t.failed += max(1, len(unit.Examples))
		out.Printf("%s %s cannot run\n", out.Paint(report.Red, "FAIL"), name)
		_ = t.reportErrors(problems) // counted above
		return slices.ContainsFunc(unit.Examples, func(e model.Example) bool { return e.Problem == nil }), nil
	}
	r := t.runner(unit)
	if t.cover {
		r.Options.Observer = t.coverage
	}
	outcomes := make([]runner.Outcome, len(unit.Examples))
	for i, example := range unit.Examples {
		outcomes[i], err = r.RunExample(ctx, example)
		if err != nil {
			return false, err
		}
	}
	updated, failedBefore := t.writeResults(unit, outcomes), t.failed
	for i, outcome := range outcomes {
		t.record(unit.Examples[i], outcome, updated[i])
		isRepairable = isRepairable || !outcome.Status.OK() && unit.Examples[i].Problem == nil
	}
	if isRepairable {
		t.outcomes[unit.File.Path] = outcomes
	}
	if t.failed == failedBefore && len(outcomes) > 0 && !t.verbose {
		out.Printf("%s   %s (%s)\n", out.Paint(report.Green, "ok"), name, spelling.Count(len(outcomes), "example"))
	}
	return isRepairable, nil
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
			out.Printf("%s   %s → error: %s\n",
				out.Paint(report.Green, "ok"), heading, runner.Brief(outcome.Failure.Message))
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
	out := t.stdout
	switch {
	case outcome.Status != runner.Failed:
		out.Failure(detailIndent, outcome.Failure)
	case example.ExpectsError:
		out.Printf("%s%s\n", detailIndent, source.Printable(outcome.Message))
	default:
		d := runner.Differ(outcome.Expected, outcome.Output)
		out.Printf("%sexpected: %s%s\n", detailIndent, d.Common, out.Paint(report.Green, d.Expected))
		out.Printf("%s     got: %s%s\n", detailIndent, d.Common, out.Paint(report.Red, d.Actual))
		out.Printf("%s          %s^\n", detailIndent, strings.Repeat(" ", source.Width(d.Common)))
		if d.Hidden != "" {
			out.Printf("%s%s\n", detailIndent, d.Hidden)
		}
	}
}

func (t *testRun) printCoverage(places []model.Place) {
	reached := 0
	for _, place := range places {
		if t.coverage[place.Location] > 0 {
			reached++
		} else {
			t.stdout.Printf("%s: no example reaches this %s\n",
				t.stdout.Place(place.Location), source.Printable(place.What))
		}
	}
	if len(places) > 0 {
		t.stdout.Printf("coverage: %d of %s (%d%%)\n",
			reached, spelling.Count(len(places), "place"), 100*reached/len(places))
	}
}
