package symbolverse

// No variable can hold a list whose atoms are at different levels, and no input is one. So such a list is of use only
// if one rule writes it and another reads it just so, or if rewriting its parts evens it out. Any other is a mistake of
// one backslash.

import (
	"slices"

	sv "github.com/symls/symls/internal/model/symbolverse"
	"github.com/symls/symls/internal/source"
)

func (c *checker) checkStrayEscapes() {
	for _, rule := range c.rules {
		if !c.blamed[rule] && differInLevel(rule.ReadAtoms) {
			c.checkReadLevels(readOf(rule))
		}
		if !c.blamed[rule] && differInLevel(rule.WriteAtoms) {
			c.checkWrittenLevels(site{rule.Write, rule})
		}
	}
}

func differInLevel(atoms []*sv.Pattern) bool {
	return slices.ContainsFunc(atoms, func(atom *sv.Pattern) bool { return atom.Level != atoms[0].Level })
}

func (c *checker) checkReadLevels(read site) {
	lead := read.Lead()
	if read.Kind != sv.ListPattern || lead != nil && c.allAt(read.Pattern, lead.Level) || !c.spend() {
		return
	}
	for i := range read.Elements {
		if c.checkReadLevels(read.element(i)); c.blamed[read.rule] {
			return
		}
	}
	if lead == nil || c.inDoubt(read.Pattern) || c.isWritten(read, inFull) {
		return
	}
	// The list may also be one that came from the input, with some of its elements rewritten.
	carried := lead.Level == 0 || len(c.movedTo[lead.Level]) > 0 && c.takesCarried(read.rule)
	for i := range read.Elements {
		element := read.Elements[i].Lead()
		if element != nil && element.Level != lead.Level &&
			(!carried || c.belongsAt(read, element.Level) || !c.carriedMayEndAt(lead.Level, element.Level)) {
			c.reportStrayEscape(read, i, "nothing writes")
			return
		}
	}
}

// belongsAt reports whether a list's head is read at another level by other rules, and at its own by none.
func (c *checker) belongsAt(read site, level int32) bool {
	key, named := shapeOf(read.Pattern)
	return named && c.uses(key).reads() == 1 && c.uses(shape{key.text, key.length, level}).reads() > 0
}

func (c *checker) checkWrittenLevels(written site) {
	for i := range written.Elements {
		if c.checkWrittenLevels(written.element(i)); c.blamed[written.rule] {
			return
		}
	}
	odd := c.oddElement(written)
	if odd >= 0 && !c.inDoubt(written.Pattern) && !c.isRead(written) {
		c.reportStrayEscape(written, odd, "nothing reads")
	}
}

// oddElement returns the index of an element of a written list that can never come to the level of the first, nor the
// first to its level, or -1. The head of a built-in has no level to speak of.
func (c *checker) oddElement(written site) int {
	first := firstLevelled(written.Pattern)
	if first >= len(written.Elements) {
		return -1
	}
	anchor := written.element(first)
	for i := first + 1; i < len(written.Elements); i++ {
		element := written.element(i)
		ours, theirs := levelledLead(anchor.Pattern), levelledLead(element.Pattern)
		if ours != nil && theirs != nil && ours.Level != theirs.Level && !c.mayEndAt(element, ours.Level) &&
			!c.mayEndAt(anchor, theirs.Level) {
			return i
		}
	}
	return -1
}

func (c *checker) reportStrayEscape(list site, odd int, nothing string) {
	stray, other := levelledLead(&list.Elements[odd]), levelledLead(list.Pattern)
	if other == nil {
		return
	}
	if c.support(list, stray.Level) > c.support(list, other.Level) {
		stray, other = other, stray
	}
	diagnostic := source.Diagnose(
		codeMixedLevels,
		stray.Node.Location(),
		"%s is at level %d but %s beside it is at level %d, and %s such a list; write %s",
		c.spell(
			stray,
		),
		stray.Level,
		c.spell(other),
		other.Level,
		nothing,
		list.rule.Scope.Escape(c.spell(stray), int(other.Level)),
	)
	for _, level := range []int32{other.Level, stray.Level} {
		levels := map[*sv.Pattern]int32{}
		for atom := range list.Atoms() {
			if atom == stray || atom == other ||
				atom.Builtin == sv.NoBuiltin && (atom.Level == stray.Level || atom.Level == other.Level) {
				levels[atom] = level
			}
		}
		diagnostic = withLevels(diagnostic, "Change to", list, levels)
	}
	c.reportTypo(diagnostic, append([]*sv.Rule{list.rule}, c.deadReaders(list)...)...)
}

// support measures how likely it is that a level is the one meant for a whole list: its atoms that are there already
// count most, and then how its head is used elsewhere.
func (c *checker) support(list site, level int32) int {
	support := 0
	for atom := range list.Atoms() {
		if atom.Level == level && atom.Builtin == sv.NoBuiltin {
			support += 4
		}
	}
	if key, named := shapeOf(list.Pattern); named {
		uses := c.uses(shape{key.text, key.length, level})
		if others := uses.reads() + uses.writes; others > 1 || others == 1 && level != key.level {
			support += 2
		}
	}
	if int(level) < list.rule.Scope.Level {
		support++ // an escape is more often forgotten than added
	}
	return support
}

// deadReaders returns the dead rules that a list seems to be meant for.
func (c *checker) deadReaders(written site) []*sv.Rule {
	var rules []*sv.Rule
	if len(c.deadAt) == 0 {
		return nil
	}
	for read := range c.readers(written, inShape) {
		if _, dead := c.deadAt[read.rule]; dead {
			rules = append(rules, read.rule)
		}
	}
	return rules
}

func firstLevelled(list *sv.Pattern) int {
	if isBuiltinCall(list) {
		return 1
	}
	return 0
}

// levelledLead returns the first atom of a pattern that is not the head of a built-in, or nil if an empty list comes
// first.
func levelledLead(p *sv.Pattern) *sv.Pattern {
	for p.Kind == sv.ListPattern {
		first := firstLevelled(p)
		if first >= len(p.Elements) {
			return nil
		}
		p = &p.Elements[first]
	}
	return p
}
