package symbolverse

// Two words that are one typo apart have the same first half or the same last half, but for case. So the texts are
// listed by each of their halves, and only those that share one with a word need be compared with it.

import (
	"slices"
	"unicode/utf8"

	sv "github.com/symls/symls/internal/model/symbolverse"
)

type neighbours struct {
	texts []string
	// latest gives the last link for each hash of a half. A link is twice a text's id, plus 1 for its first half or 2
	// for its last.
	latest []int32
	// earlier leads from a link to the one before it, or to 0.
	earlier []int32
}

func newNeighbours(texts []string) *neighbours {
	n := &neighbours{texts: texts, latest: make([]int32, 4*len(texts)), earlier: make([]int32, 1, 2*len(texts)+1)}
	for _, text := range texts {
		for _, key := range n.halves(text, len(text)) {
			n.latest[key], n.earlier = int32(len(n.earlier)), append(n.earlier, n.latest[key])
		}
	}
	return n
}

// near returns, in order, the texts that are one typo away from a word.
func (c *checker) near(word string) (ids []sv.TextID) {
	n := c.neighbours()
	for length := max(3, len(word)) - 1; length <= len(word)+1; length++ {
		for _, key := range n.halves(word, length) {
			for link := n.latest[key]; link != 0 && c.spend(); link = n.earlier[link] {
				if id := sv.TextID(link-1) / 2; typoBetween(word, n.texts[id]) != noTypo {
					ids = append(ids, id)
				}
			}
		}
	}
	slices.Sort(ids)
	return slices.Compact(ids)
}

// halves hashes those of a word of the given length that starts, or ends, as this one does. They leave out the middle,
// so that no swap changes both.
func (n *neighbours) halves(word string, length int) [2]uint32 {
	const prime = 16777619
	first, last := uint32(2*length), uint32(2*length+1)
	for i := range max(0, length-1) / 2 {
		first, last = first*prime^fold(word[i]), last*prime^fold(word[len(word)-1-i])
	}
	return [2]uint32{first % uint32(len(n.latest)), last % uint32(len(n.latest))}
}

func fold(c byte) uint32 { return uint32(min(c|0x20, utf8.RuneSelf)) }
