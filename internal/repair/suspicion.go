package repair

// Each list of the program gets a cost for holding the mistake, which has two parts.
//
// The first is spectrum-based fault localisation. One mistake lies where every failing example goes, and seldom where
// the passing ones go. Code that no example reaches is suspect too, as the mistake may be why a rule never matches.
//
// The second is the distance from the nearest clue: a finding, the error of a run, or the origin of a wrong result.

import (
	"math"

	"github.com/symls/symls/internal/syntax"
)

// A ranking gives each list the cost of the mistake being directly in it.
type ranking map[syntax.Node]float64

func rankPlaces(j *judge, code *index, found clues) ranking {
	spectrum, nearness := spectrumCosts(j, code), clueCosts(code, found.places)
	farFromClues := 3.5
	if len(found.errors) > 0 {
		farFromClues = 9 // an edit elsewhere would leave the error
	}
	costs := ranking{}
	for _, list := range code.lists {
		cost, isNear := nearness[list]
		if !isNear {
			cost = farFromClues
		}
		costs[list] = min(cost, farFromClues) + spectrum[list]
	}
	return costs
}

// spectrumCosts gives a list the cost of the innermost place around it. A list outside all places, such as that of a
// function's parameters, gets the lowest cost of the places beside it.
func spectrumCosts(j *judge, code *index) ranking {
	own, lowestWithin := ranking{}, ranking{}
	for _, place := range j.Unit.Program.Places() {
		node := code.nodeAt(place.Location)
		if !node.Exists() {
			continue
		}
		var s spectrum
		for _, t := range j.tests {
			s.add(t, t.reached[place.Location] > 0)
		}
		own[node] = s.cost()
		for around := node; around.Exists(); around = around.Parent() {
			if lowest, known := lowestWithin[around]; known && lowest <= s.cost() {
				break
			}
			lowestWithin[around] = s.cost()
		}
	}
	costs := ranking{}
	for _, list := range code.lists {
		cost, known := lowestWithin[list]
		if !known {
			cost, known = own[enclosingList(list)]
		}
		if !known {
			cost = costs[enclosingList(list)]
		}
		costs[list] = cost
	}
	return costs
}

// A spectrum counts the examples that reach a place.
type spectrum struct {
	failing, failingHere, passingHere int
}

func (s *spectrum) add(t *test, reaches bool) {
	switch {
	case t.optional:
	case t.failed() && reaches:
		s.failing++
		s.failingHere++
	case t.failed():
		s.failing++
	case reaches:
		s.passingHere++
	}
}

func (s spectrum) cost() float64 {
	const ofPassing, ofUnreached, ofMissedBySome, ofMissedByAll = 1.3, 1.5, 3, 4
	cost := ofPassing * math.Log1p(float64(s.passingHere))
	switch {
	case s.failingHere == s.failing:
		return cost
	case s.failingHere > 0:
		return cost + ofMissedBySome
	case s.passingHere > 0:
		return cost + ofMissedByAll
	}
	return ofUnreached
}

// clueCosts spreads each clue over the lists near it in the tree, and over those that hold the same rare word.
func clueCosts(code *index, places []clue) ranking {
	const (
		ofStep, maxSteps = 0.8, 4
		ofSameWord       = 1.5
		rare, maxClues   = 6, 100
	)
	costs := ranking{}
	lower := func(list syntax.Node, cost float64) {
		if old, known := costs[list]; !known || cost < old {
			costs[list] = cost
		}
	}
	var spread func(node, from syntax.Node, cost float64, steps int)
	spread = func(node, from syntax.Node, cost float64, steps int) {
		if !node.Exists() || node.IsLeaf() || steps > maxSteps {
			return
		}
		lower(node, cost+ofStep*float64(steps))
		// The neighbours of a rule or a definition have little to do with it.
		if from.Parent() == node && code.isClause(from) && node.Len() > maxSteps+1 {
			return
		}
		if node.Parent() != from {
			spread(node.Parent(), node, cost, steps+1)
		}
		for _, child := range node.Children(0) {
			if child != from {
				spread(child, node, cost, steps+1)
			}
		}
	}
	for _, c := range places[:min(maxClues, len(places))] {
		node := code.nodeAt(c.at)
		if !node.Exists() {
			continue
		}
		if !isList(node) {
			for _, leaf := range leavesOf(node) {
				if same := code.spelt[leaf.Body().Text()]; len(same) <= rare {
					for _, other := range same {
						lower(enclosingList(other), c.cost+ofSameWord)
					}
				}
			}
			node = enclosingList(node)
		}
		spread(node, syntax.Node{}, c.cost, 0)
	}
	return costs
}
