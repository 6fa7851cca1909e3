package formatter

// Authors add spaces to line up a list with the one on the line above or below, such as a READ with its WRITE. Lines
// whose padding does that are left as they were written. Padding that lines nothing up is removed.
//
// Lines are judged in groups, and a group is kept whole on the evidence of its own lines alone. So what one formatting
// keeps, the next one keeps too, whatever became of the lines around it.

import (
	"slices"

	"github.com/symls/symls/internal/syntax"
)

// A spacedList is a list on one line, with some spacing.
type spacedList struct {
	// first is the index of the opener, and offsets holds each item's distance from it.
	first   int
	offsets []int
	width   int
}

// An edge is a place where an element starts or ends. Depth counts the lists around the element on its line.
type edge struct {
	offset, depth int
	isEnd         bool
}

// An atomAt is an atom and the place where it starts.
type atomAt struct {
	offset int
	text   string
}

// A paddedLine is a list with the author's spacing, and the places in it with which another line can line up.
type paddedLine struct {
	spacedList
	depths []int
	edges  map[edge]bool
	atoms  map[atomAt]bool
}

// keepPaddedLines keeps the padding of lists that are one above another, other than the rows of a table.
func (d *document) keepPaddedLines() {
	var run []int
	for i := range d.items {
		above, ok := d.listAbove(i)
		if !ok {
			continue
		}
		if len(run) == 0 || run[len(run)-1] != above {
			d.keepPaddedRun(run)
			run = append(run[:0], above)
		}
		run = append(run, i)
	}
	d.keepPaddedRun(run)
}

// keepPaddedRun keeps the padding of a whole run of lines, or else of those pairs in it that line up.
func (d *document) keepPaddedRun(opens []int) {
	if d.keepPadding(opens, false) {
		return
	}
	for i := 1; i < len(opens); i++ {
		d.keepPadding(opens[i-1:i+1], false)
	}
}

// listAbove returns the list that comes before the one at an item, if each is on one line, ends that line, and starts
// in the same column as the other.
func (d *document) listAbove(open int) (int, bool) {
	if d.items[open].breaks != 1 || !d.isPlainLine(open) {
		return 0, false
	}
	closer := open - 1
	for d.kind(closer) == syntax.Comment && !d.startsLine(closer) {
		closer--
	}
	above, column := -1, 0
	for i := closer; ; i-- {
		if above >= 0 {
			column += int(d.items[i].width)
		} else if d.kind(i) == syntax.LeftParen && int(d.items[i].last) == closer {
			above = i
		}
		if above >= 0 {
			column += int(d.items[i].spaces)
		}
		if d.startsLine(i) {
			break
		}
	}
	return above, above >= 0 && column == int(d.items[open].spaces) && d.isPlainLine(above)
}

// isPlainLine reports whether an item opens a list that ends its line and is no row of a table.
func (d *document) isPlainLine(open int) bool {
	_, isRow := d.rowAt(open)
	_, endsLine := d.restOfLine(open)
	return endsLine && !isRow
}

// A lineRest is what follows a list on its line.
type lineRest struct {
	// closers counts the closers from the list's own on, and next is the first item of the next line.
	closers, next int
}

// restOfLine reports whether an item opens a list that is laid out on one line, holds no comment, and has only closers
// and comments after it.
func (d *document) restOfLine(open int) (lineRest, bool) {
	if d.kind(open) != syntax.LeftParen {
		return lineRest{}, false
	}
	closer := int(d.items[open].last)
	for i := open + 1; i <= closer; i++ {
		if d.startsLine(i) || d.items[i].multiline || d.kind(i) == syntax.Comment {
			return lineRest{}, false
		}
	}
	rest := lineRest{next: closer}
	for ; !d.startsLine(rest.next) && d.kind(rest.next) == syntax.RightParen; rest.next++ {
		rest.closers++
	}
	for !d.startsLine(rest.next) && d.kind(rest.next) == syntax.Comment && !d.items[rest.next].multiline {
		rest.next++
	}
	return rest, d.startsLine(rest.next)
}

// keepPadding gives some lists the author's spacing, if all of their padding lines up with the line above or below.
// Unless spare room is allowed, no column may be padding in every line.
func (d *document) keepPadding(opens []int, allowSpareRoom bool) bool {
	if !slices.ContainsFunc(opens, d.hasPadding) {
		return false
	}
	lines, lists := make([]paddedLine, len(opens)), make([]spacedList, len(opens))
	for k, open := range opens {
		lines[k] = d.paddedLine(open)
		lists[k] = lines[k].spacedList
	}
	for k, line := range lines {
		neighbours := slices.Concat(lines[max(0, k-1):k], lines[k+1:min(k+2, len(lines))])
		if !d.linesUp(line, neighbours) {
			return false
		}
	}
	if moved := d.withoutBlankColumns(lists); !allowSpareRoom && moved[len(moved)-1] < len(moved)-1 {
		return false
	}
	for _, open := range opens {
		for i := open + 1; i < d.after(open); i++ {
			d.items[i].spaces = int32(d.writtenSpaces(i))
		}
	}
	return true
}

// linesUp reports whether each padded part of a line lines up with a neighbour. A part runs from one padded gap up to
// the next.
func (d *document) linesUp(line paddedLine, neighbours []paddedLine) bool {
	last := d.after(line.first) - 1
	for first := last; first > line.first; first-- {
		if !d.isPadded(first) {
			continue
		}
		if !slices.ContainsFunc(neighbours, func(n paddedLine) bool { return d.partLinesUp(line, first, last, n) }) {
			return false
		}
		last = first - 1
	}
	return true
}

// partLinesUp reports whether the first element of a part starts or ends where one in another line does, or else
// whether the whole part or line ends there.
func (d *document) partLinesUp(line paddedLine, first, last int, other paddedLine) bool {
	start := d.startEdge(line, first)
	startsAlike := d.kind(first) != syntax.RightParen && other.edges[start]
	if startsAlike || other.atoms[atomAt{start.offset, d.lexeme(first)}] {
		return true
	}
	if other.edges[d.endEdge(line, d.after(first)-1)] {
		return true
	}
	// One space after an opener is more often left over from an edit.
	isLeftOver := d.kind(first-1) == syntax.LeftParen && d.writtenSpaces(first) == 1
	return !isLeftOver && (other.edges[d.endEdge(line, last)] || other.width == line.width)
}

func (d *document) paddedLine(open int) paddedLine {
	line := paddedLine{spacedList: spacedList{first: open}, edges: map[edge]bool{}, atoms: map[atomAt]bool{}}
	depth := 0
	for i := open; i < d.after(open); i++ {
		if i > open {
			line.width += d.writtenSpaces(i)
		}
		if d.kind(i) == syntax.RightParen {
			depth--
		}
		line.offsets, line.depths = append(line.offsets, line.width), append(line.depths, depth)
		switch d.kind(i) {
		case syntax.LeftParen:
			line.edges[d.startEdge(line, i)] = true
			depth++
		case syntax.RightParen:
			line.edges[d.endEdge(line, i)] = true
		default:
			line.edges[d.startEdge(line, i)] = true
			line.edges[d.endEdge(line, i)] = true
			line.atoms[atomAt{line.width, d.lexeme(i)}] = true
		}
		line.width += int(d.items[i].width)
	}
	return line
}

func (d *document) startEdge(line paddedLine, i int) edge {
	return edge{offset: line.offsets[i-line.first], depth: line.depths[i-line.first]}
}

func (d *document) endEdge(line paddedLine, i int) edge {
	start := d.startEdge(line, i)
	return edge{offset: start.offset + int(d.items[i].width), depth: start.depth, isEnd: true}
}

func (d *document) hasPadding(open int) bool {
	for i := open + 1; i < d.after(open); i++ {
		if d.isPadded(i) {
			return true
		}
	}
	return false
}

func (d *document) isPadded(i int) bool { return d.writtenSpaces(i) > d.separator(i) }

// writtenSpaces returns the width of the author's gap before an item that is laid out beside the one before.
func (d *document) writtenSpaces(i int) int {
	if d.items[i].written > 0 {
		return d.separator(i)
	}
	return max(d.separator(i), widthOf(d.gap(i).Text()))
}

// withoutBlankColumns returns where each offset in some lists goes once the columns that none of them needs are gone.
// Its last entry is for the end of the widest list.
func (d *document) withoutBlankColumns(lists []spacedList) []int {
	width := 0
	for _, list := range lists {
		width = max(width, list.width)
	}
	moved := make([]int, width+1)
	for _, list := range lists {
		for k, offset := range list.offsets {
			i := list.first + k
			for column := max(0, offset-d.separator(i)); column < offset+int(d.items[i].width); column++ {
				moved[column+1] = 1
			}
		}
	}
	for column := range width {
		moved[column+1] += moved[column]
	}
	return moved
}
