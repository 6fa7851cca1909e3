package assist

import (
	"github.com/symls/symls/engines"
	"github.com/symls/symls/internal/source"
)

// A Watch says how to see the values of some code in a run, in a language whose engine takes no probe.
type Watch struct {
	// The code has a value at each event of the kind When at one of the Places.
	Places []source.Location
	When   engines.EventKind
	// Expression gives that value in the event's frame. If it is "", the code is a rule, an edge or a statement, and
	// the event's description takes the place of a value.
	Expression string
	// Verb says what such code does, as in "Fired 3 times".
	Verb string
	// Alone gives the value in the outermost frame of any run. It is "" if the code has variables.
	Alone string
}
