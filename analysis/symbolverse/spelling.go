package symbolverse

// A constant that a program has only once may be a misspelling of one that is a single keystroke away. But many pairs
// of good names are that close, such as list and last or parse and parsed, so closeness alone proves nothing. It takes
// a kind of mistake that seldom makes a word, or a name on the other side that is left without a partner too.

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
	lones := c.loneConstants()
	columns := map[column]int{}
	for _, lone := range lones {
		columns[lone.column]++
	}
	for _, lone := range lones {
		if !c.blamed[lone.rule] {
			lone.inTable = lone.head != noHead && columns[lone.column] >= tableRows
			c.checkLone(lone, unreadInputs)
		}
	}
}

func (c *checker) checkLone(lone loneConstant, unreadInputs []string) {
	if meant, partner := c.nearestPartner(lone); meant != "" {
		c.reportMisspelling(lone.site, meant, lone.read, partner...)
	} else if i := slices.IndexFunc(unreadInputs, func(other string) bool {
		return lone.read && c.spend() && c.typoIn(lone, other) == plainTypo
	}); i >= 0 {
		c.reportMisspelling(lone.site, unreadInputs[i], lone.read)
	}
}

// typoIn asks more of an entry of a table, where words that are written once and look alike are usual.
func (c *checker) typoIn(lone loneConstant, other string) typo {
	const shortestInTable, longestShort = 6, 4
	word := c.text(lone.Pattern)
	kind := typoBetween(word, other)
	if kind == noTypo || lone.inTable && (len(other) < shortestInTable || !spelling.IsMistyped(word, other)) ||
		strings.ContainsFunc(other, unicode.IsDigit) {
		return noTypo
	}
	if kind == plainTypo && len(word) > len(other) && !spelling.IsMistyped(word, other) && len(other) <= longestShort {
		return weakTypo // as from xor to xnor
	}
	return kind
}

// nearestPartner returns the name that a lone constant is a typo of, and the rule that has it, if that is alone as
// well.
func (c *checker) nearestPartner(lone loneConstant) (string, []*sv.Rule) {
	word, length, read := c.text(lone.Pattern), lone.length, lone.read
	for _, name := range sv.BuiltinNames[1:] {
		if !read && length != atomLength && typoBetween(word, name) != noTypo && word == strings.ToUpper(word) &&
			(!lone.inTable || spelling.IsMistyped(word, name)) {
			return name, nil
		}
	}
	for _, variable := range lone.rule.Variables {
		// A head, or a longer word, is more likely what the variable is named after, as in (list lst).
		kind := typoBetween(word, variable.Name)
		isMissing := kind != noTypo && !variable.InRead && (read || !variable.InWrite)
		mayBeVariable := isMissing || kind >= shortTypo && len(word) <= len(variable.Name) ||
			spelling.IsDoubled(word, variable.Name)
		if c.spend() &&
			(isMissing && variable.Free() && !strings.EqualFold(word, variable.Name) || mayBeVariable && length <= 1) {
			return variable.Name, nil
		}
	}
	if lone.Level == 0 && len(c.inputs) == 0 {
		return "", nil // any name may be meant for the input or the output
	}
	for _, id := range c.near(word) {
		other := c.program.Texts[id]
		kind := c.typoIn(lone, other)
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
			if kind == plainTypo ||
				kind == shortTypo && len(word) < len(other) && len(c.inputs) > 0 && ours+theirs >= manyUses {
				return other, nil
			}
		} else if partner := c.firstUser(id, lone.Level); partner != nil && partner != lone.rule && !c.blamed[partner] &&
			(kind == plainTypo || lone.Level > 0 && !c.mention(other)) {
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
				if diagnostic = diagnostic.WithNote(
					atom.Node.Location(),
					"here it is %s",
					spellText(meant),
				); c.isLone(
					atom,
				) {
					diagnostic = diagnostic.WithFix(
						"Change "+spellText(meant)+" to "+c.spell(lone.Pattern),
						atom.Node.Body().Replace(lone.Node.Body().Text()),
					)
				}
			}
		}
		c.blamed[rule] = true
	}
	c.reportTypo(diagnostic, append([]*sv.Rule{lone.rule}, partner...)...)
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
