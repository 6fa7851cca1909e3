package formatter

import (
	"slices"

	"github.com/symls/symls/internal/syntax"
)

// maxCells is the most sections that a form in a table has.
const maxCells = 3

// A row is a form that has a line to itself.
type row struct {
	open int
	// cells holds the first item of each column's section, or 0 where the form has none.
	cells [maxCells]int
	// closers counts the closers after the last cell, and next is the first item of the next line.
	closers, next int
}

// A table is a run of rows of one form.
type table struct {
	rows    []row
	widths  [maxCells]int
	closers int
}

// alignTables lines up the sections of forms on neighbouring lines. A table ends before the row that would make it too
// wide.
func (d *document) alignTables(width int) {
	var current table
	for i := range d.items {
		r, ok := d.rowAt(i)
		if !ok {
			continue
		}
		if longer := d.withRow(current, r); d.continues(current, r) && d.tableWidth(longer) <= width {
			current = longer
			continue
		}
		d.alignTable(current, width)
		current = d.withRow(table{rows: current.rows[:0]}, r)
	}
	d.alignTable(current, width)
}

func (d *document) rowAt(open int) (row, bool) {
	if d.kind(open) != syntax.LeftParen || !d.startsLine(open) || d.kind(open+1) != syntax.Atom {
		return row{}, false
	}
	columns, closer := d.conventions.Tables[d.lexeme(open+1)], int(d.items[open].last)
	if columns == nil {
		return row{}, false
	}
	for i := open + 1; i <= closer; i++ {
		if d.startsLine(i) || d.items[i].multiline || d.kind(i) == syntax.Comment {
			return row{}, false
		}
	}
	r, section := row{open: open, next: closer}, open+2
	for column, heads := range columns {
		if section < closer &&
			(len(heads) == 0 || d.kind(section) == syntax.LeftParen && slices.Contains(heads, d.lexeme(section+1))) {
			r.cells[column], section = section, d.after(section)
		}
	}
	for ; !d.startsLine(r.next) && d.kind(r.next) == syntax.RightParen; r.next++ {
		r.closers++
	}
	for !d.startsLine(r.next) && d.kind(r.next) == syntax.Comment && !d.items[r.next].multiline {
		r.next++
	}
	return r, section == closer && d.startsLine(r.next)
}

func (d *document) continues(t table, r row) bool {
	if len(t.rows) == 0 {
		return false
	}
	last := t.rows[len(t.rows)-1]
	return last.next == r.open && d.items[r.open].breaks == 1 && d.items[r.open].spaces == d.items[last.open].spaces &&
		d.lexeme(last.open+1) == d.lexeme(r.open+1)
}

func (d *document) withRow(t table, r row) table {
	t.rows, t.closers = append(t.rows, r), max(t.closers, r.closers)
	for column, cell := range r.cells {
		if cell > 0 {
			t.widths[column] = max(t.widths[column], int(d.items[cell].flatWidth))
		}
	}
	return t
}

func (d *document) tableWidth(t table) int {
	open := t.rows[0].open
	total := int(d.items[open].spaces+1+d.items[open+1].width) + t.closers
	for _, width := range t.widths {
		if width > 0 {
			total += 1 + width
		}
	}
	return total
}

func (d *document) alignTable(t table, width int) {
	if len(t.rows) < 2 {
		return
	}
	for column := range t.widths {
		var cells []int
		for _, r := range t.rows {
			if r.cells[column] > 0 {
				cells = append(cells, r.cells[column])
			}
		}
		t.widths[column] = d.keepPadding(cells, t.widths[column], t.widths[column]+width-d.tableWidth(t))
	}
	for _, r := range t.rows {
		padding := 0
		for column, cell := range r.cells {
			if cell > 0 {
				d.items[cell].spaces = int32(1 + padding)
				padding = t.widths[column] - d.cellWidth(cell)
			} else if t.widths[column] > 0 {
				padding += 1 + t.widths[column]
			}
		}
	}
}

func (d *document) cellWidth(cell int) int {
	width := d.items[cell].width
	for _, it := range d.items[cell+1 : d.after(cell)] {
		width += it.spaces + it.width
	}
	return int(width)
}
