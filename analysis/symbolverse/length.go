package symbolverse

import (
	"slices"

	sv "github.com/symls/symls/internal/model/symbolverse"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/spelling"
)

// variadic lists the heads that commonly have more than one number of arguments.
var variadic = []string{"-", "minus", "list"}

func (c *checker) checkBuiltinCalls() {
	for _, written := range c.writes.sites {
		if !isBuiltinCall(written.Pattern) {
			continue
		}
		head, arguments := written.Head(), len(written.Elements)-1
		// A program may have rules of its own for a built-in's name.
		if arguments != head.Builtin.Arity() && c.texts[head.Text].reads() == 0 {
			c.report(
				source.Diagnose(
					codeBuiltinArity,
					written.Node.Opening(),
					"%s takes %s but has %d here, so it never applies; write %s",
					c.text(
						head,
					),
					spelling.Count(head.Builtin.Arity(), "argument"),
					arguments,
					sv.Vocabulary.Lookup(c.text(head)).Usage,
				),
				written.rule,
			)
		}
	}
}

// checkLengths finds the one list that has a private head with another number of arguments than the other side has.
func (c *checker) checkLengths() {
	for _, written := range c.writes.sites {
		if c.hasOddLength(written) {
			c.reportOddLength(written, c.reads, "reads")
		}
	}
	for _, read := range c.reads.sites {
		if c.hasOddLength(read) && !c.mayBeAnotherForm(read) {
			c.reportOddLength(read, c.writes, "writes")
		}
	}
}

func (c *checker) hasOddLength(list site) bool {
	head := list.Head()
	if head == nil || head.Level == 0 || head.Builtin != sv.NoBuiltin || c.blamed[list.rule] ||
		c.inDoubt(list.Pattern) {
		return false
	}
	key, _ := shapeOf(list.Pattern)
	same, all := c.uses(key), c.uses(shape{key.text, anyLength, key.level})
	if same.reads()+same.writes > 1 || all.reads() == 0 || all.writes == 0 || c.loose[key.length] ||
		slices.Contains(variadic, c.text(head)) {
		return false
	}
	for level := range c.movedTo {
		if !c.spend() || level != head.Level && c.uses(shape{key.text, key.length, level}) != (usage{}) {
			return false
		}
	}
	// A head that comes from the input or goes to the output is data, and may well have several lengths.
	if name := c.text(head); c.mention(name) {
		shown := c.lengths[name]
		return same.writes == 1 && len(shown) == 1 && shown[0] == len(list.Elements)+1
	}
	return all.innerReads == 0 || len(c.inputs) > 0
}

// mayBeAnotherForm reports whether a READ that nothing writes may be there for the input all the same: if no example
// says what the input holds, if it is an argument that may have been carried in, or if its rule only fills in more
// arguments, as from (range N) to (range 0 N).
func (c *checker) mayBeAnotherForm(read site) bool {
	for _, variable := range read.rule.Variables {
		if !variable.InRead {
			return false
		}
	}
	key, _ := shapeOf(read.Pattern)
	if key.length = anyLength; c.uses(key).reads() > 1 &&
		(len(c.inputs) == 0 || !read.isWholeRead() && len(c.movedTo[key.level]) > 0) {
		return true
	}
	for part := range read.rule.Write.Walk() {
		if head := part.Head(); read.isWholeRead() && head != nil && head.Text == read.Head().Text {
			return true
		}
	}
	return false
}

func (c *checker) reportOddLength(list site, others *index, verb string) {
	head := list.Head()
	for _, other := range others.sites {
		if !c.spend() {
			return
		}
		if h := other.Head(); h == nil || h.Text != head.Text || h.Level != head.Level ||
			list.rule.Scope.Around(int(head.Level)) != other.rule.Scope.Around(int(head.Level)) &&
				!c.isEntry(other.rule) {
			continue
		}
		if !c.blamed[other.rule] {
			c.reportTypo(
				source.Diagnose(
					codeNearMiss,
					list.Node.Opening(),
					"nothing %s %s with %s, but %s %s it with %d; add or remove an argument",
					verb,
					c.spell(head),
					spelling.Count(len(list.Elements)-1, "argument"),
					place(other, list),
					verb,
					len(other.Elements)-1,
				).
					WithNote(other.Node.Opening(), "here it is %s", other.Node.Brief()),
				list.rule,
				other.rule,
			)
			c.blamed[other.rule] = true
		}
		return
	}
}
