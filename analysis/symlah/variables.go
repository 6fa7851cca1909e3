package symlah

// A variable that is never set has no values, so a typo in a name fails in silence. It leaves a name that is read and
// never set, or set and never read. Either may be meant, since variables also come from the input and the store and go
// to the store. So a warning takes another name that is one edit away, and the more signs the less their spelling says.

import (
	"slices"
	"strings"
	"unicode"

	"github.com/symls/symls/analysis/internal/flow"
	"github.com/symls/symls/internal/model/symlah"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/spelling"
)

func (c *checker) checkVariables() {
	for i := range c.statements {
		for mention := range c.body.Mentions(&c.statements[i]) {
			// Each name is judged once, at its first mention.
			if entry := c.of(mention.Key); entry.first.Location == mention.Location {
				c.checkName(entry)
			}
		}
		c.checkScratch(&c.statements[i])
	}
}

func (c *checker) checkName(suspect *name) {
	if suspect.isExplained || !suspect.isUnset() && !suspect.isUnused() {
		return
	}
	if other := c.meantBy(suspect); other != nil {
		suspect.isExplained = true
		other.isExplained = other.isExplained || other.isUnset() || other.isUnused()
		if c.isLikelierWrong(other, suspect) {
			suspect, other = other, suspect
		}
		c.reportMisspelt(suspect, other)
		return
	}
	if suspect.isUnset() && suspect.isOutput && len(c.examples) > 0 && !c.uses[symlah.Deref] {
		c.Report(source.Diagnose(codeUnsetVariable, suspect.first.Location,
			"nothing here sets %s, and no example gives it; set it, or leave it out of the output", suspect.first.Text))
	}
}

// isUnset reports whether a name is read, and nothing that is known gives it a value.
func (n *name) isUnset() bool {
	mayBeLookedUp := n.isInLiteral && n.mentions > 1 && len(n.first.Key) > 2
	return n.reads > 0 && !n.isSet() && !mayBeLookedUp
}

// isUnused reports whether a name is written just once, to no effect on the program itself.
func (n *name) isUnused() bool {
	mayBeLookedUp := n.isInLiteral && len(n.first.Key) > 1
	return n.mentions == 1 && n.reads == 0 && n.jumps == 0 && !n.isInput && !mayBeLookedUp
}

// isWasted reports whether an unused name takes a result that is all that its statement gives, and is not stored.
func (n *name) isWasted() bool {
	return n.isUnused() && n.isLabel && n.statement.Op.IsPure() && n.statement.Op != symlah.Match
}

// meantBy returns the name that a suspect and a typo have most likely split from, or nil.
func (c *checker) meantBy(suspect *name) *name {
	var best *name
	bestScore := 0
	for _, key := range c.index().Typos(suspect.first.Key) {
		other := c.of(key)
		confidence := spelling.Confidence(suspect.first.Key, key)
		if !c.Spend() || areCopied(suspect, other) || areCopied(other, suspect) {
			continue
		}
		score := confidence
		if complement(suspect, other) {
			score += 2 * spelling.Strong
			confidence = max(confidence, spelling.Confidence(key, suspect.first.Key))
		}
		if spelling.IsFingerError(suspect.first.Key, key) {
			score++
		}
		if score > bestScore && c.isLikelyPair(suspect, other, key, confidence) {
			best, bestScore = other, score
		}
	}
	if best != nil && best.mentions == 0 {
		best.first.Text = c.keyOf(best, suspect)
	}
	return best
}

// keyOf returns the key of a name that only the examples have, and that is one edit away from another.
func (c *checker) keyOf(entry, near *name) string {
	keys := c.index().Typos(near.first.Key)
	return keys[slices.IndexFunc(keys, func(key string) bool { return c.of(key) == entry })]
}

// complement reports whether each of two names lacks just what the other has.
func complement(a, b *name) bool {
	isUnreadSource := func(n *name) bool { return n.isSet() && n.reads == 0 && n.jumps == 0 }
	lacksLabel := func(n *name) bool { return n.jumps > 0 && !n.isLabel }
	isVariablePair := a.isUnset() && isUnreadSource(b) || b.isUnset() && isUnreadSource(a)
	isLabelPair := a.isUnused() && a.isLabel && lacksLabel(b)
	return isVariablePair || isLabelPair
}

// areCopied reports whether a name that is mentioned once is assigned to or from another. A typo would make that a
// variable that is assigned to itself.
func areCopied(once, other *name) bool {
	if once.mentions != 1 || once.statement.Op != symlah.Assign || len(once.statement.Arguments) != 2 {
		return false
	}
	var keys []string
	for _, side := range once.statement.Arguments {
		if parts := side.Reference; parts != nil && parts[len(parts)-1].Index == nil {
			keys = append(keys, parts[len(parts)-1].Key)
		}
	}
	return other.mentions > 0 && slices.Contains(keys, once.first.Key) && slices.Contains(keys, other.first.Key)
}

// fewUnset is the number of unset names beyond which a program is taken to draw on the store, or on an input that no
// example shows. One more such name then means little.
const fewUnset = 3

// shortName is the length up to which an edit of a name often gives another word.
const shortName = 4

func (c *checker) isLikelyPair(suspect, other *name, key string, confidence int) bool {
	hasExamples, word := len(c.examples) > 0, suspect.first.Key
	isAccidental := confidence == spelling.Strong || confidence == spelling.Fair && spelling.IsFingerError(word, key)
	switch {
	case !strings.ContainsFunc(word, unicode.IsLetter) || !strings.ContainsFunc(key, unicode.IsLetter):
		return false
	case c.unset > fewUnset && (confidence < spelling.Strong || len(key) <= shortName):
		return false
	case complement(suspect, other):
		return hasExamples || confidence >= spelling.Fair || suspect.isWasted() || other.isWasted()
	case suspect.isUnset() && suspect.mentions > 1,
		spelling.IsCommonWord(word) && !suspect.isWasted() && !other.isExpected:
		return false
	case suspect.isUnset() && !hasExamples:
		// It may be an input, so it takes a plain typo of a name that is in use.
		return other.mentions > 1 && isAccidental && (other.isSet() || confidence == spelling.Strong)
	case suspect.isUnset():
		return other.isSet() && !flow.DifferInDigits(word, key) || other.isExpected
	case other.reads == 0:
		return false
	case suspect.isWasted():
		return true
	case suspect.sets == 0:
		// A discard of a name that occurs nowhere else has no effect. A label may be there only to be read by people.
		return suspect.isDiscarded && (hasExamples || confidence >= spelling.Fair)
	}
	// It may be set only to be stored.
	return isAccidental || hasExamples && other.sets > 0 && !flow.DifferInDigits(word, key)
}

// isLikelierWrong reports whether the other of two names, rather than the suspect, seems to have the typo.
func (c *checker) isLikelierWrong(other, suspect *name) bool {
	if other.mentions != 1 || other.isInput || other.isExpected || !complement(suspect, other) {
		return false
	}
	if suspect.mentions > 1 || suspect.isExpected {
		return true
	}
	return flow.IsLikelierTypo(other.first.Key, suspect.first.Key, symlah.Key(c.body.Tree.File.Text), true)
}

func (c *checker) reportMisspelt(wrong, meant *name) {
	mention, problem := wrong.first, "nothing here reads %s"
	switch {
	case wrong.isUnset() && len(c.examples) > 0:
		problem = "nothing here sets %s, and no example gives it"
	case wrong.isUnset():
		problem = "nothing here sets %s"
	}
	respell := func(m symlah.Mention, text string) source.Edit {
		return m.Location.Replace(strings.Replace(m.Location.Text(), m.Text, text, 1))
	}
	diagnostic := source.Diagnose(codeMisspeltVariable, mention.Location, problem+"; did you mean %s?", mention.Text,
		meant.first.Text)
	if wrong.mentions == 1 {
		diagnostic = diagnostic.WithFix("Change to "+meant.first.Text, respell(mention, meant.first.Text))
	}
	if meant.mentions > 0 {
		diagnostic = diagnostic.WithNote(meant.first.Location, "%s is named here", meant.first.Text)
	}
	if meant.mentions == 1 && complement(wrong, meant) && !meant.isInput && !meant.isExpected {
		diagnostic = diagnostic.WithFix("Change "+meant.first.Text+" to "+mention.Text,
			respell(meant.first, mention.Text))
	}
	c.Report(diagnostic)
}

// checkScratch finds the only assignment to a variable that is never emptied, and of which only the first value is
// read.
func (c *checker) checkScratch(s *symlah.Statement) {
	if s.Invalid || s.Op != symlah.Assign || len(s.Arguments) != 2 || !s.Arguments[0].Reference.IsName() {
		return
	}
	target, isConstant := s.Arguments[0].Reference[0], s.Arguments[1].Literal != nil
	entry := c.of(target.Key)
	isScratch := entry.sets == 1 && entry.reads > 0 && entry.singleReads == entry.reads
	if isScratch && !isConstant && !entry.isDiscarded && !entry.isInput && !entry.mayBePointer {
		at := target.Leaf.Location()
		c.Report(source.Diagnose(codeStaleValue, at,
			"this appends to %s, which is stored, and only its first value is read, so a later run reads an old one; "+
				"write %[1]s[1]", target.Text).
			WithFix("Add [1]", at.InsertAfter("[1]")))
	}
}
