package debugger

// Reverse continue finds the latest breakpoint hit before the current stop, and replays the run up to it. Finding it
// takes another replay, unless one of two fixed-size records has the answer: the log of recent hits, or the table of
// when each place was last visited.

import (
	"slices"

	"github.com/symls/symls/engines"
	"github.com/symls/symls/internal/source"
)

// A Hit is a stop at one or more breakpoints.
type Hit struct {
	IDs []int
	// Problem says why a condition could not be evaluated. That stops the run too, so that the user sees it.
	Problem string
}

type numberedHit struct {
	position int64
	Hit
}

func (s *Session) reverseContinue() Stop {
	rules, from := s.rules.Load(), s.run.position
	if latest, known := s.hits.before(rules, from); known {
		return s.replayTo(latest.position, Stop{Reason: AtBreakpoint, Hit: latest.Hit})
	}
	// No hit is later than this, so if it is one, it is the latest.
	bound := s.run.visits.latest(rules)
	stop := s.replayTo(bound, Stop{Reason: AtBreakpoint})
	if stop.Reason != AtBreakpoint {
		return stop
	}
	if hit, ok := s.checkBreakpoints(rules, s.run.event); ok {
		return Stop{Reason: AtBreakpoint, Hit: hit}
	}
	var latest numberedHit
	s.restart()
	stop = s.advance(func(event *engines.Event) (Stop, bool) {
		if event.Kind != engines.Before {
			return Stop{Reason: AtError}, true
		}
		if hit, ok := s.checkBreakpoints(rules, event); ok {
			latest = numberedHit{s.run.position, hit}
		}
		return Stop{Reason: Stepped}, s.run.position == bound
	})
	if stop.Reason != Stepped {
		return stop
	}
	return s.replayTo(latest.position, Stop{Reason: AtBreakpoint, Hit: latest.Hit})
}

// visits has the position at which a run was last at each place. A few places may share an entry.
type visits [1 << 14]int64

func (v *visits) at(place *source.Location) *int64 {
	hash := place.Start + 31*place.End
	if place.File != nil {
		hash += 257 * len(place.File.Text)
	}
	return &v[uint(hash)%uint(len(v))]
}

// latest returns an upper bound on the position of the run's last visit to a breakpoint.
func (v *visits) latest(rules *stopRules) (position int64) {
	for _, b := range rules.breakpoints {
		position = max(position, *v.at(&b.At))
	}
	return position
}

// A hitLog remembers the latest hits, so that going back to one takes a single replay, with no conditions to evaluate.
type hitLog struct {
	// hits has every hit under these rules at the positions from..to, inclusive.
	rules    *stopRules
	from, to int64
	hits     []numberedHit
}

// extend records that the breakpoints are being checked at a position. It reports false if the log already had that
// position.
func (l *hitLog) extend(rules *stopRules, position int64) bool {
	switch {
	case rules != l.rules || position < l.from || position > l.to+1:
		*l = hitLog{rules: rules, from: position}
	case position <= l.to:
		return false
	}
	l.to = position
	return true
}

func (l *hitLog) add(hit Hit) {
	const kept = 64
	if len(l.hits) == 2*kept {
		l.hits = slices.Delete(l.hits, 0, kept)
		l.from = l.hits[0].position
	}
	l.hits = append(l.hits, numberedHit{l.to, hit})
}

// before returns the latest hit before a position, and whether the log can tell. If there was no hit, the
// result has position 0.
func (l *hitLog) before(rules *stopRules, position int64) (numberedHit, bool) {
	if position == 1 {
		return numberedHit{}, true
	}
	if rules != l.rules || position > l.to+1 {
		return numberedHit{}, false
	}
	for _, hit := range slices.Backward(l.hits) {
		if hit.position < position {
			return hit, true
		}
	}
	return numberedHit{}, l.from == 1
}
