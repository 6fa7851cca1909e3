package heap

// The heap is one array of words: two halves of the young space, and then the old space. Objects are made by moving a
// pointer through the current half. When that is full, a minor collection copies what is reachable to the other half,
// or to the old space if it has already survived once. Its roots are the mutator's, and the slots of old objects that
// the write barrier has remembered. When the old space is full, a major collection copies all that is reachable to a
// new array, whose size follows what survived. A large object is made in the old space just after the young one has
// been emptied, so that filling it in needs no barrier.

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

// A Mutator is the machine that uses a heap, as the collector sees it. Its methods do not return if the run must end.
type Mutator interface {
	// Roots returns the slots outside the heap that hold values. The collector updates them.
	Roots() [4][]Value
	// RootCount returns the number of slots that the mutator keeps for roots, whether they are in use or not.
	RootCount() int
	// FunctionCount returns a bound on the function indexes in closures.
	FunctionCount() int
	// SweepCode is told after a major collection which functions still have a closure.
	SweepCode(live []bool)
	// Held returns the bytes that the run is known to keep, and Hold ends it unless it can keep so many more.
	Held() int64
	Hold(bytes int64)
	// Work counts the collector's effort.
	Work(units int)
}

// Options say how a heap is sized and collected.
type Options struct {
	// Limit is the run's memory limit in bytes, or 0.
	Limit int64
	// Stress means a collection at every allocation.
	Stress bool
	// Small means that the heap starts small, since it is unlikely to be used much.
	Small bool
}

// A Heap holds the values of one machine.
type Heap struct {
	words, spare []Value
	// Objects are made from free up to limit. The first since the last collection is at start.
	free, limit, start int
	// young is the size of each half, and half is where the current one begins. What is in it below aged has survived
	// once.
	young, half, aged int
	// The old space begins at old, is filled up to oldFree, and is collected once that passes oldLimit.
	old, oldFree, oldLimit int
	// live is what the last major collection kept.
	live int

	remembered []int
	// compactAt is the length at which remembered is rid of its duplicates.
	compactAt int

	minors, majors                    int64
	allocated, copied, promoted, peak int64

	mutator Mutator
	options Options
}

// New returns an empty heap.
func New(mutator Mutator, options Options) Heap {
	young := options.youngSize()
	h := Heap{words: make([]Value, 3*young+young/4), young: young, limit: young, mutator: mutator, options: options}
	h.old, h.oldFree = 2*young, 2*young
	h.oldLimit = h.old + young/4
	h.peak = int64(len(h.words))
	return h
}

// youngSize returns the least size of a half of the young space.
func (o Options) youngSize() int {
	switch {
	case o.Stress:
		return leastYoung
	case o.Small:
		return 4 * leastYoung
	case o.Limit == 0:
		return usualYoung
	}
	return int(min(max(o.Limit/WordSize/16, leastYoung), usualYoung))
}

// Restart readies the heap for another run. What the last one kept alive may have gone with its frames.
func (h *Heap) Restart(options Options) {
	h.options = options
	h.live = 0
}

// CopyFrom makes the heap a copy of another, for a new mutator. It uses its own array again if that has the right size.
func (h *Heap) CopyFrom(other *Heap, mutator Mutator) {
	words, remembered := h.words, h.remembered
	if len(words) != len(other.words) {
		words = make([]Value, len(other.words))
	}
	*h = *other
	h.words = words
	h.spare = nil
	h.mutator = mutator
	h.remembered = append(remembered[:0], other.remembered...)
	copy(words[h.half:], other.words[h.half:][:h.youngUsed()])
	copy(words[h.old:], other.words[h.old:h.oldFree])
}

// Reserve makes room for objects of so many words in all. It may collect, after which only the roots are valid.
func (h *Heap) Reserve(words int) {
	if h.free+words > h.limit || h.options.Stress {
		h.Collect(words)
	}
}

// HasRoom reports whether objects of so many words can be made without a collection.
func (h *Heap) HasRoom(words int) bool { return h.free+words <= h.limit }

// Collect runs a minor or a major collection, and leaves room for objects of so many words.
func (h *Heap) Collect(need int) {
	isLarge := need > h.young/4
	oldNeed := 0
	if isLarge {
		oldNeed = need
	}
	// Each minor collection reads all the roots, so the young space must grow with them for that to stay cheap.
	mustGrow := h.oldFree+oldNeed > h.oldLimit || h.mutator.RootCount() > 4*h.young
	if mustGrow || h.options.Stress && (h.Collections()+1)%stressMajorPeriod == 0 {
		h.CollectAll(oldNeed)
	} else {
		h.collectYoung(isLarge)
	}
	if isLarge {
		h.start = h.oldFree
		h.free = h.oldFree
		h.limit = h.oldFree + need
		h.oldFree += need
	} else if h.free+need > h.limit {
		h.Collect(need) // this promotes all that survived
	}
}

// SetCar changes the first part of a pair.
func (h *Heap) SetCar(pair, v Value) { h.store(pair.Address(), v) }

// SetCdr changes the second part of a pair.
func (h *Heap) SetCdr(pair, v Value) { h.store(pair.Address()+1, v) }

// SetField changes an element of a vector, or with the index 0 what a box holds.
func (h *Heap) SetField(object Value, index int, v Value) { h.store(object.Address()+1+index, v) }

// store is the write barrier, through which every change to an existing object goes.
func (h *Heap) store(slot int, v Value) {
	if slot >= h.old && h.isYoung(v) && !h.isYoung(h.words[slot]) {
		h.remembered = append(h.remembered, slot)
		if len(h.remembered) > h.compactAt {
			slices.Sort(h.remembered)
			h.remembered = slices.Compact(h.remembered)
			h.compactAt = 2*len(h.remembered) + h.young
		}
	}
	h.words[slot] = v
}

func (h *Heap) isYoung(v Value) bool { return v.IsPointer() && v.Address() < h.old }

func (h *Heap) youngUsed() int {
	if h.limit > h.old {
		return 0
	}
	return h.free - h.half
}

// Used returns the number of words that objects take, whether they are alive or not.
func (h *Heap) Used() int { return h.youngUsed() + h.oldFree - h.old }

// Extent returns a bound on the addresses of all objects.
func (h *Heap) Extent() int { return h.oldFree }

// Footprint returns the bytes that the heap is known to need: the young space, and what last survived in the old.
func (h *Heap) Footprint() int64 { return WordSize * int64(h.live+2*h.young) }

// Collections returns the number of collections so far. No address changes while it stays the same.
func (h *Heap) Collections() int64 { return h.minors + h.majors }

// Usage is the bytes that are in use in a generation, and its size.
type Usage struct{ Used, Size int }

// Generations returns how full the young and the old space are.
func (h *Heap) Generations() (young, old Usage) {
	young = Usage{WordSize * h.youngUsed(), WordSize * h.young}
	old = Usage{WordSize * (h.oldFree - h.old), WordSize * (max(h.oldFree, h.oldLimit) - h.old)}
	return young, old
}

// Describe returns a value's generation, the collections that it has survived while young, and its size in bytes.
func (h *Heap) Describe(v Value) (generation, age string, size int) {
	if !v.IsPointer() {
		return "-", "-", 0
	}
	size = WordSize * PairWords
	if v.IsObject() {
		size = WordSize * ObjectWords(h.FieldCount(v))
	}
	switch {
	case !h.isYoung(v):
		return "old", "-", size
	case v.Address() < h.aged:
		return "young", "1", size
	}
	return "young", "0", size
}

// Stats returns the figures for --stats.
func (h *Heap) Stats() []engines.Stat {
	return []engines.Stat{
		{Name: "minor collections", Value: h.minors},
		{Name: "major collections", Value: h.majors},
		{Name: "bytes allocated", Value: WordSize * (h.allocated + int64(h.free-h.start))},
		{Name: "bytes copied", Value: WordSize * h.copied},
		{Name: "bytes promoted", Value: WordSize * h.promoted},
		{Name: "peak heap bytes", Value: WordSize * h.peak},
	}
}
