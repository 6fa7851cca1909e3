package formatter

import (
	"slices"

	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// TypingEdits returns the edits for a character that was just typed: "\n", ")" or ">". The offset is the cursor's.
// A new line is indented, a closer that starts a line goes under its opener, and what was closed on the line is tidied.
// No line is joined or split, and the file need not parse.
func TypingEdits(tree *syntax.Tree, offset int, typed string, options Options) []source.Edit {
	if offset <= 0 || offset > len(tree.File.Text) {
		return nil
	}
	d := newDocument(tree)
	line := tree.File.LineSpan(tree.File.LineOf(offset))
	first, before := d.itemFrom(line.Start), d.itemFrom(offset)-1
	closed := before >= 0 && int(d.items[before].end) == offset && d.lexeme(before) == typed
	switch {
	case tree.Reader == syntax.Statements && (typed == "\n" || closed && typed == ">"):
		return d.tidyStatement(before, line)
	case tree.Reader == syntax.Statements:
		return nil
	case typed == "\n", closed && typed == ")" && before == first:
		return d.indentLine(line)
	case closed && typed == ")":
		return d.tidyList(before, first, options)
	}
	return nil
}

func (d *document) indentLine(line source.Span) []source.Edit {
	first, end := d.itemEndingAfter(line.Start), d.itemFrom(line.End)
	// The indentation of a fence's lines, its first included, is part of what it means.
	if slices.ContainsFunc(d.items[min(first, end):end], func(it item) bool { return it.multiline }) ||
		d.isInsideToken(line.Start) {
		return nil
	}
	indent := 0
	if open, elements := d.enclosingList(first); open >= 0 && first < end && d.kind(first) == syntax.RightParen {
		indent = d.writtenColumn(open)
	} else if open >= 0 {
		indent = d.indentAfter(open, elements)
	}
	file := d.tree.File
	return appendChange(nil, file.At(line.Start, line.Start+len(file.Indentation(line.Start))).Replace(spaces(indent)))
}

func (d *document) isInsideToken(offset int) bool {
	token := d.tree.Token(d.tree.TokenAt(offset))
	return token.Kind != syntax.Space && token.Start < offset
}

// indentAfter returns the column for the next element of a list, going by where the author has put the rest.
func (d *document) indentAfter(open int, elements []int) int {
	style, firstArgument := Compact, 0
	if len(elements) == 0 || d.startedLine(open+1) {
		style = Block
	}
	if len(elements) > 1 &&
		!slices.ContainsFunc(d.items[open+1:elements[1]+1], func(it item) bool { return it.written > 0 }) {
		firstArgument = d.writtenColumn(elements[1])
	}
	habit := d.habitOf(open, style, d.kind(open-1) == syntax.Quote)
	return habit.indent(d.writtenColumn(open), firstArgument, len(elements))
}

// enclosingList returns the opener that is open before an item, or -1, and the first items of its elements up to there.
func (d *document) enclosingList(before int) (open int, elements []int) {
	depth := 0
	for open = before - 1; open >= 0; open-- {
		switch d.kind(open) {
		case syntax.RightParen:
			depth++
		case syntax.LeftParen:
			depth--
		}
		if depth < 0 {
			break
		}
		if depth == 0 && d.kind(open) != syntax.Comment && !d.isAttachedPrefix(open-1) {
			elements = append(elements, open)
		}
	}
	slices.Reverse(elements)
	return open, elements
}

// tidyList settles the spaces inside a list that was closed on the line that it opens on. Tables are lined up only in a
// file that parses.
func (d *document) tidyList(closer, firstOfLine int, options Options) []source.Edit {
	open, _ := d.enclosingList(closer)
	if open < firstOfLine || d.nodeAt(open).Broken() {
		return nil
	}
	valid := len(d.tree.Diagnostics) == 0
	if valid {
		d.layOut(options)
	}
	var edits []source.Edit
	for i := open + 1; i <= closer; i++ {
		if !valid || d.startsLine(i) {
			d.items[i].breaks, d.items[i].spaces = 0, int32(d.separator(i))
		}
		_, spacing := d.gapEdits(i)
		edits = appendChange(edits, spacing)
	}
	return edits
}

// tidyStatement formats the line of the Symlah statement that ends at an item, if it is the cursor's or the one above.
func (d *document) tidyStatement(last int, cursorLine source.Span) []source.Edit {
	file := d.tree.File
	if last < 0 || file.LineOf(int(d.items[last].start)) < file.LineOf(cursorLine.Start)-1 {
		return nil
	}
	line := file.LineSpan(file.LineOf(int(d.items[last].start)))
	first, end := d.itemFrom(line.Start), d.itemFrom(line.End)
	d.layOutStatements()
	var edits []source.Edit
	for i := first; i < end; i++ {
		if d.kind(i) == syntax.Comment {
			break
		}
		if i > first && d.startsLine(i) || statementOf(d.nodeAt(i)).Broken() {
			return nil
		}
		_, spacing := d.gapEdits(i)
		edits = appendChange(edits, spacing)
	}
	return edits
}

func statementOf(node syntax.Node) syntax.Node {
	for node.Exists() && node.Kind() != syntax.Statement {
		node = node.Parent()
	}
	return node
}
