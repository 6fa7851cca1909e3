package why

// A mistake need leave no trace in the result: a more general rule takes the term instead, or the run goes on for ever.
// So if the leftovers lead to no edit that fixes the run, the atoms that look out of place are changed, one at a time.

import (
	"slices"

	"github.com/symls/symls/engines"
	model "github.com/symls/symls/internal/model/symbolverse"
	"github.com/symls/symls/internal/source"
)

// searchForMistake looks for one atom whose change gives the expected result, or else fixes an example. That then leads
// the remarks.
func (q *inquiry) searchForMistake() {
	if q.best >= fixesExample || !q.expected.Exists() && !slices.ContainsFunc(q.exampleVerdicts(), verdict.fails) {
		return
	}
	for c := range q.oddAtoms {
		t := q.try(c)
		if q.effort > mostEffort || q.ctx.Err() != nil {
			return
		}
		if t.merit < fixesExample {
			continue
		}
		rest := slices.DeleteFunc(q.remarks, func(r engines.Remark) bool { return r.Fix != nil })
		q.remarks = nil
		q.say(0, source.Location{}, "one atom looks like a mistake: %s", c.reason)
		q.remark(1, t, "")
		q.remarks = append(q.remarks, rest...)
		return
	}
}

// oddAtoms yields the changes to constants that are spelt nearly like others, and to atoms at a level of their own.
func (q *inquiry) oddAtoms(yield func(change) bool) {
	uses := make([]int, len(q.program.Texts))
	for _, rule := range q.program.Rules {
		for p := range rule.Atoms() {
			uses[p.Text]++
		}
	}
	for _, rule := range q.program.Rules {
		for p := range rule.Atoms() {
			text := q.program.Texts[p.Text]
			if p.Kind != model.ConstantPattern || uses[p.Text] > 1 {
				continue
			}
			if q.effort += int64(len(uses)); q.effort > mostEffort {
				return
			}
			for _, other := range q.program.Texts {
				if isNear(text, other) && !yield(because(rule, p, respell(rule, p, other, p.Level),
					spell(text)+" occurs only once, and is spelt much like "+spell(other))) {
					return
				}
			}
		}
	}
	for _, rule := range q.program.Rules {
		levels := map[int32]bool{int32(rule.Scope.Level): true}
		for p := range rule.Atoms() {
			levels[p.Level] = true
		}
		for p := range rule.Atoms() {
			for _, level := range []int32{p.Level + 1, p.Level - 1} {
				reason := spell(q.program.Texts[p.Text]) + " is one level off"
				if levels[level] && !yield(because(rule, p, relevel(rule, p, level)[0], reason)) {
					return
				}
			}
		}
	}
}

func because(rule *model.Rule, p *model.Pattern, edit source.Edit, reason string) change {
	verb := "write"
	if rule.Read.Node.Span().Covers(p.Node.Span()) {
		verb = "read"
	}
	c := rewrite(verb, p, []source.Edit{edit})
	c.reason = reason
	return c
}
