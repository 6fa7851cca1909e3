package symbolverse

import (
	sv "github.com/symls/symls/internal/model/symbolverse"
	"github.com/symls/symls/internal/source"
)

func (c *checker) checkShadowing() {
	for _, rule := range c.rules {
		if c.blamed[rule] {
			continue
		}
		for read := range c.reads.candidatesIn(rule.Scope.FirstRule, rule.Index, rule.Read) {
			if !c.Spend() {
				return
			}
			if other := read.rule; other.Scope == rule.Scope &&
				other.Audience.Holds(rule.Audience) && c.covers(other, readOf(rule)) {
				c.shadowed[rule] = true
				c.reportShadowed(rule, other)
				break
			}
		}
	}
}

func (c *checker) reportShadowed(rule, earlier *sv.Rule) {
	where := place(readOf(earlier), readOf(rule))
	diagnostic := source.Diagnose(codeShadowedRule, rule.Read.Node.Opening(),
		"this rule can never fire: the one at %s reads the same and comes first; remove one of them", where)
	if !c.covers(rule, readOf(earlier)) {
		diagnostic.Message = "this rule can never fire: the one at " + where +
			" matches all that it does and comes first; move this one above it"
		moved, before := rule.Form.Location(), earlier.Form.Location()
		gap := before.File.LineEnd() + before.File.Indentation(before.Start)
		diagnostic = diagnostic.WithFix("Move the rule above the one at "+where, before.InsertBefore(moved.Text()+gap),
			moved.Remove())
	}
	c.report(withRemoval(diagnostic.WithNote(earlier.Read.Node.Opening(), "this rule fires instead"), rule), rule)
}

// covers reports whether a rule matches every term that a pattern can stand for.
func (c *checker) covers(rule *sv.Rule, special site) bool {
	return c.coversPart(readOf(rule), special, make([]*sv.Pattern, len(rule.Variables)))
}

func (c *checker) coversPart(general, special site, bound []*sv.Pattern) bool {
	switch {
	case !c.Spend():
		return false
	case isVariable(general.Pattern):
		if !allAt(special.Pattern, general.Level) ||
			general.atomOnly() && special.Kind != sv.ConstantPattern && !special.atomOnly() {
			return false
		}
		// An unknown of any level can become an empty list, but it suits only a variable of its own.
		if c.rulesWithUnknowns > 0 && special.Lead() == nil {
			return false
		}
		if bound[general.Slot] == nil {
			bound[general.Slot] = special.Pattern
			return true
		}
		return sameButForLevel(bound[general.Slot], special.Pattern)
	case general.Kind != special.Kind:
		return false
	case general.Kind == sv.ConstantPattern:
		return general.Text == special.Text && general.Level == special.Level
	case len(general.Elements) != len(special.Elements):
		return false
	}
	for i := range general.Elements {
		if !c.coversPart(general.element(i), special.element(i), bound) {
			return false
		}
	}
	return true
}

func sameButForLevel(a, b *sv.Pattern) bool {
	if a.Kind != b.Kind || a.Text != b.Text || len(a.Elements) != len(b.Elements) {
		return false
	}
	for i := range a.Elements {
		if !sameButForLevel(&a.Elements[i], &b.Elements[i]) {
			return false
		}
	}
	return true
}
