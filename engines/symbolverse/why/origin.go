package why

import (
	"cmp"
	"slices"

	model "github.com/symls/symls/internal/model/symbolverse"
)

// An origin is a part of a WRITE that may have made a term. Terms do not record where they come from, which would slow
// every run, so it is found by comparing the term with the rules that fired.
type origin struct {
	rule    *model.Rule
	pattern *model.Pattern
	// doubt counts the parts that would have had to be rewritten after it was written.
	doubt int
}

func (q *inquiry) indexWritten() {
	q.written = map[string][]origin{}
	for _, rule := range q.program.Rules {
		if q.firings[rule.Index].count == 0 {
			continue
		}
		heads := map[*model.Pattern]bool{}
		for p := range rule.Write.Walk() {
			if heads[p.Head()] = true; p.Kind != model.VariablePattern && !heads[p] {
				name := nameOf(q.program, p)
				q.written[name] = append(q.written[name], origin{rule: rule, pattern: p})
			}
		}
	}
}

// nameOf returns the text of a constant, or of the constant that heads a list, or else "".
func nameOf(program *model.Program, p *model.Pattern) string {
	if head := cmp.Or(p.Head(), p); head.Kind == model.ConstantPattern {
		return program.Texts[head.Text]
	}
	return ""
}

// asWritten returns a term at the level at which a rule wrote it.
func (q *inquiry) asWritten(t term) term {
	if t.Level() < 0 || t.name() == "" || len(q.origins(t)) > 0 {
		return t
	}
	for _, o := range q.written[t.name()] {
		lifted := term{t.Term, int(cmp.Or(o.pattern.Head(), o.pattern).Level) - t.Term.Level()}
		if _, ok := q.couldMake(o.pattern, lifted); ok {
			return lifted
		}
	}
	return t
}

// origins returns the likeliest origins of a term first.
func (q *inquiry) origins(t term) []origin {
	const most = 3
	candidates := q.written[t.name()]
	if t.name() != "" {
		candidates = slices.Concat(candidates, q.written[""])
	}
	var found []origin
	for _, o := range candidates {
		if doubt, ok := q.couldMake(o.pattern, t); ok && (o.pattern.Head() != nil || doubt == 0) {
			found = append(found, origin{o.rule, o.pattern, doubt})
		}
	}
	slices.SortStableFunc(found, func(a, b origin) int {
		return cmp.Or(a.doubt-b.doubt, cmp.Compare(q.firings[b.rule.Index].latest, q.firings[a.rule.Index].latest))
	})
	return found[:min(most, len(found))]
}

// originsAsHead returns the heads of lists that may have made an atom.
func (q *inquiry) originsAsHead(atom term) []origin {
	var found []origin
	for _, o := range q.written[atom.name()] {
		if head := o.pattern.Head(); head != nil && atom.isAt(head.Level) {
			found = append(found, origin{rule: o.rule, pattern: head})
		}
	}
	return found
}

func (q *inquiry) couldMake(p *model.Pattern, t term) (doubt int, ok bool) {
	switch p.Kind {
	case model.ConstantPattern:
		return 0, t.IsAtom() && t.Text() == q.program.Texts[p.Text] && t.isAt(p.Level)
	case model.VariablePattern:
		return 0, t.isAt(p.Level)
	}
	if t.IsAtom() || len(t.Parts(0, len(p.Elements)+1)) != len(p.Elements) {
		return 0, false
	}
	for i, element := range t.Elements() {
		part := &p.Elements[i]
		inner, ok := q.couldMake(part, element)
		switch {
		case ok:
			doubt += inner
		case i == 0 && part.Kind == model.ConstantPattern:
			return 0, false
		case part.Kind == model.ConstantPattern && q.readers[q.program.Texts[part.Text]] == nil:
			return 0, false
		default:
			doubt++
		}
	}
	return doubt, true
}

// writers returns the atoms of WRITEs that may have made the part of a term which is at a path from its origin.
func (q *inquiry) writers(whole origin, path []int, part term) []origin {
	p := whole.pattern
	for ; len(path) > 0 && path[0] < len(p.Elements); path = path[1:] {
		p = &p.Elements[path[0]]
	}
	if _, ok := q.couldMake(p, part); ok && (len(path) == 0 || p.Kind == model.VariablePattern) {
		return []origin{{rule: whole.rule, pattern: p}}
	}
	return q.origins(part)
}
