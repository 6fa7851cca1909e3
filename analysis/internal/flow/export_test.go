package flow

import "testing"

// WidenBeyond lowers the number of shapes that a place can hold, for the time of a test.
func WidenBeyond(t *testing.T, limit int) {
	usual := highestLimit
	highestLimit = limit
	t.Cleanup(func() { highestLimit = usual })
}
