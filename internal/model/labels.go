package model

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/symls/symls/internal/source"
)

// The names of an example's labels.
const (
	inputLabel  = "input"
	outputLabel = "output"
	errorLabel  = "error"
)

// An exampleLabel is "input:", "output:" or "error:" in any case, with backticks after it.
type exampleLabel struct {
	// Span runs from the word to the colon.
	source.Span
	// name is the word in lower case, and ticks are the opening backticks.
	name, ticks string
	// textStart is the offset after the backticks.
	textStart int
}

// findLabel returns the first label in a text from an offset on. It looks back from each backtick, which is many times
// quicker than a regular expression.
func findLabel(text string, from int) (exampleLabel, bool) {
	for offset := from; ; {
		distance := strings.IndexByte(text[offset:], '`')
		if distance < 0 {
			return exampleLabel{}, false
		}
		firstTick := offset + distance
		ticks := ticksAt(text, firstTick)
		offset = firstTick + len(ticks)
		before := strings.TrimRightFunc(text[from:firstTick], isBlank)
		if name, start, found := labelAtEnd(before); found {
			return exampleLabel{source.Span{Start: from + start, End: from + len(before)}, name, ticks, offset}, true
		}
	}
}

// labelAtEnd returns the name and the offset of the label that a text ends with.
func labelAtEnd(text string) (name string, start int, found bool) {
	words, hasColon := strings.CutSuffix(text, ":")
	if !hasColon {
		words, hasColon = strings.CutSuffix(text, "：")
	}
	if !hasColon {
		return "", 0, false
	}
	words = strings.TrimRightFunc(words, isBlankOnLine)
	for _, name := range [...]string{inputLabel, outputLabel, errorLabel} {
		start := len(words) - len(name)
		if start >= 0 && strings.EqualFold(words[start:], name) && !endsInWord(words[:start]) {
			return name, start, true
		}
	}
	return "", 0, false
}

// ticksAt returns the run of backticks at an offset, which may be empty.
func ticksAt(text string, offset int) string {
	return text[offset : len(text)-len(strings.TrimLeft(text[offset:], "`"))]
}

// isBlank reports whether a character is any kind of space, or has no width.
func isBlank(r rune) bool {
	return unicode.IsSpace(r) || r >= utf8.RuneSelf && unicode.Is(unicode.Cf, r)
}

func isBlankOnLine(r rune) bool { return r != '\n' && r != '\r' && isBlank(r) }

func endsInWord(text string) bool {
	last, _ := utf8.DecodeLastRuneInString(text)
	return unicode.IsLetter(last) || '0' <= last && last <= '9' || last == '_' || last == '-'
}

// firstLine returns a text up to its first line end.
func firstLine(text string) string {
	if end := strings.IndexAny(text, "\r\n"); end >= 0 {
		return text[:end]
	}
	return text
}

// endsLine reports whether only spaces and punctuation are left on the line at the start of a text.
func endsLine(rest string) bool {
	rest = strings.TrimLeftFunc(rest, func(r rune) bool { return isBlankOnLine(r) || r == '.' || r == ',' || r == ';' })
	return rest == "" || rest[0] == '\n' || rest[0] == '\r'
}
