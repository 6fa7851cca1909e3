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
	// skippedFrom holds the first statement that jumps to each one, and anywhereFrom the first that may jump to any.
	skippedFrom, anywhereFrom := map[int]int{}, len(c.statements)
	for i := range c.statements {
		s, n := &c.statements[i], &c.flow.nodes[i]
		if from, isTarget := skippedFrom[i]; isTarget {
			known.forgetAfter(from)
		}
		if s.Label != nil {
			known.forgetAfter(anywhereFrom)
		}
		for _, target := range n.jumps {
			if _, seen := skippedFrom[target]; !seen {
				skippedFrom[target] = i
			}
		}
		if n.anywhere {
			anywhereFrom = min(anywhereFrom, i)
		}
		runsOthers := s.Op == symlah.CallIf || s.Op >= symlah.LinkIf
		switch {
		case s.Faulty || s.Op == symlah.Dissociate || n.returns || !n.falls && !c.flow.comesBack(i):
			known.forgetAfter(none)
		case runsOthers && (c.uses[symlah.Dissociate] || s.Op != symlah.CallIf && s.Arguments[len(s.Arguments)-1].Program == nil):
			known.forgetAfter(none)
		case s.Op == symlah.Associate:
			c.checkAssociate(i, &known)
		}
	}
}

func (c *checker) checkAssociate(index int, known *manyMany) {
	s := &c.statements[index]
	parent := &s.Arguments[0]
	if len(parent.Reference) > 1 || c.mayBePointer[parent.Reference[0].Key] {
		return
	}
	if places, certain := count(parent); certain && places == 0 {
		return
	}
	for i := 1; i < len(s.Arguments); i++ {
		child := &s.Arguments[i]
		if !child.Reference.IsName() || c.mayBePointer[child.Word()] {
			continue
		}
		p := pair{parent.Reference[0].Key, child.Word()}
		switch earlier := known.made[p]; {
		case earlier == nil && parent.Reference.IsName():
			known.made[p], known.order = s, append(known.order, madeAt{p, index})
		case earlier != nil && !parent.Reference.IsName():
			c.report(source.Diagnose(codeAssociationConflict, child.Node.Location(),
				"all of %s is already associated with every value of %s; give %[1]s an index, or dissociate the two first",
				child.Node.Brief(), parent.Reference[0].Text).
				WithNote(earlier.Node.Location(), "the many-many association is made here"))
		}
	}
}
