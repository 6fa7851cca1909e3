package symploke

import (
	lang "github.com/symls/symls/internal/model/symploke"
)

// The slots of a frame of map or filter, which is code so that the calls that it makes need no recursion in Go.
const (
	iterationFunction = 1 + iota
	iterationLists
	iterationResults // the latest first
	iterationElement
	iterationValue // and before that, the operator of the call that gives it
	iterationSize
)

// newIteration returns the code of map or filter. The b of opIterate says that a call has given a value, and c that
// that value only decides whether its element is kept.
func newIteration(builtin *lang.Builtin, filters int32) *function {
	return &function{
		name: builtin.Name, size: iterationSize, fixed: -1, arity: 1,
		code: []instruction{{op: opIterate}, {op: opIterate, b: 1, c: filters}, {op: opReturn, a: iterationResults}},
	}
}

func (m *machine) iterate(in *instruction) {
	m.reserve(2)
	switch r := m.pile[m.base:]; {
	case in.b == 0:
		r[iterationResults] = empty
	case in.c == 0:
		r[iterationResults] = m.newPair(r[iterationValue], r[iterationResults])
	case !r[iterationValue].isFalse():
		r[iterationResults] = m.newPair(r[iterationElement], r[iterationResults])
	}
	a := application{at: m.base + iterationValue, result: iterationValue}
	for lists := m.pile[m.base+iterationLists]; lists != empty; lists = m.cdr(lists) {
		list := m.car(lists)
		if !list.isPair() {
			m.pile[m.base+iterationResults], m.pc = m.reverseInPlace(m.pile[m.base+iterationResults]), 2
			return
		}
		a.count++
		m.growPile(a.at + 1 + a.count)
		m.pile[a.at+a.count] = m.car(list)
		m.store(lists.address(), m.cdr(list))
	}
	m.pile[a.at], m.pile[m.base+iterationElement], m.pc = m.pile[m.base+iterationFunction], m.pile[a.at+1], 1
	m.call(a)
}
