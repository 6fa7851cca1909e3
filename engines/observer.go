package engines

import (
	"context"

	"github.com/symls/symls/internal/source"
)

// An Observer is told what a run does. Tracing, coverage, "symls why", graphs and the debugger use nothing else.
// The same run always gives the same events, so that going back is a replay, and an event allocates nothing.
type Observer interface {
	// Observe is called on the run's goroutine, which waits for it. The event is valid only until it returns. An error
	// ends the run with that error.
	Observe(event *Event) error
}

// An ObserverFunc is a function that is an Observer.
type ObserverFunc func(event *Event) error

// Observe implements Observer.
func (f ObserverFunc) Observe(event *Event) error { return f(event) }

// An Event is a moment of a run.
type Event struct {
	Kind EventKind
	// Location is one of the program's Places for Before and Reached, unless the code is in the input or was made at
	// run time.
	Location source.Location
	// Depth is the number of calls, or of rules whose result is still being rewritten, that are under way.
	Depth int
	// State works out the rest on demand. A language's own observers may assert it to the engine's type.
	State State
}

// An EventKind says what sort of moment an event is.
type EventKind uint8

// The kinds of event.
const (
	// Before comes where a debugger can stop: at a rule about to fire, an instruction, a call or a statement.
	Before EventKind = iota
	// Reached comes at a place that counts only for coverage or for a path, such as a branch or an edge that is taken.
	Reached
	// Stepped comes once for each step that the meter counts, as soon as Describe can say what the step did.
	Stepped
	// Failed comes before the run ends with an *Error, while its frames are still there.
	Failed
	// Finished comes before the run ends with a result.
	Finished
	// Entered and Gave come before and after each evaluation of the expression at the options' Probe. If that is a name
	// which is being bound, only Gave comes. The State of Gave is a Giver.
	Entered
	Gave
	// Returned comes when a function gives its value, if the options ask for Returns.
	Returned
)

// A Giver is a State that has the value of a Gave event.
type Giver interface{ Given() Value }

// IsProbed reports whether a location is the same as a probe's, though it may be from another reading of the file.
func IsProbed(probe, at source.Location) bool {
	return probe.Span == at.Span && at.File != nil && probe.File.Path == at.File.Path
}

// State is a run, as it stands at an event.
type State interface {
	// Describe says in one line what is happening or what changed, with long values shortened around the change.
	Describe() string
	// FrameCount returns the number of frames, which is at least 1.
	FrameCount() int
	// Frame returns a frame. The innermost is 0.
	Frame(index int) Frame
	// Evaluate returns the value of an expression in a frame, within the limits. It changes nothing in the run, and
	// tells the observer nothing.
	Evaluate(ctx context.Context, frame int, expression string, limits Limits) (Value, error)
}

// A Rewriter is the State of a run whose steps rewrite one term.
type Rewriter interface {
	// Rewrite returns what a Stepped event does to the term, in about the given number of characters.
	Rewrite(limit int) Rewrite
}

// A Rewrite is the part of a term that a step replaces, with the text on either side.
type Rewrite struct{ Left, Matched, Result, Right string }

// A Frame is a call or a rule that is under way.
type Frame struct {
	Name     string
	Location source.Location
	Scopes   []Scope
}

// A Scope is a group of variables that a debugger shows together.
type Scope struct {
	Name      string
	Variables []Variable
	// Background means that the scope is about the whole run, so that a view of one step leaves it out.
	Background bool
}

// A Variable is a value with a name.
type Variable struct {
	Name  string
	Value Value
}

// A Value is something of a run that can be looked at piece by piece, however large it is. Like its event, it is valid
// only while the run waits.
type Value interface {
	// Summary returns the value as the language prints it, cut to about the given number of characters.
	Summary(limit int) string
	// Len returns the number of its parts.
	Len() int
	// Parts returns its parts from one index up to another.
	Parts(from, to int) []Variable
	// True reports whether the value counts as true in a breakpoint's condition.
	True() bool
}

// Text is a Value that has no parts, such as a node's name or a figure.
type Text string

// Summary implements Value.
func (t Text) Summary(limit int) string { return source.Shorten(string(t), limit) }

// Len implements Value.
func (Text) Len() int { return 0 }

// Parts implements Value.
func (Text) Parts(int, int) []Variable { return nil }

// True implements Value.
func (t Text) True() bool { return t == "true" }
