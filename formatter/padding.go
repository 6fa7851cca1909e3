package formatter

// Authors of truth tables also line up the operands inside a section, to the left or to the right. Such padding is kept
// if it is plainly meant: each padded cell of a column ends, or has its last atom start or end, where another cell
// does. Every token then keeps its place in the cell, except that closers move up to what they close, and that a strip
// which is blank in all the cells is taken out.

import (
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// A writtenCell is a section with the author's spacing.
type writtenCell struct {
	first int
	// offsets holds the column of each item, from the start of the cell.
	offsets  []int
	padded   bool
	lastAtom source.Span
	width    int
}

// keepPadding gives a column's cells the author's padding, if that is meant and fits in limit. It returns the column's
// width.
func (d *document) keepPadding(firsts []int, plainWidth, limit int) int {
	cells := make([]writtenCell, len(firsts))
	starts, ends, widths := map[int]int{}, map[int]int{}, map[int]int{}
	writtenWidth := 0
	for i, first := range firsts {
		cell := d.writtenCell(first)
		starts[cell.lastAtom.Start]++
		ends[cell.lastAtom.End]++
		widths[cell.width]++
		cells[i], writtenWidth = cell, max(writtenWidth, cell.width)
	}
	for _, cell := range cells {
		if cell.padded && starts[cell.lastAtom.Start] < 2 && ends[cell.lastAtom.End] < 2 && widths[cell.width] < 2 {
			return plainWidth
		}
	}
	moved := d.withoutBlankStrips(cells, writtenWidth)
	if moved[writtenWidth] > limit {
		return plainWidth
	}
	for _, cell := range cells {
		for k := 1; k < len(cell.offsets); k++ {
			end := moved[cell.offsets[k-1]] + int(d.items[cell.first+k-1].width)
			d.items[cell.first+k].spaces = int32(moved[cell.offsets[k]] - end)
		}
	}
	return moved[writtenWidth]
}

func (d *document) writtenCell(first int) writtenCell {
	cell := writtenCell{first: first, offsets: make([]int, 0, d.after(first)-first)}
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

// withoutBlankStrips returns where each offset up to width goes once the columns that no cell needs are gone.
func (d *document) withoutBlankStrips(cells []writtenCell, width int) []int {
	moved := make([]int, width+1)
	for _, cell := range cells {
		for k, offset := range cell.offsets {
			i := cell.first + k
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
