package source

import (
	"fmt"
	"regexp"
	"strings"
	"unicode"
)

func isGreekOrCyrillic(r rune) bool { return unicode.In(r, unicode.Greek, unicode.Cyrillic) }

// IsDistinctlyNonLatin reports whether a character is a Greek or Cyrillic letter that looks like no Latin one.
func IsDistinctlyNonLatin(r rune) bool { return isGreekOrCyrillic(r) && lookAlikes[r] == 0 }

var letterRun = regexp.MustCompile(`[\pL\pM]+`)

// InOneAlphabet returns a text with Latin letters in place of the Greek and Cyrillic ones that have strayed into Latin
// words. A word with a letter that looks like no Latin one is left alone, as it mixes alphabets in plain sight.
func InOneAlphabet(text string) string {
	isLatin := func(r rune) bool { return unicode.Is(unicode.Latin, r) }
	toLatin := func(r rune) rune {
		if isGreekOrCyrillic(r) {
			return lookAlikes[r]
		}
		return r
	}
	return letterRun.ReplaceAllStringFunc(text, func(word string) string {
		if !strings.ContainsFunc(word, isLatin) || strings.ContainsFunc(word, IsDistinctlyNonLatin) {
			return word
		}
		return strings.Map(toLatin, word)
	})
}

// LookAlikeRemark returns a remark to add to a message about a word that only looks Latin, or "" for any other word.
func LookAlikeRemark(word string) string {
	has, looksLike, found := HiddenDifference(word, InOneAlphabet(word))
	if !found {
		return ""
	}
	return fmt.Sprintf(" (it has %s in place of %s)", has, looksLike)
}
