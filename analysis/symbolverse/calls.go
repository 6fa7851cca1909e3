package symbolverse

import (
	"slices"
	"strings"
	"unicode"

	"github.com/symls/symls/analysis/internal/flow"
	sv "github.com/symls/symls/internal/model/symbolverse"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/spelling"
)

// checkLengths finds the calls and the rules that nothing fits for the number of their arguments.
func (c *checker) checkLengths() {
	if !c.knowsAllFlows() {
		return
	}
	firstWritten := map[function]site{}
	for _, written := range c.values.written {
		if !c.isNamedCall(written) {
			continue
		}
		key, _ := c.values.functionOf(written.Pattern)
		if _, known := firstWritten[key]; !known {
			firstWritten[key] = written
		}
		if len(c.values.rulesFor(written)) == 0 {
			c.checkWrittenLength(written, c.values.functions[key])
		}
	}
	for _, rule := range c.rules {
		if key, _ := c.values.functionOf(rule.Read); firstWritten[key].Pattern != nil {
			c.checkReadLength(rule, firstWritten[key])
		}
	}
}

// isNamedCall reports whether a written term is a list with a head of the program's own, and has no warning yet.
func (c *checker) isNamedCall(written site) bool {
	head := written.Head()
	return head != nil && head.Builtin == sv.NoBuiltin && !c.blamed[written.rule]
}

// checkCalls finds the calls that no rule takes.
func (c *checker) checkCalls() {
	isBlamed := func(rule *sv.Rule) bool { return c.blamed[rule] }
	for _, written := range c.values.written {
		if !c.knowsAllFlows() || !c.isNamedCall(written) || c.values.isData(written.Head()) ||
			c.missedHeads[written.Head().Text] {
			continue
		}
		// Without examples, a term at level 0 may be the answer.
		mayBeOutput := written.Head().Level == 0 && !c.values.HasExpectedOutput()
		if rules := c.values.rulesFor(written); len(rules) > 0 && !mayBeOutput &&
			!slices.ContainsFunc(rules, isBlamed) {
			c.checkArguments(written, rules)
		}
	}
}

// checkArguments looks for a constant that arrives as an argument which no rule accepts, and then for a call that no
// rule takes at all.
func (c *checker) checkArguments(written site, rules []*sv.Rule) {
	name, note := c.spell(written.Head()), "the rules for %s start here"
	if key, _ := c.values.functionOf(written.Pattern); len(c.values.functions[key]) > c.values.Limit() {
		return
	}
	for i := 1; i < len(written.Elements); i++ {
		if slices.ContainsFunc(rules, func(rule *sv.Rule) bool { return isVariable(&rule.Read.Elements[i]) }) {
			continue
		}
		for _, r := range c.values.resultsOf(written.element(i)) {
			if r.Kind != sv.ConstantPattern || c.blamed[r.rule] || !c.isUnknownTag(r.site) {
				continue
			}
			diagnostic := source.Diagnose(codeStuckCall, r.Node.Location(),
				"no rule for %s takes %s, so that call is left over; correct it, or add a rule",
				name, c.spell(r.Pattern))
			if r.rule != written.rule {
				diagnostic = diagnostic.WithNote(written.Elements[i].Node.Opening(), "it arrives here")
			}
			c.report(diagnostic.WithNote(rules[0].Read.Node.Opening(), note, name), r.rule, written.rule)
			c.blameCounterparts(written)
			return
		}
	}
	isStarved := slices.ContainsFunc(c.values.arguments[written.Pattern], func(argument *flow.Place) bool {
		return len(argument.Shapes()) == 0
	})
	// Without examples, the call may be meant to stay in the output, as a sum that cannot be simplified is.
	if len(c.values.takers[written.Pattern]) == 0 && !isStarved && c.values.HasExpectedOutput() && len(c.blamed) == 0 {
		c.report(source.Diagnose(codeStuckCall, written.Node.Opening(),
			"no rule for %s takes these arguments, so this call is left over; correct them, or add a rule", name).
			WithNote(rules[0].Read.Node.Opening(), note, name), written.rule)
		c.blameCounterparts(written)
	}
}

func (c *checker) isUnknownTag(constant site) bool {
	found := c.values.ConstantAt(constant.Node)
	return found.IsUnmatched() && !found.InExamples() &&
		c.uses(shape{constant.Text, atomLength, constant.Level}).reads() == 0
}

// mayVaryInLength reports whether a head is likely to be used with several numbers of arguments on purpose: as a sign
// such as - is, or one that the input can hold.
func (c *checker) mayVaryInLength(list site) bool {
	head := list.Head()
	name := c.text(head)
	isOperator := !strings.ContainsFunc(name, unicode.IsLetter) || name == "list" || name == "minus"
	return head.Level == 0 || isOperator || c.values.Word(name).InExamples() || c.looseLengths[lengthOf(list.Pattern)]
}

// checkWrittenLength finds the one list whose head is read only with other numbers of arguments.
func (c *checker) checkWrittenLength(written site, rules []*sv.Rule) {
	key, _ := shapeOf(written.Pattern)
	uses := c.uses(key)
	if uses.reads()+uses.writes > 1 || c.mayVaryInLength(written) {
		return
	}
	if i := slices.IndexFunc(rules, written.rule.Scope.Sees); i >= 0 {
		c.reportLength(written, readOf(rules[i]), "reads")
		return
	}
	key.length = anyLength
	if c.uses(key).innerReads == 0 || !c.values.HasExamples() {
		return
	}
	for _, rule := range c.rules {
		for part := range rule.Read.Walk() {
			if head := part.Head(); !c.Spend() || head != nil && head.Text == key.text && head.Level == key.level {
				c.reportLength(written, site{part, rule}, "reads")
				return
			}
		}
	}
}

// checkReadLength finds the one READ whose head is written only with other numbers of arguments.
func (c *checker) checkReadLength(rule *sv.Rule, written site) {
	read := readOf(rule)
	key, _ := shapeOf(rule.Read)
	if uses := c.uses(key); uses.reads()+uses.writes > 1 || c.mayVaryInLength(read) || c.blamed[rule] {
		return
	}
	// It may be there for the input all the same, or to fill in more arguments, as from (range N) to (range 0 N).
	lacksVariable := slices.ContainsFunc(rule.Variables, func(variable sv.Variable) bool { return !variable.InRead })
	fillsIn := headOf(rule.Write) == key.text
	if lacksVariable || c.values.HasExamples() && !fillsIn && !c.isEntry(rule) {
		c.reportLength(read, written, "writes")
	}
}

func (c *checker) reportLength(list, other site, verb string) {
	if c.blamed[other.rule] {
		return
	}
	arguments := spelling.Count(len(list.Elements)-1, "argument")
	c.report(source.Diagnose(codeNearMiss, list.Node.Opening(),
		"nothing %s %s with %s, but %s %[1]s it with %[5]d; add or remove an argument",
		verb, c.spell(list.Head()), arguments, place(other, list), len(other.Elements)-1).
		WithNote(other.Node.Opening(), "here it is %s", other.Node.Brief()), list.rule, other.rule)
}
