package source

import (
	"cmp"
	"fmt"
)

// A Span is the bytes of a text from Start up to End.
type Span struct{ Start, End int }

// Contains reports whether the offset is in the span or at its end, where a cursor still touches it.
func (s Span) Contains(offset int) bool { return s.Start <= offset && offset <= s.End }

// Covers reports whether all of other is in the span.
func (s Span) Covers(other Span) bool { return s.Start <= other.Start && other.End <= s.End }

// A Location is a span of one file. The zero value is nowhere.
type Location struct {
	File *File
	Span
}

// Text returns the text at the location.
func (l Location) Text() string { return l.File.Text[l.Start:l.End] }

// Line returns the number of the location's first line, from 1, as a message would give it.
func (l Location) Line() int { return l.File.LineOf(l.Start) + 1 }

// Place returns where the location starts as name:line:column, counted from 1 and in characters.
func (l Location) Place(name string) string {
	position := l.File.Position(l.Start, Characters)
	return fmt.Sprintf("%s:%d:%d", name, position.Line+1, position.Column+1)
}

// Compare orders locations by path, and then by position.
func (l Location) Compare(other Location) int {
	return cmp.Or(cmp.Compare(l.File.Path, other.File.Path), cmp.Compare(l.Start, other.Start),
		cmp.Compare(l.End, other.End))
}
