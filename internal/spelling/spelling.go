// Package spelling finds the name that a misspelt one was meant to be, and words counts for messages.
package spelling

import (
	"fmt"
	"iter"
	"strings"
)

// Nearest returns the candidate that name is most likely a slip for, or "" if none is near. Case counts for nothing, and
// a swap of two neighbours for one slip. A candidate equal to name is passed over, and the first of equally near ones wins.
func Nearest(name string, candidates iter.Seq[string]) string {
	const longest = 100
	typed := []rune(strings.ToLower(name))
	if len(typed) == 0 || len(typed) > longest {
		return ""
	}
	best, bestDistance := "", min(3, (len(typed)+1)/3)+1
	if len(typed) < 3 {
		bestDistance = 1
	}
	for candidate := range candidates {
		if candidate == name || len(candidate) > 4*longest {
			continue
		}
		if d := distance(typed, []rune(strings.ToLower(candidate)), bestDistance); d < bestDistance {
			best, bestDistance = candidate, d
		}
	}
	return best
}

// Count returns a number with a regular noun, such as "1 argument" or "2 arguments".
func Count[N int | int64](n N, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// distance returns the optimal string alignment distance, or limit if it is at least that.
func distance(a, b []rune, limit int) int {
	if len(a)-len(b) >= limit || len(b)-len(a) >= limit {
		return limit
	}
	width := len(b) + 1
	rows := make([]int, 3*width)
	older, previous, current := rows[:width], rows[width:2*width], rows[2*width:]
	for j := range previous {
		previous[j] = j
	}
	for i := 1; i <= len(a); i++ {
		current[0] = i
		least := i
		for j := 1; j <= len(b); j++ {
			cost := 1
			if a[i-1] == b[j-1] {
				cost = 0
			}
			current[j] = min(previous[j]+1, current[j-1]+1, previous[j-1]+cost)
			if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
				current[j] = min(current[j], older[j-2]+1)
			}
			least = min(least, current[j])
		}
		if least >= limit {
			return limit
		}
		older, previous, current = previous, current, older
	}
	return min(previous[len(b)], limit)
}
