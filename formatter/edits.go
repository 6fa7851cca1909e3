package formatter

import (
	"sort"
	"strings"

	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// Edits returns the edits that format a file, in order. They touch only white space. Its errors are those of Format.
func Edits(tree *syntax.Tree, options Options) ([]source.Edit, error) {
	return RangeEdits(tree, tree.Root().Span(), options)
}

// RangeEdits returns those of the file's edits that are in the lines which the span touches. Lines that formatting
// joins, and those of a fence, count as one.
func RangeEdits(tree *syntax.Tree, span source.Span, options Options) ([]source.Edit, error) {
	d, _, err := format(tree, options)
	if err != nil {
		return nil, err
	}
	file := tree.File
	start, end := file.LineSpan(
		file.LineOf(span.Start),
	).Start, file.LineSpan(
		file.LineOf(max(span.Start, span.End-1)),
	).End
	return d.lineEdits(d.itemEndingAfter(start), d.itemFrom(end)), nil
}

// lineEdits returns the edits of the lines that hold the items from first up to end.
func (d *document) lineEdits(first, end int) []source.Edit {
	for !d.isLineBoundary(first) {
		first--
	}
	for !d.isLineBoundary(end) {
		end++
	}
	var edits []source.Edit
	for i := first; i <= end; i++ {
		lineEnds, indentation := d.gapEdits(i)
		if i > first || i == 0 || i == end {
			edits = appendChange(edits, lineEnds)
		}
		if i < end || i == len(d.items) {
			edits = appendChange(edits, indentation)
		}
		if i < end && d.items[i].multiline {
			edits = d.appendMultilineEdits(edits, i)
		}
	}
	return edits
}

// isLineBoundary reports whether an item starts a line both as written and as laid out.
func (d *document) isLineBoundary(i int) bool {
	return i == 0 || i == len(d.items) || d.startsLine(i) && strings.ContainsAny(d.gap(i).Text(), "\r\n")
}

// gapEdits returns the replacements for a gap's two parts: up to its last line end, and the rest.
func (d *document) gapEdits(i int) (lineEnds, indentation source.Edit) {
	breaks, spacing := min(1, len(d.items)), ""
	if i < len(d.items) {
		breaks, spacing = int(d.items[i].breaks), d.spacing(i)
	}
	gap := d.gap(i)
	middle := gap.Start + strings.LastIndexAny(gap.Text(), "\r\n") + 1
	lineEnds = gap.File.At(gap.Start, middle).Replace(strings.Repeat(d.lineEnd, breaks))
	indentation = gap.File.At(middle, gap.End).Replace(spacing)
	if middle == gap.Start && breaks > 0 && i < len(d.items) {
		lineEnds.NewText, indentation.NewText = "", lineEnds.NewText+indentation.NewText
	}
	return lineEnds, indentation
}

// appendMultilineEdits adds the changes around the words of each line of a fence or a block comment.
func (d *document) appendMultilineEdits(edits []source.Edit, i int) []source.Edit {
	offset, was, is := int(d.items[i].start), d.lexeme(i), d.rewritten[i]
	for was != "" {
		wasIndent, wasWords, wasEnd := splitLine(was)
		isIndent, isWords, isEnd := splitLine(is)
		edits = appendChange(edits, d.tree.File.At(offset, offset+wasIndent).Replace(is[:isIndent]))
		edits = appendChange(edits, d.tree.File.At(offset+wasWords, offset+wasEnd).Replace(is[isWords:isEnd]))
		offset, was, is = offset+wasEnd, was[wasEnd:], is[isEnd:]
	}
	return edits
}

// splitLine returns where the words of text's first line start and end, and where the next line starts.
func splitLine(text string) (wordsStart, wordsEnd, next int) {
	line, rest, _ := cutLine(text)
	line = trimEnd(line)
	return len(line) - len(strings.TrimLeft(line, " \t")), len(line), len(text) - len(rest)
}

// appendChange adds an edit of white space, less the indentation that it keeps at its start and the line ends at its
// end.
func appendChange(edits []source.Edit, edit source.Edit) []source.Edit {
	at, text := edit.Location, edit.NewText
	if at.Text() == text {
		return edits
	}
	for text != "" && (text[0] == ' ' || text[0] == '\t') && strings.HasPrefix(at.Text(), text[:1]) {
		at.Start, text = at.Start+1, text[1:]
	}
	for strings.HasSuffix(text, "\r\n") && strings.HasSuffix(at.Text(), "\r\n") {
		at.End, text = at.End-2, text[:len(text)-2]
	}
	for endsInLoneLineFeed(text) && endsInLoneLineFeed(at.Text()) {
		at.End, text = at.End-1, text[:len(text)-1]
	}
	// Editors differ on the order of two edits at one place.
	if last := len(edits) - 1; last >= 0 && edits[last].Location.End == at.Start {
		edits[last].Location.End = at.End
		edits[last].NewText += text
		return edits
	}
	return append(edits, at.Replace(text))
}

func endsInLoneLineFeed(text string) bool {
	return strings.HasSuffix(text, "\n") && !strings.HasSuffix(text, "\r\n")
}

// itemFrom returns the index of the first item that starts at the offset or later.
func (d *document) itemFrom(offset int) int {
	return sort.Search(len(d.items), func(i int) bool { return int(d.items[i].start) >= offset })
}

func (d *document) itemEndingAfter(offset int) int {
	return sort.Search(len(d.items), func(i int) bool { return int(d.items[i].end) > offset })
}
