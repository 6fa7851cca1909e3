package repair

// These edits repair a syntax error by adding or removing one bracket. The parser's recovery guesses the place from the
// layout; here the examples decide, and the guess only sets the order.

import (
	"math"
	"strings"
	"unicode/utf8"

	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

func (g *generator) balanceBrackets(tree *syntax.Tree) {
	const longestLine, ofRemoval = 400, 1.5
	if tree.Refused {
		return
	}
	suspectLines := map[int]bool{}
	for _, diagnostic := range tree.Diagnostics[:min(3, len(tree.Diagnostics))] {
		suspectLines[diagnostic.Location.Line()] = true
		for _, note := range diagnostic.Related {
			suspectLines[note.Location.Line()] = true
		}
	}
	wanted, spare := unbalancedBrackets(tree)
	for _, token := range tree.Tokens() {
		at := tree.File.At(token.Start, token.End)
		distance := math.MaxInt
		for line := range suspectLines {
			distance = min(distance, max(line-at.Line(), at.Line()-line))
		}
		// A statement is one line, so its bracket is missing from that line.
		if token.Kind.IsTrivia() || distance > 0 && tree.Reader == syntax.Statements {
			continue
		}
		cost := costOfBracket + 2*math.Log1p(float64(distance))
		if len(at.Text()) == 1 && strings.Contains(spare, at.Text()) {
			g.add(candidate{cost: cost + ofRemoval, edits: []source.Edit{at.Replace("")}})
		}
		for _, bracket := range wanted {
			g.insertBracket(at, string(bracket), cost, distance <= 1 && len(at.Text()) <= longestLine)
		}
	}
}

// unbalancedBrackets returns the brackets of which the tree may lack one, and those of which it may have one too many.
func unbalancedBrackets(tree *syntax.Tree) (wanted, spare string) {
	if tree.Reader == syntax.Statements {
		return "<>[]'", "<>[]'"
	}
	open := 0
	for _, token := range tree.Tokens() {
		switch token.Kind {
		case syntax.LeftParen:
			open++
		case syntax.RightParen:
			open--
		}
	}
	switch {
	case open > 0:
		return ")", "("
	case open < 0:
		return "(", ")"
	}
	return `()"`, `()"`
}

// insertBracket offers an opener before a token, or a closer after it. The loss of a bracket may also have joined two
// words, so near the error it offers each place inside the token too.
func (g *generator) insertBracket(token source.Location, bracket string, cost float64, isNear bool) {
	const ofSplitting = 1.5
	if !strings.Contains(")>]", bracket) {
		g.add(candidate{cost: cost, edits: []source.Edit{token.InsertBefore(bracket)}})
	}
	if !strings.Contains("(<[", bracket) {
		g.add(candidate{cost: cost, edits: []source.Edit{token.InsertAfter(bracket)}})
	}
	if !isNear {
		return
	}
	if bracket == "[" {
		g.add(candidate{cost: cost, edits: []source.Edit{token.InsertAfter(bracket)}})
	}
	for offset := token.Start + 1; offset < token.End; offset++ {
		if utf8.RuneStart(token.File.Text[offset]) {
			edit := token.File.At(offset, offset).Replace(bracket)
			g.add(candidate{cost: cost + ofSplitting, edits: []source.Edit{edit}})
		}
	}
}
