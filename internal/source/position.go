package source

import (
	"sort"
	"unicode/utf16"
	"unicode/utf8"
)

// A Position is a line and a column, both counted from 0.
type Position struct{ Line, Column int }

// A Unit is what columns are counted in.
type Unit uint8

// The units of columns.
const (
	Characters Unit = iota
	Bytes
	UTF16
)

// Position returns the line and column of an offset.
func (f *File) Position(offset int, unit Unit) Position {
	line := f.LineOf(offset)
	span := f.LineSpan(line)
	offset = min(max(offset, span.Start), span.End)
	if offset-span.Start <= longLine {
		return Position{line, unit.Length(f.Text[span.Start:offset])}
	}
	return Position{line, f.lengthBefore(offset, unit) - f.lengthBefore(span.Start, unit)}
}

// Offset returns the offset of a position. One past the end of its line or of the file is moved back to that end, and
// one inside a character to the character's start.
func (f *File) Offset(position Position, unit Unit) int {
	if position.Line >= f.LineCount() {
		return len(f.Text)
	}
	span := f.LineSpan(max(position.Line, 0))
	offset, left := span.Start, position.Column
	if left >= span.End-span.Start {
		return span.End
	}
	if left > longLine {
		left += f.lengthBefore(span.Start, unit)
		near := f.markBefore(left, unit)
		offset, left = min(near[Bytes], span.End), left-near[unit]
	}
	for offset < span.End {
		_, size := utf8.DecodeRuneInString(f.Text[offset:])
		left -= unit.Length(f.Text[offset : offset+size])
		if left < 0 {
			break
		}
		offset += size
	}
	return offset
}

// Length returns the length of text in this unit.
func (u Unit) Length(text string) int {
	switch u {
	case Bytes:
		return len(text)
	case UTF16:
		length := 0
		for _, r := range text {
			length += utf16.RuneLen(r)
		}
		return length
	}
	return utf8.RuneCountInString(text)
}

const (
	// longLine is the column past which counting starts from a mark, so that many places on one line do not each cost
	// its length.
	longLine = 512
	// markSpacing is in bytes.
	markSpacing = 128
)

// A mark is the length of the text before some character, in each unit.
type mark [UTF16 + 1]int

func (f *File) lengthBefore(offset int, unit Unit) int {
	near := f.markBefore(offset, Bytes)
	return near[unit] + unit.Length(f.Text[near[Bytes]:offset])
}

// markBefore returns the last mark that is no further into the text than a length.
func (f *File) markBefore(length int, unit Unit) mark {
	f.indexMarks.Do(func() {
		var here mark
		for offset, r := range f.Text {
			here[Bytes] = offset
			if offset >= len(f.marks)*markSpacing {
				f.marks = append(f.marks, here)
			}
			here[Characters]++
			here[UTF16] += utf16.RuneLen(r)
		}
	})
	return f.marks[sort.Search(len(f.marks), func(i int) bool { return f.marks[i][unit] > length })-1]
}
