package symlah

import (
	"math"
	"strconv"
	"strings"
)

// A Number is a whole number, which is exact, or else a float.
type Number struct {
	Whole   int64
	Float   float64
	IsFloat bool
}

// ParseNumber reads a decimal number with an optional sign, fraction, exponent and spaces around it.
func ParseNumber(text string) (Number, bool) {
	if whole, ok := parseDigits(text); ok {
		return Number{Whole: whole}, true
	}
	text = strings.Trim(text, " \t")
	// strconv also takes hexadecimal, underscores, "inf" and "nan".
	if text == "" || strings.Trim(text, "0123456789+-.eE") != "" {
		return Number{}, false
	}
	if whole, err := strconv.ParseInt(text, 10, 64); err == nil {
		return Number{Whole: whole}, true
	}
	float, err := strconv.ParseFloat(text, 64)
	if float == math.Trunc(float) && math.Abs(float) < 1<<53 {
		return Number{Whole: int64(float)}, err == nil
	}
	return Number{Float: float, IsFloat: true}, err == nil
}

// isNumber reports whether a word of a statement is one.
func isNumber(word string) bool {
	if !mayStartNumber(word[0]) {
		return false
	}
	_, ok := ParseNumber(word)
	return ok
}

func mayStartNumber(c byte) bool { return c <= '9' }

// AsFloat returns the nearest float.
func (n Number) AsFloat() float64 {
	if n.IsFloat {
		return n.Float
	}
	return float64(n.Whole)
}

func (n Number) String() string {
	if !n.IsFloat || n.Float == 0 {
		return strconv.FormatInt(n.Whole, 10)
	}
	return strconv.FormatFloat(n.Float, 'g', 15, 64)
}

// parseDigits is the quick way for the commonest numbers.
func parseDigits(text string) (whole int64, ok bool) {
	if len(text) == 0 || len(text) > 18 {
		return 0, false
	}
	for i := range len(text) {
		digit := text[i] - '0'
		if digit > 9 {
			return 0, false
		}
		whole = whole*10 + int64(digit)
	}
	return whole, true
}
