package spelling

import (
	"strings"
	"unicode"
)

// IsTypo reports whether a word may be a typo of a name: the two are one edit apart, or differ only in case. An edit
// adds, drops or changes a character, or swaps two neighbours.
//
// Many good names are that close, so this alone is no reason for a warning.
func IsTypo(word, name string) bool {
	if word == name || word == "" || name == "" || max(len(word), len(name)) > longest {
		return false
	}
	// This test only spares most pairs the computation of their distance.
	if !mayBeWithin(1, letterSet(word), letterSet(name)) {
		return false
	}
	return strings.EqualFold(word, name) || distance([]rune(word), []rune(name), 2) == 1
}

// The degrees of Confidence.
const (
	// Weak is for pairs that are often chosen on purpose, such as x and y, item and items, or row1 and row2.
	Weak = 1 + iota
	// Fair is for pairs that are sometimes chosen on purpose, such as left and lift, or list and List.
	Fair
	// Strong is for pairs that hardly ever are, such as stakc and stack.
	Strong
)

// Confidence says how much the spelling alone suggests that a word is a typo of a name, and not a name of its own. It
// is 0 unless IsTypo holds.
func Confidence(word, name string) int {
	if !IsTypo(word, name) {
		return 0
	}
	e := editBetween([]rune(word), []rune(name))
	length := len([]rune(name))
	switch {
	case strings.ContainsFunc(string(e.typed)+string(e.meant), unicode.IsDigit), e.isSuffix() && !e.doubles():
		return Weak
	case strings.EqualFold(word, name):
		return min(length, Fair)
	case e.doubles():
		return min(max(length, Fair), Strong)
	case e.isFingerError() && len(e.meant) == 0:
		return max(Weak, min(length-2, Strong))
	case e.isFingerError():
		return max(Weak, min(length-1, Strong))
	}
	// Any other edit tends to make a word of a short name, and nonsense of a long one.
	return max(Weak, min(length/2, Strong))
}

// IsFingerError reports whether a typo is of a kind that a finger makes by accident: a key that is hit twice, missed,
// or swapped with the next, the key beside the right one, or the wrong case.
func IsFingerError(word, name string) bool {
	if !IsTypo(word, name) {
		return false
	}
	e := editBetween([]rune(word), []rune(name))
	return strings.EqualFold(word, name) || e.doubles() || e.isFingerError()
}

// IsUnlikelyWord reports whether a typo can hardly be a name in its own right, beside the one that it resembles. Short
// names that differ by one key often are, as cons and cond are, but not those with a letter doubled or two swapped.
func IsUnlikelyWord(word, name string) bool {
	const shortest, long = 3, 5
	if !IsTypo(word, name) || len(name) < shortest {
		return false
	}
	e := editBetween([]rune(word), []rune(name))
	isSwap := len(e.typed) == 2
	return strings.EqualFold(word, name) || e.doubles() || isSwap ||
		len(name) >= long && Confidence(word, name) == Strong
}

// An edit is what is left of a word and a name without the start and the end that they share.
type edit struct {
	typed, meant []rune
	// before and after are the characters around it, or 0 at an end.
	before, after rune
}

func editBetween(word, name []rune) edit {
	var e edit
	for len(word) > 0 && len(name) > 0 && word[0] == name[0] {
		e.before, word, name = word[0], word[1:], name[1:]
	}
	for len(word) > 0 && len(name) > 0 && word[len(word)-1] == name[len(name)-1] {
		e.after, word, name = word[len(word)-1], word[:len(word)-1], name[:len(name)-1]
	}
	e.typed, e.meant = word, name
	return e
}

func (e edit) doubles() bool {
	return len(e.meant) == 0 && e.typed[0] == e.before && unicode.IsLetter(e.before)
}

// isSuffix reports whether the edit is an ending that makes one name from another, as in items, parsed and empty?.
func (e edit) isSuffix() bool {
	changed := strings.ToLower(string(e.typed) + string(e.meant))
	if e.after != 0 {
		return false
	}
	isVerbEnding := unicode.ToLower(e.before) == 'e' && len(e.meant) == 0 && (changed == "d" || changed == "r")
	return changed == "s" || isVerbEnding || !strings.ContainsFunc(changed, unicode.IsLetter)
}

// isFingerError reports whether the edit swaps two keys, misses one, or hits the one beside the right one.
func (e edit) isFingerError() bool {
	switch {
	case len(e.typed) == 2:
		return true
	case len(e.typed) == 0:
		return e.before != 0 && e.after != 0
	case len(e.meant) == 0:
		return e.before != 0 && areAdjacentKeys(e.typed[0], e.before) || areAdjacentKeys(e.typed[0], e.after)
	}
	return areAdjacentKeys(e.typed[0], e.meant[0])
}

// areAdjacentKeys reports whether two letters touch on a QWERTY keyboard.
func areAdjacentKeys(a, b rune) bool {
	// Each row is set off from the one above by half a key.
	const keys, width = "q w e r t y u i o p  " + " a s d f g h j k l   " + "  z x c v b n m      ", 21
	if !unicode.IsLetter(a) || !unicode.IsLetter(b) {
		return false
	}
	i, j := strings.IndexRune(keys, unicode.ToLower(a)), strings.IndexRune(keys, unicode.ToLower(b))
	rows, columns := i/width-j/width, i%width-j%width
	return i >= 0 && j >= 0 && rows*rows <= 1 && columns*columns <= 4
}
