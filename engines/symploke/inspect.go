package symploke

import (
	"strconv"

	"github.com/symls/symls/engines"
)

// inspected implements engines.Value. The parts of a list are its elements, and then what follows its dot.
type inspected struct {
	m *machine
	v value
}

func (i inspected) Summary(limit int) string { return i.m.summary(i.v, limit) }

func (i inspected) True() bool { return !i.v.isFalse() }

func (i inspected) Len() int {
	if !i.v.isPair() {
		return len(i.m.parts(i.v))
	}
	pairs, end := i.spine()
	if end != empty {
		pairs++
	}
	return pairs
}

func (i inspected) Parts(from, to int) (parts []engines.Variable) {
	m, to := i.m, min(to, i.Len())
	if !i.v.isPair() {
		for index := from; index < to; index++ {
			parts = append(parts, m.variable(strconv.Itoa(index), m.parts(i.v)[index]))
		}
		return parts
	}
	pairs, end := i.spine()
	for index, list := 0, i.v; index < min(to, pairs); index, list = index+1, m.cdr(list) {
		if index >= from {
			parts = append(parts, m.variable(strconv.Itoa(index), m.car(list)))
		}
	}
	if from <= pairs && pairs < to {
		parts = append(parts, m.variable(".", end))
	}
	return parts
}

// spine shows a list that runs in a circle as its first pair and the rest.
func (i inspected) spine() (pairs int, end value) {
	if pairs, end = i.m.spine(i.v); end.isPair() {
		return 1, i.m.cdr(i.v)
	}
	return pairs, end
}
