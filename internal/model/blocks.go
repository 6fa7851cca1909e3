package model

// Blocks hands out the many small parts of a model from a few allocations, which grow with the program. The zero value
// is ready for use.
type Blocks[T any] struct {
	spare []T
	taken int
}

// Take returns count zero values. Appending to them does not touch any others.
func (b *Blocks[T]) Take(count int) []T {
	const longestBlock = 256
	b.taken += count
	if count > len(b.spare) {
		if count > longestBlock/4 {
			return make([]T, count)
		}
		b.spare = make([]T, max(count, min(b.taken/8, longestBlock)))
	}
	values := b.spare[:count:count]
	b.spare = b.spare[count:]
	return values
}

// New returns a pointer to a copy of the value.
func (b *Blocks[T]) New(value T) *T {
	place := &b.Take(1)[0]
	*place = value
	return place
}
