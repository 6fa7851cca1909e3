package repair

// The generators list the edits at each list of the program. An edit's cost is the sum of three: the cost of the place,
// that of the kind of mistake which the edit undoes, and a share of the change in how natural the list is.

import (
	"slices"
	"strings"

	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/spelling"
	"github.com/symls/symls/internal/syntax"
)

// The cost of each kind of edit. The kinds with many edits at one place also pay for choosing among them.
const (
	costOfFix         = 2
	costOfRespelling  = -1
	costOfBracket     = 2.5
	costOfEscape      = 3
	costOfSwap        = 3.5
	costOfInsertion   = 3
	costOfOtherName   = 5
	costOfBuiltin     = 4.5
	costOfNumber      = 6
	costOfDeletion    = 6
	costOfExchange    = 4
	costOfRegrouping  = 6
	costOfWrapping    = 6
	costOfExampleWord = 8

	// naturalShare discounts the n-gram model, which has only one small program to learn from.
	naturalShare = 0.7
	// headStart is how much less than its kind an edit may well cost, for making its list more natural.
	headStart = 3
)

type generator struct {
	*search
	code   *index
	places ranking
	clues  clues
	ngrams *ngrams
	words  *words
	// calls is nil until unaryCalls has filled it.
	calls []unaryCall
}

func newGenerator(s *search, code *index, places ranking, found clues) *generator {
	return &generator{search: s, code: code, places: places, clues: found}
}

// A site is a list whose edits are being listed.
type site struct {
	*generator
	*neighbourhood
	place float64
	// introduced gives the offset of each variable in scope. It is nil until firstVariable has filled it.
	introduced map[string]int
}

func (g *generator) start() {
	for _, fix := range g.clues.fixes {
		isElsewhere := func(e source.Edit) bool { return !g.main().reads(e.Location.File) }
		if len(fix.Edits) > 0 && !slices.ContainsFunc(fix.Edits, isElsewhere) {
			g.add(candidate{cost: g.costOfFix(fix), edits: fix.Edits, title: fix.Title})
		}
	}
	if i := slices.IndexFunc(g.code.trees, func(tree *syntax.Tree) bool { return len(tree.Diagnostics) > 0 }); i >= 0 {
		g.balanceBrackets(g.code.trees[i]) // no other edit can repair a syntax error
		return
	}
	g.ngrams, g.words = newNgrams(g.code), newWords(g.judge, g.code)
	for _, list := range g.code.lists {
		g.later(g.places[list]/2-headStart, func() { g.respell(list) })
		g.atSite(list, costOfEscape, (*site).changeEscapes, (*site).swapNeighbours, (*site).changeBuiltins,
			(*site).changeNumbers)
		g.atSite(list, costOfOtherName, (*site).changeNames, (*site).insertLeaves, (*site).deleteElements,
			(*site).exchangeClauses)
		g.atSite(list, costOfRegrouping+1, (*site).moveBrackets, (*site).wrapAndUnwrap, (*site).insertLists,
			(*site).useExampleWords)
	}
}

// costOfFix makes a fix that only respells a word cost more than the same edit does when it is weighed as a typo, so
// that the spelling decides between changing a name and changing its definition.
func (g *generator) costOfFix(fix source.Fix) float64 {
	const ofRespelling, ofGuess = 6, 2.5
	old, new := strings.Trim(fix.Edits[0].Location.Text(), `\`), strings.Trim(fix.Edits[0].NewText, `\`)
	switch {
	case spelling.IsTypo(old, new):
		return costOfFix + ofRespelling
	case len(g.clues.errors) > 0:
		return costOfFix
	}
	return costOfFix + ofGuess
}

// atSite has some generators called for a list once the search comes near to the cost of their kind.
func (g *generator) atSite(list syntax.Node, kind float64, generators ...func(*site)) {
	g.later(g.places[list]+kind-headStart, func() {
		g.ngrams.around(list, func(n *neighbourhood) {
			s := g.siteOf(n)
			for _, generate := range generators {
				generate(s)
			}
		})
	})
}

func (g *generator) siteOf(n *neighbourhood) *site {
	return &site{generator: g, neighbourhood: n, place: g.places[n.list]}
}

// offer queues one edit. Change is the rise in the n-gram model's cost of the list.
func (s *site) offer(kind, change float64, edit source.Edit) {
	s.add(candidate{cost: s.costOfEdit(kind, change), edits: []source.Edit{edit}})
}

func (s *site) offerTitled(kind, change float64, title string, edits ...source.Edit) {
	s.add(candidate{cost: s.costOfEdit(kind, change), edits: edits, title: title})
}

func (s *site) costOfEdit(kind, change float64) float64 {
	const greatestGain = 5
	return s.place + kind + naturalShare*max(change, -greatestGain)
}

// escapes are the backslashes before and after an atom.
type escapes struct{ left, right int }

func escapesOf(leaf syntax.Node) escapes {
	left, right := leaf.Escapes()
	return escapes{left, right}
}

func (e escapes) around(body string) string {
	return strings.Repeat(`\`, e.left) + body + strings.Repeat(`\`, e.right)
}

// shifted returns the escapes of an atom some levels further out.
func (e escapes) shifted(levels int) escapes {
	out := e.left - e.right + levels
	return escapes{max(out, 0), max(-out, 0)}
}
