package symlah

import (
	"github.com/symls/symls/internal/model/symlah"
)

// places returns the places that an index names. The caller must not change them.
func (m *machine) places(index *symlah.Index) []int {
	places := index.Fixed
	if places != nil {
		m.work(len(places))
		return places
	}
	if index.IsRange {
		numbers := m.numberRange(index)
		if numbers.count > maxValues {
			m.failAtLimit("%s names %d places, past the limit of %d, which cannot be raised",
				index.Node.Brief(), numbers.count, maxValues)
		}
		m.allocate(numbers.count * intCost)
		places = make([]int, numbers.count)
		for i := range places {
			places[i] = numbers.at(i)
		}
	} else {
		places = m.numberList(index)
	}
	for _, place := range places {
		if place < 1 {
			m.failAt(index.Node.Location(), "%s names place %d, but places are counted from 1",
				index.Node.Brief(), place)
		}
	}
	return places
}

type numberRange struct{ from, step, count int }

func (r numberRange) at(index int) int { return r.from + index*r.step }

func (m *machine) numberRange(index *symlah.Index) numberRange {
	bounds := [3]int{2: 1}
	for i := range index.Terms {
		term := &index.Terms[i]
		bounds[i] = term.Number
		if term.Key != "" {
			bounds[i] = m.indexNumber(term, m.firstOf(m.resolveName(&term.Name)))
		}
	}
	if bounds[2] == 0 {
		m.failAt(index.Node.Location(), "the step of %s is 0, so the range would never end", index.Node.Brief())
	}
	return numberRange{bounds[0], bounds[2], symlah.RangeLength(bounds[0], bounds[1], bounds[2])}
}

func (m *machine) numberList(index *symlah.Index) []int {
	defer m.releaseLocals(m.localBytes)
	var numbers []int
	for i := range index.Terms {
		term := &index.Terms[i]
		if term.Key == "" {
			numbers = append(numbers, term.Number)
			continue
		}
		values := m.read(m.resolveName(&term.Name))
		m.allocateLocal(len(values) * intCost)
		for _, value := range values {
			numbers = append(numbers, m.indexNumber(term, value))
		}
	}
	return numbers
}

func (m *machine) indexNumber(term *symlah.Term, value string) int {
	number, isNumber := m.number(value)
	switch {
	case value == "":
		m.failAt(term.Leaf.Location(), "an index needs a whole number, but %s is empty", term.Text)
	case !isNumber || number.IsFloat:
		m.failAt(term.Leaf.Location(), "an index needs a whole number, but %s holds %s", term.Text, symlah.Quote(value))
	case number.Whole > symlah.MaxIndex || number.Whole < -symlah.MaxIndex:
		m.failAt(term.Leaf.Location(), "%s holds %s, which is too large for an index", term.Text, symlah.Quote(value))
	}
	return int(number.Whole)
}
