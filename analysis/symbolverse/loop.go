package symbolverse

// One rule is certain to set off another if it writes a term whose parts cannot be rewritten, the other matches it
// whatever the variables hold, and no rule before the other can match it at all. A cycle of such steps never ends.

import (
	"slices"

	sv "github.com/symls/symls/internal/model/symbolverse"
	"github.com/symls/symls/internal/source"
)

// A sequel is a written term and the rule that is certain to fire on it.
type sequel struct {
	written site
	next    *sv.Rule
}

type loopSearch struct {
	*checker
	path []sequel
	// depth is a rule's index in the path plus 1 while it is being followed, and -1 after that.
	depth []int
}

func (c *checker) checkLoops() {
	for _, rule := range c.rules {
		c.checkEagerRecursion(rule)
	}
	search := &loopSearch{checker: c, depth: make([]int, len(c.program.Rules))}
	for _, rule := range c.rules {
		search.follow(rule)
	}
}

func (s *loopSearch) follow(rule *sv.Rule) {
	if depth := s.depth[rule.Index]; depth > 0 {
		s.reportLoop(s.path[depth-1:])
	}
	if s.dead[rule] || s.blamed[rule] || s.depth[rule.Index] != 0 {
		return
	}
	s.depth[rule.Index] = len(s.path) + 1
	var sequels []sequel
	s.findSequels(site{rule.Write, rule}, &sequels)
	for _, step := range sequels {
		s.path = append(s.path, step)
		s.follow(step.next)
		s.path = s.path[:len(s.path)-1]
	}
	s.depth[rule.Index] = -1
}

// findSequels adds the sequels within a written site, and reports whether the site is certain to stay as it is.
func (s *loopSearch) findSequels(written site, sequels *[]sequel) bool {
	if isVariable(written.Pattern) {
		return !written.mayMeetNewRules()
	}
	settled := true
	for i := range written.Elements {
		settled = s.findSequels(written.element(i), sequels) && settled
	}
	if !settled || s.inDoubt(written.Pattern) {
		return false
	}
	if !s.isCall(written.Pattern) {
		return true
	}
	var first *sv.Rule
	for read := range s.reads.candidates(written.Pattern) {
		if !s.Spend() {
			return false
		}
		if (first == nil || read.rule.Index < first.Index) &&
			written.rule.Scope.Sees(read.rule) &&
			s.overlaps(written, read) {
			first = read.rule
		}
	}
	if first != nil && s.covers(first, written) {
		*sequels = append(*sequels, sequel{written, first})
	}
	return first == nil && !isBuiltinCall(written.Pattern) &&
		(len(written.Elements) == 0 || !isVariable(&written.Elements[0]))
}

// overlaps reports whether some term could fit both patterns.
func (s *loopSearch) overlaps(a, b site) bool {
	switch {
	case !s.Spend() || isVariable(a.Pattern) && isVariable(b.Pattern):
		return true
	case isVariable(a.Pattern):
		return !a.atomOnly() || b.Kind != sv.ListPattern
	case isVariable(b.Pattern):
		return s.overlaps(b, a)
	case a.Kind != b.Kind || a.Text != b.Text || a.Level != b.Level || len(a.Elements) != len(b.Elements):
		return false
	}
	for i := range a.Elements {
		if !s.overlaps(a.element(i), b.element(i)) {
			return false
		}
	}
	return true
}

func (s *loopSearch) reportLoop(cycle []sequel) {
	const maxNotes = 10
	if slices.ContainsFunc(cycle, func(step sequel) bool { return !s.Spend() || s.blamed[step.next] }) {
		return
	}
	rule, how := cycle[0].written.rule, "it matches what it writes"
	if len(cycle) > 1 {
		how = "what it writes always leads back to it"
	}
	diagnostic := source.Diagnose(codeLoopingRule, rule.Read.Node.Opening(),
		"once this rule fires it fires for ever: %s; put a rule that ends the loop above it, or write something else",
		how)
	for _, step := range cycle[:min(len(cycle), maxNotes)] {
		diagnostic = diagnostic.WithNote(step.written.Node.Opening(), "this always matches the rule at %s",
			place(readOf(step.next), step.written))
	}
	s.report(diagnostic, rule)
}

// checkEagerRecursion finds a function's only rule calling itself in a branch of an if, or of a like rule that picks
// one of its arguments. The arguments are rewritten before the choice is made, so the recursion has no end.
func (c *checker) checkEagerRecursion(rule *sv.Rule) {
	key, named := shapeOf(rule.Read)
	if !named || c.uses(key).wholeReads != 1 || !takesAnyArguments(rule) || c.blamed[rule] || !c.knowsAllFlows() {
		return
	}
	for choice := range rule.Write.Walk() {
		takers := c.values.takers[choice]
		if len(takers) < 2 || slices.ContainsFunc(takers, func(taker *sv.Rule) bool { return !isSelector(taker) }) {
			continue
		}
		for inner := range choice.Walk() {
			if takers := c.values.takers[inner]; len(takers) == 1 && takers[0] == rule {
				c.reportEagerRecursion(site{choice, rule}, inner)
				return
			}
		}
	}
}

// takesAnyArguments reports whether a READ is a head followed by different variables that can each take any term.
func takesAnyArguments(rule *sv.Rule) bool {
	var seen map[int32]bool
	for i := 1; i < len(rule.Read.Elements); i++ {
		argument := readOf(rule).element(i)
		if !isVariable(argument.Pattern) || argument.atomOnly() || !firstTime(&seen, argument.Slot) {
			return false
		}
	}
	return len(seen) > 0
}

func (c *checker) reportEagerRecursion(choice site, inner *sv.Pattern) {
	name := c.spell(choice.Lead())
	diagnostic := source.Diagnose(
		codeEagerRecursion,
		inner.Node.Opening(),
		"the arguments of %s are all rewritten before it picks one, so this call is always made "+
			"and the run never ends; "+
			"give each case a rule of its own",
		name,
	).
		WithNote(c.values.takers[choice.Pattern][0].Read.Node.Opening(), "%s is an ordinary rule", name)
	c.report(diagnostic, choice.rule)
}
