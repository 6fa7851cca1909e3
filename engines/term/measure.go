package term

import "github.com/symls/symls/engines/internal/marks"

// Measure returns the bytes that the given terms keep alive. A part that several terms share counts once. Roots that
// are nil are skipped.
func Measure(roots ...[]*Term) int {
	var m measurer
	for _, terms := range roots {
		for _, t := range terms {
			if t != nil {
				m.visit(t)
			}
		}
	}
	// The search is breadth-first, as values that grow without end are long or deep, and seldom wide.
	var cells []*Term
	for len(m.next) > 0 {
		cells, m.next = m.next, cells[:0]
		m.bytes += len(cells) * cellSize
		for _, cell := range cells {
			m.visit(cell.head)
			m.visit(cell.tail)
		}
	}
	return m.bytes
}

type measurer struct {
	// Cells and leaves lie apart in memory, and a set is fastest on addresses that are close together.
	seenCells, seenLeaves marks.Set
	// next holds the cells whose parts are still to be visited.
	next  []*Term
	bytes int
}

func (m *measurer) visit(t *Term) {
	if t.head == nil {
		m.visitLeaf(t)
	} else if marks.Mark(&m.seenCells, t) {
		m.next = append(m.next, t)
	}
}

func (m *measurer) visitLeaf(t *Term) {
	if t == Empty || !marks.Mark(&m.seenLeaves, t) {
		return
	}
	m.bytes += atomSize
	switch a := t.asAtom(); {
	case a.buffer == nil:
		// A longer text without a buffer is part of the program or of its input, and was not made by the run.
		m.bytes += min(len(a.text), minBufferedText)
	case marks.Mark(&m.seenLeaves, a.buffer):
		m.bytes += len(a.buffer.bytes)
	}
}
