package debugger

// To continue in reverse is to find the latest hit, and replay up to it. The search is a replay too, unless one of two
// records of fixed size has the answer: the log of hits, or the table of when each place was last visited.

import (
	"slices"

	"github.com/symls/symls/engines"
	"github.com/symls/symls/internal/source"
)

// A Hit is a stop at one or more breakpoints.
type Hit struct {
	IDs []int
	// Problem says why a condition could not be worked out. That stops the run too, so that the user sees it.
	Problem string
}

type numberedHit struct {
	position int64
	Hit
}

func (s *Session) reverseContinue() Stop {
	traps, from := s.traps.Load(), s.run.position
	if latest, known := s.hits.before(traps, from); known {
		return s.replayTo(latest.position, Stop{Reason: AtBreakpoint, Hit: latest.Hit})
	}
	// No hit is later than this, so if it is one, it is the latest.
	bound := s.run.visits.latest(traps)
	stop := s.replayTo(bound, Stop{Reason: AtBreakpoint})
	if stop.Reason != AtBreakpoint {
		return stop
	}
	if hit, ok := s.checkBreakpoints(traps, s.run.event); ok {
		return Stop{Reason: AtBreakpoint, Hit: hit}
	}
	var latest numberedHit
	s.restart()
	stop = s.advance(func(event *engines.Event) (Stop, bool) {
		if event.Kind != engines.Before {
			return Stop{Reason: AtError}, true
		}
		if hit, ok := s.checkBreakpoints(traps, event); ok {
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

// latest returns a position after which the run has been at no breakpoint.
func (v *visits) latest(traps *traps) (position int64) {
	for _, b := range traps.breakpoints {
		position = max(position, *v.at(&b.At))
	}
	return position
}

// A hitLog remembers the latest hits, so that going back to one takes a single replay, with no conditions to work out.
type hitLog struct {
	// hits has every hit of these traps from one position up to and with another.
	traps    *traps
	from, to int64
	hits     []numberedHit
}

// cover says that the breakpoints are being checked at a position, and reports whether that is news.
func (l *hitLog) cover(traps *traps, position int64) bool {
	switch {
	case traps != l.traps || position < l.from || position > l.to+1:
		*l = hitLog{traps: traps, from: position}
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

// before returns the latest hit before a position, which has the position 0 if there is none, and whether that is
// known.
func (l *hitLog) before(traps *traps, position int64) (numberedHit, bool) {
	if position == 1 {
		return numberedHit{}, true
	}
	if traps != l.traps || position > l.to+1 {
		return numberedHit{}, false
	}
	for _, hit := range slices.Backward(l.hits) {
		if hit.position < position {
			return hit, true
		}
	}
	return numberedHit{}, l.from == 1
}
