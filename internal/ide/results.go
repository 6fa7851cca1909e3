package ide

import (
	"context"
	"fmt"
	"maps"
	"path/filepath"
	"strings"
	"time"

	"github.com/symls/symls/engines"
	"github.com/symls/symls/internal/ide/assist"
	"github.com/symls/symls/internal/repair"
	"github.com/symls/symls/internal/runner"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/spelling"
	"github.com/symls/symls/internal/workspace"
)

// liveLimits are the budget of an example that runs as the user types. No setting raises them, so that it is safe to
// open a folder that one does not trust.
var liveLimits = engines.Limits{Steps: 2_000_000, Memory: 64 << 20, Time: 500 * time.Millisecond, Output: 1 << 20}

// liveFileTime is the budget of all of a file's examples together.
const liveFileTime = 3 * time.Second

// Results are what is known of one unit's examples. They never change.
type Results struct {
	// Live means that every example has had its live run.
	Live bool
	// Outcomes are by the example's index. An example that outran its live budget has none.
	Outcomes map[int]runner.Outcome
	// Values show what the program's own top-level expressions give, in a language that has them.
	Values []assist.Hint
	// Repairs is the result of the search for an edit that makes the examples pass. It is nil until there is one.
	Repairs *repair.Result
	// Suspects are the likeliest repairs that lie in the unit's file: its own, and those of programs that import it.
	Suspects []repair.Suggestion
}

// With returns the results with the outcomes of more runs, of the examples from the given index on.
func (r Results) With(first int, outcomes []runner.Outcome) Results {
	explicit := Results{Outcomes: map[int]runner.Outcome{}}
	for i, outcome := range outcomes {
		explicit.Outcomes[first+i] = outcome
	}
	return r.Under(explicit)
}

// Under returns the results with those of the runs that the user asked for laid over them.
func (r Results) Under(explicit Results) Results {
	outcomes := map[int]runner.Outcome{}
	maps.Copy(outcomes, r.Outcomes)
	maps.Copy(outcomes, explicit.Outcomes)
	r.Outcomes = outcomes
	return r
}

// Runner returns the runner for the runs that the user asks for.
func Runner(snapshot *workspace.Snapshot, unit *workspace.Unit) runner.Runner {
	limits := unit.Settings.ExampleLimits()
	limits.SettingsFile = workspace.SettingsFile // an editor has no flags
	return runner.Runner{Snapshot: snapshot, Unit: unit, Options: engines.Options{Limits: limits}}
}

func liveRunner(snapshot *workspace.Snapshot, unit *workspace.Unit) runner.Runner {
	return runner.Runner{Snapshot: snapshot, Unit: unit, Options: engines.Options{Limits: liveLimits}}
}

// RunLive runs a unit's examples on a small budget. The only error is the context's.
func RunLive(ctx context.Context, snapshot *workspace.Snapshot, unit *workspace.Unit) (Results, error) {
	results := Results{Live: true, Outcomes: map[int]runner.Outcome{}}
	r := liveRunner(snapshot, unit)
	deadline := time.Now().Add(liveFileTime)
	for i := 0; i < len(unit.Examples) && time.Now().Before(deadline); i++ {
		outcome, err := r.RunExample(ctx, unit.Examples[i])
		if err != nil {
			return Results{}, err
		}
		if outcome.Failure == nil || !outcome.Failure.Limit {
			results.Outcomes[i] = outcome
		}
	}
	engine, cannotRun := unit.Engine()
	if values := unit.Language.Editor.Values; values != nil && cannotRun == nil {
		results.Values = values(ctx, engine, liveLimits)
	}
	return results, ctx.Err()
}

// ExampleFindings returns a finding for each example that did not do what it should, and for each suspect place.
func ExampleFindings(unit *workspace.Unit, results Results) []workspace.Finding {
	if len(results.Outcomes)+len(results.Suspects) == 0 {
		return nil
	}
	outcomes := make([]runner.Outcome, len(unit.Examples))
	for i := range outcomes {
		outcomes[i] = runner.Outcome{Status: runner.Ran}
		if outcome, known := results.Outcomes[i]; known {
			outcomes[i] = outcome
		}
	}
	diagnostics := suspectDiagnostics(unit, results.Suspects)
	for i := range outcomes {
		if diagnostic, failed := runner.Diagnose(unit, outcomes, i); failed {
			diagnostics = append(diagnostics, withRepairs(diagnostic, results.Repairs))
		}
	}
	return unit.Rate(diagnostics)
}

// DescribeRun returns the one line that tells the user how a run went. The input may be nil.
func DescribeRun(input *source.File, outcome runner.Outcome) string {
	subject := "the program"
	if input != nil {
		subject = runner.BriefInput(input)
	}
	switch {
	case outcome.Status == runner.Passed && outcome.Failure != nil:
		return fmt.Sprintf("Passed: %s fails as expected: %s", subject, outcome.Message)
	case outcome.Status == runner.Passed:
		return fmt.Sprintf("Passed: %s → %s (%s)",
			subject, runner.Brief(outcome.Output), spelling.Count(outcome.Steps, "step"))
	case outcome.Status == runner.Ran:
		return fmt.Sprintf("%s → %s (%s)", subject, runner.Brief(outcome.Output), spelling.Count(outcome.Steps, "step"))
	}
	return fmt.Sprintf("Failed: %s: %s", subject, PlacedMessage(outcome))
}

// DescribeRuns returns the one line that tells the user how all of a unit's examples went, and whether all went well.
func DescribeRuns(unit *workspace.Unit, outcomes []runner.Outcome) (summary string, ok bool) {
	var failures []int
	for i, outcome := range outcomes {
		if !outcome.Status.OK() {
			failures = append(failures, i)
		}
	}
	summary = fmt.Sprintf("%d passed, %d failed", len(outcomes)-len(failures), len(failures))
	if len(failures) > 0 {
		first := failures[0]
		summary += ". " + strings.TrimPrefix(DescribeRun(unit.Examples[first].Input, outcomes[first]), "Failed: ")
	}
	return summary, len(failures) == 0
}

// PlacedMessage returns an outcome's message, after the place of its error if it has one.
func PlacedMessage(outcome runner.Outcome) string {
	if outcome.Failure == nil || outcome.Status == runner.Failed {
		return outcome.Message
	}
	at := outcome.Failure.Location
	return at.Place(filepath.Base(at.File.Path)) + ": " + outcome.Message
}
