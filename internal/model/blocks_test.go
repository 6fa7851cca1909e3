package model_test

import (
	"slices"
	"testing"

	"github.com/symls/symls/internal/model"
)

func TestBlocksDoNotOverlap(t *testing.T) {
	var blocks model.Blocks[int]
	var taken [][]int
	for count := range 300 {
		values := blocks.Take(count)
		if !slices.Equal(values, make([]int, count)) {
			t.Fatalf("Take(%d) = %v", count, values)
		}
		for i := range values {
			values[i] = count
		}
		taken = append(taken, values)
		_ = append(values, -1)
	}
	for count, values := range taken {
		if !slices.Equal(values, slices.Repeat([]int{count}, count)) {
			t.Errorf("the %d values have become %v", count, values)
		}
	}
}
