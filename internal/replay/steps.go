// Package replay looks into a run by running it again under an observer: for a page of its steps, or for the values at
// a place. Runs are deterministic, so nothing is kept between two questions.
package replay

import (
	"context"
	"errors"

	"github.com/symls/symls/engines"
	"github.com/symls/symls/internal/pretty"
	"github.com/symls/symls/internal/runner"
	"github.com/symls/symls/internal/source"
)

const (
	// valueLength is the number of characters to which a step's value is cut.
	valueLength = 1000
	// maxVariables is the most that a step shows.
	maxVariables = 40
	// observedSlowdown is how many times longer than the run itself a replay may take.
	observedSlowdown = 10
)

// errSeenEnough ends a replay early.
var errSeenEnough = errors.New("the replay has gone far enough")

// A Step is one step of a run.
type Step struct {
	// Number counts from 1.
	Number int64
	// Description is the step's line in a trace.
	Description string
	// Location may be in the input, or nowhere.
	Location source.Location
	// Depth is the number of calls that are under way.
	Depth int
	// Values are the term before and after the step, or the variables. What has changed is marked.
	Values []NamedValue
}

// A NamedValue is a variable or a term that a step shows.
type NamedValue struct {
	// Scope is the heading of its group.
	Scope, Name string
	pretty.Value
}

// Steps returns some steps of a run, from the one with the given number on. They are fewer if the run ends.
func Steps(ctx context.Context, r runner.Runner, input *source.File, first int64, count int) ([]Step, error) {
	var steps []Step
	var previous Step
	var number int64
	r.Options.Limits.Time *= observedSlowdown
	r.Options.Observer = engines.ObserverFunc(func(event *engines.Event) error {
		if event.Kind != engines.Stepped {
			return nil
		}
		number++
		if number < first-1 {
			return nil
		}
		previous = stepAt(event, previous)
		previous.Number = number
		if number >= first {
			steps = append(steps, previous)
		}
		if len(steps) >= count {
			return errSeenEnough
		}
		return nil
	})
	if _, err := r.Run(ctx, input); err != nil && !errors.Is(err, errSeenEnough) {
		return nil, err
	}
	return steps, nil
}

func stepAt(event *engines.Event, previous Step) Step {
	step := Step{Description: event.State.Describe(), Location: event.Location, Depth: event.Depth}
	scopes := event.State.Frame(0).Scopes
	if rewriter, ok := event.State.(engines.Rewriter); ok {
		step.Values = append(rewriteValues(rewriter.Rewrite(valueLength)), variablesOf(scopes[:1])...)
		return step
	}
	step.Values = variablesOf(scopes)
	if previous.Number > 0 {
		markChanges(step, previous)
	}
	return step
}

func rewriteValues(rewrite engines.Rewrite) []NamedValue {
	around := func(name, part string) NamedValue {
		mark := source.Span{Start: len(rewrite.Left), End: len(rewrite.Left) + len(part)}
		value := pretty.Value{Text: rewrite.Left + part + rewrite.Right, Marks: []source.Span{mark}}
		return NamedValue{"Term", name, value}
	}
	return []NamedValue{around("before", rewrite.Matched), around("after", rewrite.Result)}
}

func variablesOf(scopes []engines.Scope) []NamedValue {
	var values []NamedValue
	for _, scope := range scopes {
		if scope.Background {
			continue
		}
		for _, v := range scope.Variables[:min(len(scope.Variables), maxVariables-len(values))] {
			values = append(values, NamedValue{scope.Name, v.Name, pretty.Value{Text: v.Value.Summary(valueLength)}})
		}
	}
	return values
}

// markChanges marks what differs in a step's variables from those of the same name one step before. A variable that is
// new in the same frame is marked whole.
func markChanges(step, previous Step) {
	old := map[[2]string]string{}
	for _, v := range previous.Values {
		old[[2]string{v.Scope, v.Name}] = v.Text
	}
	for i := range step.Values {
		v := &step.Values[i]
		text, existed := old[[2]string{v.Scope, v.Name}]
		if text == v.Text || !existed && step.Depth != previous.Depth {
			continue
		}
		pretty.MarkDifference(&pretty.Value{Text: text}, &v.Value)
		if len(v.Marks) == 0 { // it has only lost something
			v.Marks = []source.Span{{End: len(v.Text)}}
		}
	}
}
