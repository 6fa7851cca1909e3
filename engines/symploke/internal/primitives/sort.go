package primitives

// Sort is a bottom-up merge sort. Each pass merges neighbouring runs of the vector in Result, which are sorted and have
// the same width, into the vector in spare. The state holds the index of the next element in the left run, in the right
// run, and in the merged one.

import "github.com/symls/symls/engines/symploke/internal/heap"

func startSort(c *Context, s *State) {
	s[function], s[Result] = c.Car(c.Cdr(s[Arguments])), c.Car(s[Arguments])
	if c.Kind(s[Result]) != heap.VectorKind {
		s[Result] = listToVector(c, s[Result:])
	} else {
		s[Result] = copyVector(c, s[Result:])
	}
	s[spare] = copyVector(c, s[Result:])
	merge{width: 1, right: 1}.save(s)
}

func copyVector(c *Context, args []heap.Value) heap.Value {
	length := c.FieldCount(args[0])
	c.Work(length)
	c.Reserve(heap.ObjectWords(length))
	return c.NewObjectOf(heap.VectorKind, c.Fields(args[0])...)
}

// A merge holds the numbers in the state of a sort.
type merge struct{ width, left, right, merged int }

func loadMerge(c *Context, s *State) merge {
	return merge{int(c.Int(s[width])), int(c.Int(s[left])), int(c.Int(s[right])), int(c.Int(s[merged]))}
}

func (m merge) save(s *State) {
	s[width], s[merged] = heap.Small(m.width), heap.Small(m.merged)
	s[left], s[right] = heap.Small(m.left), heap.Small(m.right)
}

// take moves the next element of one of the runs to the merged one.
func (m *merge) take(c *Context, s *State, next *int) {
	c.SetField(s[spare], m.merged, c.Field(s[Result], *next))
	*next++
	m.merged++
	if m.merged%(2*m.width) == 0 {
		m.left, m.right = m.merged, m.merged+m.width
	}
}

// nextComparison asks whether the right element is less than the left, so that equal ones keep their order.
func nextComparison(c *Context, s *State, call []heap.Value) []heap.Value {
	m, length := loadMerge(c, s), c.FieldCount(s[Result])
	for m.width < length {
		start := m.merged - m.merged%(2*m.width)
		switch {
		case m.merged == length:
			s[Result], s[spare] = s[spare], s[Result]
			m = merge{width: 2 * m.width, right: 2 * m.width}
		case m.right >= min(start+2*m.width, length):
			m.take(c, s, &m.left)
		case m.left == start+m.width:
			m.take(c, s, &m.right)
		default:
			m.save(s)
			return append(call, s[function], c.Field(s[Result], m.right), c.Field(s[Result], m.left))
		}
	}
	if c.Kind(c.Car(s[Arguments])) != heap.VectorKind {
		s[Result] = vectorToList(c, s[Result:])
	}
	return call
}

func takeLesser(c *Context, s *State) {
	m := loadMerge(c, s)
	if s[Returned].IsFalse() {
		m.take(c, s, &m.left)
	} else {
		m.take(c, s, &m.right)
	}
	m.save(s)
}
