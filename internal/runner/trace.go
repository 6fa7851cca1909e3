package runner

import (
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/symls/symls/engines"
	"github.com/symls/symls/internal/source"
)

// deepestIndent is the depth past which a trace gives a number, so that a deep recursion stays on the screen.
const deepestIndent = 8

// Tracer returns an observer that writes one line for each step: its number, its place and, indented by its depth, what
// it did. A Returned event has a line without a number.
func Tracer(w io.Writer, place func(source.Location) string) engines.Observer {
	steps, width := 0, 0
	return engines.ObserverFunc(func(event *engines.Event) error {
		number := ""
		switch event.Kind {
		case engines.Stepped:
			steps++
			number = strconv.Itoa(steps)
		case engines.Returned:
		default:
			return nil
		}
		where := ""
		if event.Location.File != nil {
			where = place(event.Location)
		}
		// Growing in leaps keeps the column straight, though the places to come are not known.
		const leap = 8
		if length := source.Width(where); length > width {
			width = (length/leap + 1) * leap
		}
		indent := strings.Repeat("| ", min(event.Depth, deepestIndent))
		if event.Depth > deepestIndent {
			indent = fmt.Sprintf("%-*s", 2*deepestIndent, fmt.Sprintf("| depth %d ", event.Depth))
		}
		padding := strings.Repeat(" ", width-source.Width(where))
		_, err := fmt.Fprintf(w, "%4s  %s%s  %s%s\n",
			number, where, padding, indent, source.Printable(event.State.Describe()))
		return err
	})
}
