package debugger

import "slices"

// A Hit is a stop at one or more breakpoints.
type Hit struct {
	IDs []int
	// Fault says why a condition could not be worked out. That stops the run too, so that the user sees it.
	Fault string
}

type numberedHit struct {
	position int64
	Hit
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

// before returns the latest hit before a position, which has the position 0 if there is none, and whether that is known.
func (l *hitLog) before(traps *traps, position int64) (numberedHit, bool) {
	if position == 1 || len(traps.breakpoints) == 0 {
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
