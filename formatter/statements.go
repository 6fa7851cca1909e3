package formatter

import "github.com/symls/symls/internal/syntax"

// layOutStatements gives each Symlah statement a line, and all their openers one column.
func (d *document) layOutStatements() {
	type opener struct{ index, labelWidth int }
	var openers []opener
	var indentedComments []int
	column, openerColumn := 0, 0
	for i := range d.items {
		it := &d.items[i]
		if i > 0 && (it.written > 0 || d.kind(i-1) == syntax.RightAngle && it.kind != syntax.Comment) {
			it.breaks, column = max(1, it.written), 0
		}
		switch {
		case it.kind == syntax.LeftAngle:
			openers = append(openers, opener{i, column})
			if column > 0 && !d.nodeAt(i).Parent().Broken() {
				openerColumn = max(openerColumn, column+1)
			}
		case !d.startsLine(i):
			it.spaces = d.statementSeparator(i)
		case it.kind == syntax.Comment && d.writtenIndent(int(it.start)) > 0:
			indentedComments = append(indentedComments, i)
		}
		column += int(it.spaces + it.width)
	}
	for _, o := range openers {
		d.items[o.index].spaces = int32(max(0, openerColumn-o.labelWidth))
	}
	for _, i := range indentedComments {
		d.items[i].spaces = int32(openerColumn)
	}
}

func (d *document) statementSeparator(i int) int32 {
	switch d.kind(i - 1) {
	case syntax.LeftAngle, syntax.LeftBracket, syntax.Dot:
		return 0
	}
	switch d.kind(i) {
	case syntax.RightAngle, syntax.RightBracket, syntax.Comma, syntax.Dot:
		return 0
	case syntax.LeftBracket:
		if d.nodeAt(i).Parent().Kind() == syntax.Reference {
			return 0
		}
	}
	return 1
}

func (d *document) nodeAt(i int) syntax.Node { return d.tree.NodeAt(int(d.items[i].start)) }
