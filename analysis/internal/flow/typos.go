package flow

// Any atom is a value, so a misspelt constant is no error. What gives it away is that its word is used nowhere else,
// and that the flow brings it together with a constant that is one edit away. The less the spelling alone suggests a
// typo, the more evidence is asked of the flow.

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/spelling"
	"github.com/symls/symls/internal/syntax"
)

// A Typo is a constant that seems to be a misspelling of another.
type Typo struct {
	Wrong, Meant *Constant
	// Meets means that the two are compared.
	Meets bool
}

// Typos returns the likely typos among the constants for which eligible holds. If either of two constants could be the
// wrong one, there is one typo for the pair.
func (g *Graph) Typos(eligible func(*Constant) bool) []Typo {
	var suspects []*Constant
	texts := make([]string, len(g.inOrder))
	for i, word := range g.inOrder {
		texts[i] = word.Spelling
		if len(word.Uses) == 1 && g.IsStray(word.Uses[0]) {
			suspects = append(suspects, word.Uses[0])
		}
	}
	search := typoSearch{Graph: g, index: spelling.NewIndex(texts), rivals: map[*Place]int{}}
	search.hasErrors = len(g.pass.Program.Common().Errors()) > 0
	for _, suspect := range suspects {
		for _, place := range distinct(suspect.meets) {
			if suspect.Role == Tested {
				search.rivals[place]++
			}
		}
	}
	var typos []Typo
	explained := map[*Constant]bool{}
	for _, suspect := range suspects {
		if explained[suspect] || !eligible(suspect) {
			continue
		}
		typo, found := search.best(suspect)
		if !found || g.IsStray(typo.Meant) && !eligible(typo.Meant) {
			continue
		}
		explained[typo.Meant] = true
		if g.isLikelierWrong(typo.Meant, suspect) {
			typo.Wrong, typo.Meant = typo.Meant, typo.Wrong
		}
		// A typo in an example makes that example fail, which is reported when it is run.
		if typo.Wrong.Leaf.Exists() {
			typos = append(typos, typo)
		}
	}
	return typos
}

func distinct(places []*Place) []*Place {
	seen := map[*Place]bool{}
	return slices.DeleteFunc(slices.Clone(places), func(place *Place) bool {
		repeated := seen[place]
		seen[place] = true
		return repeated
	})
}

type typoSearch struct {
	*Graph
	index *spelling.Index
	// rivals counts, for each place, the stray constants that it is tested for.
	rivals map[*Place]int
	// hasErrors means that a part of the program cannot be read, so that the flow proves less.
	hasErrors bool
}

// best returns the typo with the most evidence that a suspect can be.
func (s typoSearch) best(suspect *Constant) (best Typo, found bool) {
	// Numbers and signs are all one edit apart.
	if !strings.ContainsFunc(suspect.Text, unicode.IsLetter) {
		return Typo{}, false
	}
	neighbours := s.index.Typos(suspect.Text)
	if s.isInSeries(neighbours) {
		return Typo{}, false
	}
	bestScore, blank := 0, s.Word("")
	for _, text := range neighbours {
		word := s.Word(text)
		if text == blank.Spelling {
			word = blank
		}
		typo, confidence := pairWith(suspect, word), spelling.Confidence(suspect.Text, text)
		score := confidence
		if typo.Meets {
			score += spelling.Strong
		}
		if typo.Meets && typo.leavesBothAlone() {
			score += spelling.Strong
		}
		if score > bestScore && s.isLikely(typo, confidence) {
			best, bestScore = typo, score
		}
	}
	return best, bestScore > 0
}

// pairWith chooses a use of a word to set beside a suspect: if possible one that it meets, and that has no match
// either.
func pairWith(suspect *Constant, word *Word) Typo {
	typo := Typo{Wrong: suspect}
	for _, place := range suspect.meets {
		for _, shape := range place.shapes {
			if shape.Kind == Atom && shape.Word == word && (!typo.Meets || !typo.Meant.IsUnmatched()) {
				typo.Meant, typo.Meets = shape.Constant, true
			}
		}
	}
	if typo.Meant == nil && len(word.Uses) > 0 {
		typo.Meant = word.Uses[0]
	}
	typo.Meant = cmp.Or(typo.Meant, word.given, word.expected, word.supplied)
	return typo
}

// leavesBothAlone reports whether the meant word has no counterpart either: no other use in the wrong one's role.
func (t Typo) leavesBothAlone() bool {
	hasCounterpart := t.Meant.roles[t.Wrong.Role] > 0 || t.Meant.supplied != nil ||
		t.Wrong.Role == Written && t.Meant.given != nil
	return !hasCounterpart && t.Meant.IsUnmatched()
}

func (s typoSearch) isLikely(typo Typo, confidence int) bool {
	if typo.Meant == nil || !strings.ContainsFunc(typo.Meant.Spelling, unicode.IsLetter) {
		return false
	}
	wrong, meant := typo.Wrong, typo.Meant
	isEstablished := meant.InExamples() || len(meant.Uses) > 1 || meant.supplied != nil || meant.Text == ""
	const longWord = 6
	switch {
	case isEstablished && areRelatedWords(meant.Text, wrong.Text):
		confidence = max(confidence, spelling.Fair) // the last letter is missing
	case isEstablished:
	case areRelatedWords(meant.Text, wrong.Text) || areRelatedWords(wrong.Text, meant.Text):
		return false
	case wrong.Open && meant.Open && !s.HasExamples():
		// The one may be for the input and the other for the output, as with ping and pong.
		return confidence == spelling.Strong && typo.Meets && len(meant.Text) >= longWord
	case !s.HasExamples() && !spelling.IsFingerError(wrong.Text, meant.Text) && (wrong.Open || meant.Open):
		return confidence == spelling.Strong && typo.Meets
	}
	if wrong.Open && isDeliberate(typo) {
		return false
	}
	switch inTable := s.isInTable(wrong); {
	case !typo.Meets && wrong.isJoined() && len(meant.Text) < longWord:
		return false
	case !typo.Meets:
		isSwapped := spelling.IsUnlikelyWord(wrong.Text, meant.Spelling) &&
			!strings.EqualFold(wrong.Text, meant.Spelling)
		return (confidence == spelling.Strong || isSwapped && s.HasExamples()) && isEstablished && !inTable
	case confidence == spelling.Strong:
		return !inTable || typo.leavesBothAlone() || len(meant.Text) >= longWord
	case confidence == spelling.Fair:
		return !inTable || typo.leavesBothAlone()
	case inTable || s.hasErrors || DifferInDigits(wrong.Text, meant.Text):
		return false
	}
	return s.isLikelyByFlow(typo, isEstablished)
}

// isDeliberate reports whether a constant that the input or the output may have seems to be a name in its own right.
func isDeliberate(typo Typo) bool {
	wrong, meant := typo.Wrong.Text, typo.Meant.Spelling
	switch {
	case strings.EqualFold(wrong, meant):
		// A word in capitals often stands for the same in small letters, as in a translation.
		return wrong[1:] != meant[1:]
	case spelling.IsCommonWord(wrong) && !typo.leavesBothAlone():
		return true
	}
	// If each is used once in the same way, they may be two commands or two answers, of which one has no example.
	return typo.Meant.roles[typo.Wrong.Role] == 1 && !spelling.IsUnlikelyWord(wrong, meant)
}

// isLikelyByFlow judges a pair whose spelling says next to nothing, such as two names of one or two letters.
func (s typoSearch) isLikelyByFlow(typo Typo, isEstablished bool) bool {
	wrong := typo.Wrong
	isUseless := !wrong.Open && !wrong.Escapes
	switch {
	case wrong.Role == Tested && isUseless:
		return true
	case !isUseless && utf8.RuneCountInString(wrong.Text) == 1 && utf8.RuneCountInString(typo.Meant.Text) == 1:
		return false // any letter may be in the input or the output
	case typo.leavesBothAlone():
		return isUseless || s.HasExamples()
	}
	// A written atom may well be meant for a default case. A tag that nothing reads and no example shows hardly is.
	isUnknownTag := wrong.Role == Written && wrong.IsTag && (isUseless || s.HasExpectedOutput())
	return isUnknownTag && isEstablished && !areRelatedWords(wrong.Text, typo.Meant.Text)
}

// areRelatedWords reports whether a word is a name with an ending, as baked and items are.
func areRelatedWords(word, name string) bool {
	ending, found := strings.CutPrefix(strings.ToLower(word), strings.ToLower(name))
	const shortestStem = 3
	isEnding := ending == "s" || ending == "d" || ending == "r" || !strings.ContainsFunc(ending, unicode.IsLetter)
	return found && ending != "" && isEnding && len(name) >= shortestStem
}

// tableRows is the least number of entries that make a table.
const tableRows = 5

// isInTable reports whether a constant is an entry of a dictionary: one of many that are tested for and never written,
// or one that is written in a list of like rows. Words that look alike are usual there.
func (s typoSearch) isInTable(constant *Constant) bool {
	if constant.Role == Written {
		return isRow(constant.Leaf.Parent())
	}
	return slices.ContainsFunc(constant.meets, func(place *Place) bool { return s.rivals[place] >= tableRows })
}

// isRow reports whether a list stands in a list that starts with several lists of the same length.
func isRow(list syntax.Node) bool {
	table := list.Parent()
	if !table.IsList() || table.Len() < tableRows {
		return false
	}
	for i := range tableRows {
		if row := table.Child(i); !row.IsList() || row.Len() != list.Len() {
			return false
		}
	}
	return true
}

// isInSeries takes the words that are one edit from a stray constant, and reports whether it is one of three or more
// strays that are each one edit from the next. Typos are too rare for that.
func (s typoSearch) isInSeries(neighbours []string) bool {
	strays := s.straysAmong(neighbours)
	return len(strays) > 1 || len(strays) == 1 && len(s.straysAmong(s.index.Typos(strays[0]))) > 1
}

func (s typoSearch) straysAmong(words []string) []string {
	return slices.DeleteFunc(slices.Clone(words), func(other string) bool {
		uses := s.Word(other).Uses
		return len(uses) != 1 || !s.IsStray(uses[0]) || utf8.RuneCountInString(other) < 3
	})
}

// DifferInDigits reports whether two words differ in their digits alone, as the members of a series do.
func DifferInDigits(a, b string) bool {
	withoutDigits := func(r rune) rune {
		if unicode.IsDigit(r) {
			return -1
		}
		return r
	}
	return strings.Map(withoutDigits, a) == strings.Map(withoutDigits, b)
}

// isLikelierWrong reports whether a constant, rather than the suspect that it differs from, seems to have the typo.
func (g *Graph) isLikelierWrong(other, suspect *Constant) bool {
	if other.Leaf.Exists() && !g.IsStray(other) || !other.Leaf.Exists() && len(other.Uses) > 0 {
		return false
	}
	text := suspect.Leaf.Tree().File.Text
	if strings.Count(text, other.Text) > strings.Count(suspect.Text, other.Text)+1 {
		return false
	}
	return IsLikelierTypo(other.Text, suspect.Text, text, other.Leaf.Exists())
}

// IsLikelierTypo decides between two words that a text has once each: it reports whether the first seems to be the
// typo. The right one is the one whose letters around the difference are found in other words too. Failing that, and if
// bySpelling is set, it is the one that looks more like English, and that the other is the likelier typo of.
func IsLikelierTypo(word, other, text string, bySpelling bool) bool {
	const context = 4
	start := 0
	for start < min(len(word), len(other)) && word[start] == other[start] {
		start++
	}
	isAttested := func(w string) bool {
		return start >= context && start < len(w) && strings.Count(text, w[start-context:start+1]) > 1
	}
	if isAttested(word) != isAttested(other) {
		return isAttested(other)
	}
	english := spelling.NewLexicon()
	costIfWrong := english.Cost(other) + spelling.TypoCost(word, other)
	return bySpelling && costIfWrong < english.Cost(word)+spelling.TypoCost(other, word)
}

// Diagnose describes a typo, with its evidence and its fix. Respell returns the edit that gives a constant a new text.
func (g *Graph) Diagnose(typo Typo, code string, respell func(*Constant, string) source.Edit) source.Diagnostic {
	wrong, meant := typo.Wrong, typo.Meant
	wrongText, meantText := Show(wrong.Spelling), Show(meant.Spelling)
	problem := "nothing reads"
	if wrong.Role == Tested {
		problem = "nothing writes"
	}
	diagnostic := source.Diagnose(code, wrong.Location(), "%s %s; did you mean %s?", problem, wrongText, meantText).
		WithFix("Change to "+meantText, respell(wrong, meant.Text))
	switch at := meant.Location(); {
	case at.File == nil:
	case meant.Role == Given:
		diagnostic = diagnostic.WithNote(at, "this example's input has %s", meantText)
	case meant.Role == Expected:
		diagnostic = diagnostic.WithNote(at, "this example expects %s", meantText)
	case !typo.Meets:
		diagnostic = diagnostic.WithNote(at, "here it is %s", meantText)
	case wrong.Role == Tested:
		diagnostic = diagnostic.WithNote(at, "%s is written here, and arrives there", meantText)
	default:
		diagnostic = diagnostic.WithNote(at, "it arrives here, where %s is read", meantText)
	}
	if g.IsStray(meant) {
		diagnostic = diagnostic.WithFix("Change "+meantText+" to "+wrongText, respell(meant, wrong.Text))
	}
	return diagnostic
}

// Show returns an atom's text for use in a message.
func Show(text string) string { return source.Printable(source.Shorten(text, 60)) }
