package spelling

import (
	"hash/maphash"
	"iter"
	"math/bits"
	"slices"
	"strings"
	"unicode/utf8"
)

// An Index finds the names that a word may be a typo of, without comparing it with them all. It uses the symmetric
// delete method: two words are one edit apart only if deleting at most one character from each makes them equal.
type Index struct {
	names []string
	// letters holds the letterSet of each name, from the first search on.
	letters []uint32
	seed    maphash.Seed
	// buckets and entries are a hash table from deletions to names. It is filled only after some searches, since a few
	// of them cost less than filling it.
	buckets  []int32
	entries  []entry
	searches int
}

// An entry is a link in the chain of a bucket. The first entry stands for the end of a chain.
type entry struct{ name, next int32 }

// NewIndex returns the index of some distinct names.
func NewIndex(names []string) *Index { return &Index{names: names, seed: maphash.MakeSeed()} }

// Typos returns the names for which IsTypo(word, name) holds, in the order in which they were given.
func (x *Index) Typos(word string) []string {
	const searchesWithoutIndex = 100
	if x.searches == 0 {
		x.letters = make([]uint32, len(x.names))
		for id, name := range x.names {
			x.letters[id] = letterSet(name)
		}
	}
	x.searches++
	if x.searches <= searchesWithoutIndex {
		return x.scan(word)
	}
	var found []string
	for _, id := range x.candidates(word) {
		if IsTypo(word, x.names[id]) {
			found = append(found, x.names[id])
		}
	}
	return found
}

// scan looks at every name, but rules out nearly all by their letters.
func (x *Index) scan(word string) (found []string) {
	letters := letterSet(word)
	for id, other := range x.letters {
		if mayBeWithin(1, letters, other) && IsTypo(word, x.names[id]) {
			found = append(found, x.names[id])
		}
	}
	return found
}

func (x *Index) candidates(word string) []int32 {
	if x.buckets == nil {
		x.fill()
	}
	var ids []int32
	letters := letterSet(word)
	for hash := range x.deletions(word) {
		for at := *x.bucket(hash); at != 0; at = x.entries[at].next {
			if id := x.entries[at].name; mayBeWithin(1, letters, x.letters[id]) {
				ids = append(ids, id)
			}
		}
	}
	slices.Sort(ids)
	return slices.Compact(ids)
}

func (x *Index) fill() {
	size := 1
	for _, name := range x.names {
		size += min(len(name), longest) + 1
	}
	x.buckets, x.entries = make([]int32, 1<<bits.Len(uint(size/2))), make([]entry, 1, size)
	for id, name := range x.names {
		for hash := range x.deletions(name) {
			bucket := x.bucket(hash)
			x.entries = append(x.entries, entry{int32(id), *bucket})
			*bucket = int32(len(x.entries) - 1)
		}
	}
}

func (x *Index) bucket(hash uint64) *int32 { return &x.buckets[hash&uint64(len(x.buckets)-1)] }

// deletions yields the hashes of a word in lower case, and of each word that lacks one of its characters.
func (x *Index) deletions(word string) iter.Seq[uint64] {
	return func(yield func(uint64) bool) {
		lower := strings.ToLower(word)
		if len(word) > longest || !yield(maphash.String(x.seed, lower)) {
			return
		}
		buffer := make([]byte, 0, longest)
		for i := range lower {
			_, size := utf8.DecodeRuneInString(lower[i:])
			buffer = append(append(buffer[:0], lower[:i]...), lower[i+size:]...)
			if !yield(maphash.Bytes(x.seed, buffer)) {
				return
			}
		}
	}
}
