package primitives

import (
	"github.com/symls/symls/engines/symploke/internal/heap"
	"github.com/symls/symls/internal/spelling"
)

func vector(c *Context, args []heap.Value) heap.Value {
	c.Reserve(heap.ObjectWords(len(args)))
	return c.NewObjectOf(heap.VectorKind, args...)
}

// checkSize returns the number of elements that a primitive is asked to make, if it can.
func (c *Context) checkSize(name, parameter string, size int64) int {
	const largest = 1<<32 - 1
	if size < 0 {
		c.Fail("%s needs a %s that is not negative, but gets %d", name, parameter, size)
	}
	if size > largest {
		c.Hold(largest * heap.WordSize)
		c.Fail("%s is asked for %d elements, which is past the limit of %d; that cannot be raised",
			name, size, int64(largest))
	}
	return int(size)
}

func makeVector(c *Context, args []heap.Value) heap.Value {
	length := c.checkSize("make-vector", "length", c.Int(args[0]))
	c.Reserve(heap.ObjectWords(length))
	vector, fill := c.NewObject(heap.VectorKind, length), heap.Small(0)
	if len(args) > 1 {
		fill = args[1]
	}
	fields := c.Fields(vector)
	for i := range fields {
		fields[i] = fill
	}
	c.Work(length)
	return vector
}

func vectorRef(c *Context, args []heap.Value) heap.Value {
	return c.Field(args[0], c.checkIndex("vector-ref", args[0], args[1]))
}

func vectorSet(c *Context, args []heap.Value) heap.Value {
	c.SetField(args[0], c.checkIndex("vector-set!", args[0], args[1]), args[2])
	return heap.Empty
}

func (c *Context) checkIndex(name string, vector, index heap.Value) int {
	n, length := c.Int(index), c.FieldCount(vector)
	if n < 0 || n >= int64(length) {
		c.Fail("%s gets the index %d, which is out of range for a vector of %s; the first has the index 0",
			name, n, spelling.Count(length, "element"))
	}
	return int(n)
}

func listToVector(c *Context, args []heap.Value) heap.Value {
	length := c.LengthFor("list->vector", args[0])
	c.Reserve(heap.ObjectWords(length))
	vector := c.NewObject(heap.VectorKind, length)
	fields, list := c.Fields(vector), args[0]
	for i := range fields {
		fields[i] = c.Car(list)
		list = c.Cdr(list)
	}
	return vector
}

func vectorToList(c *Context, args []heap.Value) heap.Value {
	length := c.FieldCount(args[0])
	c.Work(length)
	c.Reserve(heap.PairWords * length)
	return c.NewList(c.Fields(args[0]), heap.Empty)
}
