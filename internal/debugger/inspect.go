package debugger

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/symls/symls/engines"
)

// The methods here look at a run that has stopped. What they return is valid until the next motion.

// An expression has small limits, because the user cannot pause it.
const (
	expressionSteps  = 10_000_000
	expressionTime   = 2 * time.Second
	expressionMemory = 256 << 20
)

// eventNames label the description of the current event in the scope Run.
var eventNames = map[engines.EventKind]string{engines.Before: "next", engines.Failed: "error", engines.Finished: "end"}

// Describe says in one line what is about to happen, or how the run ends.
func (s *Session) Describe() string { return s.run.event.State.Describe() }

// FrameCount returns the number of frames.
func (s *Session) FrameCount() int { return s.run.event.State.FrameCount() }

// Frame returns a frame. The innermost is 0, and has a scope that says how far the run has come.
func (s *Session) Frame(index int) engines.Frame {
	event := s.run.event
	frame := event.State.Frame(index)
	if index == 0 {
		name := eventNames[event.Kind]
		frame.Scopes = append(frame.Scopes, engines.Scope{Name: "Run", Variables: []engines.Variable{
			{Name: "stop", Value: engines.Text(strconv.FormatInt(s.run.position, 10))},
			{Name: name, Value: engines.Text(s.Describe())},
		}})
	}
	return frame
}

// Evaluate returns the value of an expression in a frame. It changes nothing in the run.
func (s *Session) Evaluate(frame int, expression string) (engines.Value, error) {
	return s.evaluate(s.run.event.State, frame, expression)
}

func (s *Session) evaluate(state engines.State, frame int, expression string) (engines.Value, error) {
	limits := s.runner.Options.Limits
	limits.Steps, limits.Time = expressionSteps, expressionTime
	// An engine with a heap of its own works on a copy, which must fit.
	limits.Memory = max(limits.Memory, expressionMemory)
	value, err := state.Evaluate(s.ctx, frame, expression, limits)
	if failure, ok := errors.AsType[*engines.Error](err); ok && failure.Limit {
		if what, _, advises := strings.Cut(failure.Message, "; if it is not endless"); advises {
			return nil, fmt.Errorf("%s, which is all that an expression gets in the debugger", what)
		}
	}
	return value, err
}
