package formatter

// A compact list has one usual indentation, but some others are common too. A list that its author indented in one of
// those ways keeps it. Only the list's first line break is looked at, and the list's other lines follow that one.

import "github.com/symls/symls/internal/syntax"

// keptRule returns a list's rule, changed to the indentation that the author chose if that is a common one.
func (l *listLayout) keptRule(rule listRule, open int) listRule {
	if rule.placement != indented && rule.placement != underFirstArgument {
		return rule
	}
	broken, end := open+1, int(l.items[open].last)
	for broken < end && (!l.startedLine(broken) || l.items[broken].pinned) {
		broken = l.after(broken)
	}
	if broken >= end || broken == open+1 {
		return rule
	}
	opener, firstArgument := l.writtenColumn(open), 0
	if argument := l.after(open + 1); argument < broken && l.isOnFirstLine(open, argument) {
		firstArgument = l.writtenColumn(argument)
	}
	switch written := l.writtenColumn(broken); {
	case written == rule.column(l.indent, listColumns{opener: opener, firstArgument: firstArgument}, 0):
	case written == opener+l.indent.Width:
		rule.placement = indented
	case written == firstArgument && firstArgument > 0:
		rule.placement = underFirstArgument
	case written == l.writtenIndent(int(l.items[open].start))+l.indent.Width && !l.startsInToken:
		rule.placement = hanging
	}
	return rule
}

// isOnFirstLine reports whether an item is an element that was written on the line of a list's opener.
func (d *document) isOnFirstLine(open, i int) bool {
	file := d.tree.File
	return d.kind(i) != syntax.Comment && file.LineOf(int(d.items[i].start)) == file.LineOf(int(d.items[open].start))
}

// continuesChain reports whether a list's last element has the list's own head and was written directly under its
// opener, as the next condition is in a chain of else-ifs.
func (d *document) continuesChain(open, i int) bool {
	isLast := d.after(i) == int(d.items[open].last)
	if !isLast || d.kind(i) != syntax.LeftParen || !d.startedLine(i) || !d.startedLine(open) {
		return false
	}
	isNamed := d.kind(i+1) == syntax.Atom || d.kind(i+1) == syntax.Word
	if !isNamed || d.lexeme(i+1) != d.lexeme(open+1) || d.columnsOf(open) != nil {
		return false
	}
	// In text that is not indented at all, every line is under the opener.
	opener := d.writtenColumn(open)
	return opener > 0 && d.writtenColumn(i) == opener && d.hasIndentedElement(open, i)
}

// hasIndentedElement reports whether an element of a list, before the item end, starts a line past the opener.
func (d *document) hasIndentedElement(open, end int) bool {
	for i := open + 1; i < end; i = d.after(i) {
		if d.startedLine(i) && !d.items[i].pinned && d.writtenColumn(i) > d.writtenColumn(open) {
			return true
		}
	}
	return false
}
