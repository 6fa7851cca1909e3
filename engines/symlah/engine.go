// Package symlah runs Symlah programs, and reads and writes their data format.
//
// A run keeps its changes in memory and hands them to the store when it has succeeded. Calls of other programs are
// frames in a slice. An operation that fails panics with an engines.Abort.
//
// The package is no part of the public API, which is the module's root package, and may change in any release.
package symlah

import (
	"context"
	"errors"
	"time"

	"github.com/symls/symls/engines"
	"github.com/symls/symls/internal/model/symlah"
	"github.com/symls/symls/internal/source"
)

// Compile returns the engine for a program that has no errors.
func Compile(program *symlah.Program) engines.Engine { return engine{program} }

type engine struct{ program *symlah.Program }

// A machine is one run.
type machine struct {
	program *symlah.Program
	options engines.Options
	meter   *engines.Meter

	variables map[string]*variable
	// known holds the variables in the order of their first use, which a replay repeats.
	known    []*variable
	loaded   map[*symlah.Body]*loadedBody
	frames   []*frame
	frame    *frame
	patterns map[patternKey]*symlah.Pattern
	// groups is what "last" gives.
	groups  []string
	outputs []*symlah.Argument
	// isOutput holds the keys of the outputs' texts.
	isOutput map[string]bool
	// indirections counts the pointers and links that are being followed.
	indirections int

	// localBytes is the memory that only local variables of the engine hold.
	localBytes int

	// Scratch space, kept to save allocations.
	spareBinding *binding
	results      []string
	operands     [][]string

	event engines.Event
	// observed is the statement whose place the event has.
	observed *symlah.Statement
	effect   effect
	output   string
	err      error
}

// Run implements engines.Engine.
func (e engine) Run(ctx context.Context, input *source.File, options engines.Options) (engines.Result, error) {
	if options.Now.IsZero() {
		options.Now = time.Now()
	}
	m := &machine{
		program: e.program, options: options, meter: engines.NewMeter(ctx, options.Limits),
		variables: map[string]*variable{}, loaded: map[*symlah.Body]*loadedBody{}, isOutput: map[string]bool{},
	}
	m.event.State = m
	m.meter.MeasureWith(m.measure)
	err := engines.Catch(func() {
		m.push(m.load(e.program.Main()), true)
		m.readInput(input)
		m.execute()
		m.output = m.printOutput()
		changes := m.changes()
		m.tell(engines.Finished)
		if len(changes) > 0 {
			m.check(options.Store.Write(changes))
		}
	})
	if err != nil {
		m.output, err = "", m.failed(err)
	}
	return engines.Result{Output: m.output, Steps: m.meter.Steps()}, err
}

// failed gives an error of the program its place and its trail, and tells the observer.
func (m *machine) failed(err error) error {
	problem, ok := errors.AsType[*engines.Error](err)
	if !ok {
		return err
	}
	if problem.Location.File == nil {
		problem.Location = m.frame.location()
	}
	problem.Trail, m.err = m.trail(problem.Trail), problem
	if err := engines.Catch(func() { m.tell(engines.Failed) }); err != nil {
		return err
	}
	return problem
}

// fail ends the run with an error at the current statement.
func (m *machine) fail(format string, args ...any) { m.failAt(source.Location{}, format, args...) }

// failAt ends the run with an error at a place, or at the current statement if the place is in no file of the program.
func (m *machine) failAt(at source.Location, format string, args ...any) {
	if at.File != m.frame.body.Tree.File {
		at = source.Location{}
	}
	panic(engines.Abort{Err: engines.Errorf(at, format, args...)})
}

func (m *machine) failAtLimit(format string, args ...any) {
	err := engines.Errorf(source.Location{}, format, args...)
	err.Limit = true
	panic(engines.Abort{Err: err})
}

// check ends the run if there is an error.
func (m *machine) check(err error) {
	if err != nil {
		panic(engines.Abort{Err: err})
	}
}

// within ends the run unless the meter said that it may go on.
func (m *machine) within(mayGoOn bool) {
	if !mayGoOn {
		panic(engines.Abort{Err: m.meter.Err()})
	}
}

func (m *machine) work(units int) { m.within(m.meter.Work(units)) }
