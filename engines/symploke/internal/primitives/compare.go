package primitives

import (
	"bytes"
	"cmp"
	"math"
	"math/big"

	"github.com/symls/symls/engines/symploke/internal/heap"
	"github.com/symls/symls/internal/disjoint"
	lang "github.com/symls/symls/internal/model/symploke"
)

// ordered returns a test that the result of comparing each number with the next is low or high.
func ordered(low, high int) Native {
	return func(c *Context, args []heap.Value) heap.Value {
		for i := 1; i < len(args); i++ {
			if order := c.compare(args[i-1], args[i]); order != low && order != high {
				return heap.False
			}
		}
		return heap.True
	}
}

// extreme returns min for the order -1, and max for 1.
func extreme(order int) Native {
	return func(c *Context, args []heap.Value) heap.Value {
		best := args[0]
		for _, v := range args[1:] {
			if c.compare(v, best) == order {
				best = v
			}
		}
		return best
	}
}

func hasSign(sign int) Native {
	return func(c *Context, args []heap.Value) heap.Value {
		return heap.Bool(cmp.Compare(c.Float(args[0]), 0) == sign)
	}
}

func (c *Context) isNumber(v heap.Value) bool { return c.TypeOf(v)&lang.Number != 0 }

// compare is exact, even for an int that no float can hold.
func (c *Context) compare(a, b heap.Value) int {
	const exactBelow = 1 << 53
	aIsFloat, bIsFloat := c.IsFloat(a), c.IsFloat(b)
	if !aIsFloat && !bIsFloat {
		return cmp.Compare(c.Int(a), c.Int(b))
	}
	switch x, y := c.Float(a), c.Float(b); {
	case x != y || math.Abs(x) < exactBelow || aIsFloat && bIsFloat:
		return cmp.Compare(x, y)
	case aIsFloat:
		return -c.compare(b, a)
	default:
		return new(big.Float).SetInt64(c.Int(a)).Cmp(big.NewFloat(y))
	}
}

// Equal is equal?.
//
// Two trees cannot have more parts than the heap has words. If a comparison goes past that, its values share parts or
// are cyclic. From then on it joins each two objects that it compares into one set, and passes over two that are in the
// same set already. That takes near linear time, and finds two cycles equal if they unroll to the same.
func (c *Context) Equal(a, b heap.Value) bool {
	var room [16][2][]heap.Value
	var joined disjoint.Sets[heap.Value]
	// Each entry holds the parts of two objects that are still to be compared.
	pending, budget := room[:0], c.Used()
	for {
		switch x, y := c.Parts(a), c.Parts(b); {
		case c.Same(a, b):
		case c.Kind(a) == heap.StringKind && c.Kind(b) == heap.StringKind:
			c.Work(c.Characters(a))
			if !bytes.Equal(c.Bytes(a), c.Bytes(b)) {
				return false
			}
		case x == nil || y == nil || a.IsPair() != b.IsPair() || len(x) != len(y):
			return false
		case len(x) > 0 && (budget > 0 || joined.Join(a, b)):
			budget -= len(x)
			c.Work(len(x))
			pending = append(pending, [2][]heap.Value{x, y})
		}
		if len(pending) == 0 {
			return true
		}
		next := &pending[len(pending)-1]
		a, b = next[0][0], next[1][0]
		next[0], next[1] = next[0][1:], next[1][1:]
		if len(next[0]) == 0 {
			pending = pending[:len(pending)-1]
		}
	}
}
