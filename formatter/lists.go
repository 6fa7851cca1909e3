package formatter

// Lists are laid out in one pass from left to right. An element goes on one line if it was written so and fits.
// Otherwise each of its own elements starts a line where the author, the style or the width says so. A list that was
// written on one line and is too long has no breaks to keep, and gets one before each element after its header.
//
// Formatting twice must be formatting once, when the breaks added now will be the author's. So whatever stays on a line
// has passed the same test of width whichever way its list came to be broken, and padding is added only afterwards.

import (
	"cmp"

	"github.com/symls/symls/internal/syntax"
)

type listLayout struct {
	*document
	Options
	column, lineIndent, line int
	// startsInToken is set if the current line starts inside a comment or a fence. It then has no indentation.
	startsInToken bool
}

// An openList is a list whose elements are being placed.
type openList struct {
	listRule
	// first and end are the indexes of the first element and of the closer.
	first, end int
	listColumns
	// position counts the elements so far, other than comments.
	position int
	// trailing is the number of closers that follow the last element on its line.
	trailing int
	// onePerLine is set for a list that was too long, unless it holds only atoms, which fill their lines.
	onePerLine bool
	data       bool
}

func (d *document) layOutLists(options Options, data bool) {
	d.measure()
	d.protectRows()
	options.Style = cmp.Or(options.Style, d.prevailingStyle())
	l := &listLayout{document: d, Options: options}
	l.elements(&openList{end: len(d.items), data: data})
}

// element places all of an element but the gap before it.
func (l *listLayout) element(i, trailing int, data bool) {
	it := &l.items[i]
	tooLong := it.breakable && l.column+int(it.flatWidth)+trailing > l.Width && l.hasRoom(l.column) &&
		(l.Style == Compact || l.startsLine(i))
	if !l.isBroken(i) && !tooLong {
		l.advance(i)
		for next := i + 1; next <= int(it.last); next++ {
			l.space(next, l.separator(next))
			l.advance(next)
		}
		return
	}
	for ; l.isAttachedPrefix(i); i++ {
		data = l.kind(i) == syntax.Quote
		l.advance(i)
		l.space(i+1, l.separator(i+1))
	}
	if l.kind(i) == syntax.LeftParen {
		l.list(i, trailing, data)
	} else {
		l.advance(i)
	}
}

func (l *listLayout) list(open, trailing int, data bool) {
	list := openList{
		listRule:    l.ruleOf(open, l.Style, data),
		first:       open + 1,
		end:         int(l.items[open].last),
		listColumns: listColumns{margin: l.lineIndent, opener: l.column},
		data:        data,
	}
	if l.Style == Compact {
		list.listRule = l.keptRule(list.listRule, open)
	}
	closerKeepsLine := l.Style == Block || l.keepsClosingLine(open)
	if !closerKeepsLine {
		list.trailing = trailing + 1
	}
	if !l.isBroken(open) {
		list.onePerLine = list.placement == headerAndBody || list.header > 0
		for i := list.first; i < list.end; i = l.after(i) {
			list.onePerLine = list.onePerLine || l.after(i) > i+1
		}
	}
	l.advance(open)
	l.elements(&list)
	if closerKeepsLine || l.items[list.end].written > 0 && !l.isRemovableBreak(list.end) {
		l.newLine(list.end, 1, list.opener)
	}
	l.advance(list.end)
}

// keepsClosingLine reports whether a list is a compact one at the top level, whose closer alone was put on a line of
// its own, after a list. Authors leave it there so that they can add a definition without touching the one before.
func (l *listLayout) keepsClosingLine(open int) bool {
	closer := int(l.items[open].last)
	if l.tree.Reader == syntax.Lisp || !l.startedLine(closer) || l.startedLine(open+1) {
		return false
	}
	followsList := l.kind(closer-1) == syntax.RightParen && !l.startedLine(closer-1)
	return followsList && l.nodeAt(open).Parent() == l.tree.Root()
}

func (l *listLayout) elements(list *openList) {
	firstLine, afterBlock := l.line, false
	for i := list.first; i < list.end; i = l.after(i) {
		it := &l.items[i]
		indent := list.column(l.indent, list.listColumns, list.position)
		if l.Style == Compact && list.placement != atMargin && l.continuesChain(list.first-1, i) {
			indent = list.opener
		}
		switch {
		case it.pinned:
			l.newLine(i, max(1, it.written), l.writtenIndent(int(it.start)))
		case i == 0:
		case i == list.first:
			l.placeFirst(i, indent)
		case it.written > 0 || l.needsBreak(list, i, indent, afterBlock):
			l.newLine(i, max(1, it.written), indent)
		default:
			l.space(i, 1)
		}
		if it.kind == syntax.Comment {
			l.advance(i)
			continue
		}
		list.position++
		if list.position == 2 && l.line == firstLine {
			list.firstArgument = l.column
		}
		line := l.line
		l.element(i, l.trailingAfter(list, i), list.data)
		afterBlock = l.Style == Block && l.line > line && !it.multiline
	}
}

// placeFirst settles the gap after an opener.
func (l *listLayout) placeFirst(i, indent int) {
	isComment := l.kind(i) == syntax.Comment
	switch {
	case isComment && l.items[i].written == 0 && l.commentsEndLine(i):
		l.space(i, 1)
	case l.Style == Block, isComment && l.items[i].written > 0:
		l.newLine(i, 1, indent)
	}
}

// needsBreak reports whether an element that was written beside the one before has to start a line.
func (l *listLayout) needsBreak(list *openList, i, indent int, afterBlock bool) bool {
	if l.kind(i-1) == syntax.Comment {
		// A comment stays with what follows it, unless that is a parenthesis which needs a line of its own.
		return l.Style == Block && l.isBrokenList(i)
	}
	element := l.commentedElement(i)
	if element < 0 {
		return false
	}
	if afterBlock || l.Style == Block && l.isBrokenList(element) {
		return true
	}
	inHeader := list.position <= list.header
	if list.onePerLine && !inHeader && l.kind(i-1) != syntax.Dot {
		return true
	}
	end := l.column + 1
	for comment := i; comment < element; comment++ {
		end += int(l.items[comment].width) + 1
	}
	if it := &l.items[element]; l.isBroken(element) || list.placement == headerAndBody && inHeader && it.breakable {
		end += int(it.leadWidth)
	} else {
		end += int(it.flatWidth) + l.trailingAfter(list, element)
	}
	return end > l.Width && l.hasRoom(indent) && (l.Style == Block || indent <= l.column)
}

// commentedElement returns the element that follows any comments from i on, on the same line, or -1.
func (l *listLayout) commentedElement(i int) int {
	for ; l.kind(i) == syntax.Comment; i++ {
		if l.startedLine(i + 1) {
			return -1
		}
	}
	if l.kind(i) == syntax.RightParen {
		return -1
	}
	return i
}

// commentsEndLine reports whether only comments follow an item on its line.
func (l *listLayout) commentsEndLine(i int) bool {
	for i++; !l.startedLine(i); i++ {
		if l.kind(i) != syntax.Comment {
			return false
		}
	}
	return true
}

func (l *listLayout) trailingAfter(list *openList, i int) int {
	if l.after(i) == list.end {
		return list.trailing
	}
	return 0
}

func (l *listLayout) isBroken(i int) bool {
	return l.items[i].broken || l.Style == Block && l.items[i].spread
}

func (l *listLayout) isBrokenList(i int) bool { return l.isBroken(i) && !l.items[i].multiline }

// hasRoom reports whether lines that start in a column are long enough to be worth breaking for.
func (l *listLayout) hasRoom(column int) bool { return column <= l.Width-l.Width/4 }

func (l *listLayout) newLine(i int, breaks uint8, indent int) {
	if i > 0 {
		l.items[i].breaks = breaks
	}
	l.items[i].spaces = int32(indent)
	l.column, l.lineIndent, l.startsInToken = indent, indent, false
	l.line++
}

func (l *listLayout) space(i, count int) {
	l.items[i].spaces = int32(count)
	l.column += count
}

// advance moves past an item.
func (l *listLayout) advance(i int) {
	if !l.items[i].multiline {
		l.column += int(l.items[i].width)
		return
	}
	last := l.reindent(i, l.lineIndent)
	l.column, l.lineIndent, l.startsInToken = widthOf(last), syntax.IndentWidth(last), true
	l.line++
}
