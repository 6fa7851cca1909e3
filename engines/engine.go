// Package engines holds what the five engines share: their interface, limits, observer and errors.
//
// An engine is compiled once from a model and run many times, by many goroutines at once. It does no I/O, is
// deterministic, and does not recurse on the Go stack over anything that a run builds.
//
// The package is no part of the public API, which is the module's root package, and may change in any release.
package engines

import (
	"context"
	"io"
	"time"

	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/source"
)

// An Engine runs one program.
type Engine interface {
	// Run runs the program on an input, which is nil if there is none. The error is an *Error if the program or its
	// input has an error, and otherwise that of the context or of the observer. The result has Steps and Stats even
	// then.
	Run(ctx context.Context, input *source.File, options Options) (Result, error)
}

// Options are the circumstances of one run.
type Options struct {
	Limits   Limits
	Observer Observer
	// Probe is an expression whose values the observer is told, in a language whose expressions can branch.
	Probe source.Location
	// Returns asks for Returned events, in a language that has functions.
	Returns bool
	// Display takes what the program prints as it runs. If it is nil, that text starts the result's Output instead.
	Display io.Writer
	// Files reaches the programs that a run links to by name.
	Files model.Files
	// Store is Symlah's store. Nil means an empty one that is thrown away.
	Store Store
	// Now is what the clock reads for the whole run, so that a replay sees the same. The zero value means the run's
	// start.
	Now time.Time
	// StressCollector makes an engine with a heap of its own collect after every step.
	StressCollector bool
	// ListSymbols asks for the result's Symbols.
	ListSymbols bool
}

// A Result is what a run gave.
type Result struct {
	// Output is the printed result, without a final line end.
	Output string
	Steps  int64
	// Stats are the engine's own figures, for --stats.
	Stats []Stat
	// Symbols is the engine's symbol table, if it has one and was asked: the headings, and then the rows.
	Symbols [][]string
}

// A Stat is a named figure about a run.
type Stat struct {
	Name  string
	Value int64
}
