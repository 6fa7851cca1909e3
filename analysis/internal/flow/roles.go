package flow

// A variable that is misspelt becomes a constant. The evidence for that is the name's role: the constant is used
// nowhere else, and a variable that is one edit away is missing, or no other constant looks the way that it does.

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/symls/symls/internal/spelling"
)

// An Absence says how much a variable is missed where a constant stands.
type Absence int

// The degrees of absence.
const (
	// Present is for a variable that is used as one would expect.
	Present Absence = iota
	// Dropped is for one that is left out where that is common, as from the result of a rule.
	Dropped
	// Missing is for one that is never used, or never gets a value.
	Missing
)

// A Variable is a name that is in scope where a constant stands.
type Variable struct {
	Name    string
	Absence Absence
	// IsForHead means that the constant starts a list. Such a tag is often named after a variable, as in (list List).
	IsForHead bool
	// IsInSiblings means that the like places of other branches or calls have the variable where the constant stands.
	IsInSiblings bool
}

// MeantVariable returns the index of the variable that a constant seems to be a typo of, or -1. The caller has made
// sure that nothing else explains the constant.
func (g *Graph) MeantVariable(constant *Constant, variables []Variable) int {
	best, bestScore := -1, 0
	for i, variable := range variables {
		confidence := spelling.Confidence(constant.Text, variable.Name)
		if confidence == 0 || !g.isLikelyVariable(constant, variable, confidence) {
			continue
		}
		if score := confidence + 2*int(variable.Absence); score > bestScore {
			best, bestScore = i, score
		}
	}
	return best
}

func (g *Graph) isLikelyVariable(constant *Constant, variable Variable, confidence int) bool {
	const fewStrays = 4
	text, sameButForCase := constant.Text, strings.EqualFold(constant.Text, variable.Name)
	look, isMentioned := formOf(text), g.IsInComments(text)
	// In a program without examples that has many words of its own, some are bound to look like a variable.
	isUnusual := g.HasExamples() || g.countForm(look).strays <= fewStrays
	if variable.IsForHead {
		// A tag that is the variable's name spelt out, or in another case, is no typo of it.
		isSpeltOut := len(text) == 4 && len(variable.Name) == 3 && confidence < spelling.Strong &&
			len(constant.Uses) == 1
		isPlausible := !sameButForCase && (g.HasExamples() || confidence == spelling.Strong && isUnusual)
		if isSpeltOut || variable.Absence != Missing && !isPlausible {
			return false
		}
	}
	if variable.Absence != Missing && !variable.IsInSiblings && isShortOnPurpose(constant, variable.Name) {
		return false
	}
	isAccidental := spelling.IsFingerError(text, variable.Name) || len(constant.Uses) > 1
	isSupported := confidence == spelling.Strong || isUnusual || variable.IsInSiblings ||
		variable.Absence == Missing && isAccidental
	// A word of the comments, or of English, may well be meant.
	mayBeMeant := isMentioned || spelling.IsCommonWord(text) && !sameButForCase
	switch {
	case confidence >= spelling.Fair && !isMentioned && !isSupported:
		return false
	case confidence >= spelling.Fair && !mayBeMeant:
		return true
	case DifferInDigits(text, variable.Name) && !sameButForCase && !isUnusual:
		return false
	case !strings.ContainsFunc(text, unicode.IsLetter):
		return false
	case look.isShort && len(variable.Name) == 1 && look != formOf(variable.Name) && !sameButForCase:
		return false
	}
	// The spelling says little, so it takes three other signs. A variable that is missing is enough by itself.
	signs := map[Absence]int{Dropped: 1, Missing: 3}[variable.Absence]
	for _, sign := range []bool{
		g.HasExamples(),
		variable.IsInSiblings,
		spelling.IsFingerError(text, variable.Name),
		g.IsOnlyOfItsForm(constant),
		g.IsOnlyOfItsForm(constant) && !look.isShort && variable.Absence != Present,
		utf8.RuneCountInString(text) > 1 && !mayBeMeant && !areRelatedWords(variable.Name, text),
		// Short words are rare among constants, and this one is near a name that is just as short.
		utf8.RuneCountInString(text) <= 3 && len(variable.Name) > 1 && !mayBeMeant,
	} {
		if sign {
			signs++
		}
	}
	return signs >= 3
}

// isShortOnPurpose reports whether a constant of a letter or two has a reason of its own to be so short.
func isShortOnPurpose(constant *Constant, variable string) bool {
	length := utf8.RuneCountInString(constant.Text)
	switch {
	case length > 2 || strings.EqualFold(constant.Text, variable):
		return false
	case length == 1 && constant.builtBy.Exists():
		return true // it is compared with the characters of an atom
	}
	isLetter := length == 1 && utf8.RuneCountInString(variable) == 1
	return constant.isJoined() || isLetter && !spelling.IsFingerError(constant.Text, variable)
}

// IsOnlyOfItsForm reports whether no other constant of the program looks like this one: as short or as long, and
// starting with a letter of the same case. Programs mostly keep such forms apart for their variables.
func (g *Graph) IsOnlyOfItsForm(constant *Constant) bool {
	return g.countForm(formOf(constant.Text)).words == 1
}

// A form is what a word looks like.
type form struct {
	start   startKind
	isShort bool
}

type startKind uint8

const (
	notLetter startKind = iota
	lowerCase
	upperCase
)

func formOf(text string) form {
	first, _ := utf8.DecodeRuneInString(text)
	letters := 0
	for _, r := range text {
		if !unicode.IsDigit(r) {
			letters++
		}
	}
	look := form{isShort: letters == 1}
	if unicode.IsUpper(first) {
		look.start = upperCase
	} else if unicode.IsLetter(first) {
		look.start = lowerCase
	}
	return look
}

type formCount struct{ words, strays int }

func (g *Graph) countForm(look form) formCount {
	if g.forms == nil {
		g.forms = map[form]formCount{}
		for _, word := range g.inOrder {
			count := g.forms[formOf(word.Text)]
			if len(word.Uses) > 0 {
				count.words++
			}
			if len(word.Uses) == 1 && g.IsStray(word.Uses[0]) {
				count.strays++
			}
			g.forms[formOf(word.Text)] = count
		}
	}
	return g.forms[look]
}
