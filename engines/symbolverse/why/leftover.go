package why

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/symls/symls/engines/symbolverse"
	model "github.com/symls/symls/internal/model/symbolverse"
)

// A leftover is a part of the result that looks as if it should have been rewritten.
type leftover struct {
	term term
	// misses are the nearest rules, the nearest first.
	misses []miss
}

// readers finds the rules by the name that their READ starts with. Those that start with no constant are under "".
type readers map[string][]*model.Rule

func indexReaders(program *model.Program) readers {
	index := readers{}
	for _, rule := range program.Rules {
		name := nameOf(program, rule.Read)
		index[name] = append(index[name], rule)
	}
	return index
}

// A visit is a part of the result on the way to being judged.
type visit struct {
	term term
	// opened means that its elements have been visited, and hitsBefore is the number of leftovers before those.
	opened     bool
	hitsBefore int
	// inPrivate means that it is inside a call, or a term that is not at level 0, where it need not be at level 0
	// itself.
	inPrivate bool
}

// leftovers returns the parts that are worth a remark, inner ones first and one of a kind, and whether there are more.
func (q *inquiry) leftovers(result term) (found []leftover, more bool) {
	const most, mostVisits = 5, 20_000
	hits, told := 0, map[string]bool{}
	todo := []visit{{term: result}}
	for visits := 0; len(todo) > 0 && q.ctx.Err() == nil; visits++ {
		v := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		switch t := v.term; {
		case t.IsUnknown():
		case !v.opened:
			todo = append(todo, visit{t, true, hits, v.inPrivate})
			elements, inPrivate := t.Elements(), v.inPrivate || isPrivate(t) || q.isCall(t)
			for i, element := range slices.Backward(elements[:max(0, min(len(elements), mostVisits-visits-len(todo)))]) {
				if i > 0 || !element.IsAtom() {
					todo = append(todo, visit{term: element, inPrivate: inPrivate})
				}
			}
		default:
			l, stuck := q.judge(t, isPrivate(t) && !v.inPrivate || len(todo) == 0 && q.steps == 0, hits > v.hitsBefore)
			if !stuck {
				continue
			}
			hits++
			if kind := fmt.Sprint(t.name(), "/", t.Len(), "/", t.Level()); !told[kind] {
				if len(found) == most {
					return found, true
				}
				told[kind], found = true, append(found, l)
			}
		}
	}
	return found, false
}

// isPrivate reports whether a term, or at least its head, is not at level 0.
func isPrivate(t term) bool {
	return t.Level() > 0 || t.Level() == symbolverse.MixedLevels && t.name() != "" && t.Elements()[0].Level() > 0
}

func (q *inquiry) isCall(t term) bool {
	return builtinOf(t) != model.NoBuiltin ||
		t.Level() == symbolverse.MixedLevels && t.name() != "" && len(q.nearestRules(t, true)) > 0
}

// judge reports whether a part of the result is left over. A suspect one is, even if no rule is near. One that holds
// another leftover is stuck because of that, unless a rule misses it by a mere mistake in an atom.
func (q *inquiry) judge(t term, suspect, holdsLeftover bool) (leftover, bool) {
	const longest = 1000
	if q.expected.Exists() && t.Level() == 0 && (q.readers[t.name()] != nil || suspect) &&
		strings.Contains(q.expectedText, strings.TrimSuffix(t.Summary(longest), "…")) {
		return leftover{}, false
	}
	l := leftover{q.asWritten(t), nil}
	// A rule that matches it as it was written would have fired, so it must have come from elsewhere.
	if l.misses = q.nearestRules(
		l.term,
		suspect,
	); l.term.lift != 0 && len(l.misses) > 0 &&
		len(l.misses[0].differences) == 0 &&
		l.misses[0].rule.Audience.Parent == nil {
		l = leftover{t, q.nearestRules(t, suspect)}
	}
	if holdsLeftover {
		return l, len(l.misses) > 0 && l.misses[0].isTypo() && len(l.misses[0].differences) > 0 &&
			l.misses[0].differences[0].term.IsAtom()
	}
	return l, suspect || len(l.misses) > 0 || builtinOf(t) != model.NoBuiltin
}

// namesLike returns the names of READs that are the same as a name, or near it.
func (q *inquiry) namesLike(name string) []string {
	names, known := q.alike[name]
	if !known && name != "" {
		names = []string{name}
		if q.effort < mostEffort/2 {
			q.effort += int64(len(q.readers))
			names = slices.DeleteFunc(
				slices.Collect(maps.Keys(q.readers)),
				func(other string) bool { return !isNearOrSame(name, other) },
			)
			slices.Sort(names)
		}
		q.alike[name] = names
	}
	return names
}

// nearestRules returns the rules that could have been meant for a term.
func (q *inquiry) nearestRules(t term, suspect bool) []miss {
	const most = 3
	name := t.name()
	var misses []miss
	for _, other := range q.namesLike(name) {
		for _, rule := range q.readers[other] {
			m := q.compare(rule, t)
			if t.IsAtom() == (rule.Read.Kind != model.ListPattern) && !q.isOutput(m, t) &&
				(other == name || m.isTypo() && (suspect || !t.isAt(0))) {
				misses = append(misses, m)
			}
		}
	}
	for _, rule := range q.readers[""] {
		if m := q.compare(
			rule,
			t,
		); len(m.differences) == 0 ||
			m.isTypo() && suspect && rule.Read.Kind == model.ListPattern {
			misses = append(misses, m)
		}
	}
	slices.SortStableFunc(misses, func(a, b miss) int { return a.distance() - b.distance() })
	if len(misses) > 0 && misses[0].isTypo() {
		misses = slices.DeleteFunc(misses, func(m miss) bool { return !m.isTypo() })
	}
	return misses[:min(most, len(misses))]
}

// isOutput reports whether a term at level 0 just has the name of something that a working rule reads in private.
func (q *inquiry) isOutput(m miss, t term) bool {
	head := cmp.Or(m.rule.Read.Head(), m.rule.Read)
	return t.Level() == 0 && head.Level > 0 && q.steps > 0 &&
		(!m.isTypo() || q.firings[m.rule.Index].count > 0 && !q.expected.Exists())
}
