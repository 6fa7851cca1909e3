package formatter

// A table is a run of forms with the same keyword, such as rules, each on a line of its own. Its sections are put in
// columns, unless the author has lined them up already.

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
	lineRest
}

// A table is a run of rows of one form.
type table struct {
	rows    []row
	widths  [maxCells]int
	closers int
}

// protectRows keeps a row from being broken for its length, if the form before or after it is a row too. One long line
// reads better there than a dozen short ones in the middle of the table.
func (d *document) protectRows() {
	for i := range d.items {
		if !d.isWrittenAsRow(i) {
			continue
		}
		next := d.after(i)
		for d.kind(next) == syntax.Comment {
			next++
		}
		if d.isWrittenAsRow(next) && d.lexeme(i+1) == d.lexeme(next+1) {
			d.items[i].breakable, d.items[next].breakable = false, false
		}
	}
}

func (d *document) isWrittenAsRow(open int) bool {
	if d.kind(open) != syntax.LeftParen || !d.startedLine(open) || d.kind(open-1) == syntax.LeftParen {
		return false
	}
	return !d.items[open].spread && d.columnsOf(open) != nil
}

func (d *document) columnsOf(open int) []Column {
	if d.kind(open+1) != syntax.Atom {
		return nil
	}
	return d.conventions.Tables[d.lexeme(open+1)]
}

// alignTables lines up the sections of forms on neighbouring lines.
func (d *document) alignTables(width int) {
	tables := d.findTables(width)
	for _, t := range tables {
		d.alignTable(t, width)
	}
	d.keepPaddedTables(tables)
}

// findTables returns the tables in order. A table ends before the row that would make it too wide.
func (d *document) findTables(width int) []table {
	var tables []table
	for i := range d.items {
		r, ok := d.rowAt(i)
		if !ok {
			continue
		}
		if last := len(tables) - 1; last >= 0 && d.isDirectlyBelow(tables[last], r) {
			if longer := d.withRow(tables[last], r); d.tableWidth(longer) <= width {
				tables[last] = longer
				continue
			}
		}
		tables = append(tables, d.withRow(table{}, r))
	}
	return tables
}

func (d *document) rowAt(open int) (row, bool) {
	if d.kind(open) != syntax.LeftParen || !d.startsLine(open) || d.columnsOf(open) == nil {
		return row{}, false
	}
	rest, ok := d.restOfLine(open)
	if !ok {
		return row{}, false
	}
	r, section, closer := row{open: open, lineRest: rest}, open+2, int(d.items[open].last)
	for index, column := range d.columnsOf(open) {
		if section < closer && d.belongsIn(column, section) {
			r.cells[index], section = section, d.after(section)
		}
	}
	return r, section == closer
}

func (d *document) belongsIn(column Column, section int) bool {
	return len(column) == 0 || d.kind(section) == syntax.LeftParen && slices.Contains(column, d.lexeme(section+1))
}

// isBelow reports whether a row is of a table's form, and has only comments and blank lines between it and the table.
func (d *document) isBelow(t table, r row) bool {
	last := t.rows[len(t.rows)-1]
	next := last.next
	for d.kind(next) == syntax.Comment {
		next++
	}
	sameColumn := d.items[r.open].spaces == d.items[last.open].spaces
	return next == r.open && sameColumn && d.lexeme(last.open+1) == d.lexeme(r.open+1)
}

func (d *document) isDirectlyBelow(t table, r row) bool {
	return t.rows[len(t.rows)-1].next == r.open && d.items[r.open].breaks == 1 && d.isBelow(t, r)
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
		t.widths[column] = d.padCells(cells, t.widths[column], t.widths[column]+width-d.tableWidth(t))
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

// keepPaddedTables gives the author's spacing back to the tables that were written in columns. A table is judged alone,
// and together with the next one, since authors line up rows across comments and blank lines, and past the width. Two
// tables with the same columns may have room to spare, which a third may need.
func (d *document) keepPaddedTables(tables []table) {
	for i, t := range tables {
		if !d.isWrittenInColumns(t.rows) {
			continue
		}
		d.keepPadding(openers(t.rows), false)
		if i+1 == len(tables) || !d.isWrittenInColumns(tables[i+1].rows) {
			continue
		}
		next, both := tables[i+1].rows[0], slices.Concat(t.rows, tables[i+1].rows)
		if d.isBelow(t, next) && d.isWrittenInColumns(both) {
			d.keepPadding(openers(both), true)
		} else if d.isDirectlyBelow(t, next) {
			d.keepPadding(openers(both), false)
		}
	}
}

// isWrittenInColumns reports whether the author started the sections of each column at one distance from the opener.
func (d *document) isWrittenInColumns(rows []row) bool {
	var starts [maxCells]int
	for _, r := range rows {
		offset := 0
		for i := r.open + 1; i < d.after(r.open); i++ {
			offset += int(d.items[i-1].width) + d.writtenSpaces(i)
			column := slices.Index(r.cells[:], i)
			if column < 0 {
				continue
			}
			if starts[column] != 0 && starts[column] != offset {
				return false
			}
			starts[column] = offset
		}
	}
	return true
}

func openers(rows []row) []int {
	opens := make([]int, len(rows))
	for i, r := range rows {
		opens[i] = r.open
	}
	return opens
}
