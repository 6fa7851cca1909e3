// Package spelling finds the name that a misspelt one was meant to be, and words counts for messages.
package spelling

import (
	"iter"
	"math/bits"
	"strings"
	"unicode"
	"unicode/utf8"
)

// longest is the length of the longest name that is worth a search.
const longest = 100

// Nearest chooses the suggestion for a name that is known to be wrong: the candidate at the least edit distance, or ""
// if none is within about one edit for every three characters. It ignores case, passes over a candidate that is equal
// to the name, and takes the first of equally near ones.
func Nearest(name string, candidates iter.Seq[string]) string {
	length := utf8.RuneCountInString(name)
	if length == 0 || length > longest {
		return ""
	}
	s := &search{name: name, length: length, letters: letterSet(name), limit: min(3, (length+1)/3) + 1}
	if length < 3 {
		s.limit = 1
	}
	candidates(s.consider)
	return s.best
}

type search struct {
	name, best string
	length     int
	letters    uint32
	// limit is the distance that a candidate must stay under.
	limit int
}

// consider rules out most candidates by their length or by their letters.
func (s *search) consider(candidate string) bool {
	if len(candidate) <= s.length-s.limit || len(candidate) > 4*longest || candidate == s.name {
		return true
	}
	if !mayBeWithin(s.limit-1, s.letters, letterSet(candidate)) {
		return true
	}
	if d := distance([]rune(strings.ToLower(s.name)), []rune(strings.ToLower(candidate)), s.limit); d < s.limit {
		s.best, s.limit = candidate, d
	}
	return true
}

// mayBeWithin reports whether two words with these sets of letters may be at most some edits apart. Each edit adds at
// most one letter to a set, and takes at most one away.
func mayBeWithin(edits int, a, b uint32) bool {
	return max(bits.OnesCount32(a&^b), bits.OnesCount32(b&^a)) <= edits
}

// letterSet has a bit for each character of a word, whatever its case. Some characters share one.
func letterSet(word string) (set uint32) {
	for _, r := range word {
		if r >= utf8.RuneSelf {
			r = unicode.ToLower(r)
		}
		set |= 1 << (r & 31)
	}
	return set
}

// distance returns the Damerau-Levenshtein distance (in its optimal string alignment form), or limit if it is at
// least that.
func distance(a, b []rune, limit int) int {
	if len(a)-len(b) >= limit || len(b)-len(a) >= limit {
		return limit
	}
	width := len(b) + 1
	rows := make([]int, 3*width)
	older, previous, current := rows[:width], rows[width:2*width], rows[2*width:]
	for j := range previous {
		previous[j] = j
	}
	for i := 1; i <= len(a); i++ {
		current[0] = i
		least := i
		for j := 1; j <= len(b); j++ {
			cost := 1
			if a[i-1] == b[j-1] {
				cost = 0
			}
			current[j] = min(previous[j]+1, current[j-1]+1, previous[j-1]+cost)
			if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
				current[j] = min(current[j], older[j-2]+1)
			}
			least = min(least, current[j])
		}
		if least >= limit {
			return limit
		}
		older, previous, current = previous, current, older
	}
	return min(previous[len(b)], limit)
}
