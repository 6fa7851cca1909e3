package symbolverse

import (
	"fmt"

	sv "github.com/symls/symls/internal/model/symbolverse"
	"github.com/symls/symls/internal/source"
)

// checkMismatches finds a WRITE and a READ that mean each other, and that only a level or sight keeps apart.
func (c *checker) checkMismatches() {
	unread := map[*sv.Pattern]bool{}
	for _, read := range c.reads.sites {
		key, named := shapeOf(read.Pattern)
		// An inner part at level 0 takes the input apart.
		if !named || isBuiltinCall(read.Pattern) || !read.isWholeRead() && c.allAt(read.Pattern, 0) ||
			c.blamed[read.rule] || c.inDoubt(read.Pattern) || c.isWritten(read, inFull) {
			continue
		}
		for written := range c.writers(read, inShape) {
			if other, named := shapeOf(written.Pattern); !named || other.text != key.text {
				continue
			}
			if _, known := unread[written.Pattern]; !known {
				unread[written.Pattern] = !c.isRead(written)
			}
			if unread[written.Pattern] && !c.isTranslation(written, read) && !c.isCarriedTo(written, read) {
				// The other clauses that this WRITE misses have the same cause.
				unread[written.Pattern] = false
				c.reportMismatch(written, read)
				break
			}
		}
	}
}

// isTranslation reports whether the READ takes a form from the input and the WRITE gives the same form as output, each
// on its own account.
func (c *checker) isTranslation(written, read site) bool {
	level, name := read.Lead().Level, c.text(read.Lead())
	if !c.allAt(read.Pattern, level) || written.Lead().Level != 0 || hasMixedAtoms(written.Pattern) ||
		len(c.movedTo[level]) == 0 {
		return false
	}
	if c.mention(name) || !read.isWholeRead() {
		return true
	}
	return c.leadsTo(read.rule, written.rule, new(map[*sv.Rule]bool))
}

// leadsTo reports whether one rule is the other or sets it off.
func (c *checker) leadsTo(rule, goal *sv.Rule, seen *map[*sv.Rule]bool) bool {
	if rule == goal || !c.spend() {
		return true
	}
	if !firstTime(seen, rule) {
		return false
	}
	for part := range rule.Write.Walk() {
		if isVariable(part) {
			continue
		}
		for next := range c.rulesFor(site{part, rule}) {
			if c.leadsTo(next, goal, seen) {
				return true
			}
		}
	}
	return false
}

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
	var diagnostic source.Diagnostic
	if c.blamesCaller(written, read) {
		diagnostic = source.Diagnose(
			codeEscapeMismatch,
			written.Node.Opening(),
			"nothing reads this: the rule at %s would, but it reads %s at level %d and this puts it at level %d; change the escapes",
			place(read, written),
			name,
			asRead,
			asWritten,
		).
			WithNote(read.Node.Opening(), "read here, at level %d", asRead)
	} else {
		diagnostic = source.Diagnose(
			codeEscapeMismatch,
			read.Node.Opening(),
			"nothing writes this: it reads %s at level %d, but %s writes it at level %d; change the escapes on one side",
			name,
			asRead,
			place(written, read),
			asWritten,
		).
			WithNote(written.Node.Opening(), "written here, at level %d", asWritten)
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
	c.report(
		source.Diagnose(codeOutOfScope, at.Node.Opening(), message+"; escape both to level %d, which they share", place(other, at), level).
			WithNote(other.Node.Opening(), "the other side is here").
			WithFix(fmt.Sprintf("Move both to level %d", level), append(relevel(written, toShared(written)), relevel(read, toShared(read))...)...),
		written.rule,
		read.rule,
	)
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
			if part, counterpart := written.element(
				i,
			), read.element(
				i,
			); !isBuiltinCall(part.Pattern) ||
				c.fits(part, counterpart, inShape) {
				found = c.differences(part, counterpart, found)
			}
		}
		return found
	}
	writtenLead, readLead := written.Lead(), read.Lead()
	if writtenLead == nil || readLead == nil || written.Kind == sv.ListPattern && c.mayTurnInto(written, read, inFull) {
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
