package model

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/symls/symls/internal/source"
)

// An exampleLabel is "input:", "output:" or "error:" in any case, with backticks after it.
type exampleLabel struct {
	// Span runs from the word to the colon.
	source.Span
	// name is the word in lower case.
	name, ticks string
	// textStart is the offset after the backticks.
	textStart int
}

// findLabel returns the first label in a text. It looks back from each backtick, which is many times quicker than a
// regular expression.
func findLabel(text string) (exampleLabel, bool) {
	for from := 0; ; {
		gap := strings.IndexByte(text[from:], '`')
		if gap < 0 {
			return exampleLabel{}, false
		}
		first := from + gap
		from = len(text) - len(strings.TrimLeft(text[first:], "`"))
		before, isColon := strings.CutSuffix(strings.TrimRightFunc(text[:first], isGap), ":")
		if !isColon {
			continue
		}
		words := strings.TrimRight(before, " \t")
		for _, name := range [...]string{"input", "output", "error"} {
			if start := len(
				words,
			) - len(
				name,
			); start >= 0 && strings.EqualFold(words[start:], name) &&
				!endsInWord(words[:start]) {
				return exampleLabel{source.Span{Start: start, End: len(before) + 1}, name, text[first:from], from}, true
			}
		}
	}
}

func isGap(r rune) bool {
	return r == ' ' || r == '\t' || r == '\n' || r == '\f' || r == '\r' || r == '\u00A0'
}

func endsInWord(text string) bool {
	last, _ := utf8.DecodeLastRuneInString(text)
	return unicode.IsLetter(last) || '0' <= last && last <= '9' || last == '_' || last == '-'
}
