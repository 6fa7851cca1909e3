package symploke

import (
	"cmp"
	"math"
	"math/big"
)

// An operator is one of + - * /.
type operator struct {
	name     string
	identity int64
	// inverts means that the first argument is where the fold starts, unless it is alone.
	inverts bool
	// ints reports false if the result is not an int, and floats then has to give it.
	ints   func(m *machine, a, b int64) (int64, bool)
	floats func(m *machine, a, b float64) float64
}

var (
	addition = &operator{
		name: "+",
		ints: func(m *machine, a, b int64) (int64, bool) {
			return m.unlessOverflowed((a+b > a) != (b > 0), "+", a+b), true
		},
		floats: func(_ *machine, a, b float64) float64 { return a + b },
	}
	subtraction = &operator{
		name: "-", inverts: true,
		ints: func(m *machine, a, b int64) (int64, bool) {
			return m.unlessOverflowed((a-b < a) != (b > 0), "-", a-b), true
		},
		floats: func(_ *machine, a, b float64) float64 { return a - b },
	}
	multiplication = &operator{
		name: "*", identity: 1,
		ints: func(m *machine, a, b int64) (int64, bool) {
			return m.unlessOverflowed(a != 0 && (a*b/a != b || a == -1 && b == math.MinInt64), "*", a*b), true
		},
		floats: func(_ *machine, a, b float64) float64 { return a * b },
	}
	division = &operator{
		name: "/", identity: 1, inverts: true,
		ints: func(m *machine, a, b int64) (int64, bool) { return m.divide("/", a, b), a%b == 0 },
		floats: func(m *machine, a, b float64) float64 {
			m.checkDivisor("/", b == 0)
			return a / b
		},
	}
)

// fold works in ints for as long as it can, and from then on in floats.
func (o *operator) fold(m *machine, args []value) value {
	m.reserve(numberWords)
	n, f, exact := o.identity, float64(o.identity), true
	switch {
	case len(args) > 1 || len(args) == 1 && !o.inverts:
		if f, exact = m.float(args[0]), m.kind(args[0]) != floatKind; exact {
			n = m.int(args[0])
		}
		args = args[1:]
	case o.identity == 0:
		f = math.Copysign(0, -1) // so that the negation of 0.0 is -0.0
	}
	for _, v := range args {
		if exact = exact && m.kind(v) != floatKind; exact {
			if n, exact = o.ints(m, n, m.int(v)); exact {
				f = float64(n)
				continue
			}
		}
		f = o.floats(m, f, m.float(v))
	}
	if exact {
		return m.newInt(n)
	}
	if math.IsInf(f, 0) || math.IsNaN(f) {
		m.fail("float overflow in %s: the result is beyond 1.8e308", o.name)
	}
	return m.newFloat(f)
}

// unlessOverflowed returns the result of an operation on ints, unless that overflowed.
func (m *machine) unlessOverflowed(overflowed bool, name string, result int64) int64 {
	if overflowed {
		m.fail("integer overflow in %s: the result does not fit in 64 bits; use floats for larger numbers", name)
	}
	return result
}

func (m *machine) checkDivisor(name string, isZero bool) {
	if isZero {
		m.fail("division by zero in %s", name)
	}
}

func (m *machine) divide(name string, a, b int64) int64 {
	m.checkDivisor(name, b == 0)
	return m.unlessOverflowed(a == math.MinInt64 && b == -1, name, a/b)
}

func (m *machine) quotient(args []value) value {
	m.reserve(numberWords)
	return m.newInt(m.divide("quotient", m.int(args[0]), m.int(args[1])))
}

func (m *machine) mod(args []value) value {
	m.reserve(numberWords)
	a, b := m.int(args[0]), m.int(args[1])
	m.checkDivisor("mod", b == 0)
	if a %= b; a != 0 && (a < 0) != (b < 0) {
		a += b
	}
	return m.newInt(a)
}

func (m *machine) abs(args []value) value {
	m.reserve(numberWords)
	if m.kind(args[0]) == floatKind {
		return m.newFloat(math.Abs(m.float(args[0])))
	}
	n := m.int(args[0])
	return m.newInt(m.unlessOverflowed(n == math.MinInt64, "abs", max(n, -n)))
}

func (m *machine) factorial(args []value) value {
	const largest = 20
	n, product := m.int(args[0]), int64(1)
	if n < 0 {
		m.fail("! needs an int that is not negative, but gets %d", n)
	}
	for n = m.unlessOverflowed(n > largest, "!", n); n > 1; n-- {
		product *= n
	}
	return value(product << 1)
}

// ordered returns a test that each number compares with the next as low or as high.
func ordered(low, high int) native {
	return func(m *machine, args []value) value {
		for i := 1; i < len(args); i++ {
			if order := m.compare(args[i-1], args[i]); order != low && order != high {
				return no
			}
		}
		return yes
	}
}

func extreme(order int) native {
	return func(m *machine, args []value) value {
		best := args[0]
		for _, v := range args[1:] {
			if m.compare(v, best) == order {
				best = v
			}
		}
		return best
	}
}

// compare is exact, even for an int that no float can hold.
func (h *heap) compare(a, b value) int {
	const exactBelow = 1 << 53
	aIsFloat, bIsFloat := h.kind(a) == floatKind, h.kind(b) == floatKind
	x, y := h.float(a), h.float(b)
	switch {
	case !aIsFloat && !bIsFloat:
		return cmp.Compare(h.int(a), h.int(b))
	case x != y || math.Abs(x) < exactBelow || aIsFloat && bIsFloat:
		return cmp.Compare(x, y)
	case aIsFloat:
		return -h.compare(b, a)
	}
	return new(big.Float).SetInt64(h.int(a)).Cmp(big.NewFloat(y))
}
