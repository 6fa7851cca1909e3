package machine

import (
	"strconv"

	"github.com/symls/symls/engines"
	"github.com/symls/symls/engines/symploke/internal/heap"
)

// inspected implements engines.Value. The parts of a list are its elements, and then what follows its dot.
type inspected struct {
	m *Machine
	v heap.Value
}

func (i inspected) Summary(limit int) string { return i.m.natives.Summary(i.v, limit) }

func (i inspected) True() bool { return !i.v.IsFalse() }

func (i inspected) Len() int {
	if !i.v.IsPair() {
		return len(i.m.Parts(i.v))
	}
	pairs, end := i.spine()
	if end != heap.Empty {
		pairs++
	}
	return pairs
}

func (i inspected) Parts(from, to int) (parts []engines.Variable) {
	m, to := i.m, min(to, i.Len())
	if !i.v.IsPair() {
		for index := from; index < to; index++ {
			parts = append(parts, m.variable(strconv.Itoa(index), m.Parts(i.v)[index]))
		}
		return parts
	}
	pairs, end := i.spine()
	for index, list := 0, i.v; index < min(to, pairs); index, list = index+1, m.Cdr(list) {
		if index >= from {
			parts = append(parts, m.variable(strconv.Itoa(index), m.Car(list)))
		}
	}
	if from <= pairs && pairs < to {
		parts = append(parts, m.variable(".", end))
	}
	return parts
}

// spine shows a list that runs in a circle as its first pair and the rest.
func (i inspected) spine() (pairs int, end heap.Value) {
	pairs, end = i.m.Spine(i.v)
	if end.IsPair() {
		return 1, i.m.Cdr(i.v)
	}
	return pairs, end
}
