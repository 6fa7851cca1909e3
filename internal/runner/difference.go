package runner

import (
	"cmp"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/symls/symls/internal/source"
)

const (
	briefLength   = 100
	contextLength = 40
	wordBreaks    = " ()|\n"
)

// A Difference is where two printed values part. Each of its texts is short, and fit for one line of a terminal.
type Difference struct {
	// Common is what both start with, and Expected and Actual are how they go on.
	Common, Expected, Actual string
	// Hidden names the characters that differ, if the eye cannot tell them apart. It is otherwise "".
	Hidden string
}

// Brief returns a printed value, cut down to fit in a message.
func Brief(value string) string {
	if value == "" {
		return "nothing"
	}
	return oneLine(source.Shorten(value, briefLength))
}

// BriefInput returns an input on one line, cut down to fit in a message.
func BriefInput(input *source.File) string {
	return Brief(strings.Join(strings.Fields(source.Shorten(input.Text, 100*briefLength)), " "))
}

// Differ finds the first word in which two printed values differ.
func Differ(expected, actual string) Difference {
	same := 0
	for same < min(len(expected), len(actual)) && expected[same] == actual[same] {
		same++
	}
	startsWord := func(text string) bool { return same == len(text) || strings.IndexByte(wordBreaks, text[same]) >= 0 }
	if !startsWord(expected) || !startsWord(actual) {
		same = max(strings.LastIndexAny(expected[:same], wordBreaks)+1, characterStart(expected, same-contextLength))
	}
	common := expected[:same]
	if start := characterStart(common, same-contextLength); start > 0 {
		common = "…" + common[start:]
	}
	rest := func(text string) string { return oneLine(source.Shorten(text[same:], briefLength)) }
	return Difference{oneLine(common), rest(expected), rest(actual), hiddenDifference(expected, actual)}
}

func hiddenDifference(expected, actual string) string {
	wanted, got, found := source.HiddenDifference(expected, actual)
	if !found {
		return ""
	}
	return fmt.Sprintf("they look alike, but the expected text has %s where the actual one has %s", wanted, got)
}

func (d Difference) String() string {
	both := fmt.Sprintf("expected %s, but got %s",
		cmp.Or(d.Common+d.Expected, "nothing"), cmp.Or(d.Common+d.Actual, "nothing"))
	if d.Hidden != "" {
		return both + "; " + d.Hidden
	}
	if d.Common == "" {
		return both
	}
	return fmt.Sprintf("%s; they first differ where %s is expected and %s comes",
		both, firstWord(d.Expected), firstWord(d.Actual))
}

func firstWord(text string) string {
	text = strings.TrimLeft(text, " ")
	if text == "" {
		return "the end"
	}
	if end := strings.IndexAny(text[1:], wordBreaks); end >= 0 && text[0] != ')' {
		return text[:end+1]
	} else if text[0] == ')' {
		return "the end of a list"
	}
	return text
}

func oneLine(text string) string { return source.Printable(strings.ReplaceAll(text, "\n", "⏎")) }

func characterStart(text string, offset int) int {
	for offset > 0 && !utf8.RuneStart(text[offset]) {
		offset--
	}
	return max(offset, 0)
}
