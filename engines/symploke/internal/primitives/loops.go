package primitives

import (
	"math"

	"github.com/symls/symls/engines/symploke/internal/heap"
)

// A Loop is a primitive that calls a function again and again, such as map. It is written as a state machine, so that
// the machine can make those calls without recursion in Go.
type Loop struct {
	// Start sets up the state from the list in its Arguments.
	Start func(c *Context, s *State)
	// Next appends the function and the arguments of the next call. If there is none, it sets the state's Result and
	// appends nothing. The values are no roots, so it makes no object after it has appended one.
	Next func(c *Context, s *State, call []heap.Value) []heap.Value
	// Accept takes the value that the call has left in the state's Returned.
	Accept func(c *Context, s *State)
}

// A State is the frame of a Loop. Its slots are roots.
type State [Returned + 1]heap.Value

// The slots of a State.
const (
	// Arguments is a new list of all the primitive's arguments, which the loop may change.
	Arguments = 1 + iota
	Result
	function
	// lists is the list of what is left of each list, and element is the one that was last taken from the first.
	lists
	element
	// These five belong to sort.
	width
	left
	right
	merged
	spare
	// Returned is the last slot, as the calls are made from there on.
	Returned
)

var loops = map[string]*Loop{
	"map":        {Start: startLists, Next: nextListed, Accept: keepReturned},
	"filter":     {Start: startLists, Next: nextListed, Accept: keepIfTrue},
	"for-each":   {Start: startLists, Next: nextListed, Accept: func(*Context, *State) {}},
	"fold-left":  {Start: startFold, Next: nextWithResultFirst, Accept: replaceResult},
	"fold-right": {Start: startFoldRight, Next: nextWithResultLast, Accept: replaceResult},
	"reduce":     {Start: startReduce, Next: nextWithResultLast, Accept: replaceResult},
	"sort":       {Start: startSort, Next: nextComparison, Accept: takeLesser},
}

// startLists takes the arguments (function list…).
func startLists(c *Context, s *State) {
	s[function], s[lists], s[Result] = c.Car(s[Arguments]), c.Cdr(s[Arguments]), heap.Empty
}

// startFold takes the arguments (function start list…).
func startFold(c *Context, s *State) {
	rest := c.Cdr(s[Arguments])
	s[function], s[Result], s[lists] = c.Car(s[Arguments]), c.Car(rest), c.Cdr(rest)
}

// startFoldRight cuts the lists to the length of the shortest, and reverses them.
func startFoldRight(c *Context, s *State) {
	startFold(c, s)
	count, shortest := 0, math.MaxInt
	for rest := s[lists]; rest != heap.Empty; rest = c.Cdr(rest) {
		count++
		shortest = min(shortest, c.LengthFor("fold-right", c.Car(rest)))
	}
	// Lists that are large are made in the old space, which SetCar allows for.
	c.Reserve(heap.PairWords * count * shortest)
	for rest := s[lists]; rest != heap.Empty; rest = c.Cdr(rest) {
		c.SetCar(rest, c.newReversed(c.Car(rest), shortest))
	}
}

func startReduce(c *Context, s *State) {
	startFold(c, s)
	if list := c.Car(s[lists]); list.IsPair() {
		s[Result] = c.Car(list)
		c.SetCar(s[lists], c.Cdr(list))
	}
}

// takeElements appends the next element of each list, and reports false if one has ended.
func takeElements(c *Context, s *State, call []heap.Value) ([]heap.Value, bool) {
	for rest := s[lists]; rest != heap.Empty; rest = c.Cdr(rest) {
		list := c.Car(rest)
		if !list.IsPair() {
			return call[:0], false
		}
		call = append(call, c.Car(list))
		c.SetCar(rest, c.Cdr(list))
	}
	return call, true
}

// nextListed serves the loops whose Result is a list that they build backwards.
func nextListed(c *Context, s *State, call []heap.Value) []heap.Value {
	call, more := takeElements(c, s, append(call, s[function]))
	if more {
		s[element] = call[1]
	} else {
		s[Result] = c.reverseInPlace(s[Result])
	}
	return call
}

func nextWithResultFirst(c *Context, s *State, call []heap.Value) []heap.Value {
	call, _ = takeElements(c, s, append(call, s[function], s[Result]))
	return call
}

func nextWithResultLast(c *Context, s *State, call []heap.Value) []heap.Value {
	call, more := takeElements(c, s, append(call, s[function]))
	if more {
		call = append(call, s[Result])
	}
	return call
}

func keepReturned(c *Context, s *State) {
	c.Reserve(heap.PairWords)
	s[Result] = c.NewPair(s[Returned], s[Result])
}

func keepIfTrue(c *Context, s *State) {
	if !s[Returned].IsFalse() {
		s[Returned] = s[element]
		keepReturned(c, s)
	}
}

func replaceResult(_ *Context, s *State) { s[Result] = s[Returned] }
