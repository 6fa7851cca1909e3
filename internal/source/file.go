// Package source holds a file's text, encoding and lines, and the things that point into it: spans, diagnostics and
// edits. It knows nothing of any language, and does no I/O.
package source

import (
	"sort"
	"strings"
	"sync"
)

// MaxSize is the size in bytes of the largest file that is read.
const MaxSize = 32 << 20

// A File is one version of a text. It never changes.
type File struct {
	// Path is absolute, with links resolved, for a file on disk. Other text has a label, such as "<input>".
	Path string
	// Text is UTF-8 without a byte-order mark. Line ends are as they were, and so are any StrayBytes.
	Text     string
	Encoding Encoding

	indexLines sync.Once
	lineStarts []int32

	indexMarks sync.Once
	marks      []mark
}

// NewFile returns a file for text that is already decoded, such as an editor's buffer.
func NewFile(path, text string) *File {
	return &File{Path: path, Text: text}
}

// At returns the location of the bytes from start up to end.
func (f *File) At(start, end int) Location {
	return Location{f, Span{start, end}}
}

// LineCount returns the number of lines, which is one more than the number of line ends.
func (f *File) LineCount() int { return len(f.lines()) }

// LineOf returns the line, from 0, that holds the offset.
func (f *File) LineOf(offset int) int {
	starts := f.lines()
	return max(0, sort.Search(len(starts), func(i int) bool { return int(starts[i]) > offset })-1)
}

// LineSpan returns the span of a line, from 0, without its line end.
func (f *File) LineSpan(line int) Span {
	starts := f.lines()
	start := int(starts[line])
	if line+1 == len(starts) {
		return Span{start, len(f.Text)}
	}
	return Span{start, start + len(strings.TrimRight(f.Text[start:starts[line+1]], "\r\n"))}
}

// Indentation returns the spaces and tabs that start the line which holds the offset.
func (f *File) Indentation(offset int) string {
	line := f.LineSpan(f.LineOf(offset))
	text := f.Text[line.Start:line.End]
	return text[:len(text)-len(strings.TrimLeft(text, " \t"))]
}

// StartsLine reports whether only indentation comes before the offset on its line.
func (f *File) StartsLine(offset int) bool {
	return offset <= f.LineSpan(f.LineOf(offset)).Start+len(f.Indentation(offset))
}

// LineEnd returns the first line end of the file, or "\n" if it has none.
func (f *File) LineEnd() string {
	if f.LineCount() == 1 {
		return "\n"
	}
	return f.Text[f.LineSpan(0).End:f.lines()[1]]
}

func (f *File) lines() []int32 {
	f.indexLines.Do(func() {
		text := f.Text
		if strings.Contains(text, "\r") {
			text = asLineFeeds.Replace(text)
		}
		starts, end := make([]int32, 1, strings.Count(text, "\n")+1), 0
		for line := range strings.Lines(text) {
			end += len(line)
			if line[len(line)-1] == '\n' {
				starts = append(starts, int32(end))
			}
		}
		f.lineStarts = starts
	})
	return f.lineStarts
}

// asLineFeeds ends every line with a line feed, and moves no offset.
var asLineFeeds = strings.NewReplacer("\r\n", " \n", "\r", "\n")
