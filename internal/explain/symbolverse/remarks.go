package symbolverse

import (
	"fmt"
	"slices"
	"strings"

	model "github.com/symls/symls/internal/model/symbolverse"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/spelling"
)

func (e *explainer) explainLeftover(l leftover) {
	origins := e.origins(l.term)
	if l.term.lift != 0 {
		e.say(0, origins[0].pattern.Node.Location(),
			"%s is left over from what this rule wrote at level %d, and was then carried to level %d as it stood",
			l.term.Summary(brief), l.term.Level(), l.term.Term.Level())
	} else if len(origins) > 0 {
		e.say(0, origins[0].pattern.Node.Location(), "%s is left over from what this rule wrote", l.term.Summary(brief))
	} else {
		e.say(0, source.Location{}, "%s is left over", l.term.Summary(brief))
	}
	builtin := builtinOf(l.term)
	if builtin != model.NoBuiltin {
		e.say(1, source.Location{}, "%s", whyNotApplied(builtin, l.term.Elements()[1:]))
	}
	for i, m := range l.misses {
		var changes []change
		if len(m.differences) == 0 {
			changes = e.explainSight(m.rule, origins)
		} else {
			d, verdict := m.differences[0], "does not match"
			if m.isTypo() {
				verdict = "almost matches"
			} else {
				d = m.differences[slices.IndexFunc(m.differences, func(d difference) bool { return d.kind > misspelt })]
			}
			e.say(1, d.pattern.Node.Location(), "this rule %s: %s", verdict, e.reason(d))
			if i == 0 && d.kind == misspelt && len(origins) == 0 && strings.Contains(e.input.Text, d.term.Text()) {
				e.say(2, source.Location{}, "if the mistake is in the input, write %s there",
					spell(e.program.Texts[d.pattern.Text]))
			}
			changes = e.changesFor(m, origins)
		}
		if i == 0 {
			e.propose(2, changes)
		}
	}
	if len(l.misses) > 0 || builtin != model.NoBuiltin {
		return
	}
	what := "a list like it"
	if name := l.term.name(); l.term.IsAtom() {
		what = "the atom " + spell(name)
	} else if name != "" {
		what = "a list that starts with " + spell(name)
	}
	if l.term.isAt(0) || l.term.lift != 0 {
		e.say(1, source.Location{}, "no rule reads %s", what)
		return
	}
	stray := l.term.strayAtom(0)
	e.say(1, source.Location{}, "no rule reads %s, and the output is at level 0, but %s is at level %d",
		what, spell(stray.Text()), stray.Level())
	e.propose(2, e.changesToOutput(origins, stray.Level()))
}

// explainSight says why a rule that matches was not tried.
func (e *explainer) explainSight(rule *model.Rule, origins []origin) []change {
	at := rule.Read.Node.Location()
	i := slices.IndexFunc(origins, func(o origin) bool { return !o.rule.Scope.Sees(rule) })
	switch {
	case i >= 0:
		shared := origins[i].rule.Scope
		for !shared.Holds(rule.Scope) {
			shared = shared.Parent
		}
		e.say(
			1,
			at,
			"this rule matches, but is out of the writer's sight: they are in different scopes, which share only the "+
				"levels up to %d",
			shared.Level,
		)
		return e.changesToShare(rule, origins[i], int32(shared.Level))
	case rule.Audience.Parent != nil:
		e.say(1, at, "this rule matches, but was out of sight of the last rule that handled the term")
	default:
		e.say(1, at,
			"this rule matches now, but did not when it was tried: a free variable in the term was solved later")
	}
	return nil
}

func builtinOf(t term) model.Builtin {
	if t.IsAtom() {
		return model.NoBuiltin
	}
	return model.BuiltinNamed(t.name())
}

func whyNotApplied(builtin model.Builtin, arguments []term) string {
	name := model.BuiltinNames[builtin]
	if len(arguments) != builtin.Arity() {
		return fmt.Sprintf("%s takes %s, but here there %s",
			name, spelling.Count(builtin.Arity(), "argument"), are(len(arguments)))
	}
	first, last := arguments[0], arguments[len(arguments)-1]
	needs := func(what string, got term) string {
		return fmt.Sprintf("%s needs %s, but gets %s", name, what, got.Summary(brief))
	}
	switch builtin {
	case model.ConsAtom, model.PrependAtom:
		if i := slices.IndexFunc(arguments, func(t term) bool { return !t.IsAtom() }); i >= 0 {
			return needs("two atoms", arguments[i])
		} else if first.Level() != last.Level() {
			return fmt.Sprintf("%s needs two atoms of one level, but %s is at level %d and %s at level %d",
				name, spell(first.Text()), first.Level(), spell(last.Text()), last.Level())
		}
	case model.HeadAtom, model.TailAtom:
		if first.Text() == "" {
			return needs("an atom that is not empty", first)
		}
	case model.HeadList, model.TailList:
		if first.Len() == 0 {
			return needs("a list that is not empty", first)
		}
	case model.ConsList:
		if last.IsAtom() {
			return needs("a list after the element", last)
		}
	}
	return name + " is carried out only in what a rule writes, not in the input"
}
