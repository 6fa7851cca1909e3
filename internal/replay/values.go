package replay

import (
	"context"
	"errors"
	"slices"

	"github.com/symls/symls/engines"
	"github.com/symls/symls/internal/ide/assist"
	"github.com/symls/symls/internal/runner"
	"github.com/symls/symls/internal/source"
)

// maxSamples is how many of a run's values at a place are looked at. The rest are only counted.
const maxSamples = 500

// A Subject is the code whose values are wanted.
type Subject struct {
	At source.Location
	// Watch says how to see them. If it is nil, the engine probes the code itself.
	Watch *assist.Watch
}

// Samples are the values that some code had in one run.
type Samples struct {
	// Count is how often it had a value.
	Count int
	// Distinct holds the different values, in the order in which they first came.
	Distinct []string
	// Partial means that there may be other values, which came too late or differ only in what was cut off.
	Partial bool
	// Stopped means that the run reached a limit.
	Stopped bool
}

// Sample runs a program on an input, and returns the values of some code. It returns those so far with the context's
// error.
func Sample(ctx context.Context, r runner.Runner, input *source.File, subject Subject) (Samples, error) {
	var samples Samples
	limits := r.Options.Limits
	subject.observe(&r, func(event *engines.Event) error {
		if !subject.hasValue(event) {
			return nil
		}
		samples.Count++
		if samples.Count > maxSamples {
			samples.Partial = true
			return nil
		}
		value, err := subject.value(ctx, event, limits)
		if err != nil {
			value = engines.Text("error: " + err.Error())
		}
		text := value.Summary(valueLength)
		samples.Partial = samples.Partial || len(text) >= valueLength
		if ctx.Err() == nil && !slices.Contains(samples.Distinct, text) {
			samples.Distinct = append(samples.Distinct, text)
		}
		return ctx.Err()
	})
	outcome, err := r.Run(ctx, input)
	samples.Stopped = err != nil || outcome.Status == runner.Limit
	return samples, err
}

// First runs a program on an input up to the first value of some code, and returns that value as a run's outcome. If
// the run does not reach the code, the outcome is the run's own.
func First(
	ctx context.Context, r runner.Runner, input *source.File, subject Subject,
) (first runner.Outcome, reached bool, err error) {
	// underWay counts the evaluations that have begun, since the code may call itself.
	underWay, limits := 0, r.Options.Limits
	subject.observe(&r, func(event *engines.Event) error {
		switch {
		case event.Kind == engines.Entered:
			underWay++
		case event.Kind == engines.Stepped && underWay > 0:
			first.Steps++
		case subject.hasValue(event) && underWay > 1:
			underWay--
		case subject.hasValue(event):
			value, err := subject.value(ctx, event, limits)
			first = outcomeOf(value, err, first.Steps)
			return errSeenEnough
		}
		return nil
	})
	outcome, err := r.Run(ctx, input)
	if errors.Is(err, errSeenEnough) {
		return first, true, ctx.Err()
	}
	return outcome, underWay > 0, err
}

// Alone returns the value of an expression that has no variables, in the outermost frame of a run on any input.
func Alone(ctx context.Context, r runner.Runner, input *source.File, expression string) (runner.Outcome, error) {
	var result runner.Outcome
	limits := r.Options.Limits
	r.Options.Observer = engines.ObserverFunc(func(event *engines.Event) error {
		value, err := event.State.Evaluate(ctx, event.State.FrameCount()-1, expression, limits)
		result = outcomeOf(value, err, 0)
		return errSeenEnough
	})
	outcome, err := r.Run(ctx, input)
	if errors.Is(err, errSeenEnough) {
		return result, ctx.Err()
	}
	return outcome, err
}

func outcomeOf(value engines.Value, err error, steps int64) runner.Outcome {
	const longest = 1 << 20
	if err == nil {
		return runner.Outcome{Status: runner.Ran, Result: engines.Result{Output: value.Summary(longest), Steps: steps}}
	}
	if failure, ok := errors.AsType[*engines.Error](err); ok && failure.Limit {
		return runner.Outcome{Status: runner.Limit, Message: err.Error()}
	}
	return runner.Outcome{Status: runner.Error, Message: err.Error()}
}

func (s Subject) observe(r *runner.Runner, observer engines.ObserverFunc) {
	r.Options.Observer = observer
	if s.Watch == nil {
		r.Options.Probe = s.At
	}
}

func (s Subject) hasValue(event *engines.Event) bool {
	if s.Watch == nil {
		return event.Kind == engines.Gave
	}
	isHere := func(place source.Location) bool { return engines.IsProbed(place, event.Location) }
	return event.Kind == s.Watch.When && slices.ContainsFunc(s.Watch.Places, isHere)
}

func (s Subject) value(ctx context.Context, event *engines.Event, limits engines.Limits) (engines.Value, error) {
	switch {
	case s.Watch == nil:
		return event.State.(engines.Giver).Given(), nil
	case s.Watch.Expression == "":
		return engines.Text(event.State.Describe()), nil
	}
	// Looking a variable up is much cheaper than evaluating it, and also tells if it is not set.
	for _, variable := range event.State.Frame(0).Scopes[0].Variables {
		if variable.Name == s.Watch.Expression {
			return variable.Value, nil
		}
	}
	return event.State.Evaluate(ctx, 0, s.Watch.Expression, limits)
}
