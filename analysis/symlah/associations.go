package symlah

import (
	"github.com/symls/symls/internal/model/symlah"
	"github.com/symls/symls/internal/source"
)

type pair struct{ parent, child string }

// manyMany holds the many-many associations that are sure to have been made, in the order of the text.
type manyMany struct {
	order []madeAt
	made  map[pair]*symlah.Statement
}

type madeAt struct {
	pair
	index int
}

// forgetAfter drops those that a jump from the given statement passes over.
func (m *manyMany) forgetAfter(index int) {
	for len(m.order) > 0 && m.order[len(m.order)-1].index > index {
		delete(m.made, m.order[len(m.order)-1].pair)
		m.order = m.order[:len(m.order)-1]
	}
}

func (c *checker) checkAssociations() {
	if !c.uses[symlah.Associate] {
		return
	}
	known := manyMany{made: map[pair]*symlah.Statement{}}
	skippedFrom := c.skips()
	for i := range c.statements {
		s, n := &c.statements[i], &c.control.nodes[i]
		if from, isTarget := skippedFrom[i]; isTarget {
			known.forgetAfter(from)
		}
		switch {
		case s.Invalid || s.Op == symlah.Dissociate || n.returns || !n.falls && !c.control.comesBack(i):
			known.forgetAfter(none)
		case c.mayDissociate && (c.control.comesBack(i) || s.Op.RunsProgram()):
			known.forgetAfter(none)
		case s.Op == symlah.Associate:
			c.checkAssociate(i, &known)
		}
	}
}

// skips returns, for each statement that is jumped to, the last one that is sure to have run before and to still hold.
func (c *checker) skips() map[int]int {
	skippedFrom, firstJump, anywhere := map[int]int{}, len(c.statements), false
	// A jump back may come from code that any earlier jump led to, and that has undone an association.
	jumpBack := func(target int) {
		skippedFrom[target] = firstJump
		if c.mayDissociate {
			skippedFrom[target] = none
		}
	}
	for i, n := range c.control.nodes {
		anywhere = anywhere || n.anywhere
		if n.anywhere || len(n.jumps) > 0 {
			firstJump = min(firstJump, i)
		}
		for _, target := range n.jumps {
			if _, seen := skippedFrom[target]; target <= i {
				jumpBack(target)
			} else if !seen {
				skippedFrom[target] = i
			}
		}
	}
	if anywhere {
		for _, label := range c.control.labels {
			jumpBack(label)
		}
	}
	return skippedFrom
}

func (c *checker) checkAssociate(index int, known *manyMany) {
	s := &c.statements[index]
	parent := &s.Arguments[0]
	if len(parent.Reference) > 1 || c.of(parent.Reference[0].Key).mayBePointer {
		return
	}
	if places, certain := count(parent); certain && places == 0 {
		return
	}
	for i := 1; i < len(s.Arguments); i++ {
		child := &s.Arguments[i]
		if !child.Reference.IsName() || c.of(child.Word()).mayBePointer {
			continue
		}
		p := pair{parent.Reference[0].Key, child.Word()}
		switch earlier := known.made[p]; {
		case earlier == nil && parent.Reference.IsName():
			known.made[p], known.order = s, append(known.order, madeAt{p, index})
		case earlier != nil && !parent.Reference.IsName():
			c.Report(source.Diagnose(
				codeAssociationConflict,
				child.Node.Location(),
				"all of %s is already associated with every value of %s; "+
					"give %[1]s an index, or dissociate the two first",
				child.Node.Brief(),
				parent.Reference[0].Text,
			).
				WithNote(earlier.Node.Location(), "the many-many association is made here"))
		}
	}
}
