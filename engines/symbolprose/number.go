package symbolprose

import (
	"errors"
	"math"
	"strconv"
	"strings"

	"github.com/symls/symls/engines/term"
)

// numbers reads two values as numbers.
func (m *machine) numbers(a, b *term.Term) (x, y float64, ok bool) {
	x, xIsNumber := parseNumber(a.Text())
	y, yIsNumber := parseNumber(b.Text())
	return x, y, xIsNumber && yIsNumber && m.meter.Work(len(a.Text())+len(b.Text()))
}

// indexes reads two values as whole numbers, and brings them within what any list or text could need.
func (m *machine) indexes(a, b *term.Term) (i, j int, ok bool) {
	x, y, ok := m.numbers(a, b)
	clamp := func(x float64) int { return int(max(-1, min(x, math.MaxInt/2))) }
	return clamp(x), clamp(y), ok && x == math.Trunc(x) && y == math.Trunc(y)
}

func (m *machine) number(x float64) *term.Term { return m.heap.Atom(term.String, formatNumber(x)) }

// parseNumber reads a decimal number, or any other text that formatNumber gives.
func parseNumber(text string) (float64, bool) {
	switch text {
	case "Infinity", "-Infinity", "NaN":
	default:
		for i := range len(text) {
			if c := text[i]; (c < '0' || c > '9') && !strings.ContainsRune("+-.eE", rune(c)) {
				return 0, false
			}
		}
	}
	x, err := strconv.ParseFloat(text, 64)
	return x, err == nil || errors.Is(err, strconv.ErrRange)
}

// formatNumber prints a number as JavaScript does.
func formatNumber(x float64) string {
	switch size := math.Abs(x); {
	case size < 1<<53 && x == math.Trunc(x):
		return strconv.FormatInt(int64(x), 10)
	case math.IsInf(x, 1):
		return "Infinity"
	case math.IsInf(x, -1):
		return "-Infinity"
	case size >= 1e21 || size < 1e-6:
		return strings.Replace(strconv.FormatFloat(x, 'e', -1, 64), "e-0", "e-", 1)
	}
	return strconv.FormatFloat(x, 'f', -1, 64)
}

// power is math.Pow, except where JavaScript's differs.
func power(x, y float64) float64 {
	if math.IsNaN(y) || math.Abs(x) == 1 && math.IsInf(y, 0) {
		return math.NaN()
	}
	return math.Pow(x, y)
}
