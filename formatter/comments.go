package formatter

import "github.com/symls/symls/internal/syntax"

// alignComments keeps in one column the comments that end neighbouring lines, if they were written in one.
func (d *document) alignComments() {
	type comment struct{ index, column int }
	var run []comment
	runLine, runWritten := 0, 0
	flush := func() {
		widest := 0
		for _, c := range run {
			widest = max(widest, c.column)
		}
		for _, c := range run {
			d.items[c.index].spaces += int32(widest - c.column)
		}
		run = run[:0]
	}
	// A line is plain if it has code, and no part of an item that runs over lines.
	line, column, plain := 0, 0, false
	for i := range d.items {
		it := &d.items[i]
		if d.startsLine(i) {
			line, column, plain = line+int(it.breaks), 0, it.kind != syntax.Comment
		}
		column += int(it.spaces)
		plain = plain && !it.multiline
		if plain && it.kind == syntax.Comment && d.startsLine(i+1) && d.startedLine(i+1) {
			written := d.writtenColumn(i)
			if line != runLine+1 || written != runWritten {
				flush()
			}
			run, runLine, runWritten = append(run, comment{i, column}), line, written
		}
		column += int(it.width)
	}
	flush()
}
