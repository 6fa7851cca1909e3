package symp

import (
	"github.com/symls/symls/internal/model/symp"
	"github.com/symls/symls/internal/source"
)

// sorts is the set of the sorts of value that an expression can give.
type sorts uint8

const (
	atomSort sorts = 1 << iota
	stringSort
	emptySort
	// pairSort is a chain, or a list that is not empty.
	pairSort

	textSort = atomSort | stringSort
	anything = textSort | emptySort | pairSort
)

func (s sorts) String() string {
	switch {
	case s == stringSort:
		return "a string"
	case s == emptySort:
		return "()"
	case s&textSort == 0:
		return "a list"
	case s&emptySort != 0:
		return "an atom or ()"
	}
	return "an atom"
}

func (c *checker) visitIf(e *symp.Expression, wanted role) sorts {
	condition := &e.Arguments[0]
	if given := c.visit(condition, asValue); given&atomSort == 0 {
		c.Report(source.Diagnose(codeAlwaysFalse, condition.Node.Opening(),
			"this condition is %v, never the atom true, so the first branch is never taken", given))
	}
	if wanted == asSubject {
		wanted = asValue
	}
	subject, ifTrue, ifFalse := narrowing(condition)
	first := c.visitKnowing(&e.Arguments[1], wanted, subject, ifTrue)
	return first | c.visitKnowing(&e.Arguments[2], wanted, subject, ifFalse)
}

// narrowing returns the expression that a condition tells about, and what that is in either case.
func narrowing(condition *symp.Expression) (subject *symp.Expression, ifTrue, ifFalse sorts) {
	if condition.Is(symp.IsAtom) {
		return &condition.Arguments[0], textSort, anything &^ textSort
	}
	for i := 0; i < 2 && condition.Is(symp.Eq); i++ {
		switch subject, other := &condition.Arguments[i], &condition.Arguments[1-i]; {
		case other.IsEmptyList():
			return subject, emptySort, anything &^ emptySort
		case other.Kind == symp.Atom || other.Kind == symp.String:
			return subject, textSort, anything
		}
	}
	return condition, atomSort, anything
}

func (c *checker) visitKnowing(branch *symp.Expression, wanted role, subject *symp.Expression, known sorts) sorts {
	if subject.Kind != symp.Parameter {
		return c.visit(branch, wanted)
	}
	parameter := &c.parameters[subject.Parameter]
	before := parameter.sorts
	parameter.sorts &= known
	if parameter.sorts == 0 {
		parameter.sorts = anything // the branch is never taken, so nothing in it is certain to fail
	}
	given := c.visit(branch, wanted)
	parameter.sorts = before
	return given
}

func (c *checker) visitPrimitive(e *symp.Expression) sorts {
	switch e.Kind {
	case symp.Head, symp.Tail:
		c.require(e, pairSort, " needs a list that is not empty")
		return c.values.sortsOf(e)
	case symp.ToList:
		c.require(e, textSort, " needs an atom")
		return emptySort | pairSort
	case symp.ToAtom:
		c.require(e, emptySort|pairSort, " needs a list or a chain of atoms")
		c.checkJoined(&e.Arguments[0])
		return atomSort
	case symp.Eq:
		c.visitEq(e)
		return atomSort
	case symp.Cons:
		c.visitAll(e.Arguments)
		return pairSort
	}
	c.visitAll(e.Arguments)
	return atomSort
}

func (c *checker) require(primitive *symp.Expression, allowed sorts, needs string) {
	argument, wanted := &primitive.Arguments[0], asSubject
	if allowed&atomSort != 0 {
		wanted = asValue
	}
	if given := c.visit(argument, wanted); given&allowed == 0 {
		c.reportBadArgument(argument, primitive.Node.Head()+needs, given)
	}
}

func (c *checker) reportBadArgument(argument *symp.Expression, needs string, given sorts) {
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
	case symp.Call, symp.Head, symp.Tail:
		diagnostic = c.values.withOrigin(diagnostic, argument)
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
	c.Report(diagnostic)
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
			c.reportBadArgument(element, "TOATOM joins atoms", pairSort)
		}
	}
}

func (c *checker) visitEq(e *symp.Expression) {
	isWritten := true
	for i := range e.Arguments {
		side := &e.Arguments[i]
		isWritten = isWritten && side.Literal
		if c.visit(side, asValue) == pairSort && side.Kind != symp.Parameter {
			diagnostic := source.Diagnose(codeAlwaysFalse, e.Node.Opening(),
				"this is always false: EQ compares only atoms and (), and %s is a list; compare it element by element",
				side.Node.Brief())
			c.Report(c.values.withOrigin(diagnostic, side))
			isWritten = false
		}
	}
	left, right := e.Arguments[0].Node, e.Arguments[1].Node
	if !isWritten || len(c.parameters) == 0 || left.Canonical() == right.Canonical() {
		return
	}
	diagnostic := source.Diagnose(codeAlwaysFalse, e.Node.Opening(),
		"this is always false: %s and %s differ, and neither is a parameter of %s",
		left.Brief(), right.Brief(), symp.Spell(c.definition.Name))
	culprit := &e.Arguments[0]
	for i := range e.Arguments {
		side := &e.Arguments[i]
		c.explained[side.Node] = true
		if near := c.nearParameter(side); near != "" && len(diagnostic.Fixes) == 0 {
			culprit, diagnostic = side, c.suggestingParameter(diagnostic, side.Node.Location(), near)
		}
	}
	if c.blame(culprit) {
		c.Report(diagnostic)
	}
}
