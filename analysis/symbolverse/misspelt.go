package symbolverse

// A variable that is misspelt, or left out of VAR, is a constant, and the rule is still well formed. These checks need
// two signs of that at once, such as a declared name that has no use and a constant that is spelt nearly like it.

import (
	"iter"
	"slices"

	sv "github.com/symls/symls/internal/model/symbolverse"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/spelling"
)

// checkMisspeltDeclaration finds a variable that is never used, where the READ has a constant of nearly its name.
func (c *checker) checkMisspeltDeclaration(rule *sv.Rule) bool {
	for _, variable := range rule.Variables {
		if variable.InRead || variable.InWrite {
			continue
		}
		for atom := range arguments(rule.Read) {
			name := c.text(atom)
			if !c.spend() {
				return false
			}
			if isVariable(atom) || !c.isOwn(atom, rule) ||
				typoBetween(name, variable.Name) == noTypo && !spelling.IsDoubled(variable.Name, name) {
				continue
			}
			at := variable.Declaration.Location()
			return c.report(source.Diagnose(
				codeUndeclaredVariable,
				atom.Node.Location(),
				"%s is not declared, so it is a constant; is %s in VAR a typo of it?",
				c.spell(atom),
				spellText(variable.Name),
			).
				WithNote(at, "this name is not used").
				WithFix("Declare "+spellText(name)+" instead", at.Replace(atom.Node.Body().Text())), rule)
		}
	}
	return false
}

// checkForgottenDeclaration finds a constant that a rule hands on from its READ to its WRITE, and that is a variable
// wherever else it occurs. A short name may be a constant on purpose, like the x of a formula.
func (c *checker) checkForgottenDeclaration(rule *sv.Rule, declaring []int) bool {
	const fewestRules, shortestName = 2, 3
	isDeclaredElsewhere := func(atom *sv.Pattern) bool { return !isVariable(atom) && declaring[atom.Text] >= fewestRules }
	if !slices.ContainsFunc(rule.ReadAtoms, isDeclaredElsewhere) {
		return false
	}
	for atom := range arguments(rule.Read) {
		if isDeclaredElsewhere(atom) && len(c.text(atom)) >= shortestName &&
			c.texts[atom.Text].writes > 0 && !c.mention(c.text(atom)) && c.isOwn(atom, rule) {
			c.reportUndeclared(rule, atom, " "+spellText(c.text(atom)))
			return true
		}
	}
	return false
}

// isOwn reports whether no other rule has a constant.
func (c *checker) isOwn(constant *sv.Pattern, rule *sv.Rule) bool {
	uses := c.texts[constant.Text]
	elsewhere := uses.reads() + uses.writes
	for atom := range rule.Atoms() {
		if c.spend() && atom.Text == constant.Text {
			elsewhere--
		}
	}
	return elsewhere == 0 && !c.inDoubt(constant)
}

// arguments yields the atoms of a pattern that are in a list, but not at its head.
func arguments(whole *sv.Pattern) iter.Seq[*sv.Pattern] {
	return func(yield func(*sv.Pattern) bool) {
		for list := range whole.Walk() {
			for i := 1; i < len(list.Elements); i++ {
				if element := &list.Elements[i]; element.Kind != sv.ListPattern && !yield(element) {
					return
				}
			}
		}
	}
}
