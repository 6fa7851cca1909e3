package formatter

import (
	"slices"

	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// TypingEdits returns the edits for a character that was just typed: "\n", ")", "<" or ">". The offset is the cursor's.
//
// The edits change indentation, and in Symlah the space between a label and its statement. All other spacing stays as
// it was typed, since it may be padding for lines that are still to come. The file need not parse.
func TypingEdits(tree *syntax.Tree, offset int, typed string, options Options) []source.Edit {
	if offset <= 0 || offset > len(tree.File.Text) {
		return nil
	}
	d := newDocument(tree, options)
	line := tree.File.LineOf(offset)
	before := d.itemFrom(offset) - 1
	// A bracket in a string or a comment is no token.
	typedToken := before >= 0 && int(d.items[before].end) == offset && d.lexeme(before) == typed
	switch {
	case tree.Reader == syntax.Statements && typed == "\n":
		return d.alignAfterNewLine(line)
	case tree.Reader == syntax.Statements && typedToken:
		return d.alignStatement(line)
	case typed == "\n":
		return append(d.clearBlankLine(line-1), d.indentLine(line, false)...)
	case typed == ")" && typedToken && d.startedLine(before):
		return d.indentLine(line, true)
	}
	return nil
}

// indentLine indents a line as an element of the list that it is in, or as that list's closer. After Enter the line is
// for an element even if it starts with a closer, because editors insert the closer as soon as the opener is typed.
func (d *document) indentLine(line int, asCloser bool) []source.Edit {
	span := d.tree.File.LineSpan(line)
	first, end := d.itemEndingAfter(span.Start), d.itemFrom(span.End)
	// The indentation of a fence's lines, its first included, is part of what it means.
	hasFence := slices.ContainsFunc(d.items[min(first, end):end], func(it item) bool { return it.multiline })
	if hasFence || d.isInsideToken(span.Start) {
		return nil
	}
	lists := d.listsOpenAt(first)
	if len(lists) == 0 {
		return d.setIndentation(line, "")
	}
	list := lists[len(lists)-1]
	if asCloser {
		return d.setIndentation(line, d.indent.text(d.writtenColumn(list.open)))
	}
	return d.setIndentation(line, d.indent.text(d.nextElementColumn(list)))
}

// clearBlankLine removes the indentation of a line on which nothing was typed.
func (d *document) clearBlankLine(line int) []source.Edit {
	if line < 0 {
		return nil
	}
	file := d.tree.File
	span := file.LineSpan(line)
	if !file.StartsLine(span.End) || d.isInsideToken(span.Start) {
		return nil
	}
	return d.setIndentation(line, "")
}

func (d *document) setIndentation(line int, text string) []source.Edit {
	file := d.tree.File
	start := file.LineSpan(line).Start
	return appendChange(nil, file.At(start, start+len(file.Indentation(start))).Replace(text))
}

func (d *document) isInsideToken(offset int) bool {
	token := d.tree.Token(d.tree.TokenAt(offset))
	return token.Kind != syntax.Space && token.Start < offset
}

// A partialList is a list as far as it has been typed.
type partialList struct {
	// open is the index of the opener, and elements has that of each element's first item.
	open     int
	elements []int
	quoted   bool
}

// listsOpenAt returns the lists that are open before an item, the outermost first. It counts parentheses, since the
// tree of an unfinished file has only a guess at them.
func (d *document) listsOpenAt(end int) []partialList {
	var lists []partialList
	for i := range end {
		kind, quoted := d.kind(i), false
		if len(lists) > 0 {
			inner := &lists[len(lists)-1]
			if kind == syntax.RightParen {
				lists = lists[:len(lists)-1]
			} else if kind != syntax.Comment && !d.isAttachedPrefix(i-1) {
				inner.elements = append(inner.elements, i)
			}
			quoted = inner.quoted
		}
		if kind != syntax.LeftParen {
			continue
		}
		if d.isAttachedPrefix(i - 1) {
			quoted = d.kind(i-1) == syntax.Quote
		}
		lists = append(lists, partialList{open: i, quoted: quoted})
	}
	return lists
}

// nextElementColumn returns the column for a list's next element: under the last one that starts a line, or else where
// the formatter would put it.
func (d *document) nextElementColumn(list partialList) int {
	style := Compact
	if len(list.elements) == 0 || d.startedLine(list.open+1) {
		style = Block
	}
	rule := d.ruleOf(list.open, style, list.quoted)
	for position, element := range slices.Backward(list.elements) {
		if rule.placement == headerAndBody && position <= rule.header {
			break // a header is indented further than the body
		}
		if d.startedLine(element) && !d.items[element].multiline {
			return d.writtenColumn(element)
		}
	}
	from := listColumns{opener: d.writtenColumn(list.open), firstArgument: d.firstArgumentColumn(list)}
	return rule.column(d.indent, from, len(list.elements))
}

// firstArgumentColumn returns the column of a list's second element if that is on the opener's line, or else 0.
func (d *document) firstArgumentColumn(list partialList) int {
	if len(list.elements) < 2 {
		return 0
	}
	argument := list.elements[1]
	if slices.ContainsFunc(d.items[list.open+1:argument+1], func(it item) bool { return it.written > 0 }) {
		return 0
	}
	return d.writtenColumn(argument)
}
