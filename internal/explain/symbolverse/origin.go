package symbolverse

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
	// rewritten counts the parts that would have had to be rewritten after it was written.
	rewritten int
}

func (e *explainer) indexWritten() {
	e.written = map[string][]origin{}
	for _, rule := range e.program.Rules {
		if e.firings[rule.Index].count == 0 {
			continue
		}
		heads := map[*model.Pattern]bool{}
		for p := range rule.Write.Walk() {
			heads[p.Head()] = true
			if p.Kind != model.VariablePattern && !heads[p] {
				name := nameOf(e.program, p)
				e.written[name] = append(e.written[name], origin{rule: rule, pattern: p})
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
func (e *explainer) asWritten(t term) term {
	if t.Level() < 0 || t.name() == "" || len(e.origins(t)) > 0 {
		return t
	}
	for _, o := range e.written[t.name()] {
		lifted := term{t.Term, int(cmp.Or(o.pattern.Head(), o.pattern).Level) - t.Term.Level()}
		if _, ok := e.couldMake(o.pattern, lifted); ok {
			return lifted
		}
	}
	return t
}

// origins returns the likeliest origins of a term first.
func (e *explainer) origins(t term) []origin {
	const most = 3
	candidates := e.written[t.name()]
	if t.name() != "" {
		candidates = slices.Concat(candidates, e.written[""])
	}
	var found []origin
	for _, o := range candidates {
		if rewritten, ok := e.couldMake(o.pattern, t); ok && (o.pattern.Head() != nil || rewritten == 0) {
			found = append(found, origin{o.rule, o.pattern, rewritten})
		}
	}
	slices.SortStableFunc(found, func(a, b origin) int {
		return cmp.Or(a.rewritten-b.rewritten,
			cmp.Compare(e.firings[b.rule.Index].latest, e.firings[a.rule.Index].latest))
	})
	return found[:min(most, len(found))]
}

// couldMake reports whether a part of a WRITE could have made a term, and how many of the term's parts would then have
// been rewritten afterwards.
func (e *explainer) couldMake(p *model.Pattern, t term) (rewritten int, ok bool) {
	switch p.Kind {
	case model.ConstantPattern:
		return 0, t.IsAtom() && t.Text() == e.program.Texts[p.Text] && t.isAt(p.Level)
	case model.VariablePattern:
		return 0, t.isAt(p.Level)
	}
	if t.IsAtom() || len(t.Parts(0, len(p.Elements)+1)) != len(p.Elements) {
		return 0, false
	}
	for i, element := range t.Elements() {
		part := &p.Elements[i]
		inner, ok := e.couldMake(part, element)
		switch {
		case ok:
			rewritten += inner
		case i == 0 && part.Kind == model.ConstantPattern:
			return 0, false
		case part.Kind == model.ConstantPattern && e.readers[e.program.Texts[part.Text]] == nil:
			return 0, false
		default:
			rewritten++
		}
	}
	return rewritten, true
}

// writers returns the atoms of WRITEs that may have made the part of a term which is at a path from its origin.
func (e *explainer) writers(whole origin, path []int, part term) []origin {
	p := whole.pattern
	for ; len(path) > 0 && path[0] < len(p.Elements); path = path[1:] {
		p = &p.Elements[path[0]]
	}
	if _, ok := e.couldMake(p, part); ok && (len(path) == 0 || p.Kind == model.VariablePattern) {
		return []origin{{rule: whole.rule, pattern: p}}
	}
	return e.origins(part)
}
