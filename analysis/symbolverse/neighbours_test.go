package symbolverse

import (
	"math"
	"slices"
	"testing"

	sv "github.com/symls/symls/internal/model/symbolverse"
)

func TestNearMissesNoTypo(t *testing.T) {
	words := []string{""}
	for i := 0; len(words[i]) < 6; i++ {
		words = append(words, words[i]+"a", words[i]+"b", words[i]+"B")
	}
	index := newNeighbours(words)
	c := &checker{ctx: t.Context(), neighbours: func() *neighbours { return index }, effort: math.MaxInt}
	for _, word := range words {
		near := c.near(word)
		for id, other := range words {
			if typoBetween(word, other) != noTypo && !slices.Contains(near, sv.TextID(id)) {
				t.Fatalf("%q is not found near %q", other, word)
			}
		}
	}
}
