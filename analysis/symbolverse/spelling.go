package symbolverse

// A constant that a program has only once may be a misspelling of one that is a single keystroke away. But many pairs of
// good names are that close, such as list and last or parse and parsed, so closeness alone proves nothing. It takes a kind of
// slip that seldom makes a word, or a name on the other side that is left without a partner too.

import (
	"slices"
	"strings"
	"unicode"

	sv "github.com/symls/symls/internal/model/symbolverse"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/spelling"
	"github.com/symls/symls/internal/syntax"
)

// A typo is how one word differs from another.
type typo uint8

const (
	noTypo typo = iota
	// weakTypo is another letter, or one more at either end.
	weakTypo
	// shortTypo is the middle one of three letters left out, as from let to lt.
	shortTypo
	// plainTypo is two letters swapped, the wrong case, or one more in the middle.
	plainTypo
)

// manyUses is how often a name must occur for a short one beside it to be suspect.
const manyUses = 4

func (c *checker) checkSpelling() {
	var unreadInputs []string
	for word := range c.inputs {
		if _, known := c.program.LookupText(word); !known && !c.outputs[word] {
			unreadInputs = append(unreadInputs, word)
		}
	}
	slices.Sort(unreadInputs)
	isRare := func(atom *sv.Pattern) bool { return c.texts[atom.Text].reads()+c.texts[atom.Text].writes == 1 }
	for _, rule := range c.rules {
		if slices.ContainsFunc(rule.ReadAtoms, isRare) {
			c.checkSpellingIn(readOf(rule), atomLength, true, unreadInputs)
		}
		if slices.ContainsFunc(rule.WriteAtoms, isRare) {
			c.checkSpellingIn(site{rule.Write, rule}, atomLength, false, unreadInputs)
		}
	}
}

// checkSpellingIn checks the constants of a site. If it is the head of a list, length is that list's.
func (c *checker) checkSpellingIn(part site, length int32, read bool, unreadInputs []string) {
	for i := range part.Elements {
		if i == 0 {
			c.checkSpellingIn(part.element(i), lengthOf(part.Pattern), read, unreadInputs)
		} else {
			c.checkSpellingIn(part.element(i), atomLength, read, unreadInputs)
		}
	}
	if part.Kind != sv.ConstantPattern || c.blamed[part.rule] || !c.isLone(part.Pattern) {
		return
	}
	word := c.text(part.Pattern)
	if meant, partner := c.nearestPartner(part, length, read); meant != "" {
		c.reportMisspelling(part, meant, read, partner...)
	} else if i := slices.IndexFunc(unreadInputs, func(other string) bool {
		return read && c.spend() && typoBetween(word, other) == plainTypo
	}); i >= 0 {
		c.reportMisspelling(part, unreadInputs[i], read)
	}
}

func (c *checker) isLone(atom *sv.Pattern) bool {
	word, uses := c.text(atom), c.texts[atom.Text]
	return uses.reads()+uses.writes == 1 && atom.Builtin == sv.NoBuiltin && !strings.ContainsFunc(word, unicode.IsDigit) &&
		!c.mention(word) && !c.inDoubt(atom)
}

// nearestPartner returns the name that a lone constant is a slip for, and the rule that has it, if that is alone as well.
func (c *checker) nearestPartner(lone site, length int32, read bool) (string, []*sv.Rule) {
	word := c.text(lone.Pattern)
	for _, name := range sv.BuiltinNames[1:] {
		if !read && length != atomLength && typoBetween(word, name) != noTypo && word == strings.ToUpper(word) {
			return name, nil
		}
	}
	for _, variable := range lone.rule.Variables {
		// A head, or a longer word, is more likely what the variable is named after, as in (list lst).
		kind := typoBetween(word, variable.Name)
		mayBeVariable := kind != noTypo && !variable.InRead || kind >= shortTypo && len(word) <= len(variable.Name) || spelling.IsDoubled(word, variable.Name)
		if c.spend() && (kind != noTypo && variable.Free() || mayBeVariable && length <= 1) {
			return variable.Name, nil
		}
	}
	if lone.Level == 0 && len(c.inputs) == 0 {
		return "", nil // any name may be meant for the input or the output
	}
	for _, id := range c.near(word) {
		other := c.program.Texts[id]
		kind := typoBetween(word, other)
		if kind == noTypo {
			continue
		}
		uses := c.uses(shape{id, length, lone.Level})
		ours, theirs := uses.writes, uses.reads()
		if read {
			ours, theirs = theirs, ours
		}
		if theirs == 0 && !c.mention(other) || ours+theirs == 0 {
			continue
		}
		if ours > 0 || theirs == 0 {
			if kind == plainTypo || kind == shortTypo && len(word) < len(other) && len(c.inputs) > 0 && ours+theirs >= manyUses {
				return other, nil
			}
		} else if partner := c.firstUser(id, lone.Level); partner != nil && !c.blamed[partner] &&
			(kind == plainTypo || partner != lone.rule && lone.Level > 0 && !c.mention(other)) {
			return other, []*sv.Rule{partner}
		}
	}
	return "", nil
}

func (c *checker) firstUser(text sv.TextID, level int32) *sv.Rule {
	for _, rule := range c.rules {
		for atom := range rule.Atoms() {
			if !c.spend() || atom.Text == text && atom.Level == level {
				return rule
			}
		}
	}
	return nil
}

func (c *checker) reportMisspelling(lone site, meant string, read bool, partner ...*sv.Rule) {
	verb := "reads"
	if read {
		verb = "writes"
	}
	diagnostic := source.Diagnose(codeNearMiss, lone.Node.Location(), "nothing %s %s; did you mean %s?", verb, c.spell(lone.Pattern), spellText(meant)).
		WithFix("Change to "+spellText(meant), lone.Node.Body().Replace(syntax.SlashWithEscapes.SpellAtom(meant)))
	for _, rule := range partner {
		for atom := range rule.Atoms() {
			if c.text(atom) == meant && atom.Level == lone.Level && len(diagnostic.Related) == 0 {
				if diagnostic = diagnostic.WithNote(atom.Node.Location(), "here it is %s", spellText(meant)); c.isLone(atom) {
					diagnostic = diagnostic.WithFix("Change "+spellText(meant)+" to "+c.spell(lone.Pattern), atom.Node.Body().Replace(lone.Node.Body().Text()))
				}
			}
		}
		c.blamed[rule] = true
	}
	c.reportSlip(diagnostic, append([]*sv.Rule{lone.rule}, partner...)...)
}

func typoBetween(a, b string) typo {
	if len(a) > len(b) {
		a, b = b, a
	}
	if len(b) < 3 || len(b)-len(a) > 1 || a == b {
		return noTypo
	}
	start := 0
	for start < len(a) && a[start] == b[start] {
		start++
	}
	switch {
	case len(a) < len(b) && a[start:] != b[start+1:]:
		return noTypo
	case len(a) == 2 && start == 1:
		return shortTypo
	case len(a) == 2:
		return noTypo
	case len(a) < len(b) && (start > 0 && start < len(a) || start > 0 && b[start] == b[start-1]):
		return plainTypo
	case len(a) < len(b):
		return weakTypo
	case start > 0 && strings.EqualFold(a, b),
		start+1 < len(a) && a[start] == b[start+1] && a[start+1] == b[start] && a[start+2:] == b[start+2:]:
		return plainTypo
	case len(a) > 3 && a[start+1:] == b[start+1:]:
		return weakTypo
	}
	return noTypo
}
