package symp

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/symls/symls/internal/syntax"
)

// maxSearches is how many searches for one word cost about as much as to count them all.
const maxSearches = 30

// A wordCounter counts the words of a program's text, its comments included.
type wordCounter struct {
	trees    []*syntax.Tree
	counts   map[string]int
	searches int
}

// count is exact up to 2.
func (w *wordCounter) count(word string) (count int) {
	if w.searches++; w.searches > maxSearches {
		return w.countAll()[word]
	}
	if strings.ContainsFunc(word, endsWord) {
		return 0
	}
	for _, tree := range w.trees {
		text := tree.File.Text
		for from := 0; count < 2; {
			gap := strings.Index(text[from:], word)
			if gap < 0 {
				break
			}
			before, _ := utf8.DecodeLastRuneInString(text[:from+gap])
			after, _ := utf8.DecodeRuneInString(text[from+gap+len(word):])
			if (from+gap == 0 || endsWord(before)) && (from+gap+len(word) == len(text) || endsWord(after)) {
				count++
			}
			from += gap + len(word)
		}
	}
	return count
}

func (w *wordCounter) countAll() map[string]int {
	if w.counts == nil {
		w.counts = map[string]int{}
		for _, tree := range w.trees {
			for word := range strings.FieldsFuncSeq(tree.File.Text, endsWord) {
				w.counts[word]++
			}
		}
	}
	return w.counts
}

func endsWord(r rune) bool {
	return r == '(' || r == ')' || r == '`' || r == '\'' || unicode.IsSpace(r)
}
