package debugger

import (
	"errors"
	"io"
	"iter"
	"math"
	"sync/atomic"

	"github.com/symls/symls/engines"
)

const anyDepth = math.MaxInt

var errAbandoned = errors.New("the run is not needed any more")

// A run is one pass through the program. It is a coroutine, which waits inside its observer.
type run struct {
	resume func() (struct{}, bool)
	wait   func(struct{}) bool
	end    func()
	paused *atomic.Bool
	// Until the position is skipTo, stops are only counted. From there on, shouldStop says whether to wait at each.
	position, skipTo int64
	shouldStop       func(*engines.Event) (Stop, bool)
	// event and stop say where it waits.
	event *engines.Event
	stop  Stop
	// visits records where the run has been before the current stop.
	visits visits
}

// restart replaces the run with a new one, which has not yet reached its first stop.
func (s *Session) restart() {
	s.abandon()
	r := &run{paused: &s.paused}
	s.run = r
	s.display.written = 0
	s.display.muted = false

	runner := s.runner
	runner.Options.Display = &s.display
	runner.Options.Observer = r
	// There is no time limit: it would count the time spent paused, and end a replay at another place.
	runner.Options.Limits.Time = 0
	r.resume, r.end = iter.Pull(func(wait func(struct{}) bool) {
		r.wait = wait
		outcome, err := runner.Run(s.ctx, s.input)
		r.event = nil
		r.stop = Stop{Reason: Exited, Outcome: outcome, Err: err}
	})
}

// Observe implements engines.Observer.
func (r *run) Observe(event *engines.Event) (err error) {
	if event.Kind == engines.Reached || event.Kind == engines.Stepped {
		return nil
	}
	r.position++
	paused := r.paused.Load()
	if paused || r.position >= r.skipTo || event.Kind != engines.Before {
		err = r.arrive(event, paused)
	}
	*r.visits.at(&event.Location) = r.position
	return err
}

// arrive decides whether to stop at an event, and if so suspends the run until it is resumed.
func (r *run) arrive(event *engines.Event, paused bool) error {
	stop, stops := Stop{Reason: Paused}, true
	switch {
	case r.position >= r.skipTo:
		stop, stops = r.shouldStop(event)
		if paused && !stops && event.Kind == engines.Before {
			stop, stops = Stop{Reason: Paused}, true
		}
	case event.Kind == engines.Failed:
		stop.Reason = AtError // memory can run out at another step than it did before
	}
	if !stops {
		return nil
	}
	r.event = event
	r.stop = stop
	r.skipTo = 0
	if !r.wait(struct{}{}) {
		return errAbandoned
	}
	return nil
}

// abandon ends the current run, if there is one, without printing anything more.
func (s *Session) abandon() {
	if s.run == nil {
		return
	}
	s.display.muted = true
	s.run.end()
	s.run = nil
}

// advance goes on until shouldStop says to stop, or the user does.
func (s *Session) advance(shouldStop func(*engines.Event) (Stop, bool)) Stop {
	s.run.shouldStop = shouldStop
	s.run.resume()
	return s.run.stop
}

// replayTo runs the program again up to the stop with the given number, or to the first stop if that is below 1.
func (s *Session) replayTo(position int64, stop Stop) Stop {
	if position < 1 {
		stop = Stop{Reason: AtEntry}
	}
	s.restart()
	s.run.skipTo = position
	return s.advance(func(*engines.Event) (Stop, bool) { return stop, true })
}

// A display passes on only the text that no earlier run has printed.
type display struct {
	to io.Writer
	// written counts the bytes of the current run, and shown those of the one that got furthest.
	written, shown int
	muted          bool
}

func (d *display) Write(text []byte) (int, error) {
	if d.muted {
		return len(text), nil
	}
	d.written += len(text)
	if d.written > d.shown {
		fresh := text[len(text)-(d.written-d.shown):]
		d.shown = d.written
		if _, err := d.to.Write(fresh); err != nil {
			return 0, err
		}
	}
	return len(text), nil
}
