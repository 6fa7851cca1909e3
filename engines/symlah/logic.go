package symlah

import (
	"slices"

	"github.com/symls/symls/internal/model/symlah"
)

func truth(holds bool) string {
	if holds {
		return "1"
	}
	return ""
}

func (m *machine) logic(s *symlah.Statement) {
	m.readOperands(s)
	switch values := m.operands[0]; {
	case s.Op == symlah.Not:
		for index := range max(1, len(values)) {
			m.give(truth(valueAt(values, index) == ""))
		}
	case len(m.operands) > 1:
		m.logicByPlace(s)
	case s.Op == symlah.And:
		m.give(truth(len(values) > 0 && !slices.Contains(values, "")))
	default:
		m.give(truth(totalLength(values) > 0))
	}
}

func (m *machine) logicByPlace(s *symlah.Statement) {
	longest := 0
	for _, values := range m.operands {
		longest = max(longest, len(values))
	}
	for index := range longest {
		holding := 0
		for i := range m.operands {
			if m.operandAt(s, i, index) != "" {
				holding++
			}
		}
		m.work(len(m.operands))
		m.give(truth(holding == len(m.operands) || holding > 0 && s.Op == symlah.Or))
	}
}

func (m *machine) comparison(s *symlah.Statement) {
	a := m.first(&s.Arguments[0])
	m.giveWhere(&s.Arguments[1], func(b string) bool {
		switch order := m.compare(a, b); s.Op {
		case symlah.Greater:
			return order > 0
		case symlah.Less:
			return order < 0
		case symlah.GreaterOrEqual:
			return order >= 0
		case symlah.LessOrEqual:
			return order <= 0
		default:
			return order == 0
		}
	})
}

// giveWhere gives a reference to each of an argument's values that passes a test, or '1' for a literal that does.
func (m *machine) giveWhere(a *symlah.Argument, passes func(value string) bool) {
	if a.Literal != nil {
		if passes(a.Literal[0]) {
			m.give("1")
		}
		return
	}
	s := m.resolve(a.Reference)
	values := m.read(s)
	m.work(len(values))
	for i, value := range values {
		if passes(value) {
			m.give(s.spell(i))
		}
	}
}
