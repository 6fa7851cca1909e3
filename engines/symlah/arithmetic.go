package symlah

import (
	"cmp"
	"math"
	"strings"

	"github.com/symls/symls/internal/model/symlah"
)

func (m *machine) number(value string) (symlah.Number, bool) {
	m.work(len(value))
	return symlah.ParseNumber(value)
}

// operand returns the number that an argument's value must be.
func (m *machine) operand(s *symlah.Statement, argument int, value string) symlah.Number {
	number, isNumber := m.number(value)
	if a := &s.Arguments[argument]; !isNumber && a.Literal != nil {
		m.failAt(a.Node.Location(), "%s needs numbers, but %s is not one", s.Operation().Head(), symlah.Quote(value))
	} else if !isNumber {
		m.failAt(a.Node.Location(), "%s needs numbers, but %s holds %s",
			s.Operation().Head(), a.Node.Brief(), symlah.Quote(value))
	}
	return number
}

func (m *machine) readOperands(s *symlah.Statement) {
	m.operands = m.operands[:0]
	for i := range s.Arguments {
		m.operands = append(m.operands, m.values(&s.Arguments[i]))
	}
}

// operandAt returns an operand's value at a place, from 0. A literal serves every place.
func (m *machine) operandAt(s *symlah.Statement, argument, index int) string {
	if literal := s.Arguments[argument].Literal; literal != nil {
		return literal[0]
	}
	return valueAt(m.operands[argument], index)
}

func (m *machine) arithmetic(s *symlah.Statement) {
	m.readOperands(s)
	switch {
	case s.Op == symlah.SquareRoot:
		for _, value := range m.operands[0] {
			m.give(m.squareRoot(m.operand(s, 0, value)).String())
		}
	case len(s.Arguments) == 1:
		m.give(m.fold(s).String())
	case s.Op != symlah.Mod || len(m.operands[0]) > 0 && len(m.operands[1]) > 0:
		shortest := 0
		for i, values := range m.operands {
			if s.Arguments[i].Literal == nil && len(values) > 0 && (shortest == 0 || len(values) < shortest) {
				shortest = len(values)
			}
		}
		for index := range max(1, shortest) {
			m.give(m.combine(s, index))
		}
	}
}

// fold works over all the values of the only operand.
func (m *machine) fold(s *symlah.Statement) symlah.Number {
	var total symlah.Number
	for i, value := range m.operands[0] {
		if s.Op == symlah.Add {
			if number, isNumber := m.number(value); isNumber {
				total = m.apply(s.Op, total, number)
			}
		} else if i == 0 {
			total = m.operand(s, 0, value)
		} else {
			total = m.apply(s.Op, total, m.operand(s, 0, value))
		}
	}
	return total
}

// combine works over one place of the operands that have values.
func (m *machine) combine(s *symlah.Statement, index int) string {
	var total symlah.Number
	started := false
	for i, values := range m.operands {
		if len(values) == 0 {
			continue
		}
		value := m.operandAt(s, i, index)
		number, isNumber := m.number(value)
		switch {
		case !isNumber && s.Op == symlah.Add:
			return m.join(s, index)
		case !isNumber:
			m.operand(s, i, value)
		case started:
			total = m.apply(s.Op, total, number)
		default:
			total, started = number, true
		}
	}
	return total.String()
}

func (m *machine) join(s *symlah.Statement, index int) string {
	texts := make([]string, len(m.operands))
	for i := range texts {
		texts[i] = m.operandAt(s, i, index)
	}
	m.allocate(totalLength(texts))
	return strings.Join(texts, "")
}

func (m *machine) apply(op symlah.Op, a, b symlah.Number) symlah.Number {
	if (op == symlah.Divide || op == symlah.Mod) && b.AsFloat() == 0 {
		m.fail("%v cannot be divided by zero", a)
	}
	if !a.IsFloat && !b.IsFloat {
		if whole, exact := applyToWholes(op, a.Whole, b.Whole); exact {
			return symlah.Number{Whole: whole}
		}
	}
	result := applyToFloats(op, a.AsFloat(), b.AsFloat())
	if math.IsInf(result, 0) {
		m.fail("the result is too large: a number goes up to about 1.8e308")
	}
	return symlah.Number{Float: result, IsFloat: true}
}

func applyToWholes(op symlah.Op, a, b int64) (result int64, exact bool) {
	switch op {
	case symlah.Add:
		return a + b, (a+b > a) == (b > 0)
	case symlah.Subtract:
		return a - b, (a-b < a) == (b > 0)
	case symlah.Multiply:
		return a * b, a == 0 || a*b/a == b && (a != -1 || b != math.MinInt64)
	case symlah.Divide:
		return a / b, a%b == 0 && (b != -1 || a != math.MinInt64)
	}
	return withSignOf(a%b, b), true
}

func applyToFloats(op symlah.Op, a, b float64) float64 {
	switch op {
	case symlah.Add:
		return a + b
	case symlah.Subtract:
		return a - b
	case symlah.Multiply:
		return a * b
	case symlah.Divide:
		return a / b
	}
	return withSignOf(math.Mod(a, b), b)
}

func withSignOf[N int64 | float64](remainder, divisor N) N {
	if remainder != 0 && (remainder < 0) != (divisor < 0) {
		return remainder + divisor
	}
	return remainder
}

func (m *machine) squareRoot(n symlah.Number) symlah.Number {
	if n.AsFloat() < 0 {
		m.fail("%v has no square root, because it is a negative number", n)
	}
	return symlah.Number{Float: math.Sqrt(n.AsFloat()), IsFloat: true}
}

func (m *machine) compare(a, b string) int {
	x, aIsNumber := m.number(a)
	y, bIsNumber := m.number(b)
	switch {
	case !aIsNumber || !bIsNumber:
		return strings.Compare(a, b)
	case x.IsFloat || y.IsFloat:
		return cmp.Compare(x.AsFloat(), y.AsFloat())
	}
	return cmp.Compare(x.Whole, y.Whole)
}
