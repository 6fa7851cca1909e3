package symbolverse

// A written pattern feeds a read one if some run could make the one match the other. Inner terms are rewritten first,
// so a written part that is a call may turn out as anything, at any level that its rules can leave a result at. The
// answers lean towards yes, because the checks report what feeds nothing and what nothing feeds.

import (
	"iter"

	sv "github.com/symls/symls/internal/model/symbolverse"
)

// A fit says how closely two patterns are compared.
type fit uint8

const (
	// inShape leaves levels out of account.
	inShape fit = iota
	// inHead compares the levels of the heads alone.
	inHead
	// inFull compares all levels.
	inFull
)

// readers yields the read sites that a written one fits, whether it can see them or not.
func (c *checker) readers(written site, how fit) iter.Seq[site] {
	return func(yield func(site) bool) {
		for read := range c.reads.candidates(written.Pattern, c.mayChange) {
			if !c.spend() || c.fits(written, read, how) && !yield(read) {
				return
			}
		}
	}
}

// writers yields the written sites that fit a read one, whether they can see it or not.
func (c *checker) writers(read site, how fit) iter.Seq[site] {
	return func(yield func(site) bool) {
		for written := range c.writes.candidates(read.Pattern, isVariable) {
			if !c.spend() || c.fits(written, read, how) && !yield(written) {
				return
			}
		}
	}
}

// rulesFor yields the rules that may fire on a written site.
func (c *checker) rulesFor(written site) iter.Seq[*sv.Rule] {
	return func(yield func(*sv.Rule) bool) {
		for read := range c.readers(written, inHead) {
			if read.isWholeRead() && written.rule.Scope.Sees(read.rule) && !yield(read.rule) {
				return
			}
		}
	}
}

// isRead reports whether some READ takes a written site as it stands.
func (c *checker) isRead(written site) bool {
	for read := range c.readers(written, inFull) {
		if sees(written, read) {
			return true
		}
	}
	key, _ := shapeOf(written.Pattern)
	return written.Kind == sv.ConstantPattern && c.uses(key).innerReads > 0
}

// isWritten reports whether some WRITE gives a read site what it needs.
func (c *checker) isWritten(read site, how fit) bool {
	// Many scopes may have a private name in common, so the likeliest writers come first.
	near := read.rule.Audience
	for _, rules := range [...][2]int{{near.FirstRule, near.EndRule}, {0, near.FirstRule}, {near.EndRule, len(c.program.Rules)}} {
		for written := range c.writes.candidatesIn(rules[0], rules[1], read.Pattern, isVariable) {
			if !c.spend() {
				break
			}
			if sees(written, read) && c.fits(written, read, how) {
				return true
			}
		}
	}
	key, _ := shapeOf(read.Pattern)
	return read.Kind == sv.ConstantPattern && c.uses(key).writes > 0 &&
		c.uses(shape{key.text, anyLength, key.level}).writes > 0
}

// sees reports whether sight lets a written site reach a read one. An inner part is seen through the term around it.
func sees(written, read site) bool { return !read.isWholeRead() || written.rule.Scope.Sees(read.rule) }

func (c *checker) fits(written, read site, how fit) bool {
	switch {
	case !c.spend():
		return true
	case isVariable(written.Pattern):
		return (!written.atomOnly() || read.Kind != sv.ListPattern) &&
			(how != inFull || c.allAt(read.Pattern, written.Level))
	case written.Kind == sv.ConstantPattern:
		return (isVariable(read.Pattern) || read.Kind == sv.ConstantPattern && read.Text == written.Text) &&
			(how == inShape || written.Level == read.Level)
	case read.Kind == sv.ConstantPattern || read.atomOnly() || read.Kind == sv.ListPattern && len(read.Elements) != len(written.Elements):
		return false
	}
	for i := range written.Elements {
		part, counterpart, how := written.element(i), read, how
		if read.Kind == sv.ListPattern {
			counterpart = read.element(i)
		}
		if how == inHead && i > 0 {
			how = inShape
		}
		if !c.fits(part, counterpart, how) && !c.mayTurnInto(part, counterpart, how) {
			return false
		}
	}
	return true
}

func (c *checker) mayTurnInto(written, read site, how fit) bool {
	if isVariable(written.Pattern) && !written.isMoved() || !c.mayChange(written.Pattern) {
		return false
	}
	lead := read.Lead()
	return how != inFull || lead == nil || c.mayEndAt(written, lead.Level)
}

// mayEndAt reports whether rewriting can leave a written site as a term that starts at the level.
func (c *checker) mayEndAt(written site, level int32) bool {
	if lead := written.Lead(); lead == nil || lead.Level == level && !isBuiltinCall(written.Pattern) {
		return true
	}
	search := &outcomes{checker: c, level: level}
	return search.from(written) || search.empty && !search.elsewhere
}

// carriedMayEndAt reports whether rewriting can leave a term that a variable or the input brought to one level at
// another.
func (c *checker) carriedMayEndAt(from, level int32) bool {
	return from == level || (&outcomes{checker: c, level: level}).fromCarried(from)
}

// outcomes is a search, through the rules that take over from one another, for a result at a level.
type outcomes struct {
	*checker
	level  int32
	rules  map[*sv.Rule]bool
	levels map[int32]bool
	// An empty list is at every level, which says something only if no result is elsewhere.
	empty, elsewhere bool
}

func (o *outcomes) from(written site) bool {
	switch {
	case !o.spend():
		return true
	case isVariable(written.Pattern):
		// Of an atom, only a rule that reads a bare atom can make anything else.
		return o.endsAt(written.Pattern) ||
			written.isMoved() && (!written.atomOnly() || o.readsAtoms) && o.fromCarried(written.Level)
	case isBuiltinCall(written.Pattern):
		for i := 1; i < len(written.Elements); i++ {
			if argument := written.element(i); o.from(argument) {
				return true
			}
		}
		return false
	}
	key, named := shapeOf(written.Pattern)
	stays := true
	for rule := range o.rulesFor(written) {
		if stays = !named || o.uses(key).innerReads > 0; o.through(rule) {
			return true
		}
	}
	return stays && o.endsAt(written.Lead()) || o.inDoubt(written.Pattern)
}

func (o *outcomes) endsAt(lead *sv.Pattern) bool {
	o.empty, o.elsewhere = o.empty || lead == nil, o.elsewhere || lead != nil
	return lead != nil && lead.Level == o.level
}

// fromCarried follows the rules that are there for carried terms: those of level 0, and those that no WRITE feeds.
func (o *outcomes) fromCarried(level int32) bool {
	if !firstTime(&o.levels, level) {
		return false
	}
	for _, rule := range o.checker.rules {
		if !o.spend() || o.allAt(rule.Read, level) && (level == 0 || o.takesCarried(rule)) && o.through(rule) {
			return true
		}
	}
	return false
}

func (o *outcomes) through(rule *sv.Rule) bool {
	return firstTime(&o.rules, rule) && o.from(site{rule.Write, rule})
}

// takesCarried reports whether a rule seems meant for terms that come from the input: no other rule writes what it
// reads, or an example has it.
func (c *checker) takesCarried(rule *sv.Rule) bool {
	if lead := rule.Read.Lead(); lead == nil || isVariable(lead) || c.inputs[c.text(lead)] {
		return true
	}
	for written := range c.writers(readOf(rule), inHead) {
		if written.rule != rule {
			return false
		}
	}
	return true
}

// firstTime adds a key to a set, which may still be nil, and reports whether it is new.
func firstTime[K comparable](set *map[K]bool, key K) bool {
	if (*set)[key] {
		return false
	}
	if *set == nil {
		*set = map[K]bool{}
	}
	(*set)[key] = true
	return true
}
