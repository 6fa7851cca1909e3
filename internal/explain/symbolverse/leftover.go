package symbolverse

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	engine "github.com/symls/symls/engines/symbolverse"
	model "github.com/symls/symls/internal/model/symbolverse"
	"github.com/symls/symls/internal/spelling"
)

// A leftover is a part of the result that looks as if it should have been rewritten.
type leftover struct {
	term term
	// misses are the nearest rules, the nearest first.
	misses []miss
}

// readers finds the rules by the name that their READ starts with. Those that start with no constant are under "".
type readers map[string][]*model.Rule

func (e *explainer) indexReaders() {
	e.readers = readers{}
	for _, rule := range e.program.Rules {
		name := nameOf(e.program, rule.Read)
		e.readers[name] = append(e.readers[name], rule)
	}
	e.readerNames = spelling.NewIndex(slices.Sorted(maps.Keys(e.readers)))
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
func (e *explainer) leftovers(result term) (found []leftover, more bool) {
	const most, mostVisits = 5, 20_000
	hits, told := 0, map[string]bool{}
	todo := []visit{{term: result}}
	for visits := 0; len(todo) > 0 && e.ctx.Err() == nil; visits++ {
		v := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		switch t := v.term; {
		case t.IsUnknown():
		case !v.opened:
			todo = append(todo, visit{t, true, hits, v.inPrivate})
			elements, inPrivate := t.Elements(), v.inPrivate || isPrivate(t) || e.isCall(t)
			room := max(0, mostVisits-visits-len(todo))
			for i, element := range slices.Backward(elements[:min(len(elements), room)]) {
				if i > 0 || !element.IsAtom() {
					todo = append(todo, visit{term: element, inPrivate: inPrivate})
				}
			}
		default:
			isUntouchedInput := len(todo) == 0 && e.steps == 0
			l, stuck := e.asLeftover(t, isPrivate(t) && !v.inPrivate || isUntouchedInput, hits > v.hitsBefore)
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
	return t.Level() > 0 || t.Level() == engine.MixedLevels && t.name() != "" && t.Elements()[0].Level() > 0
}

func (e *explainer) isCall(t term) bool {
	return builtinOf(t) != model.NoBuiltin ||
		t.Level() == engine.MixedLevels && t.name() != "" && len(e.nearestRules(t, true)) > 0
}

// asLeftover reports whether a part of the result is left over. A suspect one is, even if no rule is near. One that
// holds another leftover is stuck because of that, unless a rule misses it by a mere mistake in an atom.
func (e *explainer) asLeftover(t term, suspect, holdsLeftover bool) (leftover, bool) {
	if t.Level() == 0 && (e.readers[t.name()] != nil || suspect) && e.isExpected(t) {
		return leftover{}, false
	}
	written := e.asWritten(t)
	l := leftover{written, e.nearestRules(written, suspect)}
	// A rule that matches the term as it was written would have fired, so the term must have come from elsewhere.
	if written.lift != 0 && len(l.misses) > 0 && l.misses[0].matchesEverywhere() {
		l = leftover{t, e.nearestRules(t, suspect)}
	}
	if holdsLeftover {
		return l, len(l.misses) > 0 && l.misses[0].isTypoInAtom()
	}
	return l, suspect || len(l.misses) > 0 || builtinOf(t) != model.NoBuiltin
}

// isExpected reports whether a term is a part of the expected result.
func (e *explainer) isExpected(t term) bool {
	const longest = 1000
	return e.expected.Exists() && strings.Contains(e.expectedText, strings.TrimSuffix(t.Summary(longest), "…"))
}

// namesLike returns a name, and those of the READs that it may be a typo of.
func (e *explainer) namesLike(name string) []string {
	if name == "" {
		return nil
	}
	names := slices.DeleteFunc(e.readerNames.Typos(name), func(other string) bool { return !isNear(name, other) })
	return append(names, name)
}

// nearestRules returns the rules that could have been meant for a term.
func (e *explainer) nearestRules(t term, suspect bool) []miss {
	const most = 3
	name := t.name()
	var misses []miss
	for _, other := range e.namesLike(name) {
		for _, rule := range e.readers[other] {
			m := e.compare(rule, t)
			isSameShape := t.IsAtom() == (rule.Read.Kind != model.ListPattern)
			isMeant := other == name || m.isTypo() && (suspect || !t.isAt(0))
			if isSameShape && isMeant && !e.isOutput(m, t) {
				misses = append(misses, m)
			}
		}
	}
	for _, rule := range e.readers[""] {
		m := e.compare(rule, t)
		if len(m.differences) == 0 || m.isTypo() && suspect && rule.Read.Kind == model.ListPattern {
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
func (e *explainer) isOutput(m miss, t term) bool {
	head := cmp.Or(m.rule.Read.Head(), m.rule.Read)
	works := e.firings[m.rule.Index].count > 0 && !e.expected.Exists()
	return t.Level() == 0 && head.Level > 0 && e.steps > 0 && (!m.isTypo() || works)
}
