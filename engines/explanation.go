package engines

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/spelling"
)

// An Explanation says why a run stopped where it did.
type Explanation struct {
	// Outcome is one line on how the run ended: with what result, or with what error.
	Outcome string
	Remarks []Remark
}

// A Remark is one point of an explanation, in plain text.
type Remark struct {
	// Depth is 0 for a main point, and one more for each level of detail under it.
	Depth int
	Text  string
	// Location is the place that the remark is about, if there is one.
	Location source.Location
	// Fix is the change that the remark proposes, if there is one.
	Fix *source.Fix
}

// An Ender is a State that can say, at Finished, where the run ended and what its result lacks.
type Ender interface{ DescribeEnd() []Remark }

// ExplainFailure runs a program and, if it fails, lists the calls that were under way, with their arguments.
// If it does not fail, an engine whose State is an Ender says how it ended.
func ExplainFailure(ctx context.Context, engine Engine, input *source.File, options Options) (Explanation, error) {
	var remarks []Remark
	options.Observer = ObserverFunc(func(event *Event) error {
		if event.Kind == Failed {
			remarks = describeFrames(event.State)
		}
		if ender, ok := event.State.(Ender); ok && event.Kind == Finished {
			remarks = ender.DescribeEnd()
		}
		return nil
	})
	result, err := engine.Run(ctx, input, options)
	var failure *Error
	switch {
	case err == nil:
		output := cmp.Or(source.Shorten(result.Output, 4*valueLength), "nothing")
		return Explanation{
			Outcome: fmt.Sprintf("The run ended without an error after %s, and gave %s",
				spelling.Count(result.Steps, "step"), output),
			Remarks: remarks,
		}, nil
	case !errors.As(err, &failure):
		return Explanation{}, err
	}
	return Explanation{
		Outcome: fmt.Sprintf("The run failed after %s.", spelling.Count(result.Steps, "step")),
		Remarks: append([]Remark{{Text: failure.Message, Location: failure.Location}}, remarks...),
	}, nil
}

const valueLength = 100

// describeFrames lists the innermost frames and the outermost, each with the variables of its first scope.
func describeFrames(state State) []Remark {
	const innermost, outermost, variables = 8, 2, 10
	var remarks []Remark
	for i, count := 0, state.FrameCount(); i < count; i++ {
		if skipped := count - innermost - outermost; i == innermost && skipped > 1 {
			remarks = append(remarks, Remark{Text: fmt.Sprintf("… %d more calls", skipped)})
			i += skipped
		}
		frame := state.Frame(i)
		remark := Remark{Text: "called from " + frame.Name, Location: frame.Location}
		if i == 0 {
			remark = Remark{Text: "that was in " + frame.Name}
		}
		remarks = append(remarks, remark)
		for _, scope := range frame.Scopes[:min(1, len(frame.Scopes))] {
			for _, variable := range scope.Variables[:min(variables, len(scope.Variables))] {
				remarks = append(remarks,
					Remark{Depth: 1, Text: variable.Name + " = " + variable.Value.Summary(valueLength)})
			}
		}
	}
	return remarks
}
