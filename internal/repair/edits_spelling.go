package repair

// These edits undo a typo. Where a name is written twice and the two differ, changing either makes the examples pass.
// The noisy channel model chooses: it weighs how likely each spelling is as a word, and how likely the typo that leads
// from it to the other.

import (
	"slices"
	"strings"
	"unicode"

	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/spelling"
	"github.com/symls/symls/internal/syntax"
)

// respell lists the other spellings of each leaf in a list. A typo is easier to see than to locate, so the cost of the
// place counts for little.
func (g *generator) respell(list syntax.Node) {
	const ofBlindGuess, ofAnyLetter = 7, 11
	place := g.places[list] / 4
	for _, element := range list.Children(0) {
		for _, leaf := range leavesOf(element) {
			suspicion := place + g.costOfTypoIn(leaf)
			g.respellLeaf(leaf, suspicion)
			g.followDifference(leaf, place)
			if g.isSingle(leaf) && g.code.keyword(leaf) == nil {
				sooner, later := g.places[list]+ofBlindGuess, g.places[list]+ofAnyLetter
				g.later(sooner, func() { g.guessSpellings(leaf, sooner, false) })
				g.later(later, func() { g.guessSpellings(leaf, later, true) })
			}
		}
	}
}

func (g *generator) isSingle(leaf syntax.Node) bool {
	symbol := g.code.uses[leaf].symbol
	return len(g.code.spelt[leaf.Body().Text()]) == 1 || symbol != nil && len(symbol.Occurrences) == 1
}

// costOfTypoIn is low for a word that is written nowhere else, as a typo seldom is.
func (g *generator) costOfTypoIn(leaf syntax.Node) float64 {
	const ofKeyword, ofRepeated, ofUnbound = 4, 4, 1
	switch {
	case g.code.keyword(leaf) != nil:
		return ofKeyword
	case g.isSingle(leaf):
		return 0
	case g.code.uses[leaf].symbol == nil:
		return ofUnbound
	}
	return ofRepeated
}

func (g *generator) respellLeaf(leaf syntax.Node, cost float64) {
	const ofGuessedWord, ofOutOfScope, longest = 3, 4, 200
	body := leaf.Body()
	if len(body.Text()) > longest {
		return
	}
	for _, span := range wordSpans(body.Text()) {
		at := body.File.At(body.Start+span.Start, body.Start+span.End)
		for _, meant := range g.words.typos.Typos(at.Text()) {
			if !strings.ContainsFunc(at.Text()+meant, unicode.IsLetter) || g.words.isShortData(meant) {
				continue
			}
			whole := body.Text()[:span.Start] + meant + body.Text()[span.End:]
			total := cost + costOfRespelling + g.costOfSpelling(leaf, at.Text(), meant)
			switch {
			case g.code.isOutOfScope(whole, enclosingList(leaf)):
				total += ofOutOfScope
			case !g.words.isInUse(meant):
				total += ofGuessedWord
			}
			g.add(candidate{cost: total, edits: []source.Edit{body.Replace(whole)}})
		}
	}
}

// costOfSpelling returns the cost of the claim that one word was meant where another was typed.
func (g *generator) costOfSpelling(leaf syntax.Node, typed, meant string) float64 {
	const share, greatestGain = 0.35, 8
	gain := g.words.costOf(typed, meant) - g.words.costOf(meant, typed)
	if strings.EqualFold(typed, meant) {
		gain += g.costOfCase(leaf, typed, meant) - g.costOfCase(leaf, meant, typed)
	}
	return share * (spelling.TypoCost(typed, meant) - min(max(gain, -greatestGain), greatestGain))
}

// costOfCase is higher the fewer of the other names of a leaf's kind start in the same case as a word.
func (g *generator) costOfCase(leaf syntax.Node, word, rival string) float64 {
	kind := model.Variable
	if symbol := g.code.uses[leaf].symbol; symbol != nil {
		kind = symbol.Kind
	} else if others := g.code.spelt[rival]; len(others) > 0 && g.code.uses[others[0]].symbol != nil {
		kind = g.code.uses[others[0]].symbol.Kind
	}
	alike, all := 0, 0
	for _, symbol := range g.code.symbols {
		if symbol.Kind == kind && !symbol.Fixed &&
			!strings.Contains(strings.ToLower(symbol.Name), strings.ToLower(word)) {
			all++
			if startsWithCapital(symbol.Name) == startsWithCapital(word) {
				alike++
			}
		}
	}
	return costOfShare(alike, all)
}

func startsWithCapital(name string) bool {
	i := strings.IndexFunc(name, unicode.IsLetter)
	return i >= 0 && strings.IndexFunc(name, unicode.IsUpper) == i
}

// followDifference makes the change in a leaf that would turn a wrong result into the expected one, if that is small.
// It finds a typo in a text from which the result is put together.
func (g *generator) followDifference(leaf syntax.Node, place float64) {
	const ofDifference, ofNewWord = 4, 5
	body := leaf.Body()
	for _, d := range g.words.differences {
		before, after, found := strings.Cut(body.Text(), d.actual)
		if !found || g.code.keyword(leaf) != nil || g.code.isVariable(leaf) || wholeNumber.MatchString(leaf.Text()) {
			continue
		}
		cost, text := place+ofDifference, before+d.expected+after
		// A word of one letter is less likely to be missing from the text than to be the value of a variable.
		if len(wordSpans(text)) > len(wordSpans(body.Text())) {
			cost += ofNewWord
		}
		g.add(candidate{cost: cost, edits: []source.Edit{body.Replace(text)}})
	}
}

// guessSpellings tries the typos of a word whose right spelling is written nowhere: first those that need no new
// letter.
func (g *generator) guessSpellings(leaf syntax.Node, cost float64, withNewLetters bool) {
	const longest = 16
	quoting, body := quotingOf(leaf), leaf.Body()
	word := []rune(quoting.inside(body.Text()))
	if len(word) > longest || !slices.ContainsFunc(word, unicode.IsLetter) {
		return
	}
	guess := func(from, to int, letters ...rune) {
		text := string(slices.Concat(word[:from], letters, word[to:]))
		if text != string(word) && text != "" {
			edit := body.Replace(quoting.around(text))
			g.add(candidate{cost: cost + g.costOfSpelling(leaf, string(word), text), edits: []source.Edit{edit}})
		}
	}
	for i, letter := range word {
		if withNewLetters {
			for other := 'a'; other <= 'z'; other++ {
				guess(i, i+1, inCaseOf(letter, other))
				guess(i+1, i+1, inCaseOf(letter, other))
			}
			continue
		}
		guess(i, i+1)
		guess(i, i, letter)
		guess(i, i+1, unicode.SimpleFold(letter))
		if i > 0 {
			guess(i-1, i+1, letter, word[i-1])
		}
	}
}

func inCaseOf(like, letter rune) rune {
	if unicode.IsUpper(like) {
		return unicode.ToUpper(letter)
	}
	return letter
}
