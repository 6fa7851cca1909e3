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
	search := &loopSearch{checker: c, depth: make([]int, len(c.program.Rules))}
	for _, rule := range c.rules {
		search.follow(rule)
	}
}

func (s *loopSearch) follow(rule *sv.Rule) {
	if depth := s.depth[rule.Index]; depth > 0 {
		s.reportLoop(s.path[depth-1:])
	}
	if _, dead := s.deadAt[rule]; dead || s.blamed[rule] || s.depth[rule.Index] != 0 {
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
		// What a variable holds is normal already, unless it meets other rules now: at a new level, or in a new
		// writer's sight.
		return !written.isMoved() && int(written.Level) <= written.rule.Scope.Level && !isVariable(written.rule.Read)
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
	for read := range s.reads.candidates(written.Pattern, isVariable) {
		if !s.spend() {
			return false
		}
		if read.isWholeRead() && (first == nil || read.rule.Index < first.Index) &&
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
	case !s.spend() || isVariable(a.Pattern) && isVariable(b.Pattern):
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
	if slices.ContainsFunc(cycle, func(step sequel) bool { return !s.spend() || s.blamed[step.next] }) {
		return
	}
	rule, how := cycle[0].written.rule, "it matches what it writes"
	if len(cycle) > 1 {
		how = "what it writes always leads back to it"
	}
	diagnostic := source.Diagnose(
		codeLoopingRule,
		rule.Read.Node.Opening(),
		"once this rule fires it fires for ever: %s; put a rule that ends the loop above it, or write something else",
		how,
	)
	for _, step := range cycle[:min(len(cycle), maxNotes)] {
		diagnostic = diagnostic.WithNote(
			step.written.Node.Opening(),
			"this always matches the rule at %s",
			place(readOf(step.next), step.written),
		)
	}
	s.report(diagnostic, rule)
}
