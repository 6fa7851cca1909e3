// Package debugger runs a program under control: breakpoints, steps, and going back. It is written once, over the
// engines' observer, and knows no protocol.
//
// The places where a run can stop are numbered from 1, in the order it comes to them; its error or its result is the
// last. A run is deterministic, so a number is all that is needed to return to a state: going back starts the run
// again and counts. Nothing is kept for each step.
package debugger

import (
	"context"
	"fmt"
	"runtime/debug"
	"sync"
	"sync/atomic"

	"github.com/symls/symls/engines"
	"github.com/symls/symls/internal/runner"
	"github.com/symls/symls/internal/source"
)

// A Session is one program with one input. Its methods are for one goroutine. While it moves, only Pause, Close and
// those that set breakpoints may be called.
type Session struct {
	runner runner.Runner
	input  *source.File
	ctx    context.Context
	cancel context.CancelFunc

	rules  atomic.Pointer[stopRules]
	paused atomic.Bool
	moving sync.WaitGroup

	run     *run
	display display
	hits    hitLog
}

// A Motion is a command that resumes a stopped run, forwards or backwards.
type Motion uint8

// The motions.
const (
	// Run goes to the end without stopping, at full speed. It can only be the first.
	Run Motion = iota
	Continue
	StepIn
	// StepOver skips the stops that are deeper than the current one. StepOut also skips those at the same depth.
	StepOver
	StepOut
	// StepBack goes to the stop just before, and ReverseContinue to the latest breakpoint before, or else to the first
	// stop.
	StepBack
	ReverseContinue
)

// A Reason is why a motion came to an end.
type Reason uint8

// The reasons. After Exited, there is no run to look at or to move.
const (
	AtEntry Reason = iota
	Stepped
	AtBreakpoint
	Paused
	AtError
	AtResult
	Exited
)

// A Stop describes the end of a motion.
type Stop struct {
	Reason Reason
	Hit
	// Outcome and Err are set for Exited. Err means that the session was closed, or that symls has a bug.
	Outcome runner.Outcome
	Err     error
}

// Move starts a motion, and returns the channel on which its stop comes.
func (s *Session) Move(motion Motion) <-chan Stop {
	stops := make(chan Stop, 1)
	s.paused.Store(false)
	s.moving.Go(func() {
		defer func() {
			if cause := recover(); cause != nil {
				err := fmt.Errorf("symls failed, which is a bug: %v\n%s", cause, debug.Stack())
				stops <- Stop{Reason: Exited, Err: err}
			}
		}()
		stops <- s.move(motion)
	})
	return stops
}

// Pause ends the current motion at the next place that can stop.
func (s *Session) Pause() { s.paused.Store(true) }

// Close ends the run, even in the middle of a motion.
func (s *Session) Close() {
	s.cancel()
	s.moving.Wait()
	s.abandon()
}

func (s *Session) move(motion Motion) Stop {
	switch motion {
	case Run:
		r := s.runner
		r.Options.Display = &s.display
		outcome, err := r.Run(s.ctx, s.input)
		return Stop{Reason: Exited, Outcome: outcome, Err: err}
	case StepBack:
		return s.replayTo(s.run.position-1, Stop{Reason: Stepped})
	case ReverseContinue:
		return s.reverseContinue()
	}
	if s.run == nil {
		s.restart()
	}
	// The motion is complete at the first stop that is less deep than this.
	depth := 0
	switch motion {
	case StepIn:
		depth = anyDepth
	case StepOver:
		depth = s.run.event.Depth + 1
	case StepOut:
		depth = s.run.event.Depth
	}
	return s.advance(func(event *engines.Event) (Stop, bool) {
		rules := s.rules.Load()
		switch event.Kind {
		case engines.Failed:
			return Stop{Reason: AtError}, rules.atError || motion != Continue
		case engines.Finished:
			return Stop{Reason: AtResult}, rules.atResult || motion != Continue
		}
		if rules.hasLogpoints {
			s.writeLogs(rules, event)
		}
		if hit, ok := s.checkBreakpoints(rules, event); ok {
			return Stop{Reason: AtBreakpoint, Hit: hit}, true
		}
		if s.run.position == 1 {
			return Stop{Reason: AtEntry}, event.Depth < depth
		}
		return Stop{Reason: Stepped}, event.Depth < depth
	})
}
