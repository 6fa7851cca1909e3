package syntax

// Recovery runs only when the parentheses do not balance. It matches them as they stand, and gives each token a strain:
// a score for how badly it fits the list that it has ended up in. Strain is positive for a token that belongs further
// out, such as a keyword in the wrong form or a line indented less than its list, and negative for one that fits.
//
// Inserting a closer moves all that follows it, in its list and in each list around that, out by one level. So the gain
// of a place is the sum of the strain of just those tokens, and one pass from the end gives that sum for every place.
// insertion.go chooses among the places with the greatest gain. Removing a closer is the mirror image. Each round makes
// one repair, and ties go to the later place, which disturbs least.

import (
	"slices"
)

const (
	// maxRepairs bounds the rounds. Past it, lists are closed at the end of the text.
	maxRepairs = 24
	// repairBudget bounds the number of tokens that all the rounds together look at.
	repairBudget = 8 << 20

	keywordWeight     = 8
	arityWeight       = 5
	indentationWeight = 3
	alignmentWeight   = 1

	topLevel = -1
)

// balance marks closers as stray, and inserts missing ones, until all match.
func (p *parser) balance() {
	if p.nesting.balanced() && !p.parensUnreliable {
		return
	}
	rounds := min(maxRepairs, repairBudget/(len(p.tokens)+1))
	for ; rounds > 0; rounds-- {
		strays, open := p.match()
		switch {
		case len(strays) > 0:
			p.removeCloser(p.outline(strays[0] + 1))
		case open > 0:
			p.insertClosers(p.bestInsertion(p.outline(len(p.tokens))), 1)
		default:
			return
		}
	}
	strays, open := p.match()
	for _, index := range strays {
		p.tokens[index].kind = strayParen
	}
	p.insertClosers(len(p.tokens), open)
}

// match returns the indexes of the closers that have no opener, and the number of lists left open.
func (p *parser) match() (strays []int, open int) {
	for i, t := range p.tokens {
		switch t.kind {
		case LeftParen:
			open++
		case RightParen, missingParen:
			if open == 0 {
				strays = append(strays, i)
			} else {
				open--
			}
		}
	}
	return strays, open
}

// removeCloser marks one closer as stray. That also serves for a lost opener, which the tree has no way to hold.
func (p *parser) removeCloser(o *outline) {
	stray := &p.tokens[o.bestRemoval()]
	if lost, found := p.findLostOpener(o); found {
		if p.lostOpeners == nil {
			p.lostOpeners = map[int]lostOpener{}
		}
		p.lostOpeners[int(stray.start)] = lost
	}
	stray.kind = strayParen
}

// insertClosers adds closers after the last significant token before the given one.
func (p *parser) insertClosers(before, count int) {
	for before > 0 && p.tokens[before-1].kind.IsTrivia() {
		before--
	}
	closer := token{kind: missingParen, start: int32(len(p.text))}
	if before < len(p.tokens) {
		closer.start = p.tokens[before].start
	}
	p.tokens = slices.Insert(p.tokens, before, slices.Repeat([]token{closer}, count)...)
}

// bestRemoval returns the index of the token that is one closer too many. The last item is the one that has no opener.
func (o *outline) bestRemoval() int {
	last := len(o.items) - 1
	best, bestGain := o.items[last].token, 0
	// outer holds the gain of leaving open each of the lists around the current item.
	outer := []int{0}
	for i := last - 1; i >= 0; i-- {
		switch it := &o.items[i]; {
		case it.kind == LeftParen:
			outer = outer[:len(outer)-1]
		case it.closes():
			gain := outer[len(outer)-1] + o.pull(i)
			outer = append(outer, gain)
			arguments := o.arguments(it.list)
			if arguments > 0 && int(it.position) <= arguments && !o.items[i+1].closes() {
				gain += arityWeight
			}
			if gain > bestGain {
				best, bestGain = it.token, gain
			}
		}
	}
	return int(best)
}

// pull returns how much better the next few items after a closer would fit in the list that it closes.
func (o *outline) pull(closer int) int {
	const lookahead = 4
	list, sum := o.items[closer].list, 0
	for next, seen := closer+1, 0; seen < lookahead; next, seen = int(o.items[next].end)+1, seen+1 {
		it := &o.items[next]
		if it.closes() && o.items[list].line == o.items[closer].line {
			return sum - max(0, o.strain(it, list)) // a list on one line has no use for a closer on another
		}
		sum -= o.strain(it, list)
		if it.closes() {
			break
		}
	}
	return sum
}

// strain is positive if the item belongs further out than the list, and negative if it sits well there.
func (o *outline) strain(it *item, list int32) int {
	return o.keywordStrain(it, list) + o.layoutStrain(it, &o.items[list])
}

func (o *outline) keywordStrain(it *item, list int32) int {
	const ancestors = 32
	within := o.forms[it.form].Within
	if within == nil {
		return 0
	}
	fits := func(list int32) bool {
		if list == topLevel {
			return slices.Contains(within, "")
		}
		return slices.Contains(within, o.forms[o.items[list].form].name)
	}
	if fits(list) {
		if fits(o.items[list].list) {
			return 0
		}
		return -keywordWeight
	}
	for range ancestors {
		list = o.items[list].list
		if fits(list) {
			return keywordWeight
		}
		if list == topLevel {
			break
		}
	}
	return 0
}

func (o *outline) layoutStrain(it, opener *item) int {
	switch {
	case !it.startsLine() || it.kind == missingParen:
		return 0
	case it.indent < opener.indent:
		return indentationWeight
	case it.closes() && !opener.startsLine():
		return 0
	case it.closes():
		return -indentationWeight
	case opener.column == 0 && it.column == 0 && (opener.list != topLevel || it.kind != LeftParen):
		return 0 // the text is not indented at all
	case it.indent == opener.indent:
		return indentationWeight
	case it.column <= opener.column:
		return alignmentWeight
	}
	return -indentationWeight
}
