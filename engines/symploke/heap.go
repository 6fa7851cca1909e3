package symploke

// The heap is one array of words: two halves of the young space, and then the old space. Objects are made by moving a
// pointer through the current half. When that is full, a minor collection copies what is reachable to the other half,
// or to the old space if it has already survived once. Its roots are the pile, the symbol table, the handles of code
// being read, and the slots of old objects that the write barrier has remembered. When the old space is full, a major
// collection copies all that is reachable to a new array, whose size follows what survived. A large object is made in
// the old space just after the young one has been emptied, so that filling it in needs no barrier.

import (
	"slices"

	"github.com/symls/symls/engines"
)

// Sizes in words.
const (
	leastYoung = 1 << 10
	usualYoung = 1 << 16
	// largestSpare bounds the array that is kept for the next major collection.
	largestSpare = 1 << 23
)

// stressMajorPeriod is how many collections under stress there are to each major one.
const stressMajorPeriod = 32

type heap struct {
	words, spare []value
	// Objects are made from free up to limit. That began at start.
	free, limit, start int
	// young is the size of each half, and half is where the current one begins. What is in it below aged has survived
	// once.
	young, half, aged int
	// The old space begins at old, is filled up to oldFree, and is collected once that passes oldLimit.
	old, oldFree, oldLimit int
	// live is what the last major collection kept.
	live int

	remembered []int
	// tidyAt is the length at which remembered is rid of its duplicates.
	tidyAt int

	minors, majors                    int64
	allocated, copied, promoted, peak int64
}

func newHeap(young int) heap {
	h := heap{words: make([]value, 3*young+young/4), young: young, limit: young, old: 2 * young, oldFree: 2 * young}
	h.oldLimit, h.peak = h.old+young/4, int64(len(h.words))
	return h
}

// store is the write barrier, through which every change to an existing object goes.
func (h *heap) store(slot int, v value) {
	if slot >= h.old && h.isYoung(v) && !h.isYoung(h.words[slot]) {
		if h.remembered = append(h.remembered, slot); len(h.remembered) > h.tidyAt {
			slices.Sort(h.remembered)
			h.remembered = slices.Compact(h.remembered)
			h.tidyAt = 2*len(h.remembered) + h.young
		}
	}
	h.words[slot] = v
}

func (h *heap) isYoung(v value) bool { return v.isPointer() && v.address() < h.old }

func (h *heap) used() int { return h.youngUsed() + h.oldFree - h.old }

func (h *heap) youngUsed() int {
	if h.limit > h.old {
		return 0
	}
	return h.free - h.half
}

func (h *heap) stats() []engines.Stat {
	return []engines.Stat{
		{Name: "minor collections", Value: h.minors},
		{Name: "major collections", Value: h.majors},
		{Name: "bytes allocated", Value: wordSize * (h.allocated + int64(h.free-h.start))},
		{Name: "bytes copied", Value: wordSize * h.copied},
		{Name: "bytes promoted", Value: wordSize * h.promoted},
		{Name: "peak heap bytes", Value: wordSize * h.peak},
	}
}

// reserve makes room for objects of so many words in all. It may collect, after which only the roots are valid.
func (m *machine) reserve(words int) {
	if m.free+words > m.limit || m.options.StressCollector {
		m.collect(words)
	}
}

func (m *machine) collect(need int) {
	large := need > m.young/4
	oldNeed := 0
	if large {
		oldNeed = need
	}
	// Each minor collection reads all the roots, so the young space must grow with them for that to stay cheap.
	if m.oldFree+oldNeed > m.oldLimit || m.rootCount() > 4*m.young ||
		m.options.StressCollector && (m.minors+m.majors+1)%stressMajorPeriod == 0 {
		m.collectAll(oldNeed)
	} else {
		m.collectYoung(large)
	}
	if large {
		m.start, m.free, m.limit = m.oldFree, m.oldFree, m.oldFree+need
		m.oldFree += need
	} else if m.free+need > m.limit {
		m.collect(need) // this promotes all that survived
	}
}

func (m *machine) rootCount() int { return len(m.pile) + len(m.globals) + len(m.handles) }

// youngSize returns the least size of a half of the young space.
func youngSize(options engines.Options) int {
	switch {
	case options.StressCollector:
		return leastYoung
	case options.Limits.Memory == 0:
		return usualYoung
	}
	return int(min(max(options.Limits.Memory/wordSize/16, leastYoung), usualYoung))
}

// held returns the bytes that the run is known to keep.
func (m *machine) held() int64 {
	return wordSize*int64(m.live+2*m.young+m.rootCount()) + frameSize*int64(cap(m.frames)) + m.code.bytes + m.nameBytes
}

// hold ends the run unless it can keep so many more bytes.
func (m *machine) hold(bytes int64) { m.check(m.meter.Hold(m.held() + bytes)) }
