// Package marks has a set of addresses on Go's heap. An engine uses one to count each object once while it measures
// what a run keeps. The marks are in a bitmap beside the objects, which may be shared with other runs and so cannot be
// written to.
package marks

import "unsafe"

const (
	// Granule is the number of bytes that share a mark.
	Granule = 8

	regionBytes = 1 << 15
	wordBits    = 64
)

// A bitmap has a bit for each granule of one region of the address space.
type bitmap [regionBytes / Granule / wordBits]uint64

// A Set holds addresses. Its zero value is empty. It does not keep the objects alive, so the caller must.
type Set struct {
	regions map[uintptr]*bitmap
	// Neighbours in a list are mostly neighbours in memory, so the last region's bitmap is kept at hand.
	lastRegion uintptr
	last       *bitmap
}

// Mark adds an object's address to the set, and reports whether it is new there.
func Mark[T any](s *Set, object *T) bool {
	address := uintptr(unsafe.Pointer(object))
	if region := address / regionBytes; s.last == nil || region != s.lastRegion {
		s.moveTo(region)
	}
	index := address % regionBytes / Granule
	word, bit := &s.last[index/wordBits], uint64(1)<<(index%wordBits)
	isNew := *word&bit == 0
	*word |= bit
	return isNew
}

func (s *Set) moveTo(region uintptr) {
	if s.regions == nil {
		s.regions = map[uintptr]*bitmap{}
	}
	s.lastRegion, s.last = region, s.regions[region]
	if s.last == nil {
		s.last = new(bitmap)
		s.regions[region] = s.last
	}
}
