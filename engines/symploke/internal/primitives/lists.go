package primitives

import (
	"github.com/symls/symls/engines/symploke/internal/heap"
	"github.com/symls/symls/internal/spelling"
)

// Endless is the length of a list that runs in a circle.
const Endless = -1

// Length counts the pairs of a list, and reports whether it ends in ().
func (c *Context) Length(list heap.Value) (length int, proper bool) {
	length, end := c.Spine(list)
	c.Work(length)
	if end.IsPair() {
		return Endless, false
	}
	return length, end == heap.Empty
}

// LengthFor returns the length of the argument of a primitive, which must be a list.
func (c *Context) LengthFor(name string, list heap.Value) int {
	length, proper := c.Length(list)
	if length == Endless {
		c.failEndless(name, list)
	} else if !proper {
		c.Fail("%s needs a list that ends in (), but gets %s", name, c.Brief(list))
	}
	return length
}

func (c *Context) failEndless(name string, list heap.Value) {
	c.Fail("%s needs a list that ends, but this one runs in a circle: %s", name, c.Brief(list))
}

func cons(c *Context, args []heap.Value) heap.Value {
	c.Reserve(heap.PairWords)
	return c.NewPair(args[0], args[1])
}

func setCar(c *Context, args []heap.Value) heap.Value {
	c.SetCar(args[0], args[1])
	return heap.Empty
}

func setCdr(c *Context, args []heap.Value) heap.Value {
	c.SetCdr(args[0], args[1])
	return heap.Empty
}

// accessor returns a composition of car and cdr. The path is the letters between the c and the r of its name.
func accessor(name, path string) Native {
	return func(c *Context, args []heap.Value) heap.Value {
		v := args[0]
		for i := len(path) - 1; i >= 0; i-- {
			switch {
			case !v.IsPair():
				c.Fail("%s needs a pair as the c%sr of %s, but that is %s",
					name, path[i+1:], c.Brief(args[0]), c.Brief(v))
			case path[i] == 'a':
				v = c.Car(v)
			default:
				v = c.Cdr(v)
			}
		}
		return v
	}
}

func list(c *Context, args []heap.Value) heap.Value {
	c.Reserve(heap.PairWords * len(args))
	return c.NewList(args, heap.Empty)
}

func isList(c *Context, args []heap.Value) heap.Value {
	_, proper := c.Length(args[0])
	return heap.Bool(proper)
}

func appendLists(c *Context, args []heap.Value) heap.Value {
	if len(args) == 0 {
		return heap.Empty
	}
	last, pairs := len(args)-1, 0
	for _, list := range args[:last] {
		pairs += c.LengthFor("append", list)
	}
	c.Reserve(heap.PairWords * pairs)
	joined := args[last]
	for i := last - 1; i >= 0; i-- {
		joined = c.NewCopy(args[i], joined)
	}
	return joined
}

func reverse(c *Context, args []heap.Value) heap.Value {
	length := c.LengthFor("reverse", args[0])
	c.Reserve(heap.PairWords * length)
	return c.newReversed(args[0], length)
}

// newReversed returns the first elements of a list in the opposite order. Their room must have been reserved.
func (c *Context) newReversed(list heap.Value, count int) heap.Value {
	reversed := heap.Empty
	for range count {
		reversed = c.NewPair(c.Car(list), reversed)
		list = c.Cdr(list)
	}
	return reversed
}

func (c *Context) reverseInPlace(list heap.Value) heap.Value {
	reversed := heap.Empty
	for list != heap.Empty {
		rest := c.Cdr(list)
		c.SetCdr(list, reversed)
		reversed, list = list, rest
	}
	return reversed
}

func listRef(c *Context, args []heap.Value) heap.Value {
	rest, ok := c.drop(args[0], c.Int(args[1]))
	if !ok || !rest.IsPair() {
		c.Fail("list-ref gets the index %d, which is out of range for %s; the first element has the index 0",
			c.Int(args[1]), c.Brief(args[0]))
	}
	return c.Car(rest)
}

func listTail(c *Context, args []heap.Value) heap.Value {
	rest, ok := c.drop(args[0], c.Int(args[1]))
	if !ok {
		c.Fail("list-tail cannot drop %s from %s", spelling.Count(c.Int(args[1]), "element"), c.Brief(args[0]))
	}
	return rest
}

// drop returns a list without its first elements, if it has so many.
func (c *Context) drop(list heap.Value, count int64) (heap.Value, bool) {
	for ; count > 0 && list.IsPair(); count-- {
		c.Work(1)
		list = c.Cdr(list)
	}
	return list, count == 0
}

func lastPair(c *Context, args []heap.Value) heap.Value {
	length, _ := c.Length(args[0])
	if length == Endless {
		c.failEndless("last-pair", args[0])
	}
	last, _ := c.drop(args[0], int64(length-1))
	return last
}

// countUp is iota.
func countUp(c *Context, args []heap.Value) heap.Value {
	count := c.checkSize("iota", "count", c.Int(args[0]))
	c.Work(count)
	startAndStep := func() (heap.Value, heap.Value) {
		given := [...]heap.Value{heap.Small(0), heap.Small(1)}
		copy(given[:], args[1:])
		return given[0], given[1]
	}
	words := heap.PairWords
	if !c.staysSmall(startAndStep()) {
		words += heap.NumberWords
	}
	c.Reserve(words * count)
	start, step := startAndStep()
	numbers := heap.Empty
	for i := count - 1; i >= 0; i-- {
		numbers = c.NewPair(c.newTerm(start, step, i), numbers)
	}
	return numbers
}

// staysSmall reports whether the numbers of an iota surely need no room of their own.
func (c *Context) staysSmall(start, step heap.Value) bool {
	const bound = 1 << 29
	return (start | step).IsSmall() && magnitude(c.Int(start)) < bound && magnitude(c.Int(step)) < bound
}

// newTerm returns start + index × step. Its room must have been reserved.
func (c *Context) newTerm(start, step heap.Value, index int) heap.Value {
	if !c.IsFloat(start) && !c.IsFloat(step) {
		return c.NewInt(c.add("iota", c.Int(start), c.multiply("iota", int64(index), c.Int(step))))
	}
	term := c.Float(start) + float64(float64(index)*c.Float(step)) // the conversion forbids a fused multiply-add
	c.checkFinite("iota", term)
	return c.NewFloat(term)
}

// A search is member, memq, assoc or assq.
type search struct {
	name string
	// byContent means equal? and not eq?. inKeys means that the elements are pairs, of which the car is compared.
	byContent, inKeys bool
}

func (s search) run(c *Context, args []heap.Value) heap.Value {
	// A list without a circle cannot have more pairs than the heap has words.
	list := args[1]
	for left := c.Used(); list.IsPair() && left >= 0; left-- {
		c.Work(1)
		found, candidate := list, c.Car(list)
		if s.inKeys {
			if !candidate.IsPair() {
				c.Fail("%s needs a list of pairs, but this one holds %s", s.name, c.Brief(candidate))
			}
			found, candidate = candidate, c.Car(candidate)
		}
		if c.Same(args[0], candidate) || s.byContent && candidate.IsPointer() && c.Equal(args[0], candidate) {
			return found
		}
		list = c.Cdr(list)
	}
	if list != heap.Empty {
		c.LengthFor(s.name, args[1]) // which says what is wrong with the list
	}
	return heap.False
}
