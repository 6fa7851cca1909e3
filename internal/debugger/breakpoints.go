package debugger

import (
	"fmt"
	"slices"
	"strings"

	"github.com/symls/symls/engines"
	"github.com/symls/symls/internal/source"
)

// A Breakpoint stops a run at a place.
type Breakpoint struct {
	ID int
	At source.Location
	// Condition is an expression that must be true there, or "".
	Condition string
	// LogMessage, if it is not "", is written to the display, and the run does not stop. It may hold {expressions}.
	LogMessage string
}

// stopRules say where a run that continues must stop. They are immutable, so that the client can replace them while
// the program runs.
type stopRules struct {
	// breakpoints are in the order of their starts.
	breakpoints []Breakpoint
	// starts is a Bloom filter of their start offsets, which lets most steps pass with one test.
	starts            [16]uint64
	atError, atResult bool
	hasLogpoints      bool
}

// SetBreakpoints replaces the breakpoints of the file at a real path.
func (s *Session) SetBreakpoints(path string, breakpoints []Breakpoint) {
	next := *s.rules.Load()
	isReplaced := func(b Breakpoint) bool { return b.At.File.Path == path }
	next.breakpoints = slices.DeleteFunc(slices.Clone(next.breakpoints), isReplaced)
	next.breakpoints = append(next.breakpoints, breakpoints...)
	slices.SortStableFunc(next.breakpoints, func(a, b Breakpoint) int { return a.At.Start - b.At.Start })
	next.hasLogpoints = slices.ContainsFunc(next.breakpoints, func(b Breakpoint) bool { return b.LogMessage != "" })
	clear(next.starts[:])
	for _, b := range next.breakpoints {
		word, bit := next.bitOf(b.At.Start)
		*word |= bit
	}
	s.rules.Store(&next)
}

// StopAtEnd sets whether Continue stops at a run's error, which is the default, and at its result.
func (s *Session) StopAtEnd(atError, atResult bool) {
	next := *s.rules.Load()
	next.atError, next.atResult = atError, atResult
	s.rules.Store(&next)
}

// bitOf returns the Bloom filter's word and mask for a start offset.
func (r *stopRules) bitOf(start int) (*uint64, uint64) {
	return &r.starts[uint(start)/64%uint(len(r.starts))], 1 << (uint(start) % 64)
}

// startingAt returns the breakpoints, in any file, that start at the same offset as a place.
func (r *stopRules) startingAt(at *source.Location) []Breakpoint {
	word, bit := r.bitOf(at.Start)
	if *word&bit == 0 || at.File == nil {
		return nil
	}
	byStart := func(b Breakpoint, start int) int { return b.At.Start - start }
	first, _ := slices.BinarySearchFunc(r.breakpoints, at.Start, byStart)
	end, _ := slices.BinarySearchFunc(r.breakpoints, at.Start+1, byStart)
	return r.breakpoints[first:end]
}

func (b *Breakpoint) isAt(at *source.Location) bool {
	return b.At.Span == at.Span && b.At.File.Path == at.File.Path
}

func conditionProblem(b Breakpoint, err error) string {
	return fmt.Sprintf("The condition %s cannot be worked out: %v", source.Shorten(b.Condition, 80), err)
}

// checkBreakpoints returns the breakpoints that an event hits, and records them in the log of hits.
func (s *Session) checkBreakpoints(rules *stopRules, event *engines.Event) (hit Hit, ok bool) {
	at := &event.Location
	isNew := s.hits.extend(rules, s.run.position)
	for _, b := range rules.startingAt(at) {
		if b.LogMessage != "" || !b.isAt(at) {
			continue
		}
		holds, err := s.holds(b.Condition, event.State)
		if err != nil {
			hit.Problem = conditionProblem(b, err)
		}
		if holds || err != nil {
			hit.IDs = append(hit.IDs, b.ID)
		}
	}
	ok = len(hit.IDs) > 0
	if ok && isNew {
		s.hits.add(hit)
	}
	return hit, ok
}

func (s *Session) holds(condition string, state engines.State) (bool, error) {
	if strings.TrimSpace(condition) == "" {
		return true, nil
	}
	value, err := s.evaluate(state, 0, condition)
	return err == nil && value.True(), err
}
