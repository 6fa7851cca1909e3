package symbolverse

import (
	"slices"
	"strings"

	sv "github.com/symls/symls/internal/model/symbolverse"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/spelling"
	"github.com/symls/symls/internal/syntax"
)

// A habit is a capitalised name in a file, and a tally counts the rules that declare it and those that use it
// undeclared.
type (
	habit struct {
		file *syntax.Tree
		name sv.TextID
	}
	tally struct {
		declared, undeclared int
		last                 *sv.Rule
	}
)

func (c *checker) checkVariables() {
	capitalised := make([]bool, len(c.program.Texts))
	capitals := 0
	for id, text := range c.program.Texts {
		if sv.IsCapitalised(text) && c.texts[id] != (usage{}) && sv.BuiltinNamed(text) == sv.NoBuiltin {
			capitalised[id] = true
			capitals++
		}
	}
	var habits map[habit]tally
	if capitals > 0 {
		habits = c.habits(capitalised)
	}
	declaring := make([]int, len(c.program.Texts))
	for _, rule := range c.rules {
		for _, variable := range rule.Variables {
			declaring[variable.Text]++
		}
	}
	for _, rule := range c.rules {
		c.checkDuplicates(rule)
		explained := c.checkMisspeltDeclaration(rule) ||
			capitals > 0 &&
				(c.checkUndeclared(rule, capitalised, habits) || c.checkMisspeltVariables(rule, capitalised, capitals > 1)) ||
			c.checkForgottenDeclaration(rule, declaring)
		if !explained {
			c.checkUnreadVariables(rule)
		}
	}
}

func (c *checker) habits(capitalised []bool) map[habit]tally {
	habits := map[habit]tally{}
	for _, rule := range c.rules {
		for atom := range rule.Atoms() {
			if !capitalised[atom.Text] {
				continue
			}
			key := habit{rule.Form.Tree(), atom.Text}
			count := habits[key]
			if count.last != rule && isVariable(atom) {
				count.declared++
			} else if count.last != rule {
				count.undeclared++
			}
			count.last = rule
			habits[key] = count
		}
	}
	return habits
}

func (c *checker) checkDuplicates(rule *sv.Rule) {
	if rule.Declarations.Len() <= 1+len(rule.Variables) {
		return
	}
	first := map[string]syntax.Node{}
	for _, leaf := range rule.Declarations.Children(1) {
		if earlier, declared := first[leaf.Text()]; !declared {
			first[leaf.Text()] = leaf
		} else {
			c.report(
				source.Diagnose(codeDuplicateVariable, leaf.Location(), "%s is declared twice; remove one, or rename it", leaf.Brief()).
					WithNote(earlier.Location(), "first declared here").
					WithSafeFix("Remove the second "+leaf.Brief(), leaf.Location().Remove()),
			)
		}
	}
}

func (c *checker) checkUndeclared(rule *sv.Rule, capitalised []bool, habits map[habit]tally) bool {
	var first *sv.Pattern
	var names string
	var seen map[sv.TextID]bool
	for atom := range rule.Atoms() {
		if !capitalised[atom.Text] || isVariable(atom) {
			continue
		}
		if count := habits[habit{rule.Form.Tree(), atom.Text}]; count.declared > count.undeclared &&
			firstTime(&seen, atom.Text) {
			if names += " " + syntax.SlashWithEscapes.SpellAtom(c.text(atom)); first == nil {
				first = atom
			}
		}
	}
	if first != nil {
		c.reportUndeclared(rule, first, names)
	}
	return first != nil
}

// reportUndeclared offers to declare some names, each of which comes with a space before it.
func (c *checker) reportUndeclared(rule *sv.Rule, first *sv.Pattern, names string) {
	declaration := rule.Form.Child(1).Location().InsertBefore("(VAR" + names + ")" + gapBefore(rule.Form.Child(1)))
	if list := rule.Declarations; list.Exists() {
		declaration = list.Child(list.Len() - 1).Location().InsertAfter(names)
	}
	c.report(source.Diagnose(
		codeUndeclaredVariable,
		first.Node.Location(),
		"%s is a variable in other rules, but this one does not declare it, so here it is a constant; add it to VAR",
		c.spell(first),
	).
		WithFix("Declare"+source.Shorten(names, briefLength), declaration), rule)
}

// checkMisspeltVariables finds a capitalised constant that no other rule has, where a variable of nearly that name is
// missing.
func (c *checker) checkMisspeltVariables(rule *sv.Rule, capitalised []bool, usesCapitals bool) bool {
	for atom, read := range rule.Atoms() {
		if !capitalised[atom.Text] || isVariable(atom) || c.mention(c.text(atom)) {
			continue
		}
		meant := spelling.Nearest(c.text(atom), func(yield func(string) bool) {
			for _, v := range rule.Variables {
				if missing := read && !v.InRead ||
					!read && !v.InWrite; !c.spend() ||
					missing && !v.AtomOnly && !yield(v.Name) {
					return
				}
			}
		})
		// Where constants are capitalised, a rule may well drop a variable, and write True where it read a Tree.
		if meant == "" ||
			!read && usesCapitals && !spelling.IsMistyped(c.text(atom), meant) &&
				!strings.EqualFold(c.text(atom), meant) {
			continue
		}
		var edits []source.Edit
		for other := range rule.Atoms() {
			if c.spend() && other.Text == atom.Text {
				edits = append(edits, other.Node.Body().Replace(syntax.SlashWithEscapes.SpellAtom(meant)))
			}
		}
		if uses := c.texts[atom.Text]; int(uses.reads()+uses.writes) == len(edits) {
			c.report(source.Diagnose(
				codeUndeclaredVariable,
				atom.Node.Location(),
				"%s is not declared, so it is a constant; did you mean the variable %s?",
				c.spell(atom),
				spellText(meant),
			).
				WithFix("Change to "+spellText(meant), edits...), rule)
			return true
		}
	}
	return false
}

func (c *checker) checkUnreadVariables(rule *sv.Rule) {
	if !slices.ContainsFunc(rule.Variables, func(v sv.Variable) bool { return !v.InRead }) {
		return
	}
	// With no variable left, the VAR must go too, and that is one edit for them all.
	allUnused := !slices.ContainsFunc(rule.Variables, func(v sv.Variable) bool { return v.InRead || v.InWrite })
	for _, variable := range rule.Variables {
		if variable.InRead || variable.InWrite {
			continue
		}
		at, name := variable.Declaration.Location(), spellText(variable.Name)
		diagnostic := source.Diagnose(codeUnusedVariable, at, "%s is declared but never used; remove it", name)
		if diagnostic.Faded = []source.Span{at.Span}; allUnused {
			c.report(diagnostic.WithSafeFix("Remove the VAR", rule.Declarations.Location().Remove()))
		} else {
			c.report(diagnostic.WithSafeFix("Remove "+name, at.Remove()))
		}
	}
	var seen map[int32]bool
	for atom := range rule.Write.Atoms() {
		if isVariable(atom) && rule.Variables[atom.Slot].Free() && firstTime(&seen, atom.Slot) {
			c.report(source.Diagnose(
				codeFreeVariable,
				atom.Node.Location(),
				"%s is not in the READ, so each step makes it a new unknown; if it should have a value, match it there",
				c.spell(atom),
			))
		}
	}
}

// gapBefore returns the white space that sets a form apart from the one before it.
func gapBefore(form syntax.Node) string {
	at := form.Location()
	if at.File.StartsLine(at.Start) {
		return at.File.LineEnd() + at.File.Indentation(at.Start)
	}
	return " "
}
