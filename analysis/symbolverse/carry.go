package symbolverse

// A written term that nothing reads at its own level can still be read at another: a term around it may be taken apart
// by a rule that holds it in a variable and writes that variable elsewhere. The search follows the term outwards: to
// the lists around it in its WRITE, to the places where the term that its rule rewrote was written, and on through each
// variable that can hold it.

import sv "github.com/symls/symls/internal/model/symbolverse"

type carriage struct {
	*checker
	origin site
	goal   func(level int32, scope *sv.Scope) bool
	queue  []cargo
	seen   map[cargo]bool
	rules  map[cargo]bool
}

// A cargo is a written site at which the term may stand, with the level that it has there.
type cargo struct {
	at    site
	level int32
}

// isCarriedTo reports whether a variable can take a written term to where a read site finds it.
func (c *checker) isCarriedTo(written, read site) bool {
	level := read.Lead().Level
	if !c.allAt(read.Pattern, level) || hasMixedAtoms(written.Pattern) {
		return false // a variable holds only a term that is all at one level
	}
	search := &carriage{checker: c, origin: written, goal: func(at int32, scope *sv.Scope) bool {
		return at == level && (!read.isWholeRead() || scope.Sees(read.rule))
	}}
	search.push(cargo{written, written.Lead().Level})
	for i := 0; i < len(search.queue); i++ {
		if !c.spend() || search.visit(search.queue[i]) {
			return true
		}
	}
	return false
}

func (s *carriage) visit(load cargo) bool {
	rule := load.at.rule
	for around := rule.Write; around != load.at.Pattern; around = s.elementHolding(around, load.at.Pattern) {
		for taker := range s.rulesFor(site{around, rule}) {
			if s.take(taker, load.level) {
				return true
			}
		}
	}
	if !firstTime(&s.rules, cargo{readOf(rule), load.level}) {
		return false
	}
	for written := range s.writers(readOf(rule), inHead) {
		s.push(cargo{written, load.level})
	}
	lead := rule.Read.Lead()
	if lead == nil || !s.takesCarried(rule) {
		return false
	}
	for _, variable := range s.movedTo[lead.Level] {
		if s.spend() {
			s.push(cargo{variable, load.level})
		}
	}
	// Any program can be given one of its own results inside an input, so that counts only where it seems to be meant.
	return lead.Level == 0 && (load.level != 0 || rule == s.origin.rule) && s.takeFromInput(load.level)
}

func (s *carriage) takeFromInput(level int32) bool {
	for _, rule := range s.checker.rules {
		if lead := rule.Read.Lead(); !s.spend() || lead != nil && lead.Level == 0 && s.take(rule, level) {
			return true
		}
	}
	return false
}

// take follows the term through each variable of a rule that can hold it.
func (s *carriage) take(rule *sv.Rule, level int32) bool {
	holds := make([]bool, len(rule.Variables))
	for atom, read := range rule.Atoms() {
		switch at := (site{atom, rule}); {
		case !s.spend():
			return true
		case !isVariable(atom):
		case read:
			holds[atom.Slot] = holds[atom.Slot] ||
				atom.Level == level && (!at.atomOnly() || s.origin.Kind != sv.ListPattern)
		case holds[atom.Slot] && s.goal(atom.Level, rule.Scope):
			return true
		case holds[atom.Slot]:
			s.push(cargo{at, atom.Level})
		}
	}
	return false
}

func (s *carriage) push(load cargo) {
	if firstTime(&s.seen, load) {
		s.queue = append(s.queue, load)
	}
}

func (s *carriage) elementHolding(list, part *sv.Pattern) *sv.Pattern {
	for i := range list.Elements {
		if element := &list.Elements[i]; s.spend() && element.Node.Span().Covers(part.Node.Span()) {
			return element
		}
	}
	return part
}
