package debugger

import (
	"fmt"
	"regexp"

	"github.com/symls/symls/engines"
)

// loggedLength is the number of characters to which a logged value is cut.
const loggedLength = 1000

var placeholder = regexp.MustCompile(`\{[^{}]+\}`)

// writeLogs writes the messages of the logpoints at an event. Only a run that goes forwards does so.
func (s *Session) writeLogs(rules *stopRules, event *engines.Event) {
	for _, b := range rules.startingAt(&event.Location) {
		if b.LogMessage == "" || !b.isAt(&event.Location) {
			continue
		}
		// The display's own count of bytes is left out of this, since a replay does not log.
		holds, err := s.holds(b.Condition, event.State)
		if err != nil {
			_, _ = fmt.Fprintln(s.display.to, conditionProblem(b, err))
		} else if holds {
			_, _ = fmt.Fprintln(s.display.to, s.interpolate(b.LogMessage, event.State))
		}
	}
}

// interpolate puts the value of each {expression} in its place, or else its error.
func (s *Session) interpolate(message string, state engines.State) string {
	return placeholder.ReplaceAllStringFunc(message, func(braced string) string {
		value, err := s.evaluateIn(state, state.Frame(0), 0, braced[1:len(braced)-1])
		if err != nil {
			return "<" + err.Error() + ">"
		}
		return value.Summary(loggedLength)
	})
}
