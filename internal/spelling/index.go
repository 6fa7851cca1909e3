package spelling

import (
	"hash/maphash"
	"iter"
	"slices"
	"strings"
	"unicode/utf8"
)

// An Index finds the names that a word may be a typo of, without comparing it with them all. It uses the symmetric
// delete method: two words are one edit apart only if deleting at most one character from each makes them equal.
type Index struct {
	names []string
	seed  maphash.Seed
	// byDeletion is filled only after some searches, since a few of them cost less than filling it.
	byDeletion map[uint64][]int32
	searches   int
}

// NewIndex returns the index of some distinct names.
func NewIndex(names []string) *Index { return &Index{names: names, seed: maphash.MakeSeed()} }

// Typos returns the names for which IsTypo(word, name) holds, in the order in which they were given.
func (x *Index) Typos(word string) []string {
	const searchesWithoutIndex = 100
	var found []string
	x.searches++
	if x.searches <= searchesWithoutIndex {
		for _, name := range x.names {
			if IsTypo(word, name) {
				found = append(found, name)
			}
		}
		return found
	}
	for _, id := range x.candidates(word) {
		if IsTypo(word, x.names[id]) {
			found = append(found, x.names[id])
		}
	}
	return found
}

func (x *Index) candidates(word string) []int32 {
	if x.byDeletion == nil {
		x.byDeletion = map[uint64][]int32{}
		for id, name := range x.names {
			for key := range x.deletions(name) {
				x.byDeletion[key] = append(x.byDeletion[key], int32(id))
			}
		}
	}
	var ids []int32
	for key := range x.deletions(word) {
		ids = append(ids, x.byDeletion[key]...)
	}
	slices.Sort(ids)
	return slices.Compact(ids)
}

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
