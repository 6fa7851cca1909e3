package formatter

// Authors of truth tables also line up the operands inside a section, to the left or to the right. When a table has to
// be put in columns again, such as after a row was added, that padding is kept if it is plainly intended: each padded
// cell of a column ends, or has its last atom start or end, where another cell does. Every token then keeps its place
// in the cell, except that closers move up to what they close, and that a column which is blank in all the cells is
// taken out.

import (
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// A writtenCell is a section with the author's spacing.
type writtenCell struct {
	spacedList
	padded   bool
	lastAtom source.Span
}

// padCells gives a column's cells the author's padding, if that is intended and fits in limit. It returns the column's
// width.
func (d *document) padCells(firsts []int, plainWidth, limit int) int {
	cells, lists := make([]writtenCell, len(firsts)), make([]spacedList, len(firsts))
	starts, ends, widths := map[int]int{}, map[int]int{}, map[int]int{}
	for i, first := range firsts {
		cell := d.writtenCell(first)
		starts[cell.lastAtom.Start]++
		ends[cell.lastAtom.End]++
		widths[cell.width]++
		cells[i], lists[i] = cell, cell.spacedList
	}
	for _, cell := range cells {
		linesUp := starts[cell.lastAtom.Start] > 1 || ends[cell.lastAtom.End] > 1 || widths[cell.width] > 1
		if cell.padded && !linesUp {
			return plainWidth
		}
	}
	moved := d.withoutBlankColumns(lists)
	width := moved[len(moved)-1]
	if width > limit {
		return plainWidth
	}
	for _, cell := range cells {
		for k := 1; k < len(cell.offsets); k++ {
			end := moved[cell.offsets[k-1]] + int(d.items[cell.first+k-1].width)
			d.items[cell.first+k].spaces = int32(moved[cell.offsets[k]] - end)
		}
	}
	return width
}

func (d *document) writtenCell(first int) writtenCell {
	cell := writtenCell{spacedList: spacedList{first: first, offsets: make([]int, 0, d.after(first)-first)}}
	written, end := 0, 0
	for i := first; i < d.after(first); i++ {
		it, offset := &d.items[i], end
		if i > first {
			offset += d.separator(i)
		}
		// Spaces around a section's keyword line nothing up.
		if i <= first+2 || it.written > 0 {
			written = offset
		} else {
			written += widthOf(d.gap(i).Text())
		}
		if it.kind != syntax.RightParen && written > offset {
			offset, cell.padded = written, true
		}
		written, end = max(written, offset)+int(it.width), offset+int(it.width)
		if it.kind != syntax.LeftParen && it.kind != syntax.RightParen {
			cell.lastAtom = source.Span{Start: offset, End: end}
		}
		cell.offsets, cell.width = append(cell.offsets, offset), end
	}
	return cell
}
