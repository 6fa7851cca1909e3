package symbolprose

import (
	"github.com/symls/symls/internal/spelling"
)

// A speller finds near names until it has looked at a fixed number of candidates, so that a program with thousands of
// unknown names is still checked in linear time.
type speller struct{ candidatesLeft int }

func newSpeller() *speller { return &speller{candidatesLeft: 100_000} }

// nearest returns the name that a word is most likely a typo of, or "". A candidate whose name is "" does not count.
func nearest[T any](s *speller, word string, candidates []T, name func(T) string) string {
	if s.candidatesLeft <= 0 {
		return ""
	}
	s.candidatesLeft -= len(candidates)
	return spelling.Nearest(word, func(yield func(string) bool) {
		for _, candidate := range candidates {
			if text := name(candidate); text != "" && !yield(text) {
				return
			}
		}
	})
}
