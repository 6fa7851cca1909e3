package repair

// These edits put back an argument that was dropped. A leaf is taken from the program. A list is copied from it, or
// else built from the top down by the n-gram model, in the order of its cost.

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// gaps returns the indexes at which the list could have another argument.
func (s *site) gaps() []int {
	const longest = 24
	if !s.list.IsList() || s.list.Len() > longest {
		return nil
	}
	var gaps []int
	for i := min(1, s.list.Len()); i <= s.list.Len(); i++ {
		if !s.code.isClause(s.list.Child(i)) || !s.code.isClause(s.list.Child(i-1)) {
			gaps = append(gaps, i)
		}
	}
	return gaps
}

// insert offers a new element at a gap. Where atoms have levels, it offers it at each likely one.
func (s *site) insert(gap int, extra, change float64, text string) {
	const ofOtherLevel = 2.5
	if s.words.isOnlyResult(text) && len(s.clues.errors) == 0 {
		return
	}
	extra += s.costOfOrder(gap, text)
	if s.list.Tree().Reader != syntax.SlashWithEscapes {
		s.offer(costOfInsertion+extra, change, s.insertion(gap, text))
		return
	}
	usual, _ := s.usualEscapes(syntax.Node{})
	for i, e := range []escapes{usual, usual.shifted(1), usual.shifted(-1)} {
		cost := costOfInsertion + extra + ofOtherLevel*float64(min(i, 1))
		if e.right == 0 || usual.right > 0 {
			s.offer(cost, change, s.insertion(gap, escapeAtoms(text, e)))
		}
	}
}

// costOfOrder chooses the gap where the examples cannot, as among the arguments of a sum. Variables tend to come in the
// order in which they were introduced, and before constants.
func (s *site) costOfOrder(gap int, text string) float64 {
	const ofDisorder, ofNotLast = 0.8, 0.1
	if s.declaresVariables() {
		return 0 // costOfDeclaring knows better
	}
	cost, at := 0.0, s.firstVariable(text)
	before, after := s.list.Child(gap-1), s.list.Child(gap)
	if gap > 1 && !s.code.isCallee(before) && s.firstVariable(before.Source()) > at {
		cost += ofDisorder
	}
	if after.Exists() {
		cost += ofNotLast
		if s.firstVariable(after.Source()) < at {
			cost += ofDisorder
		}
	}
	return cost
}

// firstVariable returns the offset at which the first variable of some code is introduced, or math.MaxInt if it has
// none that is in scope.
func (s *site) firstVariable(code string) int {
	const longest = 200
	if s.introduced == nil {
		s.introduced = map[string]int{}
		for _, symbol := range s.code.symbols {
			if len(symbol.Occurrences) == 0 || !isVisible(symbol, s.list) {
				continue
			}
			if leaf := symbol.Occurrences[0].Leaf; s.code.isVariable(leaf) {
				s.introduced[leaf.Body().Text()] = leaf.Span().Start
			}
		}
	}
	separates := func(r rune) bool { return strings.ContainsRune("()[]\\, \t\r\n", r) }
	for word := range strings.FieldsFuncSeq(code[:min(longest, len(code))], separates) {
		if at, known := s.introduced[word]; known {
			return at
		}
	}
	return math.MaxInt
}

// escapeAtoms gives some escapes to each atom of a text that has none.
func escapeAtoms(text string, e escapes) string {
	switch {
	case e == escapes{}:
		return text
	case !strings.HasPrefix(text, "("):
		return e.around(text)
	}
	term, _ := syntax.ParseTerm(source.NewFile("", text), syntax.SlashWithEscapes)
	if !term.Exists() {
		return text
	}
	return rewriteLeaves(term, func(leaf syntax.Node) string { return e.around(leaf.Body().Text()) })
}

func (s *site) insertion(gap int, text string) source.Edit {
	if gap == 0 {
		opener := s.list.Location()
		return opener.File.At(opener.Start, opener.Start+1).InsertAfter(text)
	}
	return s.list.Child(gap - 1).Location().InsertAfter(" " + text)
}

func (s *site) insertLeaves() {
	const ofGuess = 1
	names := s.leafLabels()
	for _, gap := range s.gaps() {
		for _, id := range names {
			s.insert(gap, s.costOfDeclaring(gap, s.kinds[id].text), s.change(gap, gap, id), s.kinds[id].text)
		}
		change := s.change(gap, gap, unseen)
		for _, quoting := range s.words.quotings {
			for _, number := range []string{"0", "1", "2"} {
				s.insert(gap, ofGuess, change, quoting.around(number))
			}
		}
	}
}

// costOfDeclaring is 0 unless the list declares variables. There it favours a word that the form around the list uses,
// and the gap that keeps the variables in the order of their first use.
func (s *site) costOfDeclaring(gap int, text string) float64 {
	const ofUsed, ofUnused, ofOutOfOrder = -3, 3, 1.5
	if !s.declaresVariables() {
		return 0
	}
	form := s.list.Parent()
	firstUse := func(text string) int {
		for _, leaf := range s.code.spelt[text] {
			if leaf.Tree() == form.Tree() && form.Span().Covers(leaf.Span()) && leaf.Parent() != s.list {
				return leaf.Span().Start
			}
		}
		return math.MaxInt
	}
	at := firstUse(text)
	if at == math.MaxInt || slices.Contains(s.own, s.lookup(text)) {
		return ofUnused
	}
	before, after := s.list.Child(gap-1), s.list.Child(gap)
	if s.code.isVariable(before) && firstUse(labelText(before)) > at ||
		after.Exists() && firstUse(labelText(after)) < at {
		return ofUsed + ofOutOfOrder
	}
	return ofUsed
}

// declaresVariables reports whether lists with this one's head end in the definition of a variable.
func (s *site) declaresVariables() bool {
	if len(s.own) == 0 {
		return false
	}
	isDeclaration := func(list syntax.Node) bool {
		last := list.Child(list.Len() - 1)
		return s.code.isVariable(last) && s.code.uses[last].role == model.Definition
	}
	heads := s.kinds[s.own[0]].elements
	return isDeclaration(s.list) || s.list.Len() == 1 && s.kinds[s.own[0]].keyword != nil &&
		(isDeclaration(heads[0].Parent()) || isDeclaration(heads[len(heads)-1].Parent()))
}

// insertLists offers the small lists of the program at each gap, and has new ones built later.
func (s *site) insertLists() {
	const largest, ofNode, mostOfOneKind = 16, 0.35, 30
	for _, gap := range s.gaps() {
		for id := range s.kinds {
			elements := s.kinds[id].elements
			if len(elements) == 0 || s.code.isClause(elements[0]) {
				continue
			}
			change, seen := s.change(gap, gap, label(id)), map[string]bool{}
			for _, element := range elements {
				text := element.Source()
				if element.Len() == 0 && !element.IsList() || seen[text] || len(seen) == mostOfOneKind {
					continue
				}
				if count := size(element); count <= largest && s.canCopy(element) {
					seen[text] = true
					distance := math.Abs(float64(s.code.position[element] - s.code.position[s.list]))
					s.insertCopy(gap, ofNode*float64(count)+math.Log1p(distance/50), change, element)
				}
			}
		}
		s.buildListsLater(gap, 0)
	}
}

func (s *site) canCopy(element syntax.Node) bool {
	for leaf := range element.Walk() {
		if leaf.IsLeaf() && s.code.isOutOfScope(leaf.Body().Text(), s.list) {
			return false
		}
	}
	return !holdsComment(element)
}

func (s *site) insertCopy(gap int, extra, change float64, element syntax.Node) {
	text := element.Source()
	if strings.Contains(text, "\n") {
		text = strings.Join(strings.Fields(text), " ")
	}
	s.insert(gap, extra, change, text)
}

// bandWidth is the range of costs whose lists are built at one time.
const bandWidth = 1.5

// buildListsLater has the lists built whose cost is in one band, once the search comes to them.
func (s *site) buildListsLater(gap, band int) {
	const cheapest, lastBand = 3, 10
	if band > lastBand || s.list.Tree().Reader == syntax.Statements {
		return
	}
	// What the gap costs apart from the element that fills it.
	ofGap := s.change(gap, gap, unseen) - s.costAfter(s.own[:gap], unseen)
	from, to := cheapest+bandWidth*float64(band), cheapest+bandWidth*float64(band+1)
	if band == 0 {
		from = 0
	}
	g, list := s.generator, s.list
	s.later(s.costOfEdit(costOfInsertion+ofBuilding, ofGap+from), func() {
		g.ngrams.around(list, func(n *neighbourhood) {
			s := g.siteOf(n)
			b := newBuilder(s)
			b.elements(s.own[:gap], to, 0, func(_ label, text string, cost float64) {
				if cost >= from && strings.HasSuffix(text, ")") {
					s.insert(gap, ofBuilding, ofGap+cost, text)
				}
			})
			if !b.isExhausted() {
				s.buildListsLater(gap, band+1)
			}
		})
	})
}

// ofBuilding makes a list that is built cost more than the same one copied.
const ofBuilding = 0.5

// A builder lists all the expressions that cost at most so much.
type builder struct {
	*site
	// choices are the labels that an element can have, and headOf gives that of a list the label of its head.
	choices []label
	headOf  map[label]label
	// ranked holds the choices for each context that has been met, the cheapest first.
	ranked map[gram][]choice
	steps  int
}

type choice struct {
	label label
	cost  float64
}

func newBuilder(s *site) *builder {
	b := &builder{site: s, choices: s.leafLabels(), headOf: map[label]label{}, ranked: map[gram][]choice{}}
	for id, kind := range s.kinds {
		if len(kind.elements) == 0 || s.isLeafLabel(label(id)) {
			continue
		}
		switch first := kind.elements[0]; {
		case strings.HasSuffix(kind.text, "()"):
			b.choices = append(b.choices, label(id))
		case first.IsList() && first.Child(0).IsLeaf() && !s.code.isClause(first) && s.canCopy(first.Child(0)):
			b.choices = append(b.choices, label(id))
			b.headOf[label(id)] = s.labelOf(first.Child(0))
		}
	}
	return b
}

// isExhausted reports whether the builder has used up the work that one band may take.
func (b *builder) isExhausted() bool {
	const maxSteps = 150_000
	return b.steps > maxSteps
}

// elements yields each element that can follow some labels within a budget, with its label and its cost.
func (b *builder) elements(before []label, budget float64, depth int, yield func(label, string, float64)) {
	const maxDepth = 3
	for _, c := range b.rank(before) {
		b.steps++
		if c.cost > budget || b.isExhausted() {
			return
		}
		head, isList := b.headOf[c.label]
		if !isList {
			yield(c.label, b.kinds[c.label].text, c.cost)
		} else if depth < maxDepth {
			b.finishList([]label{head}, b.kinds[c.label].text, budget-c.cost, depth+1, func(text string, cost float64) {
				yield(c.label, text, c.cost+cost)
			})
		}
	}
}

// finishList yields each way to finish a list that starts with some labels and some text.
func (b *builder) finishList(labels []label, text string, budget float64, depth int, yield func(string, float64)) {
	const longest, ofRepeating = 6, 2
	if cost := b.costOf(labels, len(labels), len(labels)+1); cost <= budget {
		yield(text+")", cost)
	}
	keyword := b.kinds[labels[0]].keyword
	if len(labels) == longest || keyword != nil && keyword.MaxArguments == len(labels)-1 {
		return
	}
	b.elements(labels, budget, depth, func(next label, element string, cost float64) {
		if next == labels[len(labels)-1] && b.isLeafLabel(next) {
			cost += ofRepeating
		}
		longer := append(slices.Clip(labels), next)
		b.finishList(longer, text+" "+element, budget-cost, depth, func(whole string, rest float64) {
			yield(whole, cost+rest)
		})
	})
}

func (b *builder) rank(before []label) []choice {
	context := b.gramsAfter(before)[2]
	ranked, known := b.ranked[context]
	if !known {
		for _, id := range b.choices {
			ranked = append(ranked, choice{id, b.costAfter(before, id)})
		}
		slices.SortStableFunc(ranked, func(x, y choice) int { return cmp.Compare(x.cost, y.cost) })
		b.ranked[context] = ranked
		b.steps += len(ranked)
	}
	return ranked
}
