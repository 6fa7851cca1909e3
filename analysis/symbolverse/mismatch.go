package symbolverse

import (
	"fmt"

	sv "github.com/symls/symls/internal/model/symbolverse"
	"github.com/symls/symls/internal/source"
)

// checkMismatches finds a WRITE and a READ that mean each other, and that only a level or sight keeps apart: the flow
// brings nothing to the one and takes the other nowhere, and they have the same head and length.
func (c *checker) checkMismatches() {
	if !c.knowsAllFlows() {
		return
	}
	unread := map[shape][]site{}
	for _, written := range c.values.written {
		key, named := shapeOf(written.Pattern)
		if named && !isBuiltinCall(written.Pattern) && c.isUnread(written) {
			key.level = 0
			unread[key] = append(unread[key], written)
		}
	}
	for _, rule := range c.rules {
		for part := range rule.Read.Walk() {
			read := site{part, rule}
			key, named := shapeOf(part)
			// An inner part at level 0 takes the input apart.
			isCandidate := named && (read.isWholeRead() || part.Kind == sv.ListPattern && !allAt(part, 0))
			key.level = 0
			if isCandidate && len(unread[key]) > 0 && !c.values.ConstantAt(part.Lead().Node).Matched {
				c.checkUnfed(read, unread[key])
			}
		}
	}
}

// isUnread reports whether no READ takes a written term's head. An example that expects it does not count.
func (c *checker) isUnread(written site) bool {
	constant := c.values.ConstantAt(written.Lead().Node)
	return constant.IsUnmatched() || constant.IsExpected() && written.Lead().Level > 0 && c.isStuck(written)
}

// isStuck reports whether no rule has a written term's head at its level, in any position.
func (c *checker) isStuck(written site) bool {
	key, _ := shapeOf(written.Pattern)
	return c.uses(key).reads() == 0 && len(c.values.takers[written.Pattern]) == 0 && !c.startsInnerRead[key.text]
}

func (c *checker) checkUnfed(read site, candidates []site) {
	for _, written := range candidates {
		if !c.Spend() || c.blamed[read.rule] || c.blamed[written.rule] {
			continue
		}
		if c.fitsButForLevels(written, read) && !c.isTranslation(written, read) {
			c.reportMismatch(written, read)
		}
	}
}

func (c *checker) fitsButForLevels(written, read site) bool {
	switch {
	case isVariable(written.Pattern) || isVariable(read.Pattern):
		return !written.atomOnly() || read.Kind != sv.ListPattern
	case written.Kind != read.Kind || len(written.Elements) != len(read.Elements):
		return false
	case written.Kind == sv.ConstantPattern:
		return written.Text == read.Text
	}
	for i := range written.Elements {
		if !c.fitsButForLevels(written.element(i), read.element(i)) && (i == 0 || !c.isCall(&written.Elements[i])) {
			return false
		}
	}
	return true
}

// isTranslation reports whether the READ takes a form from the input and the WRITE gives the same form as output, each
// on its own account.
func (c *checker) isTranslation(written, read site) bool {
	level := read.Lead().Level
	if !allAt(read.Pattern, level) || !c.values.carriesInput[level] {
		return false
	}
	head := c.values.ConstantAt(written.Lead().Node)
	isOutput := written.Lead().Level == 0 || head.Open
	if isOutput && (head.InExamples() || !read.isWholeRead()) {
		return true
	}
	return (isOutput || written.rule == read.rule) && c.leadsTo(read.rule, written.rule, new(map[*sv.Rule]bool))
}

// leadsTo reports whether one rule is the other or sets it off.
func (c *checker) leadsTo(rule, goal *sv.Rule, seen *map[*sv.Rule]bool) bool {
	if rule == goal || !c.Spend() {
		return true
	}
	if !firstTime(seen, rule) {
		return false
	}
	for part := range rule.Write.Walk() {
		for _, next := range c.values.takers[part] {
			if c.leadsTo(next, goal, seen) {
				return true
			}
		}
	}
	return false
}

// sees reports whether sight lets a written site reach a read one. An inner part is seen through the term around it.
func sees(written, read site) bool { return !read.isWholeRead() || written.rule.Scope.Sees(read.rule) }

func (c *checker) reportMismatch(written, read site) {
	differences := c.differences(written, read, nil)
	if len(differences) == 0 {
		if !sees(written, read) {
			c.reportOutOfScope(written, read)
		}
		return
	}
	first := differences[0]
	name, asRead, asWritten := c.spell(first.read), first.read.Level, first.written.Level
	diagnostic := source.Diagnose(codeEscapeMismatch, read.Node.Opening(),
		"nothing writes this: it reads %s at level %d, but %s writes it at level %d; change the escapes on one side",
		name, asRead, place(written, read), asWritten).
		WithNote(written.Node.Opening(), "written here, at level %d", asWritten)
	if c.blamesCaller(written, read) {
		diagnostic = source.Diagnose(codeEscapeMismatch, written.Node.Opening(),
			"nothing reads this: the rule at %s would, but it reads %s at level %d and this puts it at level %d; "+
				"change the escapes", place(read, written), name, asRead, asWritten).
			WithNote(read.Node.Opening(), "read here, at level %d", asRead)
	}
	forWrite, forRead := map[*sv.Pattern]int32{}, map[*sv.Pattern]int32{}
	for _, pair := range differences {
		forWrite[pair.written], forRead[pair.read] = pair.read.Level, pair.written.Level
	}
	if sees(written, read) {
		diagnostic = withLevels(diagnostic, "Write", written, forWrite)
	}
	if !read.isWholeRead() || canSee(written.rule.Scope, read.rule.Scope, asWritten) {
		diagnostic = withLevels(diagnostic, "Read", read, forRead)
	}
	c.report(diagnostic, written.rule, read.rule)
	c.blameCounterparts(written)
}

func (c *checker) reportOutOfScope(written, read site) {
	shared := read.rule.Scope
	for !shared.Holds(written.rule.Scope) {
		shared = shared.Parent
	}
	at, other, message := read, written, "%s writes this from another scope, which cannot see this rule"
	if c.blamesCaller(written, read) {
		at, other, message = written, read, "the rule at %s would read this, but it is private to another scope"
	}
	level := int32(shared.Level)
	toShared := func(s site) map[*sv.Pattern]int32 {
		levels := map[*sv.Pattern]int32{}
		for atom := range s.Atoms() {
			levels[atom] = min(atom.Level, level)
		}
		return levels
	}
	edits := append(relevel(written, toShared(written)), relevel(read, toShared(read))...)
	diagnostic := source.Diagnose(codeOutOfScope, at.Node.Opening(),
		message+"; escape both to level %d, which they share", place(other, at), level).
		WithNote(other.Node.Opening(), "the other side is here").
		WithFix(fmt.Sprintf("Move both to level %d", level), edits...)
	c.report(diagnostic, written.rule, read.rule)
}

// blamesCaller reports whether a finding belongs at the WRITE, because the READ is in a file that others may use
// rightly.
func (c *checker) blamesCaller(written, read site) bool {
	return read.Node.Tree() != written.Node.Tree() && (c.isEntry(read.rule) || written.Node.Tree() == c.program.Tree)
}

// canSee reports whether a writer would see a rule of a scope if that read at the level.
func canSee(writer, scope *sv.Scope, level int32) bool {
	return writer.Sees(&sv.Rule{Scope: scope, Audience: scope.Around(int(level))})
}

// A difference is a written atom and a read one that meet, at different levels.
type difference struct{ written, read *sv.Pattern }

func (c *checker) differences(written, read site, found []difference) []difference {
	if written.Kind == sv.ListPattern && lengthOf(written.Pattern) == lengthOf(read.Pattern) {
		for i := range written.Elements {
			// The level of a call is not that of its result.
			if part := written.element(i); i == 0 || !c.isCall(part.Pattern) {
				found = c.differences(part, read.element(i), found)
			}
		}
		return found
	}
	writtenLead, readLead := written.Lead(), read.Lead()
	if writtenLead == nil || readLead == nil {
		return found
	}
	for atom := range written.Atoms() {
		if atom.Level != readLead.Level && atom.Builtin == sv.NoBuiltin {
			found = append(found, difference{atom, readLead})
		}
	}
	for atom := range read.Atoms() {
		if atom != readLead && atom.Level != writtenLead.Level {
			found = append(found, difference{writtenLead, atom})
		}
	}
	return found
}
