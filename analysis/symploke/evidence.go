package symploke

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/symls/symls/internal/spelling"
	"github.com/symls/symls/internal/syntax"
)

// The reasons for taking a word for a typo of another. Each is a format for the two.
const (
	neverProduced = "nothing produces %[1]s, so this test never holds"
	neverGiven    = "no example has %[1]s, and nothing here handles their %[2]s"
	neverTested   = "%[1]s is written only here, and the program tests for %[2]s"
	neverReturned = "%[1]s is written only here, and nothing produces the %[2]s that an example expects"
	writtenOnce   = "%[1]s is written only here"
)

// evidence returns the reason why a suspect word is a typo of a near one, or "" if there is too little of one. The more
// the roles of the two words say, the less their spelling has to.
func (d *dataIndex) evidence(w, near *word) string {
	if len(near.leaves) > 0 && !(w.isSymbol && near.isSymbol || w.isString && near.isString) {
		return ""
	}
	s := similarityOf(w.text, near.text)
	switch {
	case w.tested && near.produced && (near.isSymbol || near.isString):
		return onlyIf(!near.tested && s.isPlausible() && !near.inOutput() || s.isLikely(), neverProduced)
	case w.tested && near.inInput() && !d.isCode(near):
		return onlyIf(len(near.leaves) == 0 && s.isLikely() || s.isClear(), neverGiven)
	case w.tested:
		return ""
	case near.tested && !near.produced && !near.inInput():
		return onlyIf(s.isPlausible(), neverTested)
	case near.inOutput() && len(near.leaves) == 0 && !near.produced && !near.inInput():
		return onlyIf(d.cannotBeBuilt(w, near, s), neverReturned)
	case !isTag(w.leaves[0]):
		return onlyIf(w.isSymbol && s.isClear() && isConfirmed(near) && !isAmongWords(w.leaves[0], near), writtenOnce)
	case near.tested:
		return onlyIf(s.isLikely(), neverTested)
	case len(near.leaves) == 0:
		// The word may be the key of a table, in which an example looks the near one up.
		isTypo := s.length >= 4 && (w.isSymbol && s.isLikely() || s.confidence == spelling.Strong)
		return onlyIf(near.inInput() && !d.isCode(near) && isTypo, neverGiven)
	}
	return onlyIf(w.isSymbol && (s.isClear() || s.isLikely() && s.length >= 4 && isConfirmed(near)), writtenOnce)
}

func onlyIf(holds bool, reason string) string {
	if holds {
		return reason
	}
	return ""
}

// isCode reports whether a word in an example may be the name of a function or a variable.
func (d *dataIndex) isCode(w *word) bool { return d.Defines(w.text) && len(w.leaves) == 0 }

// cannotBeBuilt reports whether a run is unlikely to make an expected word that is written nowhere.
func (d *dataIndex) cannotBeBuilt(w, expected *word, s similarity) bool {
	if w.isSymbol && !d.buildsSymbols && !d.buildsStrings || w.isString && !d.buildsStrings {
		return s.length >= 2 && !d.Defines(expected.text)
	}
	if w.isSymbol && !d.buildsSymbols {
		return s.isPlausible()
	}
	return s.isLikely() && !strings.Contains(expected.text, w.text)
}

// isConfirmed reports whether a word is written in several places.
func isConfirmed(w *word) bool {
	return len(w.leaves) > 1 || len(w.leaves) == 1 && (w.inInput() || w.inOutput())
}

// isTag reports whether a leaf is a value of its own, or starts a list with more than words in it.
func isTag(leaf syntax.Node) bool {
	list := leaf.Parent()
	if leaf.TokenKind() == syntax.String {
		return list.Child(0).TokenKind() == syntax.Word
	}
	return list.Kind() == syntax.Prefixed || list.Child(0) == leaf && list.Child(1).TokenKind() != syntax.Word
}

// isAmongWords reports whether a leaf is in one list with a near word, as in a list of words to sort or to look up.
func isAmongWords(leaf syntax.Node, near *word) bool {
	return slices.ContainsFunc(near.leaves, func(other syntax.Node) bool { return other.Parent() == leaf.Parent() })
}

// A similarity says how much the spelling alone suggests that a word is a typo of another.
type similarity struct {
	confidence, length int
	// lacksEnd means that the word is the other without its last letter, and that this is no plural.
	lacksEnd  bool
	hasDigits bool
}

func similarityOf(word, near string) similarity {
	return similarity{
		confidence: spelling.Confidence(word, near),
		length:     utf8.RuneCountInString(near),
		lacksEnd:   strings.HasPrefix(near, word) && len(near) > len(word) && !strings.HasSuffix(near, "s"),
		hasDigits:  strings.ContainsFunc(word+near, unicode.IsDigit),
	}
}

// isPlausible leaves out only the pairs that are mostly chosen on purpose, such as x and y, or s1 and s2.
func (s similarity) isPlausible() bool {
	return s.confidence >= spelling.Fair || s.length >= 3 && !s.hasDigits
}

func (s similarity) isLikely() bool {
	return s.confidence >= spelling.Fair && s.length >= 3 || s.lacksEnd && s.length >= 4 && !s.hasDigits
}

func (s similarity) isClear() bool { return s.confidence == spelling.Strong && s.length >= 5 }
