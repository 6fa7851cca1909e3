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
	isSameType := w.isSymbol && near.isSymbol || w.isString && near.isString
	if len(near.leaves) > 0 && !isSameType {
		return ""
	}
	s := similarityOf(w.text, near.text)
	switch {
	case w.tested:
		return d.evidenceForTested(w, near, s)
	case near.tested && !near.produced && !near.inInput():
		return onlyIf(s.isPlausible() && !s.isInflection, neverTested)
	case near.inOutput() && len(near.leaves) == 0 && !near.produced && !near.inInput():
		return onlyIf(d.cannotBeBuilt(w, near, s), neverReturned)
	case near.tested && isTag(w.leaves[0]):
		return onlyIf(s.isLikely() && !s.isInflection, neverTested)
	case len(near.leaves) == 0:
		// The word may be the key of a table, in which an example looks the near one up.
		isTypo := w.isSymbol && s.isClear() && isKey(w.leaves[0])
		return onlyIf(near.inInput() && !d.isCode(near) && isTypo, neverGiven)
	}
	// Only the spelling speaks here, and a table or a list of words may well hold two that are alike.
	isUsual := len(near.leaves) > 1 || isConfirmed(near) && !isInOneForm(w, near)
	return onlyIf(w.isSymbol && s.isClear() && isUsual && !isAmongWords(w.leaves[0], near), writtenOnce)
}

// evidenceForTested is evidence for a word that the program compares something with. The input can bring any word, so
// that the program does not produce it says little by itself.
func (d *dataIndex) evidenceForTested(w, near *word, s similarity) string {
	switch {
	case near.tested && isInOneForm(w, near):
		return "" // they are two cases of one choice
	case near.isGiven && len(near.leaves) == 0:
		return onlyIf(s.isLikely() && len(w.text) >= 3, neverProduced)
	case near.produced && (near.isSymbol || near.isString):
		return onlyIf(s.isLikely() && !s.isInflection, neverProduced)
	case near.inInput() && !d.isCode(near):
		return onlyIf(len(near.leaves) == 0 && s.isLikely() || s.isClear(), neverGiven)
	}
	return ""
}

// evidenceForOther returns the reason to take the near word for the typo instead, or "". If both are written once, the
// right one is that which the code around them spells more often, as leaf? and make-leaf do for leaf.
func (d *dataIndex) evidenceForOther(w, near *word) string {
	if !near.isSuspect() {
		return ""
	}
	code := topLevelForm(w.leaves[0]).Source() + topLevelForm(near.leaves[0]).Source()
	if strings.Count(code, w.text) <= strings.Count(code, near.text) || strings.Contains(near.text, w.text) {
		return ""
	}
	return d.evidence(near, w)
}

func topLevelForm(node syntax.Node) syntax.Node {
	for node.Parent().Kind() != syntax.Root {
		node = node.Parent()
	}
	return node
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

// isKey reports whether a leaf starts a row of a table.
func isKey(leaf syntax.Node) bool {
	row := leaf.Parent()
	return row.IsList() && row.Child(0) == leaf && row.Parent().IsList()
}

// isInOneForm reports whether a suspect word and a near one are written in the same top-level form.
func isInOneForm(w, near *word) bool {
	form := topLevelForm(w.leaves[0])
	return slices.ContainsFunc(near.leaves, func(leaf syntax.Node) bool {
		return leaf.Tree() == form.Tree() && form.Location().Covers(leaf.Span())
	})
}

// isAmongWords reports whether a leaf is in one list with a near word, as in a list of words to sort or to look up.
func isAmongWords(leaf syntax.Node, near *word) bool {
	return slices.ContainsFunc(near.leaves, func(other syntax.Node) bool { return other.Parent() == leaf.Parent() })
}

// A similarity says how much the spelling alone suggests that a word is a typo of another.
type similarity struct {
	confidence, length int
	// lacksEnd means that the word is the other without its last letter, and that this is no plural.
	lacksEnd bool
	// isInflection means that one is the other with an ending, as in close and closed.
	isInflection bool
	hasDigits    bool
}

func similarityOf(word, near string) similarity {
	return similarity{
		confidence:   spelling.Confidence(word, near),
		length:       utf8.RuneCountInString(near),
		lacksEnd:     strings.HasPrefix(near, word) && len(near) > len(word) && !strings.HasSuffix(near, "s"),
		isInflection: isInflected(word, near) || isInflected(near, word),
		hasDigits:    strings.ContainsFunc(word+near, unicode.IsDigit),
	}
}

func isInflected(word, stem string) bool {
	return word == stem+"s" || strings.HasSuffix(stem, "e") && (word == stem+"d" || word == stem+"r")
}

// isPlausible leaves out only the pairs that are mostly chosen on purpose, such as x and y, or s1 and s2.
func (s similarity) isPlausible() bool {
	return s.confidence >= spelling.Fair || s.length >= 3 && !s.hasDigits
}

func (s similarity) isLikely() bool {
	return s.confidence >= spelling.Fair && s.length >= 3 || s.lacksEnd && s.length >= 4 && !s.hasDigits
}

func (s similarity) isClear() bool {
	return s.confidence == spelling.Strong && s.length >= 5 && !s.isInflection
}
