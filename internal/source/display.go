package source

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"
)

// Excerpt returns the location's first line, made safe for a terminal and cut down if it is long, and a row of carets
// to print under it.
func (l Location) Excerpt() (line, carets string) {
	const contextLength, markedLength = 100, 120
	span := l.File.LineSpan(l.File.LineOf(l.Start))
	start := min(l.Start, span.End)
	end := min(l.End, span.End)
	before := Printable(shortenStart(l.File.Text[span.Start:start], contextLength))
	marked := Printable(Shorten(l.File.Text[start:end], markedLength))
	after := Printable(Shorten(l.File.Text[end:span.End], contextLength))
	return before + marked + after, strings.Repeat(" ", Width(before)) + strings.Repeat("^", max(1, Width(marked)))
}

// Shorten returns text cut to at most limit characters, the last of which is then an ellipsis.
func Shorten(text string, limit int) string {
	count, cut := 0, 0
	for i := range text {
		count++
		if count == limit {
			cut = i
		} else if count > limit {
			return text[:cut] + "…"
		}
	}
	return text
}

func shortenStart(text string, limit int) string {
	start := len(text)
	for range limit {
		_, size := utf8.DecodeLastRuneInString(text[:start])
		start -= size
	}
	if start == 0 {
		return text
	}
	return "…" + text[start:]
}

// Printable returns text on one line, for a message or a terminal. A character that a terminal would take for a
// command, that changes the direction of the text, or that cannot be seen is written as its code point, such as
// <U+202E>.
func Printable(text string) string {
	if !strings.ContainsFunc(text, func(r rune) bool { return r < ' ' || r > '~' }) {
		return text
	}
	var printed strings.Builder
	for offset, r := range text {
		switch {
		case r == '\n' || r == '\r':
			printed.WriteByte(' ')
		case r == '\t':
			printed.WriteString("    ")
		case IsDirectionControl(r) || r == '\u2028' || r == '\u2029' || IsHiddenAt(text, offset):
			fmt.Fprintf(&printed, "<%U>", r)
		default:
			printed.WriteRune(r)
		}
	}
	return printed.String()
}

// Width returns the number of terminal cells that text fills.
func Width(text string) int {
	cells := 0
	for _, r := range text {
		if r < utf8.RuneSelf {
			cells++
		} else if kind := width.LookupRune(r).Kind(); kind == width.EastAsianWide || kind == width.EastAsianFullwidth {
			cells += 2
		} else if !unicode.In(r, unicode.Mn, unicode.Cf) {
			cells++
		}
	}
	return cells
}
