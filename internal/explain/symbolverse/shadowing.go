package symbolverse

import (
	"slices"

	engine "github.com/symls/symls/engines/symbolverse"
	model "github.com/symls/symls/internal/model/symbolverse"
	"github.com/symls/symls/internal/source"
)

// A shadowing is a term that two rules matched, where the later rule is at least as specific as the one that fired.
type shadowing struct {
	winner, loser *model.Rule
	term          string
}

// noteShadowedRules looks for the rules that a step has passed over. It keeps to a rule's first steps, to stay quick.
func (e *explainer) noteShadowedRules(step engine.Step) {
	const stepsOfEachRule, rivals, most = 20, 100, 100
	if e.firings[step.Rule.Index].count > stepsOfEachRule || len(e.shadowings) == most {
		return
	}
	matched := term{Term: step.Matched}
	rules := e.readers[matched.name()]
	later, _ := slices.BinarySearchFunc(rules, step.Rule.Index+1, func(r *model.Rule, i int) int { return r.Index - i })
	for _, rule := range rules[later:min(len(rules), later+rivals)] {
		isInSight := step.Writer == nil || step.Writer.Scope.Sees(rule)
		if !isInSight || e.firings[rule.Index].count > 0 || specificity(rule) < specificity(step.Rule) {
			continue
		}
		isKnown := slices.ContainsFunc(e.shadowings, func(s shadowing) bool { return s.loser == rule })
		if !isKnown && len(e.compare(rule, matched).differences) == 0 {
			e.shadowings = append(e.shadowings, shadowing{step.Rule, rule, step.Matched.Summary(brief)})
			return
		}
	}
}

// specificity counts what a READ asks of a term. A rule that asks less than an earlier one is meant to lose to it.
func specificity(rule *model.Rule) (count int) {
	for range rule.Read.Walk() {
		count += 2
	}
	// A variable asks little where it first occurs, and as much as a constant where it is repeated.
	for _, v := range rule.Variables {
		if v.InRead && v.AtomOnly {
			count--
		} else if v.InRead {
			count -= 2
		}
	}
	return count
}

func (e *explainer) explainShadowings() {
	const most = 3
	shadowings := slices.DeleteFunc(e.shadowings, func(c shadowing) bool { return e.firings[c.loser.Index].count > 0 })
	for _, c := range shadowings[:min(most, len(shadowings))] {
		e.say(0, c.loser.Read.Node.Location(), "this rule matched %s, but never fired", c.term)
		e.say(1, c.winner.Read.Node.Location(), "this one comes earlier, and won")
		if c.winner.Scope != c.loser.Scope {
			continue
		}
		winner, loser := c.winner.Form.Location(), c.loser.Form.Location()
		edits := []source.Edit{winner.Replace(loser.Text()), loser.Replace(winner.Text())}
		e.propose(2, []change{{advice: "swap the two rules", at: loser, edits: edits}})
	}
}
