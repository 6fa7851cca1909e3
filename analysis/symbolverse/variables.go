package symbolverse

import (
	"slices"

	"github.com/symls/symls/analysis/internal/flow"
	sv "github.com/symls/symls/internal/model/symbolverse"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/spelling"
	"github.com/symls/symls/internal/syntax"
)

// A nameInFile is a text as one file uses it.
type nameInFile struct {
	file *syntax.Tree
	text sv.TextID
}

// nameCounts says how many rules declare a name, and how many have it as a constant.
type nameCounts struct{ declared, undeclared int }

func (c *checker) checkVariables() {
	counts := c.countNames()
	for _, rule := range c.rules {
		c.checkDuplicates(rule)
		if !c.checkMisspeltVariables(rule, counts) && !c.checkUndeclared(rule, counts) &&
			!c.checkReplacedVariable(rule) {
			c.checkUnreadVariables(rule)
		}
	}
}

// countNames counts the uses of the names that some rule of a file declares.
func (c *checker) countNames() map[nameInFile]*nameCounts {
	counts := map[nameInFile]*nameCounts{}
	for _, rule := range c.rules {
		for _, variable := range rule.Variables {
			key := nameInFile{rule.Form.Tree(), variable.Text}
			if counts[key] == nil {
				counts[key] = &nameCounts{}
			}
			counts[key].declared++
		}
	}
	lastRule := make([]*sv.Rule, len(c.program.Texts))
	for _, rule := range c.rules {
		for atom := range rule.Atoms() {
			if isVariable(atom) || lastRule[atom.Text] == rule {
				continue
			}
			lastRule[atom.Text] = rule
			if count := counts[nameInFile{rule.Form.Tree(), atom.Text}]; count != nil {
				count.undeclared++
			}
		}
	}
	return counts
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
			c.report(source.Diagnose(codeDuplicateVariable, leaf.Location(),
				"%s is declared twice; remove one, or rename it", leaf.Brief()).
				WithNote(earlier.Location(), "first declared here").
				WithSafeFix("Remove the second "+leaf.Brief(), leaf.Location().Remove()))
		}
	}
}

// checkUndeclared finds the constants of a rule that play the role of variables.
func (c *checker) checkUndeclared(rule *sv.Rule, counts map[nameInFile]*nameCounts) bool {
	var first *sv.Pattern
	var names, reason string
	var seen map[sv.TextID]bool
	for atom := range rule.Atoms() {
		if isVariable(atom) || atom.Builtin != sv.NoBuiltin {
			continue
		}
		why := c.whyMeantAsVariable(site{atom, rule}, counts[nameInFile{rule.Form.Tree(), atom.Text}])
		if why == "" || !firstTime(&seen, atom.Text) {
			continue
		}
		names += " " + syntax.SlashWithEscapes.SpellAtom(c.text(atom))
		if first == nil {
			first, reason = atom, why
		}
	}
	if first == nil {
		return false
	}
	declaration := rule.Form.Child(1).Location().InsertBefore("(VAR" + names + ")" + gapBefore(rule.Form.Child(1)))
	if list := rule.Declarations; list.Exists() {
		declaration = list.Child(list.Len() - 1).Location().InsertAfter(names)
	}
	c.report(source.Diagnose(codeUndeclaredVariable, first.Node.Location(),
		"%s %s, but this one does not declare it, so here it is a constant; add it to VAR", c.spell(first), reason).
		WithFix("Declare"+source.Shorten(names, briefLength), declaration), rule)
	return true
}

// whyMeantAsVariable gives the reason for taking a constant for a variable that is not declared, or "".
func (c *checker) whyMeantAsVariable(atom site, count *nameCounts) string {
	const declaredElsewhere, fewestRules, shortestName = "is a variable in other rules", 2, 3
	name, constant := c.text(atom.Pattern), c.values.ConstantAt(atom.Node)
	switch isCapitalised := sv.IsCapitalised(name); {
	case count != nil && isCapitalised && count.declared > count.undeclared:
		return declaredElsewhere
	case constant.InExamples() || constant.Role != flow.Tested || !c.isHandedOn(atom):
		return ""
	case count != nil && count.undeclared == 1 &&
		(isCapitalised || count.declared >= fewestRules && len(name) >= shortestName):
		// A short name may be a constant on purpose, like the x of a formula.
		return declaredElsewhere
	case isCapitalised && len(name) == 1 && c.values.IsOnlyOfItsForm(constant) && c.tellsNoRulesApart(atom):
		return "is written like a variable in several rules"
	}
	return ""
}

// isHandedOn reports whether a constant of a READ is an argument there, and is in the WRITE too.
func (c *checker) isHandedOn(atom site) bool {
	isSame := func(other *sv.Pattern) bool { return c.Spend() && other.Text == atom.Text }
	return atom.Pattern != atom.rule.Read.Lead() && slices.ContainsFunc(atom.rule.WriteAtoms, isSame)
}

// tellsNoRulesApart reports whether each of a function's several rules has a constant as the same argument.
func (c *checker) tellsNoRulesApart(atom site) bool {
	key, _ := c.values.functionOf(atom.rule.Read)
	rules := c.values.functions[key]
	index := slices.IndexFunc(atom.rule.Read.Elements,
		func(element sv.Pattern) bool { return element.Node == atom.Node })
	differs := func(rule *sv.Rule) bool {
		elements := rule.Read.Elements
		return !c.Spend() || index >= len(elements) || elements[index].Kind != sv.ConstantPattern ||
			elements[index].Text != atom.Text
	}
	return index > 0 && len(rules) > 1 && !slices.ContainsFunc(rules, differs)
}

// checkMisspeltVariables finds a constant that no other rule has, and that is one edit away from a variable.
func (c *checker) checkMisspeltVariables(rule *sv.Rule, counts map[nameInFile]*nameCounts) bool {
	for atom, read := range rule.Atoms() {
		if len(rule.Variables) == 0 || isVariable(atom) || atom.Builtin != sv.NoBuiltin || c.inDoubt(atom) {
			continue
		}
		constant := c.values.ConstantAt(atom.Node)
		count := counts[nameInFile{rule.Form.Tree(), atom.Text}]
		isVariableElsewhere := read && count != nil && count.undeclared == 1
		if !isVariableElsewhere && !c.isOwn(constant, rule) {
			continue
		}
		isHead := atom.Node.Parent().Child(0) == atom.Node && atom.Node.Parent().Len() > 1
		var slots []int
		var candidates []flow.Variable
		for slot, variable := range rule.Variables {
			if candidate, ok := c.asCandidate(variable, constant, read, isHead); c.Spend() && ok {
				slots, candidates = append(slots, slot), append(candidates, candidate)
			}
		}
		if i := c.values.MeantVariable(constant, candidates); i >= 0 {
			c.reportMisspeltVariable(site{atom, rule}, rule.Variables[slots[i]])
			return true
		}
	}
	return false
}

// asCandidate says how much a variable is missed where a constant stands, and whether it could be meant there at all.
func (c *checker) asCandidate(variable sv.Variable, constant *flow.Constant, read, isHead bool) (flow.Variable, bool) {
	candidate := flow.Variable{Name: variable.Name, IsForHead: isHead}
	switch {
	case read && !variable.InRead:
		candidate.Absence = flow.Missing
	case !read && !variable.InWrite:
		candidate.Absence = flow.Dropped
	}
	isUnused := !variable.InRead && !variable.InWrite
	return candidate, len(constant.Uses) == 1 && !constant.InExamples() || read && isUnused
}

// isOwn reports whether no other rule has a constant, and no example.
func (c *checker) isOwn(constant *flow.Constant, rule *sv.Rule) bool {
	isElsewhere := func(use *flow.Constant) bool {
		return use.Leaf.Tree() != rule.Form.Tree() || !rule.Form.Span().Covers(use.Leaf.Span())
	}
	if len(constant.Uses) > len(rule.ReadAtoms)+len(rule.WriteAtoms) {
		return false
	}
	return !slices.ContainsFunc(constant.Uses, isElsewhere) &&
		(!constant.InExamples() || sv.IsCapitalised(constant.Text))
}

func (c *checker) reportMisspeltVariable(atom site, variable sv.Variable) {
	name, meant, declared := c.spell(atom.Pattern), spellText(variable.Name), variable.Declaration.Location()
	if !variable.InRead && !variable.InWrite {
		diagnostic := source.Diagnose(codeUndeclaredVariable, declared,
			"%s is never used, and %s is not declared, so it is a constant; did you mean to declare %[2]s?",
			meant, name).
			WithNote(atom.Node.Location(), "%s is used here", name).
			WithFix("Declare "+name+" instead", declared.Replace(atom.Node.Body().Text()))
		if len(c.values.ConstantAt(atom.Node).Uses) == 1 {
			diagnostic = diagnostic.WithFix("Change "+name+" to "+meant,
				atom.Node.Body().Replace(variable.Declaration.Source()))
		}
		c.report(diagnostic, atom.rule)
		return
	}
	c.report(source.Diagnose(codeUndeclaredVariable, atom.Node.Location(),
		"%s is not declared, so it is a constant; did you mean the variable %s?", name, meant).
		WithFix("Change to "+meant, atom.Node.Body().Replace(variable.Declaration.Source())), atom.rule)
}

// checkReplacedVariable finds a READ that lacks a variable which the WRITE needs, and has in its place another variable
// for the second time, or a constant, that is one edit away. A program that makes unknowns on purpose does so in more
// than one rule.
func (c *checker) checkReplacedVariable(rule *sv.Rule) bool {
	free := slices.IndexFunc(rule.Variables, func(variable sv.Variable) bool { return variable.Free() })
	if free < 0 || c.rulesWithUnknowns > 1 {
		return false
	}
	meant := rule.Variables[free]
	for _, atom := range rule.ReadAtoms {
		isRepeat := slices.Contains(c.values.readers[rule.Index].repeats, atom)
		isArgument := !isVariable(atom) && atom != rule.Read.Lead()
		if isRepeat && spelling.IsTypo(c.text(atom), meant.Name) ||
			isArgument && spelling.IsFingerError(c.text(atom), meant.Name) {
			name := spellText(meant.Name)
			c.report(source.Diagnose(codeNearMiss, atom.Node.Location(),
				"%s is written but never read; did you mean it in place of %s?", name, c.spell(atom)).
				WithFix("Change to "+name, atom.Node.Body().Replace(meant.Declaration.Source())), rule)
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
		diagnostic.Faded = []source.Span{at.Span}
		if allUnused {
			c.report(diagnostic.WithSafeFix("Remove the VAR", rule.Declarations.Location().Remove()))
		} else {
			c.report(diagnostic.WithSafeFix("Remove "+name, at.Remove()))
		}
	}
	var seen map[int32]bool
	for atom := range rule.Write.Atoms() {
		if isVariable(atom) && rule.Variables[atom.Slot].Free() && firstTime(&seen, atom.Slot) {
			c.report(source.Diagnose(codeFreeVariable, atom.Node.Location(),
				"%s is not in the READ, so each step makes it a new unknown; if it should have a value, match it there",
				c.spell(atom)))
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
