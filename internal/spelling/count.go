package spelling

import "fmt"

// Count returns a number with a regular noun, such as "1 argument" or "2 arguments".
func Count[N int | int64](n N, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
