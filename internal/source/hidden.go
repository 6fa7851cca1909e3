package source

import (
	"fmt"
	"unicode"
	"unicode/utf8"
)

// IsDirectionControl reports whether a character sets the direction of the text around it.
func IsDirectionControl(r rune) bool {
	return r >= utf8.RuneSelf && unicode.Is(unicode.Bidi_Control, r)
}

// ControlsDisplay reports whether a character, if printed, could give a terminal a command or reorder the text after
// it.
func ControlsDisplay(r rune) bool {
	return unicode.IsControl(r) || '\u202A' <= r && r <= '\u202E' || '\u2066' <= r && r <= '\u2069'
}

// IsRightToLeft reports whether a character belongs to a script that is written from right to left.
func IsRightToLeft(r rune) bool {
	isInScript := unicode.In(r, unicode.Arabic, unicode.Hebrew, unicode.Syriac, unicode.Thaana, unicode.Nko)
	return isInScript && !IsDirectionControl(r)
}

// isInvisible reports whether a character has no shape and is not white space.
func isInvisible(r rune) bool {
	if r < utf8.RuneSelf || unicode.IsControl(r) {
		return unicode.IsControl(r) && r != '\t' && r != '\n' && r != '\r'
	}
	if unicode.Is(unicode.Prepended_Concatenation_Mark, r) {
		return false // these are format characters, but they are drawn
	}
	return unicode.In(r, unicode.Cf, unicode.Variation_Selector, unicode.Other_Default_Ignorable_Code_Point)
}

// IsHiddenAt reports whether the character at an offset is invisible and has no job there. Many scripts, and emoji,
// need invisible characters next to their own: Persian has a non-joiner inside words, and Thai a zero-width space
// between them.
func IsHiddenAt(text string, offset int) bool {
	r, size := utf8.DecodeRuneInString(text[offset:])
	if !isInvisible(r) {
		return false
	}
	before, _ := utf8.DecodeLastRuneInString(text[:offset])
	after, _ := utf8.DecodeRuneInString(text[offset+size:])
	isBeside := func(scripts ...*unicode.RangeTable) bool {
		return unicode.In(before, scripts...) || unicode.In(after, scripts...)
	}
	const keycap, blackFlag = '\u20E3', '\U0001F3F4'
	switch {
	case r == '\u200B':
		return !isBeside(unicode.Thai, unicode.Lao, unicode.Khmer, unicode.Myanmar, unicode.Tibetan)
	case unicode.Is(unicode.Join_Control, r), unicode.Is(unicode.Variation_Selector, r), r == '\u180E':
		return !takesModifiers(before) && after != keycap
	case r == '\u200E' || r == '\u200F' || r == '\u061C':
		return !IsRightToLeft(before) && !IsRightToLeft(after)
	case isTag(r):
		return before != blackFlag && !isTag(before) // tags spell the region of a flag
	}
	return true
}

// takesModifiers reports whether a joiner or a variation selector can change how a character is drawn.
func takesModifiers(r rune) bool {
	isPlain := r < utf8.RuneSelf || r == utf8.RuneError || unicode.In(r, unicode.Latin, unicode.Cyrillic, unicode.Greek)
	return !isPlain && r != '\u200B'
}

func isTag(r rune) bool { return '\U000E0020' <= r && r <= '\U000E007F' }

var characterNames = map[rune]string{
	'\u001B': "escape",
	' ':      "space",
	'\u00A0': "no-break space",
	'\u00AD': "soft hyphen",
	'\u200B': "zero-width space",
	'\u200C': "zero-width non-joiner",
	'\u200D': "zero-width joiner",
	'\u2010': "hyphen",
	'\u2011': "non-breaking hyphen",
	'\u2013': "en dash",
	'\u2014': "em dash",
	'\u2060': "word joiner",
	'\u2212': "minus sign",
	'\uFEFF': "byte-order mark",
}

// DescribeCharacter returns a character's code point and what it is, as in "U+200B (zero-width space)".
func DescribeCharacter(r rune) string { return fmt.Sprintf("%U (%s)", r, characterName(r)) }

func characterName(r rune) string {
	if name, known := characterNames[r]; known {
		return name
	}
	for _, script := range [...]string{"Cyrillic", "Greek"} {
		if unicode.Is(unicode.Scripts[script], r) {
			return script + " " + string(r)
		}
	}
	switch {
	case IsDirectionControl(r):
		return "direction control"
	case unicode.IsControl(r):
		return "control character"
	case isInvisible(r):
		return "invisible"
	case unicode.IsSpace(r):
		return "unusual space"
	case unicode.IsMark(r):
		return "combining mark"
	case isFullWidth(r):
		return "full-width " + string(r)
	case unicode.Is(unicode.Latin, r):
		return "Latin " + string(r)
	}
	return string(r)
}
