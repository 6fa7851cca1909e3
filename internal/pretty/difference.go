package pretty

import (
	"slices"

	"github.com/symls/symls/internal/source"
)

// MarkDifference marks in two values the parts in which they differ. Lists of one length are compared element by
// element. Of others, the elements that both start and end with are left out.
func MarkDifference(first, second *Value) {
	a, b := side{first, first.tokens()}, side{second, second.tokens()}
	// A pair is two runs of elements, each from one token up to another.
	type pair struct{ fromA, toA, fromB, toB int }
	worklist := []pair{{0, len(a.all), 0, len(b.all)}}
	for len(worklist) > 0 {
		p := worklist[len(worklist)-1]
		worklist = worklist[:len(worklist)-1]
		left, right := a.elements(p.fromA, p.toA), b.elements(p.fromB, p.toB)
		if len(left) != len(right) {
			for len(left) > 0 && len(right) > 0 && a.text(left[0]) == b.text(right[0]) {
				left, right = left[1:], right[1:]
			}
			for len(left) > 0 && len(right) > 0 && a.text(left[len(left)-1]) == b.text(right[len(right)-1]) {
				left, right = left[:len(left)-1], right[:len(right)-1]
			}
			a.mark(left...)
			b.mark(right...)
			continue
		}
		for k, i := range left {
			j := right[k]
			switch {
			case a.all[i].kind == opening && a.tokenText(i) == b.tokenText(j):
				worklist = append(worklist, pair{i + 1, a.contentEnd(i), j + 1, b.contentEnd(j)})
			case a.text(i) != b.text(j):
				a.mark(i)
				b.mark(j)
			}
		}
	}
	byStart := func(x, y source.Span) int { return x.Start - y.Start }
	slices.SortFunc(first.Marks, byStart)
	slices.SortFunc(second.Marks, byStart)
}

// A side is one of the two values, with its tokens.
type side struct {
	*Value
	all []token
}

// elements returns the first token of each element in a run of tokens.
func (s side) elements(from, to int) []int {
	var starts []int
	for i := from; i < to; i = s.all[i].last + 1 {
		starts = append(starts, i)
	}
	return starts
}

// contentEnd returns the index after the last token inside a list, which may be unclosed.
func (s side) contentEnd(i int) int {
	last := s.all[i].last
	if s.all[last].kind == closing {
		return last
	}
	return last + 1
}

func (s side) tokenText(i int) string { return s.Text[s.all[i].Start:s.all[i].End] }

func (s side) text(i int) string {
	span := extent(s.all, i)
	return s.Text[span.Start:span.End]
}

// mark marks some neighbouring elements as one.
func (s side) mark(elements ...int) {
	if len(elements) > 0 {
		last := extent(s.all, elements[len(elements)-1])
		s.Marks = append(s.Marks, source.Span{Start: s.all[elements[0]].Start, End: last.End})
	}
}
