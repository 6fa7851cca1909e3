package symploke

import (
	"slices"

	"github.com/symls/symls/internal/model"
)

// Places implements model.Program. A call that a macro makes up is at the call of that macro.
func (p *Program) Places() (places []model.Place) {
	p.Walk(func(e *Expr) bool {
		if e.Op == Call {
			operator := e.Args[0].Form
			if e.Form.Made != nil {
				operator.Node, operator.Made = p.NodeAt(e.Form.Location()).Child(0), nil
			}
			what := "call of " + operator.Brief()
			places = append(places, model.Place{Location: e.Form.Location(), What: what, Stops: true})
		}
		for i := range e.Args {
			if branch := &e.Args[i]; e.isBranch(i) && branch.IsPlaceOfItsOwn() && branch.Op != MacroCall {
				places = append(places, model.Place{Location: branch.Form.Location(), What: "branch"})
			}
		}
		return true
	})
	slices.SortStableFunc(places, func(a, b model.Place) int { return a.Location.Compare(b.Location) })
	return slices.CompactFunc(places, func(a, b model.Place) bool { return a.Location == b.Location })
}

// isBranch reports whether the argument with the given index is a branch of an If or a Case.
func (e *Expr) isBranch(index int) bool {
	switch e.Op {
	case If:
		return index%2 == 1 || index == len(e.Args)-1
	case Case:
		return index > 0 && e.Args[index].Op != Choices
	}
	return false
}

// IsPlaceOfItsOwn reports whether a branch counts for coverage. One that is a call already does, as that call.
func (e *Expr) IsPlaceOfItsOwn() bool {
	return e.Op != Call && (e.Form.Node.Exists() || e.Form.Made != nil && e.Form.Made.InWrittenList)
}
