package formatter

import (
	"slices"

	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// A statementLine is a line of Symlah that has a "<".
type statementLine struct {
	line int
	// first and opener are the indexes of the line's first item and of its first "<".
	first, opener int
}

// alignAfterNewLine lines up the statement that Enter has finished, and starts the new line where a label would. If
// Enter has moved a statement down, that is the one to line up.
func (d *document) alignAfterNewLine(line int) []source.Edit {
	if span := d.tree.File.LineSpan(line); !d.tree.File.StartsLine(span.End) {
		return append(d.clearBlankLine(line-1), d.alignStatement(line)...)
	}
	edits := slices.Concat(d.clearBlankLine(line-1), d.alignStatement(line-1), d.clearBlankLine(line))
	slices.SortFunc(edits, func(a, b source.Edit) int { return a.Location.Start - b.Location.Start })
	return edits
}

// alignStatement puts a line's "<" in the column of the other statements. If its label is too long for that, they move
// to the right. A file whose statements are not lined up is left as it is.
func (d *document) alignStatement(line int) []source.Edit {
	statements := d.statementLines()
	index := slices.IndexFunc(statements, func(s statementLine) bool { return s.line == line })
	if index < 0 {
		return nil
	}
	typed, others := statements[index], statements[:index]
	if len(others) == 0 {
		others = statements[1:]
	}
	column, ok := d.sharedColumn(others)
	if !ok {
		return nil
	}
	labelWidth := d.labelWidth(typed)
	if labelWidth == 0 || labelWidth < column {
		return d.placeOpener(nil, typed, column)
	}
	// The author may have left room for longer labels.
	wider := labelWidth + max(1, widthOf(d.gap(typed.opener).Text()))
	var edits []source.Edit
	for i := range d.items {
		switch {
		case len(statements) > 0 && i == statements[0].opener:
			if statements[0] == typed || d.writtenColumn(i) == column {
				edits = d.placeOpener(edits, statements[0], wider)
			}
			statements = statements[1:]
		case column > 0 && d.isCommentLine(i) && d.writtenColumn(i) == column:
			edits = append(edits, d.setIndentation(d.lineOf(i), spaces(wider))...)
		}
	}
	return edits
}

func (d *document) statementLines() []statementLine {
	var statements []statementLine
	first := -1
	for i := range d.items {
		if d.startedLine(i) {
			first = i
		}
		if first >= 0 && d.kind(i) == syntax.LeftAngle {
			statements = append(statements, statementLine{line: d.lineOf(i), first: first, opener: i})
			first = -1
		}
	}
	return statements
}

// sharedColumn returns the column of some statements' openers, if they are all in the same one.
func (d *document) sharedColumn(statements []statementLine) (column int, ok bool) {
	if len(statements) == 0 {
		return 0, true
	}
	column = d.writtenColumn(statements[0].opener)
	differs := func(s statementLine) bool { return d.writtenColumn(s.opener) != column }
	return column, !slices.ContainsFunc(statements, differs)
}

// placeOpener adds the edits that start a line with its label, and put its "<" in a column.
func (d *document) placeOpener(edits []source.Edit, s statementLine, column int) []source.Edit {
	if s.first == s.opener {
		return append(edits, d.setIndentation(s.line, spaces(column))...)
	}
	edits = append(edits, d.setIndentation(s.line, "")...)
	return appendChange(edits, d.gap(s.opener).Replace(spaces(column-d.labelWidth(s))))
}

func (d *document) labelWidth(s statementLine) int {
	if s.first == s.opener {
		return 0
	}
	return widthOf(d.tree.File.Text[d.items[s.first].start:d.items[s.opener-1].end])
}

func (d *document) isCommentLine(i int) bool { return d.kind(i) == syntax.Comment && d.startedLine(i) }

func (d *document) lineOf(i int) int { return d.tree.File.LineOf(int(d.items[i].start)) }
