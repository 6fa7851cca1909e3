package syntax

// A missing closer is placed in two steps. Indentation and keywords, as recover.go weighs them, narrow the place down,
// usually to one line. Within that line, the closer goes where the lists around it come out most like the rest of the
// file, as a shapeModel judges it.

import (
	"cmp"
	"math"
	"slices"
)

const (
	// maxCandidates bounds the places that the shape model compares.
	maxCandidates = 100
	// strainCost is what one unit of strain counts for beside the shape model's costs.
	strainCost = 8.0
	// gainMargin is how far a place may fall short of the best gain and still be a candidate.
	gainMargin = 1
)

// A gap is a place in a list where a closer could be missing.
type gap struct {
	// before is the index of the item after the gap, or the number of items for the end of the text.
	before int32
	// list and position are as for an item there.
	list, position int32
	// gain is the strain that a closer there relieves.
	gain int
}

// bestInsertion returns the index of the token before which a closer is missing.
func (p *parser) bestInsertion(o *outline) int {
	candidates := o.likelyGaps()
	best := candidates[0]
	if len(candidates) > 1 {
		last := slices.MaxFunc(candidates, func(a, b gap) int { return cmp.Compare(a.before, b.before) })
		shapes := p.learnShapes(o, last.before)
		lowest := math.Inf(1)
		for _, g := range candidates {
			cost := shapes.costOfClosing(g) - strainCost*float64(g.gain) - o.evidenceAt(g)
			if cost < lowest {
				best, lowest = g, cost
			}
		}
	}
	if int(best.before) == len(o.items) {
		return o.tokenCount
	}
	return int(o.items[best.before].token)
}

// likelyGaps returns the gaps with the greatest gain, or nearly, from the best and latest on.
func (o *outline) likelyGaps() []gap {
	gaps, bestGain := []gap{o.end}, 0
	// gain is the strain of what follows in the current list and in those around it; outer saves it for the latter.
	gain, outer := 0, []int(nil)
	for i := len(o.items) - 1; o.items[i].list != topLevel; i-- {
		it := &o.items[i]
		switch {
		case it.closes():
			outer = append(outer, gain)
		case it.kind == LeftParen && it.end != 0:
			gain, outer = outer[len(outer)-1], outer[:len(outer)-1]
		case it.kind == LeftParen:
			gain = 0
		}
		gain += o.strain(it, it.list)
		// A closer before another on the same line comes to the same as one after it.
		sameAsNext := it.kind == missingParen || it.closes() && !it.startsLine()
		if sameAsNext || o.items[i-1].kind.isPrefix() || gain < bestGain-gainMargin {
			continue
		}
		if gain > bestGain+gainMargin {
			gaps = gaps[:0]
		}
		gaps, bestGain = append(gaps, gap{int32(i), it.list, it.position, gain}), max(bestGain, gain)
	}
	gaps = slices.DeleteFunc(gaps, func(g gap) bool { return g.gain < bestGain-gainMargin })
	slices.SortStableFunc(gaps, func(a, b gap) int { return cmp.Compare(b.gain, a.gain) })
	return gaps[:min(len(gaps), maxCandidates)]
}

// evidenceAt returns how much the text just before a gap speaks for a closer there, as a negative cost.
func (o *outline) evidenceAt(g gap) float64 {
	const emptyListEvidence, lineEndEvidence = 8, 1
	previous := &o.items[g.before-1]
	atEnd := int(g.before) == len(o.items)
	if previous.kind == LeftParen {
		// People leave no space after an opener, so one there is what is left of "() ".
		switch {
		case atEnd || o.items[g.before].startsLine():
			return 0
		case o.items[g.before].token > previous.token+1:
			return emptyListEvidence
		}
		return -emptyListEvidence
	}
	// Any one of a run of closers could have been dropped, which makes the run that many times as likely.
	run := 1
	for i := g.before - 1; o.items[i].closes() && !o.items[i].startsLine(); i-- {
		run++
	}
	if atEnd || o.items[g.before].startsLine() {
		return math.Log(float64(run)) + lineEndEvidence
	}
	return math.Log(float64(run))
}
