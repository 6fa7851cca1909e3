package symp

import (
	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/source"
)

// A Position is where an expression stands in a definition.
type Position uint8

// The positions.
const (
	// Operand is any position but those below.
	Operand Position = iota
	// Branch is a branch of an IF whose value is used further.
	Branch
	// Result is a body, or a branch of an IF that is a Result.
	Result
)

// OfBranches returns the position of the branches of an IF that has this one.
func (p Position) OfBranches() Position { return max(p, Branch) }

// IsPlace reports whether an expression in this position, other than a call, is one of the program's Places, and
// whether a debugger stops at it. It stops at a result that has no call, so that each way through a function has a
// stop.
func (p Position) IsPlace(e *Expression) (place, stops bool) {
	place = p != Operand && !e.Is(Call) && !e.Is(If)
	return place, place && p == Result && !e.HasCall
}

// Places implements model.Program.
func (p *Program) Places() []model.Place {
	var places []model.Place
	seen := map[source.Location]bool{}
	var visit func(e *Expression, position Position, owner *Definition)
	visit = func(e *Expression, position Position, owner *Definition) {
		switch place, stops := position.IsPlace(e); {
		case e.Is(Call):
			places = append(places,
				model.Place{Location: e.Node.Location(), What: "call of " + e.Arguments[0].Node.Brief(), Stops: true})
		case place && e == owner.Body:
			places = append(places,
				model.Place{Location: e.Node.Location(), What: "result of " + owner.NameLeaf.Brief(), Stops: stops})
		case place:
			places = append(places,
				model.Place{Location: e.Node.Location(), What: "branch of " + owner.NameLeaf.Brief(), Stops: stops})
		}
		for i := range e.Arguments {
			if e.Is(If) && i > 0 {
				visit(&e.Arguments[i], position.OfBranches(), owner)
			} else {
				visit(&e.Arguments[i], Operand, owner)
			}
		}
	}
	for _, d := range p.Definitions {
		if at := d.Form.Location(); d.Body != nil && !seen[at] {
			seen[at] = true
			visit(d.Body, Result, d)
		}
	}
	return places
}
