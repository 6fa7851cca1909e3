package primitives

import "github.com/symls/symls/engines/symploke/internal/heap"

// cycles returns the objects that a depth-first search from v meets again while it is still inside them. Each maps to
// -1.
func (c *Context) cycles(v heap.Value) map[heap.Value]int {
	budget := 256
	if c.isSmallTree(v, &budget) {
		return nil
	}
	type visit struct {
		object heap.Value
		next   int
	}
	labels, states := map[heap.Value]int{}, make(visitStates, c.Extent()/4+1)
	c.Work(len(states))
	var path []visit
	for {
		switch {
		case c.Parts(v) == nil:
		case states.of(v) == 0:
			states.add(v, entered)
			path = append(path, visit{object: v})
		case states.of(v) == entered:
			labels[v] = -1
		}
		for len(path) > 0 && path[len(path)-1].next == len(c.Parts(path[len(path)-1].object)) {
			states.add(path[len(path)-1].object, finished)
			path = path[:len(path)-1]
		}
		if len(path) == 0 {
			return labels
		}
		top := &path[len(path)-1]
		v = c.Parts(top.object)[top.next]
		top.next++
		c.Work(1)
	}
}

// visitStates has two bits for each word of the heap.
type visitStates []uint8

const entered, finished = 1, 2

func (s visitStates) of(object heap.Value) uint8 {
	at := object.Address()
	return s[at/4] >> (at % 4 * 2) & 3
}

func (s visitStates) add(object heap.Value, state uint8) {
	at := object.Address()
	s[at/4] |= state << (at % 4 * 2)
}

// isSmallTree reports whether a value unfolds to no more parts than the budget, which also bounds the recursion.
func (c *Context) isSmallTree(v heap.Value, budget *int) bool {
	for _, part := range c.Parts(v) {
		*budget--
		if *budget < 0 || !c.isSmallTree(part, budget) {
			return false
		}
	}
	return true
}
