// Package runner runs a workspace's programs and examples, and judges the results. The command line, the editor and the
// debugger all run programs through it. It prints nothing.
package runner

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/symls/symls/engines"
	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/workspace"
)

// A Status is the verdict on a run. Its values are part of the language server's answers.
type Status string

// The verdicts.
const (
	// Passed means that the run did what its example expects.
	Passed Status = "passed"
	// Failed means that it did something else.
	Failed Status = "failed"
	// Ran means that it succeeded, and nothing was expected.
	Ran Status = "ran"
	// Error means that the program or its input has an error, and that no error was expected.
	Error Status = "error"
	// Limit means that it was stopped at a limit.
	Limit Status = "limit"
)

// OK reports whether the verdict counts as a success.
func (s Status) OK() bool { return s == Passed || s == Ran }

// An Outcome is a run with its verdict.
type Outcome struct {
	engines.Result
	Status Status
	// Expected is the expected result as the engine would print it, or the expected part of a message.
	Expected string
	// Message says what went wrong, if anything did.
	Message string
	// Failure is the error that ended the run, if one did.
	Failure *engines.Error
}

// A Runner runs one program.
type Runner struct {
	Snapshot *workspace.Snapshot
	Unit     *workspace.Unit
	// Engine, if it is not nil, runs in the place of the unit's own. It is that of an edited version of the program.
	Engine engines.Engine
	// Options are those of each run. If Files is nil, the runner gives the snapshot's.
	Options engines.Options
}

// Run runs the program on an input, which may be nil. The only errors are those of the context and of the observer.
func (r Runner) Run(ctx context.Context, input *source.File) (Outcome, error) {
	engine, failure := r.engine()
	if failure != nil {
		return failed(engines.Result{}, failure), nil
	}
	result, err := engine.Run(ctx, input, r.options())
	if failure, ok := errors.AsType[*engines.Error](err); ok {
		if failure.Location.File == nil {
			failure.Location = r.Unit.File.At(0, 0)
		}
		return failed(result, failure), nil
	}
	return Outcome{Result: result, Status: Ran}, err
}

// RunExample runs an example, and compares what it gives with what it expects.
func (r Runner) RunExample(ctx context.Context, example model.Example) (Outcome, error) {
	if problem := example.Problem; problem != nil {
		return failed(
			engines.Result{},
			&engines.Error{Location: problem.Location, Message: problem.Message, Trail: problem.Related},
		), nil
	}
	outcome, err := r.Run(ctx, example.Input)
	switch {
	case err != nil || example.Expected == nil:
	case example.ExpectsError:
		r.judgeError(&outcome, example.Expected.Text)
	default:
		r.judgeOutput(&outcome, example.Expected)
	}
	return outcome, err
}

// Explain runs the program and says why it stopped where it did. Expected may be nil. A program that cannot run gives
// an *engines.Error.
func (r Runner) Explain(ctx context.Context, input, expected *source.File) (engines.Explanation, error) {
	engine, failure := r.Unit.Engine()
	if failure != nil {
		return engines.Explanation{}, failure
	}
	if input != nil {
		if err := r.Unit.Language.CheckInput(r.Unit.Tree.Reader, input); err != nil {
			return engines.Explanation{}, err
		}
	}
	if explain := r.Unit.Language.Explain; explain != nil {
		return explain(ctx, r.Unit.Program, input, expected, r.options())
	}
	return engines.ExplainFailure(ctx, engine, input, r.options())
}

func (r Runner) engine() (engines.Engine, *engines.Error) {
	if r.Engine != nil {
		return r.Engine, nil
	}
	return r.Unit.Engine()
}

func (r Runner) options() engines.Options {
	options := r.Options
	if options.Files == nil {
		options.Files = r.Snapshot.Files(r.Unit)
	}
	return options
}

func failed(result engines.Result, failure *engines.Error) Outcome {
	outcome := Outcome{Result: result, Status: Error, Message: failure.Message, Failure: failure}
	if failure.Limit {
		outcome.Status = Limit
	}
	return outcome
}

func (r Runner) judgeError(outcome *Outcome, text string) {
	// A long text may have been wrapped in its comment.
	outcome.Expected = strings.Join(strings.Fields(text), " ")
	_, cannotRun := r.engine()
	switch {
	case cannotRun != nil:
	case outcome.Failure == nil:
		outcome.Status = Failed
		outcome.Message = fmt.Sprintf("expected an error with %q, but got %s", outcome.Expected, Brief(outcome.Output))
	case strings.Contains(strings.Join(strings.Fields(outcome.Message), " "), outcome.Expected):
		outcome.Status = Passed
	case outcome.Status == Error:
		outcome.Status = Failed
		outcome.Message = fmt.Sprintf(
			"expected an error with %q, but the error is: %s",
			outcome.Expected,
			outcome.Message,
		) + hiddenDifferenceInMessage(outcome.Expected, outcome.Message)
	}
}

// hiddenDifferenceInMessage returns a remark if a part of the message only looks like the expected text.
func hiddenDifferenceInMessage(expected, message string) string {
	part, found := source.FindLookAlike(message, expected)
	if remark := hiddenDifference(expected, part); found && remark != "" {
		return "; " + remark
	}
	return ""
}

func (r Runner) judgeOutput(outcome *Outcome, expected *source.File) {
	reprint := r.Unit.Language.Reprint
	outcome.Expected, _ = reprint(r.Unit.Tree.Reader, expected) // an example that this fails on has a Problem
	if outcome.Failure != nil {
		return
	}
	outcome.Status = Passed
	if outcome.Output == outcome.Expected {
		return
	}
	actual, err := reprint(r.Unit.Tree.Reader, source.NewFile(model.ExpectedPath, outcome.Output))
	if err != nil {
		actual = outcome.Output
	}
	if actual != outcome.Expected {
		outcome.Status, outcome.Message = Failed, Differ(outcome.Expected, actual).String()
	}
}
