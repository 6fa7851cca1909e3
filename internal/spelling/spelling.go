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

// Nearest returns the candidate that name is most likely a typo of, or "" if none is near. Case counts for nothing, and
// a swap of two neighbours for one mistake. A candidate equal to name is passed over, and the first of equally near
// ones wins.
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

// consider rules out most candidates by their length or by their letters. Each mistake adds or takes away at most one.
func (s *search) consider(candidate string) bool {
	if len(candidate) <= s.length-s.limit || len(candidate) > 4*longest || candidate == s.name {
		return true
	}
	letters := letterSet(candidate)
	if max(bits.OnesCount32(letters&^s.letters), bits.OnesCount32(s.letters&^letters)) >= s.limit {
		return true
	}
	if d := distance([]rune(strings.ToLower(s.name)), []rune(strings.ToLower(candidate)), s.limit); d < s.limit {
		s.best, s.limit = candidate, d
	}
	return true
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

// distance returns the optimal string alignment distance, or limit if it is at least that.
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
