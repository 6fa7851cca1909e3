package formatter

import (
	"cmp"

	"github.com/symls/symls/internal/syntax"
)

// A shape is what a layout needs to know of an element before it places it.
type shape struct {
	// last is the index of the element's last item.
	last int32
	// flatWidth is its width on one line, and leadWidth that up to the first place where it could break.
	flatWidth, leadWidth int32
	// broken means that it runs over lines in any style.
	broken bool
	// spread means that it was written over lines, if only after an opener or before a closer.
	spread bool
	// breakable means that it holds two elements which could go on different lines.
	breakable bool
}

// measure finds the shapes of all the elements. It goes backwards, so that a list's elements are known before it is.
func (d *document) measure() {
	for i := len(d.items) - 1; i >= 0; i-- {
		switch it := &d.items[i]; {
		case it.kind == syntax.LeftParen:
			it.shape = d.measureList(i)
		case d.isAttachedPrefix(i):
			width := it.width + int32(d.separator(i+1))
			it.shape = d.items[i+1].shape
			it.flatWidth += width
			it.leadWidth += width
		default:
			it.shape = shape{
				last:      int32(i),
				flatWidth: it.width,
				leadWidth: it.width,
				broken:    it.multiline,
				spread:    it.multiline,
			}
		}
	}
}

func (d *document) measureList(open int) shape {
	list := shape{flatWidth: 2, leadWidth: 1}
	for i := open + 1; ; i = d.after(i) {
		it := &d.items[i]
		if it.written > 0 && (i > open+1 || it.kind != syntax.RightParen) {
			list.spread = true
			list.broken = list.broken || !d.isRemovableBreak(i)
		}
		if it.kind == syntax.RightParen {
			list.last = int32(i)
			return list
		}
		if i == open+1 && it.kind != syntax.Comment && !it.pinned {
			list.leadWidth += it.leadWidth
		}
		list.flatWidth += int32(d.separator(i)) + it.flatWidth
		list.broken = list.broken || it.broken
		list.spread = list.spread || it.spread
		list.breakable = list.breakable || it.breakable || i > open+1
	}
}

// prevailingStyle returns the style in which most broken lists open, or else the usual one of the language. It counts
// only lists that stay broken and open as the style has it, so that formatting cannot change the answer.
func (d *document) prevailingStyle() Style {
	lead := 0
	for i := range d.items {
		if d.items[i].kind != syntax.LeftParen || !d.items[i].broken || !d.isRemovableBreak(i+1) {
			continue
		}
		if d.items[i+1].written > 0 {
			lead++
		} else {
			lead--
		}
	}
	switch {
	case lead > 0:
		return Block
	case lead < 0:
		return Compact
	}
	return cmp.Or(d.conventions.Style, Block)
}

// isRemovableBreak reports whether the compact style takes away a line break before an item.
func (d *document) isRemovableBreak(i int) bool {
	return d.kind(i-1) == syntax.LeftParen && d.kind(i) != syntax.Comment && !d.items[i].pinned ||
		d.kind(i) == syntax.RightParen && d.kind(i-1) != syntax.Comment
}

// separator returns the number of spaces before an item that shares a line with the one before.
func (d *document) separator(i int) int {
	switch {
	case d.kind(i-1) == syntax.Unquote && d.lexeme(i)[0] == '@':
		return 1 // together they would be another token
	case d.kind(i-1) == syntax.LeftParen, d.kind(i) == syntax.RightParen, d.isAttachedPrefix(i - 1):
		return 0
	}
	return 1
}

// isAttachedPrefix reports whether an item is a Lisp quote or unquote with its form directly after it.
func (d *document) isAttachedPrefix(i int) bool {
	switch d.kind(i) {
	case syntax.Quote, syntax.Quasiquote, syntax.Unquote, syntax.UnquoteSplicing:
		next := d.kind(i + 1)
		return !next.IsTrivia() && next != syntax.RightParen
	}
	return false
}

// after returns the index of the item after the element that starts at i.
func (d *document) after(i int) int { return int(d.items[i].last) + 1 }
