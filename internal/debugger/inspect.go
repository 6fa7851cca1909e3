package debugger

import (
	"strconv"

	"github.com/symls/symls/engines"
)

// The methods here look at a run that has stopped. What they return is valid until the next motion.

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
