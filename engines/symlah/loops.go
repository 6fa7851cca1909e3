package symlah

import (
	"slices"
	"strconv"

	"github.com/symls/symls/internal/model/symlah"
)

// A loop is a "foreach" or a "for" that is under way. It goes through values, or else through a range.
type loop struct {
	callee      *loadedBody
	values      []string
	numbers     numberRange
	done, count int
}

// iterate starts the next round of a loop. Each round is a step of its own, so that a limit on steps bounds any loop.
func (m *machine) iterate(s *symlah.Statement) {
	f := m.frame
	if f.loop == nil {
		f.loop = m.startLoop(&s.Arguments[1])
		if f.loop.count == 0 {
			f.loop = nil
			return
		}
		f.loop.callee = m.callee(&s.Arguments[2])
	}
	l := f.loop
	m.effect.call = call{callee: l.callee, variable: m.variable(&s.Arguments[0].Reference[0].Name)}
	if l.values != nil {
		m.effect.call.value = l.values[l.done]
	} else {
		m.effect.call.value = strconv.Itoa(l.numbers.at(l.done))
	}
	l.done++
	if l.done < l.count {
		f.next--
	} else {
		f.loop = nil
	}
}

func (m *machine) startLoop(over *symlah.Argument) *loop {
	var values []string
	switch {
	case over.Range == nil:
		values = slices.Clone(m.values(over))
	case over.Range.IsRange:
		numbers := m.numberRange(over.Range)
		return &loop{numbers: numbers, count: numbers.count}
	default:
		for _, number := range m.numberList(over.Range) {
			values = append(values, strconv.Itoa(number))
		}
	}
	m.allocate(len(values) * stringCost)
	return &loop{values: values, count: len(values)}
}
