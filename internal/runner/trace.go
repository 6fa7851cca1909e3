package runner

import (
	"fmt"
	"io"

	"github.com/symls/symls/engines"
	"github.com/symls/symls/internal/source"
)

// Tracer returns an observer that writes one line for each step: its number, its place and what it did.
func Tracer(w io.Writer, place func(source.Location) string) engines.Observer {
	steps := 0
	return engines.ObserverFunc(func(event *engines.Event) error {
		if event.Kind != engines.Stepped {
			return nil
		}
		steps++
		where := ""
		if event.Location.File != nil {
			where = place(event.Location) + "  "
		}
		_, err := fmt.Fprintf(w, "%4d  %s%s\n", steps, where, source.Printable(event.State.Describe()))
		return err
	})
}
