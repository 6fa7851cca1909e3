package main

import (
	"fmt"
	"math"
	"strconv"
)

const tableHead = "| Work | symls | Peer | Peer's figure | Ratio | Must be | Goal |\n|---|--:|---|--:|--:|---|---|\n"

// A row sets a figure of symls against that of a peer. Its ratio is the first over the second.
type row struct {
	work, peer, unit string
	ours, theirs     float64
	must, goal       bound
}

// A bound is a limit on a ratio. The zero bound is none.
type bound struct{ least, most float64 }

func atMost(ratio float64) bound  { return bound{most: ratio} }
func atLeast(ratio float64) bound { return bound{least: ratio} }

func (r row) String() string {
	ratio := r.ours / r.theirs
	return fmt.Sprintf("| %s | %s %s | %s | %s %s | %s | %s | %s |", r.work, figure(r.ours, 3), r.unit,
		r.peer, figure(r.theirs, 3), r.unit, figure(ratio, 2), r.must.verdict(ratio), r.goal.verdict(ratio))
}

func (b bound) verdict(ratio float64) string {
	limit, holds := fmt.Sprintf("≤ %.2g", b.most), ratio <= b.most
	switch {
	case b == bound{}:
		return ""
	case b.least > 0:
		limit, holds = fmt.Sprintf("≥ %.2g", b.least), ratio >= b.least
	}
	if holds {
		return limit + ": yes"
	}
	return limit + ": **no**"
}

// figure gives a number at least so many significant digits, and no exponent.
func figure(number float64, digits int) string {
	if number <= 0 {
		return "0"
	}
	return strconv.FormatFloat(number, 'f', max(0, digits-1-int(math.Floor(math.Log10(number)))), 64)
}
