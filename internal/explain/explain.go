// Package explain answers "symls why". It joins what a language says about a run with the first difference from the
// expected result, and with the edits that would make the examples pass.
package explain

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/symls/symls/engines"
	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/repair"
	"github.com/symls/symls/internal/runner"
	"github.com/symls/symls/internal/source"
)

// brief is the length to which a value in a remark is cut.
const brief = 70

// An Answer says why a run gave what it did.
type Answer struct {
	engines.Explanation
	// Repairs is the result of the search for an edit. It is nil if no example is known to fail.
	Repairs *repair.Result
}

// A question is an example to explain.
type question struct {
	runner.Runner
	example model.Example
	effort  repair.Effort
	// outcomes are those of the examples that have been run.
	outcomes []runner.Outcome
	// deadline is zero if there is no time limit.
	deadline time.Time
}

// Why runs an example, which need not be one of the program's own and need not expect anything, and explains the run.
// The effort is that of the search for an edit.
//
// Every run keeps to the runner's limits. The time limit also holds for the whole answer, with a quarter more, so that
// a run which reaches it can still be explained. A program that cannot run gives an *engines.Error.
func Why(ctx context.Context, r runner.Runner, example model.Example, effort repair.Effort) (Answer, error) {
	q := &question{Runner: r, example: example, effort: effort}
	limited := ctx
	if limit := r.Options.Limits.Time; limit > 0 {
		var cancel context.CancelFunc
		q.deadline = time.Now().Add(limit + max(limit/4, 100*time.Millisecond))
		limited, cancel = context.WithDeadline(ctx, q.deadline)
		defer cancel()
	}
	answer, err := q.answer(limited)
	if errors.Is(err, context.DeadlineExceeded) && ctx.Err() == nil {
		answer.Outcome = cmp.Or(answer.Outcome, "The run was stopped.")
		answer.Remarks = append(withoutFixes(answer.Remarks), engines.Remark{
			Text: "the time ran out before the search for an edit was done; raise it with --timeout",
		})
		return answer, nil
	}
	return answer, err
}

// ExampleFor returns the program's example with an input, or else one that has this input and expects nothing.
func ExampleFor(examples []model.Example, input *source.File) model.Example {
	for _, example := range examples {
		isSame := input != nil && slices.Equal(strings.Fields(example.Input.Text), strings.Fields(input.Text))
		if isSame && example.Problem == nil {
			example.Input = input
			return example
		}
	}
	return model.Example{Input: input}
}

// answer returns as much as it has, even with an error.
func (q *question) answer(ctx context.Context) (answer Answer, err error) {
	expected := q.example.Expected
	if q.example.ExpectsError || q.example.Problem != nil {
		expected = nil
	}
	answer.Explanation, err = q.Explain(ctx, q.example.Input, expected)
	if err != nil {
		return answer, err
	}
	failing, err := q.failingExample(ctx)
	if err != nil {
		return answer, err
	}
	if failing != nil {
		isInQuestion := failing == &q.example
		if !isInQuestion {
			remark := engines.Remark{Text: "this example fails", Location: failing.Location}
			answer.Remarks = append(answer.Remarks, remark)
		} else if mismatch, found := repair.FindMismatch(ctx, q.request(), q.example); found {
			answer.Remarks = slices.Insert(answer.Remarks, 0, describe(mismatch))
		}
		result, err := repair.Search(ctx, q.request())
		if err != nil && len(result.Suggestions) == 0 {
			return answer, err
		}
		answer.Repairs = &result
		// An edit that makes this example pass makes the language's own proposals needless.
		if len(result.Suggestions) > 0 && isInQuestion {
			answer.Remarks = withoutFixes(answer.Remarks)
		}
	}
	answer.Remarks = q.tryProposals(ctx, answer.Remarks)
	if errors.Is(ctx.Err(), context.Canceled) {
		return answer, ctx.Err()
	}
	return answer, nil
}

func (q *question) request() repair.Request {
	request := repair.Request{Snapshot: q.Snapshot, Unit: q.Unit, Limits: q.Options.Limits, Effort: q.effort}
	request.Outcomes = q.outcomes
	if !q.deadline.IsZero() {
		left := max(1, time.Until(q.deadline))
		request.Effort.Time = min(cmp.Or(q.effort.Time, left), left)
	}
	if q.example.Expected != nil && !slices.ContainsFunc(q.Unit.Examples, q.isExample) {
		request.Extra = []model.Example{q.example}
	}
	return request
}

func (q *question) isExample(other model.Example) bool { return other.Expected == q.example.Expected }

// failingExample returns the example in question if it fails, or else the first of the program's that does. It returns
// nil if there is nothing to repair.
func (q *question) failingExample(ctx context.Context) (*model.Example, error) {
	if q.example.Expected != nil && q.example.Problem == nil {
		outcome, err := q.RunExample(ctx, q.example)
		if err != nil {
			return nil, err
		}
		q.outcomes = append(q.outcomes, outcome)
		if !outcome.Status.OK() {
			return &q.example, nil
		}
	}
	// Nobody has asked for these runs, so they get little time, and one that needs more counts for nothing.
	r := q.Runner
	if all := q.request().Effort.Time; all > 0 {
		r.Options.Limits.Time = 1 + all/time.Duration(1+len(q.Unit.Examples))
	}
	for _, example := range q.Unit.Examples {
		outcome, err := r.RunExample(ctx, example)
		if err != nil {
			return nil, err
		}
		q.outcomes = append(q.outcomes, outcome)
		if !outcome.Status.OK() && example.Problem == nil && outcome.Status != runner.Limit {
			return &example, nil
		}
	}
	return nil, nil
}

func describe(mismatch repair.Mismatch) engines.Remark {
	show := func(part string) string { return cmp.Or(source.Shorten(part, brief), "nothing") }
	text := fmt.Sprintf("the result has %s where %s is expected", show(mismatch.Actual), show(mismatch.Expected))
	if mismatch.Origin.File != nil {
		text += "; that part comes from here"
	}
	return engines.Remark{Text: text, Location: mismatch.Origin}
}

func withoutFixes(remarks []engines.Remark) []engines.Remark {
	return slices.DeleteFunc(remarks, func(remark engines.Remark) bool { return remark.Fix != nil })
}
