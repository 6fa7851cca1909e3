package lsp

import (
	"slices"
	"strings"
	"unicode/utf8"

	"go.lsp.dev/protocol"

	"github.com/symls/symls/internal/source"
)

// applyChanges returns a file after the changes of one notification. The range of each change refers to the text that
// the earlier ones have left.
func applyChanges(file *source.File, changes []protocol.TextDocumentContentChangeEvent, unit source.Unit) *source.File {
	const chunkSize = 2048
	text := chunkedText{unit: unit, chunkSize: chunkSize, chunks: []chunk{{File: file}}}
	if len(changes) == 1 {
		text.chunkSize = 0 // a keystroke gains nothing from chunks
	}
	for _, change := range changes {
		switch change := change.(type) {
		case *protocol.TextDocumentContentChangePartial:
			text.replace(sourcePosition(change.Range.Start), sourcePosition(change.Range.End), change.Text)
		case *protocol.TextDocumentContentChangeWholeDocument:
			text.chunks = []chunk{{File: source.NewFile("", change.Text)}}
		}
	}
	return source.NewFile(file.Path, text.String())
}

// A chunkedText is a text in pieces, so that a change copies one piece and not the whole text. No boundary between two
// pieces falls inside a character, or between a carriage return and its line feed.
type chunkedText struct {
	unit source.Unit
	// chunkSize is the usual size of a piece in bytes, or 0 to keep the text in one.
	chunkSize int
	chunks    []chunk // never empty
}

type chunk struct {
	*source.File
	// end is the position after its text, counted from its start. The last chunk needs none.
	end source.Position
}

func (t *chunkedText) String() string {
	return strings.Join(each(t.chunks, func(c chunk) string { return c.Text }), "")
}

// replace takes the two ends of a range in either order.
func (t *chunkedText) replace(from, to source.Position, text string) {
	first, start := t.locate(from)
	last, end := t.locate(to)
	if last < first || last == first && end < start {
		first, start, last, end = last, end, first, start
	}
	text = t.chunks[first].Text[:start] + text + t.chunks[last].Text[end:]
	// The new text may pair a carriage return with a line feed across either boundary.
	for first > 0 && (text == "" || text[0] == '\n') {
		first--
		text = t.chunks[first].Text + text
	}
	for last+1 < len(t.chunks) && (text == "" || text[len(text)-1] == '\r') {
		last++
		text += t.chunks[last].Text
	}
	t.chunks = slices.Replace(t.chunks, first, last+1, t.split(text)...)
}

// locate returns the index of the chunk that holds a position, and the offset in it.
func (t *chunkedText) locate(position source.Position) (index, offset int) {
	for ; index < len(t.chunks)-1; index++ {
		end := t.chunks[index].end
		if position.Line > end.Line {
			position.Line -= end.Line
		} else if position.Line == end.Line && position.Column > end.Column {
			position = source.Position{Column: position.Column - end.Column}
		} else {
			break
		}
	}
	return index, t.chunks[index].Offset(position, t.unit)
}

func (t *chunkedText) split(text string) []chunk {
	if t.chunkSize == 0 {
		return []chunk{{File: source.NewFile("", text)}}
	}
	var chunks []chunk
	for len(chunks) == 0 || text != "" {
		size := len(text)
		if size > 2*t.chunkSize {
			size = boundaryFrom(text, t.chunkSize)
		}
		file := source.NewFile("", text[:size])
		chunks = append(chunks, chunk{file, file.Position(size, t.unit)})
		text = text[size:]
	}
	return chunks
}

// boundaryFrom returns the first offset from the given one at which a text may be split.
func boundaryFrom(text string, offset int) int {
	for offset < len(text) && (!utf8.RuneStart(text[offset]) || text[offset-1:offset+1] == "\r\n") {
		offset++
	}
	return offset
}
