package why

import (
	"slices"

	"github.com/symls/symls/engines/symbolverse"
	model "github.com/symls/symls/internal/model/symbolverse"
	"github.com/symls/symls/internal/source"
)

// A contest is a term that two rules matched, of which the later is at least as particular.
type contest struct {
	winner, loser *model.Rule
	term          string
}

// noteLosers looks for the rules that a step has passed over. It keeps to a rule's first steps, to stay quick.
func (q *inquiry) noteLosers(step symbolverse.Step) {
	const stepsOfEachRule, rivals, most = 20, 100, 100
	if q.firings[step.Rule.Index].count > stepsOfEachRule || len(q.contests) == most {
		return
	}
	matched := term{Term: step.Matched}
	rules := q.readers[matched.name()]
	later, _ := slices.BinarySearchFunc(
		rules,
		step.Rule.Index+1,
		func(r *model.Rule, index int) int { return r.Index - index },
	)
	for _, rule := range rules[later:min(len(rules), later+rivals)] {
		if q.firings[rule.Index].count == 0 && (step.Writer == nil || step.Writer.Scope.Sees(rule)) &&
			particularity(rule) >= particularity(step.Rule) &&
			!slices.ContainsFunc(q.contests, func(c contest) bool { return c.loser == rule }) &&
			len(q.compare(rule, matched).differences) == 0 {
			q.contests = append(q.contests, contest{step.Rule, rule, step.Matched.Summary(brief)})
			return
		}
	}
}

// particularity counts what a READ asks of a term. A rule that asks less than an earlier one is meant to lose to it.
func particularity(rule *model.Rule) (count int) {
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

func (q *inquiry) explainContests() {
	const most = 3
	contests := slices.DeleteFunc(q.contests, func(c contest) bool { return q.firings[c.loser.Index].count > 0 })
	for _, c := range contests[:min(most, len(contests))] {
		q.say(0, c.loser.Read.Node.Location(), "this rule matched %s, but never fired", c.term)
		q.say(1, c.winner.Read.Node.Location(), "this one comes earlier, and won")
		if c.winner.Scope != c.loser.Scope {
			continue
		}
		winner, loser := c.winner.Form.Location(), c.loser.Form.Location()
		q.propose(
			2,
			[]change{
				{
					order: "swap the two rules",
					at:    loser,
					edits: []source.Edit{winner.Replace(loser.Text()), loser.Replace(winner.Text())},
				},
			},
		)
	}
}
