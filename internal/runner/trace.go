package runner

import (
	"fmt"
	"io"
	"strings"

	"github.com/symls/symls/engines"
	"github.com/symls/symls/internal/source"
)

// deepestIndent is the depth past which a trace gives a number, so that a deep recursion stays on the screen.
const deepestIndent = 8

// Tracer returns an observer that writes one line for each step: its number, its place and, indented by its depth, what
// it did.
func Tracer(w io.Writer, place func(source.Location) string) engines.Observer {
	steps, width := 0, 0
	return engines.ObserverFunc(func(event *engines.Event) error {
		if event.Kind != engines.Stepped {
			return nil
		}
		steps++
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
		_, err := fmt.Fprintf(w, "%4d  %s%s  %s%s\n",
			steps, where, padding, indent, source.Printable(event.State.Describe()))
		return err
	})
}
