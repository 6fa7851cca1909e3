package symp

import (
	"github.com/symls/symls/internal/model/symp"
	"github.com/symls/symls/internal/source"
)

// A shape is the set of the sorts of value that an expression can give.
type shape uint8

const (
	atomShape shape = 1 << iota
	stringShape
	emptyShape
	// pairShape is a chain, or a list that is not empty.
	pairShape

	textShape = atomShape | stringShape
	anything  = textShape | emptyShape | pairShape
)

func (s shape) String() string {
	switch {
	case s == stringShape:
		return "a string"
	case s == emptyShape:
		return "()"
	case s&textShape == 0:
		return "a list"
	case s&emptyShape != 0:
		return "an atom or ()"
	}
	return "an atom"
}

func (c *checker) visitIf(e *symp.Expression, wanted role) shape {
	condition := &e.Arguments[0]
	if given := c.visit(condition, asValue); given&atomShape == 0 {
		c.report(source.Diagnose(codeAlwaysFalse, condition.Node.Opening(),
			"this condition is %v, never the atom true, so the first branch is never taken", given))
	}
	if wanted == asSubject {
		wanted = asValue
	}
	subject, ifTrue, ifFalse := narrowing(condition)
	return c.visitKnowing(
		&e.Arguments[1],
		wanted,
		subject,
		ifTrue,
	) | c.visitKnowing(
		&e.Arguments[2],
		wanted,
		subject,
		ifFalse,
	)
}

// narrowing returns the expression that a condition tells about, and what that is in either case.
func narrowing(condition *symp.Expression) (subject *symp.Expression, ifTrue, ifFalse shape) {
	if condition.Is(symp.IsAtom) {
		return &condition.Arguments[0], textShape, anything &^ textShape
	}
	for i := 0; i < 2 && condition.Is(symp.Eq); i++ {
		switch subject, other := &condition.Arguments[i], &condition.Arguments[1-i]; {
		case other.IsEmptyList():
			return subject, emptyShape, anything &^ emptyShape
		case other.Kind == symp.Atom || other.Kind == symp.String:
			return subject, textShape, anything
		}
	}
	return condition, atomShape, anything
}

func (c *checker) visitKnowing(branch *symp.Expression, wanted role, subject *symp.Expression, known shape) shape {
	if subject.Kind != symp.Parameter {
		return c.visit(branch, wanted)
	}
	parameter := &c.parameters[subject.Parameter]
	before := parameter.shape
	if parameter.shape &= known; parameter.shape == 0 {
		parameter.shape = anything // the branch is never taken, so nothing in it is certain to fail
	}
	given := c.visit(branch, wanted)
	parameter.shape = before
	return given
}

func (c *checker) visitPrimitive(e *symp.Expression) shape {
	switch e.Kind {
	case symp.Head, symp.Tail:
		c.require(e, pairShape, " needs a list that is not empty")
		return anything
	case symp.ToList:
		c.require(e, textShape, " needs an atom")
		return emptyShape | pairShape
	case symp.ToAtom:
		c.require(e, emptyShape|pairShape, " needs a list or a chain of atoms")
		c.checkJoined(&e.Arguments[0])
		return atomShape
	case symp.Eq:
		c.visitEq(e)
		return atomShape
	case symp.Cons:
		c.visitAll(e.Arguments)
		return pairShape
	}
	c.visitAll(e.Arguments)
	return atomShape
}

func (c *checker) require(primitive *symp.Expression, allowed shape, needs string) {
	argument, wanted := &primitive.Arguments[0], asSubject
	if allowed&atomShape != 0 {
		wanted = asValue
	}
	if given := c.visit(argument, wanted); given&allowed == 0 {
		c.reportBadArgument(argument, primitive.Node.Head()+needs, given)
	}
}

func (c *checker) reportBadArgument(argument *symp.Expression, needs string, given shape) {
	at := argument.Node.Opening()
	diagnostic := source.Diagnose(codeBadArgument, at, "%s, but %s is always %v", needs, argument.Node.Brief(), given)
	switch argument.Kind {
	case symp.Parameter:
		diagnostic.Message += " in this branch; check the condition, and the order of the branches"
	case symp.String:
		diagnostic.Message = needs + ", but gets the string " + argument.Node.Brief()
		if c.definition.Module.Lookup(argument.Node.Text()) != nil {
			diagnostic = suggesting(diagnostic, at, argument.Node.Text())
		}
	case symp.List:
		diagnostic.Message = needs + ", but gets " + argument.Node.Brief()
	case symp.Atom:
		if !c.blame(argument) {
			return
		}
		diagnostic.Message = needs + ", but " + argument.Node.Brief() + " is an atom, not a parameter"
		if named := c.definition.Module.Lookup(argument.Node.Text()); named != nil && named.Kind == symp.Constant {
			diagnostic = wrappingInCall(diagnostic, argument, named)
		} else if near := c.nearParameter(argument); near != "" {
			diagnostic = c.suggestingParameter(diagnostic, at, near)
		}
	}
	c.report(diagnostic)
}

// checkJoined looks for a list among what TOATOM joins. Only the last element may be one.
func (c *checker) checkJoined(list *symp.Expression) {
	if list.Kind != symp.List {
		return
	}
	for i := range list.Arguments {
		if element := &list.Arguments[i]; i == len(list.Arguments)-1 {
			c.checkJoined(element)
		} else if element.Kind == symp.List && element.Literal {
			c.reportBadArgument(element, "TOATOM joins atoms", pairShape)
		}
	}
}

func (c *checker) visitEq(e *symp.Expression) {
	before, suspectsBefore, written := len(c.diagnostics), len(c.suspects), true
	for i := range e.Arguments {
		side := &e.Arguments[i]
		written = written && side.Literal
		if c.visit(side, asValue) == pairShape && side.Kind != symp.Parameter {
			c.report(source.Diagnose(
				codeAlwaysFalse,
				e.Node.Opening(),
				"this is always false: EQ compares only atoms and (), and %s is a list; compare it element by element",
				side.Node.Brief(),
			))
		}
	}
	left, right := e.Arguments[0].Node, e.Arguments[1].Node
	if !written || len(c.diagnostics) > before || len(c.parameters) == 0 || left.Canonical() == right.Canonical() {
		return
	}
	diagnostic, culprit := source.Diagnose(
		codeAlwaysFalse,
		e.Node.Opening(),
		"this is always false: %s and %s differ, and neither is a parameter of %s",
		left.Brief(),
		right.Brief(),
		symp.Spell(c.definition.Name),
	), &e.Arguments[0]
	if len(c.suspects) > suspectsBefore {
		culprit = c.suspects[suspectsBefore]
		diagnostic = c.suggestingParameter(diagnostic, culprit.Node.Location(), c.nearParameter(culprit))
	}
	if c.blame(culprit) {
		c.report(diagnostic)
	}
}
