package primitives

// As in Scheme, a float without a fraction counts as a whole number, and makes the result a float.

import (
	"math"

	"github.com/symls/symls/engines/symploke/internal/heap"
)

// hasFloats reports whether any of the numbers is a float, and ends the run if one has a fraction.
func (c *Context) hasFloats(name string, numbers []heap.Value) (found bool) {
	for _, v := range numbers {
		if !c.IsFloat(v) {
			continue
		}
		if !isWhole(c.Float(v)) {
			c.Fail("%s needs a whole number, but gets %s", name, c.Brief(v))
		}
		found = true
	}
	return found
}

func isWhole(f float64) bool { return f == math.Trunc(f) }

func magnitude(n int64) uint64 {
	if n < 0 {
		return -uint64(n)
	}
	return uint64(n)
}

func isInteger(c *Context, args []heap.Value) heap.Value {
	return heap.Bool(c.isNumber(args[0]) && isWhole(c.Float(args[0])))
}

func hasParity(name string, even bool) Native {
	return func(c *Context, args []heap.Value) heap.Value {
		if c.hasFloats(name, args) {
			return heap.Bool((math.Mod(c.Float(args[0]), 2) == 0) == even)
		}
		return heap.Bool((c.Int(args[0])%2 == 0) == even)
	}
}

func toInt(c *Context, args []heap.Value) heap.Value {
	const name = "inexact->exact"
	if !c.hasFloats(name, args) {
		return args[0]
	}
	f := c.Float(args[0])
	c.checkOverflow(name, f < -(1<<63) || f >= 1<<63)
	return c.int(int64(f))
}

func quotient(c *Context, args []heap.Value) heap.Value {
	return c.int(c.divide("quotient", c.Int(args[0]), c.Int(args[1])))
}

func remainder(c *Context, args []heap.Value) heap.Value {
	c.checkDivisor("remainder", c.Float(args[1]) == 0)
	if c.hasFloats("remainder", args) {
		return c.float("remainder", floatRemainder(c.Float(args[0]), c.Float(args[1])))
	}
	return c.int(c.Int(args[0]) % c.Int(args[1]))
}

func modulo(name string) Native {
	return func(c *Context, args []heap.Value) heap.Value {
		if !(args[0] | args[1]).IsSmall() && c.hasFloats(name, args) {
			divisor := c.Float(args[1])
			c.checkDivisor(name, divisor == 0)
			return c.float(name, withSignOf(divisor, floatRemainder(c.Float(args[0]), divisor)))
		}
		divisor := c.Int(args[1])
		c.checkDivisor(name, divisor == 0)
		return c.int(withSignOf(divisor, c.Int(args[0])%divisor))
	}
}

// floatRemainder never gives -0.0.
func floatRemainder(a, b float64) float64 {
	if rest := math.Mod(a, b); rest != 0 {
		return rest
	}
	return 0
}

// withSignOf turns a remainder into the one that has the divisor's sign.
func withSignOf[N int64 | float64](divisor, rest N) N {
	if rest != 0 && (rest < 0) != (divisor < 0) {
		return rest + divisor
	}
	return rest
}

// gcd uses Euclid's algorithm.
func gcd(c *Context, args []heap.Value) heap.Value {
	if c.hasFloats("gcd", args) {
		var a float64
		for _, v := range args {
			for b := math.Abs(c.Float(v)); b != 0; {
				a, b = b, math.Mod(a, b)
			}
		}
		return c.float("gcd", a)
	}
	var a uint64
	for _, v := range args {
		for b := magnitude(c.Int(v)); b != 0; {
			a, b = b, a%b
		}
	}
	c.checkOverflow("gcd", a > math.MaxInt64)
	return c.int(int64(a))
}
