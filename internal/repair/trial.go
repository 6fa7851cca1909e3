package repair

import (
	"context"
	"slices"

	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/runner"
	"github.com/symls/symls/internal/source"
)

// A Trial is what an edit does to one run, and to the examples.
type Trial struct {
	Outcome runner.Outcome
	// Changes means that the run ends otherwise than it did without the edit.
	Changes bool
	// BreaksExample means that an example no longer passes.
	BreaksExample bool
}

// TryFixes tries edits that were found in some other way, on one example and on all those that pass. Those that there
// is no time for get the zero Trial.
func TryFixes(ctx context.Context, request Request, example model.Example, fixes []source.Fix) []Trial {
	j := newJudge(ctx, request)
	defer j.close()
	j.runExamples()
	before := j.firstRun(j.main(), example)
	trials := make([]Trial, len(fixes))
	for i, fix := range fixes {
		edited := j.apply(fix.Edits)
		outcome := edited.run(before, 2, nil)
		breaks := slices.ContainsFunc(j.tests, func(t *test) bool {
			return !t.failed() && !edited.run(t, 1, nil).Status.OK()
		})
		if j.stopped() {
			break
		}
		trials[i] = Trial{outcome, outcome.Output != before.outcome.Output, breaks}
	}
	return trials
}
