package primitives

import (
	"math"
	"math/bits"

	"github.com/symls/symls/engines/symploke/internal/heap"
)

// An operator is one of + - * /.
type operator struct {
	name     string
	identity int64
	// inverts means that the first argument is where the fold starts, unless it is alone.
	inverts bool
	// ints reports false if the result is not an int, and floats then has to give it.
	ints   func(c *Context, a, b int64) (int64, bool)
	floats func(c *Context, a, b float64) float64
}

var (
	addition = &operator{
		name:   "+",
		ints:   func(c *Context, a, b int64) (int64, bool) { return c.add("+", a, b), true },
		floats: func(_ *Context, a, b float64) float64 { return a + b },
	}
	subtraction = &operator{
		name: "-", inverts: true,
		ints: func(c *Context, a, b int64) (int64, bool) {
			c.checkOverflow("-", (a-b < a) != (b > 0))
			return a - b, true
		},
		floats: func(_ *Context, a, b float64) float64 { return a - b },
	}
	multiplication = &operator{
		name: "*", identity: 1,
		ints:   func(c *Context, a, b int64) (int64, bool) { return c.multiply("*", a, b), true },
		floats: func(_ *Context, a, b float64) float64 { return a * b },
	}
	division = &operator{
		name: "/", identity: 1, inverts: true,
		ints: func(c *Context, a, b int64) (int64, bool) { return c.divide("/", a, b), a%b == 0 },
		floats: func(c *Context, a, b float64) float64 {
			c.checkDivisor("/", b == 0)
			return a / b
		},
	}
)

// fold works in ints for as long as it can, and from then on in floats.
func (o *operator) fold(c *Context, args []heap.Value) heap.Value {
	n, f, exact := o.identity, float64(o.identity), true
	switch {
	case len(args) > 1 || len(args) == 1 && !o.inverts:
		f, exact = c.Float(args[0]), !c.IsFloat(args[0])
		if exact {
			n = c.Int(args[0])
		}
		args = args[1:]
	case o.identity == 0:
		f = math.Copysign(0, -1) // so that the negation of 0.0 is -0.0
	}
	for _, v := range args {
		exact = exact && !c.IsFloat(v)
		if exact {
			n, exact = o.ints(c, n, c.Int(v))
		}
		if exact {
			f = float64(n)
		} else {
			f = o.floats(c, f, c.Float(v))
		}
	}
	if exact {
		return c.int(n)
	}
	return c.float(o.name, f)
}

// int returns an int as a value. It may collect.
func (c *Context) int(n int64) heap.Value {
	c.Reserve(heap.NumberWords)
	return c.NewInt(n)
}

// float returns the result of a primitive as a value, unless it has overflowed. It may collect.
func (c *Context) float(name string, f float64) heap.Value {
	c.checkFinite(name, f)
	c.Reserve(heap.NumberWords)
	return c.NewFloat(f)
}

func (c *Context) checkFinite(name string, f float64) {
	if math.IsInf(f, 0) || math.IsNaN(f) {
		c.Fail("float overflow in %s: the result is beyond 1.8e308", name)
	}
}

func (c *Context) checkOverflow(name string, overflowed bool) {
	if overflowed {
		c.failOverflow(name)
	}
}

func (c *Context) failOverflow(name string) {
	c.Fail("integer overflow in %s: the result does not fit in 64 bits; use floats for larger numbers", name)
}

func (c *Context) checkDivisor(name string, isZero bool) {
	if isZero {
		c.Fail("division by zero in %s", name)
	}
}

func (c *Context) add(name string, a, b int64) int64 {
	c.checkOverflow(name, (a+b > a) != (b > 0))
	return a + b
}

func (c *Context) multiply(name string, a, b int64) int64 {
	c.checkOverflow(name, a != 0 && (a*b/a != b || a == -1 && b == math.MinInt64))
	return a * b
}

func (c *Context) divide(name string, a, b int64) int64 {
	c.checkDivisor(name, b == 0)
	c.checkOverflow(name, a == math.MinInt64 && b == -1)
	return a / b
}

func abs(c *Context, args []heap.Value) heap.Value {
	if c.IsFloat(args[0]) {
		return c.float("abs", math.Abs(c.Float(args[0])))
	}
	n := c.Int(args[0])
	c.checkOverflow("abs", n == math.MinInt64)
	return c.int(max(n, -n))
}

func factorial(c *Context, args []heap.Value) heap.Value {
	const largest = 20
	n := c.Int(args[0])
	if n < 0 {
		c.Fail("! needs an int that is not negative, but gets %d", n)
	}
	c.checkOverflow("!", n > largest)
	product := int64(1)
	for ; n > 1; n-- {
		product *= n
	}
	return c.int(product)
}

func expt(c *Context, args []heap.Value) heap.Value {
	base, exponent := c.Float(args[0]), c.Float(args[1])
	c.checkDivisor("expt", base == 0 && exponent < 0)
	switch {
	case args[1] == heap.Small(0):
		return heap.Small(1)
	case base < 0 && exponent != math.Trunc(exponent):
		c.Fail("expt cannot raise the negative number %s to the fraction %s", c.Brief(args[0]), c.Brief(args[1]))
	case !c.IsFloat(args[0]) && !c.IsFloat(args[1]) && (exponent > 0 || math.Abs(base) == 1):
		return c.int(c.power(c.Int(args[0]), magnitude(c.Int(args[1]))))
	}
	return c.float("expt", math.Pow(base, exponent))
}

// power works by repeated squaring, from the exponent's highest bit down.
func (c *Context) power(base int64, exponent uint64) int64 {
	result := int64(1)
	for bit := bits.Len64(exponent) - 1; bit >= 0; bit-- {
		result = c.multiply("expt", result, result)
		if exponent>>bit&1 != 0 {
			result = c.multiply("expt", result, base)
		}
	}
	return result
}

func sqrt(c *Context, args []heap.Value) heap.Value {
	if c.Float(args[0]) < 0 {
		c.Fail("sqrt needs a number that is not negative, but gets %s", c.Brief(args[0]))
	}
	root := math.Sqrt(c.Float(args[0]))
	whole := int64(math.Round(root))
	if !c.IsFloat(args[0]) && whole*whole == c.Int(args[0]) {
		return c.int(whole)
	}
	return c.float("sqrt", root)
}

var (
	floor   = rounding("floor", math.Floor)
	ceiling = rounding("ceiling", math.Ceil)
	round   = rounding("round", math.RoundToEven)
)

func rounding(name string, toWhole func(float64) float64) Native {
	return func(c *Context, args []heap.Value) heap.Value {
		if !c.IsFloat(args[0]) {
			return args[0]
		}
		return c.float(name, toWhole(c.Float(args[0])))
	}
}

func toFloat(c *Context, args []heap.Value) heap.Value {
	return c.float("exact->inexact", c.Float(args[0]))
}
