// Package disjoint keeps track of which things have been found to be the same: a union-find structure.
package disjoint

// Sets maps a thing to another of its set, unless it stands for the set. In the zero value each thing is alone.
type Sets[T comparable] map[T]T

// Join makes the set of a part of the set of b, and reports whether they were different sets.
func (s *Sets[T]) Join(a, b T) bool {
	a, b = s.Find(a), s.Find(b)
	if a == b {
		return false
	}
	if *s == nil {
		*s = Sets[T]{}
	}
	(*s)[a] = b
	return true
}

// Find returns the thing that stands for the set of a member.
func (s Sets[T]) Find(member T) T {
	root := member
	for next, ok := s[root]; ok; next, ok = s[root] {
		root = next
	}
	// All on the way now lead straight there, which keeps later searches short.
	for member != root {
		next := s[member]
		s[member], member = root, next
	}
	return root
}
