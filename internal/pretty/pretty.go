// Package pretty lays out printed values for reading, and marks where two of them differ.
//
// It reads the text that an engine has printed, which need not parse: a value may be cut short, follow what the program
// displayed, or nest deeper than a source file may. Nothing here recurses, and all takes linear time.
package pretty

import (
	"strings"
	"unicode/utf8"

	"github.com/symls/symls/internal/source"
)

const (
	// width is the number of columns that a line should fit in.
	width = 60
	// deepestIndent keeps the size of a deep value's layout linear.
	deepestIndent = 40
	// longestLine is where even a single atom is broken, in bytes.
	longestLine = 1000
)

// A Line is text in parts that are plain and marked by turns. The first is plain, and may be empty.
type Line []string

// A Value is a printed value, with the parts to mark.
type Value struct {
	Text string
	// Marks are in order, and do not overlap.
	Marks []source.Span
	// Separator, if it is not 0, is the character between the fields of a value that is not a term.
	Separator byte
}

// Lines returns the value with each list that is too long for a line broken and indented.
func (v Value) Lines() []Line {
	w := &lineWriter{Value: v}
	tokens := v.tokens()
	// broken says of each open list whether it takes several lines.
	var broken []bool
	end := 0
	for i, t := range tokens {
		depth := len(broken)
		gap := v.Text[end:t.Start]
		switch {
		case strings.Contains(gap, "\n"):
			for range strings.Count(gap, "\n") {
				w.newLine(0)
			}
			end += strings.LastIndexByte(gap, '\n') + 1
		case v.Separator != 0 && i > 0:
			w.write(end, t.Start)
			w.newLine(0)
			end = t.Start
		case depth > 0 && broken[depth-1] && gap != "" && w.shouldBreak(tokens, i):
			w.newLine(depth)
			end = t.Start
		}
		switch {
		case t.kind == opening:
			broken = append(broken, w.column+extent(tokens, i).End-end > width)
		case t.kind == closing && depth > 0:
			broken = broken[:depth-1]
		}
		w.write(end, t.End)
		end = t.End
	}
	w.newLine(0)
	return w.lines
}

// A lineWriter copies a value's text to lines, from left to right.
type lineWriter struct {
	Value
	lines  []Line
	line   Line
	part   strings.Builder
	column int
}

// shouldBreak reports whether an element of a broken list starts a line. Atoms fill a line, and a list has its own.
func (w *lineWriter) shouldBreak(tokens []token, i int) bool {
	t := tokens[i]
	return t.kind == opening || tokens[i-1].kind == closing || w.column+1+t.End-t.Start > width
}

func (w *lineWriter) write(start, end int) {
	for start < end {
		for len(w.Marks) > 0 && w.Marks[0].End <= start {
			w.Marks = w.Marks[1:]
		}
		stop, isMarked := end, len(w.Marks) > 0 && w.Marks[0].Start <= start
		if isMarked {
			stop = min(stop, w.Marks[0].End)
		} else if len(w.Marks) > 0 {
			stop = min(stop, w.Marks[0].Start)
		}
		if w.column >= longestLine {
			w.newLine(0)
		}
		stop = min(stop, start+longestLine-w.column)
		for stop < end && !utf8.RuneStart(w.Text[stop]) {
			stop++
		}
		if isMarked != (len(w.line)%2 == 1) {
			w.endPart()
		}
		w.part.WriteString(w.Text[start:stop])
		w.column += stop - start
		start = stop
	}
}

func (w *lineWriter) endPart() {
	w.line = append(w.line, source.Printable(w.part.String()))
	w.part.Reset()
}

func (w *lineWriter) newLine(depth int) {
	w.endPart()
	w.lines = append(w.lines, w.line)
	w.line, w.column = nil, min(2*depth, deepestIndent)
	w.part.WriteString(strings.Repeat(" ", w.column))
}
