package symbolverse

import (
	"slices"

	engine "github.com/symls/symls/engines/symbolverse"
)

// A term is a part of the result, seen at the level at which it got stuck. A variable may have carried it off since.
type term struct {
	engine.Term
	// lift is what to add to the level that it has now.
	lift int
}

func (t term) Level() int {
	level := t.Term.Level()
	if level < 0 {
		return level
	}
	return level + t.lift
}

func (t term) Elements() []term {
	var elements []term
	for _, element := range t.Term.Elements() {
		elements = append(elements, term{element, t.lift})
	}
	return elements
}

// name returns an atom's text, or that of a list's head.
func (t term) name() string {
	if head := t.Parts(0, 1); len(head) > 0 {
		return head[0].Value.(engine.Term).Text()
	}
	return t.Text()
}

func (t term) isAt(level int32) bool {
	return t.Level() == int(level) || t.Level() == engine.NoAtoms
}

// strayAtom returns the first atom that is not at the level.
func (t term) strayAtom(level int32) term {
	for !t.IsAtom() {
		elements := t.Elements()
		t = elements[slices.IndexFunc(elements, func(e term) bool { return !e.isAt(level) })]
	}
	return t
}
