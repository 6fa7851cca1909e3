package repair

// These edits change one leaf: to another name, a related built-in, a near number or another level.

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// changeNames puts each other leaf of the program in the place of each leaf.
func (s *site) changeNames() {
	const ofOtherSort, ofLoose, ofUnique = 2.5, -1.5, 2.5
	names := s.leafLabels()
	for i, element := range s.list.Children(0) {
		if isList(element) || element.Kind() == syntax.Prefixed && isList(element.Child(0)) {
			continue
		}
		leaves := leavesOf(element)
		if len(leaves) == 0 || i == 0 && s.code.isClause(s.list) && s.code.keyword(element) != nil {
			continue
		}
		kind := float64(costOfOtherName)
		// Whoever takes one name for another writes a name that exists.
		if s.words.isUnique(leaves[0]) {
			kind += ofUnique
		} else if s.code.isLoose(element) {
			kind += ofLoose
		}
		s.changeToFitting(i, leaves[0])
		for _, id := range names {
			text := s.kinds[id].text
			if id == s.own[i] || s.words.isOnlyResult(text) {
				continue
			}
			cost := kind
			if sortOf(s.kinds[id].elements[0]) != sortOf(element) {
				cost += ofOtherSort
			}
			s.offer(cost, s.change(i, i+1, id), replaceName(element, s.kinds[id].elements[0], text))
			for _, leaf := range leaves[1:] {
				s.offer(cost+1, 0, leaf.Location().Replace(text))
			}
		}
	}
}

// changeToFitting offers the constants that a leaf is compared with in its place, so that they can be equal. Some may
// be written only in an example's input. The leaf is that of the element at an index.
func (s *site) changeToFitting(index int, leaf syntax.Node) {
	const ofFitting = -1
	for _, constant := range s.clues.meets(leaf) {
		text := constant.Text
		if text == "" || wordPatterns[0].FindString(text) != text || s.words.isOnlyResult(text) {
			continue
		}
		text = quotingOf(leaf).around(text)
		s.offer(costOfOtherName+ofFitting, s.change(index, index+1, s.lookup(text)), leaf.Body().Replace(text))
	}
}

// replaceName keeps an atom's escapes, and a name's index.
func replaceName(element, like syntax.Node, text string) source.Edit {
	switch {
	case element.IsLeaf():
		return element.Body().Replace(text)
	case element.Kind() == syntax.Reference && like.Kind() == syntax.Reference:
		return element.Child(0).Location().Replace(text)
	}
	return element.Location().Replace(text)
}

// sortOf tells numbers and texts from names.
func sortOf(element syntax.Node) syntax.TokenKind {
	switch kind := element.TokenKind(); kind {
	case syntax.Int, syntax.Float:
		return syntax.Int
	case syntax.String:
		return kind
	}
	return syntax.Word
}

// leafLabels returns the labels of the leaves that could stand in the list, other than keywords.
func (s *site) leafLabels() []label {
	const most = 250
	var labels []label
	for id := range s.kinds {
		kind := &s.kinds[id]
		isName := s.isLeafLabel(label(id)) && (kind.keyword == nil || kind.keyword.Builtin && s.isPassed(label(id)))
		if isName && !s.code.isOutOfScope(kind.text, s.list) {
			labels = append(labels, label(id))
		}
	}
	if len(labels) > most {
		slices.SortStableFunc(labels, func(a, b label) int { return cmp.Compare(s.base[b], s.base[a]) })
	}
	return labels[:min(most, len(labels))]
}

// isPassed reports whether a built-in is somewhere used as a value, and not called.
func (s *site) isPassed(id label) bool {
	isArgument := func(leaf syntax.Node) bool { return leaf.Parent().Child(0) != leaf }
	return slices.ContainsFunc(s.kinds[id].elements, isArgument)
}

// changeBuiltins puts another keyword in the place of a list's head. A vocabulary lists related keywords together, so
// the cost grows with their distance in it.
func (s *site) changeBuiltins() {
	code := s.code
	for i, leaf := range s.list.Children(0) {
		if !leaf.IsLeaf() {
			continue
		}
		if keyword := code.keyword(leaf); keyword != nil && (i == 0 || keyword.Builtin) {
			s.changeKeyword(i, keyword, code.vocabulary.Keywords)
		} else if library := code.vocabulary.Library; i == 0 && library != nil && code.uses[leaf].role == model.Call {
			s.changeKeyword(i, library.Lookup(leaf.Text()), library.Keywords)
		} else if i == 0 && !code.isClause(s.list) && !s.kinds[s.own[0]].isCallee {
			s.changeKeyword(i, nil, code.vocabulary.Keywords)
		}
	}
}

// changeKeyword offers the keywords of a table for the element at an index, which is the keyword old or else nil.
func (s *site) changeKeyword(index int, old *model.Keyword, table []model.Keyword) {
	const ofUnrelated = 5
	leaf := s.list.Child(index)
	from := slices.IndexFunc(table, func(k model.Keyword) bool { return old != nil && k.Name == old.Name })
	for to, keyword := range table {
		fits := index > 0 && keyword.Builtin || index == 0 && keyword.Accepts(s.list.Len()-1)
		if to == from || !fits || from >= 0 && !slices.Equal(keyword.Within, old.Within) {
			continue
		}
		distance := float64(ofUnrelated)
		if from >= 0 {
			distance = math.Log(math.Abs(float64(to - from)))
		}
		text := quotingOf(leaf).around(s.code.spell(keyword.Name))
		s.offer(costOfBuiltin+distance, s.change(index, index+1, s.lookup(text))/2, leaf.Body().Replace(text))
	}
}

var wholeNumber = regexp.MustCompile(`^-?\d{1,15}$`)

// changeNumbers makes a whole number, in quotes or not, one more or one less, or turns its sign.
func (s *site) changeNumbers() {
	const ofSign, ofExampleValue = 2, 2
	for _, element := range s.list.Children(0) {
		for _, leaf := range leavesOf(element) {
			if !wholeNumber.MatchString(leaf.Text()) {
				continue
			}
			n, _ := strconv.Atoi(leaf.Text())
			for i, other := range []int{n + 1, n - 1, -n} {
				text := quotingOf(leaf).around(strconv.Itoa(other))
				cost := costOfNumber + ofSign*float64(i/2)
				// A number that only an example has may fit that example and no other input.
				if s.words.isInUse(strconv.Itoa(other)) && len(s.code.spelt[text]) == 0 && other > 2 {
					cost += ofExampleValue
				}
				if other != n && !s.words.isOnlyResult(text) {
					s.offer(cost, 0, leaf.Body().Replace(text))
				}
			}
		}
	}
}

// changeEscapes moves an atom, or all those of the list, one level in or out.
func (s *site) changeEscapes() {
	const ofJoiningOthers, ofLeavingOthers, ofWholeList, ofInward = -2, 1.5, 1.5, 1.5
	code := s.code
	if s.list.Tree().Reader != syntax.SlashWithEscapes {
		return
	}
	for _, levels := range []int{1, -1} {
		for _, leaf := range s.list.Children(0) {
			if keyword := code.keyword(leaf); !leaf.IsLeaf() || keyword != nil && !keyword.Builtin {
				continue
			}
			old := escapesOf(leaf)
			cost := float64(costOfEscape)
			switch usual, known := s.usualEscapes(leaf); {
			case known && usual == old.shifted(levels):
				cost += ofJoiningOthers
			case known && usual == old:
				cost += ofLeavingOthers
			}
			if old.shifted(levels).right > old.right {
				cost += ofInward
			}
			s.offer(cost, 0, leaf.Location().Replace(old.shifted(levels).around(leaf.Body().Text())))
		}
		if !code.isClause(s.list) && size(s.list) > 2 && size(s.list) < 50 {
			cost, text := costOfEscape+ofWholeList, shiftLevels(s.list, levels)
			if len(text) > len(s.list.Source()) && levels < 0 {
				cost += ofInward
			}
			s.offer(cost, 0, s.list.Location().Replace(text))
		}
	}
}

// usualEscapes returns the escapes that most atoms in the list have, leaving out one, if there are any others.
func (s *site) usualEscapes(except syntax.Node) (usual escapes, known bool) {
	const enough = 20
	counts, seen := map[escapes]int{}, 0
	for node := range s.list.Walk() {
		keyword := s.code.keyword(node)
		if !node.IsLeaf() || node == except || keyword != nil && !keyword.Builtin {
			continue
		}
		e := escapesOf(node)
		counts[e]++
		if counts[e] > counts[usual] {
			usual = e
		}
		seen++
		if seen == enough {
			break
		}
	}
	return usual, seen > 0
}

// shiftLevels returns the text of a node with all its atoms some levels further out.
func shiftLevels(node syntax.Node, levels int) string {
	return rewriteLeaves(node, func(leaf syntax.Node) string {
		return escapesOf(leaf).shifted(levels).around(leaf.Body().Text())
	})
}

func rewriteLeaves(node syntax.Node, rewrite func(leaf syntax.Node) string) string {
	at := node.Location()
	text, done := "", at.Start
	for leaf := range node.Walk() {
		if leaf.IsLeaf() {
			text += at.File.Text[done:leaf.Span().Start] + rewrite(leaf)
			done = leaf.Span().End
		}
	}
	return text + at.File.Text[done:at.End]
}

// spellsResult reports whether an edit turns the list into just what a failing example expects.
func (s *site) spellsResult(edit source.Edit) bool {
	list, at := s.list.Location(), edit.Location
	text := list.File.Text[list.Start:at.Start] + edit.NewText + list.File.Text[at.End:list.End]
	text = strings.Join(strings.Fields(strings.ReplaceAll(text, `\`, "")), " ")
	return slices.ContainsFunc(s.tests, func(t *test) bool { return t.failed() && t.outcome.Expected == text })
}

// useExampleWords puts a word that only the examples have in the place of a name, or beside one.
func (s *site) useExampleWords() {
	code := s.code
	if s.list.Kind() != syntax.List && s.list.Kind() != syntax.Statement {
		return
	}
	for _, missing := range s.words.missing {
		for i, element := range s.list.Children(0) {
			if !element.IsLeaf() && element.Kind() != syntax.Reference && !element.Child(0).IsLeaf() {
				continue
			}
			for _, leaf := range leavesOf(element) {
				text := quotingOf(leaf).around(missing.text)
				edit := leaf.Body().Replace(text)
				if code.keyword(leaf) == nil && !missing.isWholeResult && !s.spellsResult(edit) {
					s.offer(costOfExampleWord, s.change(i, i+1, unseen)/2, edit)
				}
			}
		}
		if missing.isWholeResult && len(s.clues.errors) == 0 {
			continue
		}
		for _, gap := range s.gaps() {
			for rank, quoting := range s.words.quotings {
				s.insert(gap, float64(rank)/2, s.change(gap, gap, unseen), quoting.around(missing.text))
			}
		}
	}
}
