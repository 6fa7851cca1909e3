package symbolverse

import (
	"strings"
	"unicode/utf8"

	model "github.com/symls/symls/internal/model/symbolverse"
)

// apply returns the result of a built-in, or 0 if it does not apply.
func (m *machine) apply(b model.Builtin, arguments []term) term {
	m.work(1)
	first, last := arguments[0], arguments[len(arguments)-1]
	switch {
	case m.isAtom(last):
		return m.applyToAtom(b, first, last)
	case b == model.ConsList || b == model.PrependList:
		if m.heap[last] == cell {
			return m.node(cell, first, last)
		}
		m.scratch = append(append(m.scratch[:0], first), m.parts(last)...)
		list := m.list(m.scratch...)
		m.scratch = m.scratch[:0]
		return list
	case len(m.parts(last)) == 0:
		return 0
	case b == model.HeadList:
		return m.parts(last)[0]
	case b == model.TailList:
		return m.tail(last)
	}
	return 0
}

func (m *machine) applyToAtom(b model.Builtin, first, last term) term {
	text, level := m.text(last), m.level(last)
	_, size := utf8.DecodeRuneInString(text)
	switch {
	case b == model.PrependList:
		return m.list(first, last)
	case (b == model.ConsAtom || b == model.PrependAtom) && m.isAtom(first) && m.level(first) == level:
		m.hold(len(m.text(first)) + len(text))
		return m.atom(m.text(first)+text, level)
	case b == model.HeadAtom && text != "":
		return m.atom(strings.Clone(text[:size]), level)
	case b == model.TailAtom && text != "":
		return m.atom(text[size:], level)
	}
	return 0
}

func (m *machine) tail(list term) term {
	if m.heap[list] != cell {
		return m.list(m.parts(list)[1:]...)
	}
	rest := m.parts(list)[1]
	for length, t := 0, rest; t != endOfChain; t = m.parts(t)[1] {
		length++
		if length > m.longestFlat {
			return m.node(cell, m.parts(rest)...)
		}
	}
	return m.list(m.elements(rest)...)
}
