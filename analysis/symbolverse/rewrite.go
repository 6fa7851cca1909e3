package symbolverse

// These are the constraints for one step of rewriting: offering a term to the rules and the built-ins, and moving one
// to another level.

import (
	"slices"

	"github.com/symls/symls/analysis/internal/flow"
	sv "github.com/symls/symls/internal/model/symbolverse"
	"github.com/symls/symls/internal/syntax"
)

// A call is a term that is offered to the rules.
type call struct {
	// term holds one shape.
	term *flow.Place
	// writer is nil for the input.
	writer *sv.Scope
	// written is nil for a term that a variable has carried, or that a built-in has made.
	written *sv.Pattern
	result  *flow.Place
}

func (v *values) offer(c call) {
	term := c.term.Shapes()[0]
	v.tryAll(function{}, v.loose, c)
	if term.Kind == flow.Atom {
		key := function{term.Word, term.Variant, false}
		v.tryAll(key, v.functions[key], c)
		if c.written == nil {
			v.carriedAtoms[term.Variant] = append(v.carriedAtoms[term.Variant], term)
		}
	}
	if term.Kind != flow.Pair {
		return
	}
	var tried []function
	v.Watch(term.Head, func(head *flow.Shape) {
		if head.Kind == flow.Anything && c.written != nil && c.written.Lead() != nil {
			v.widen(c.written.Lead().Level, c.result)
		}
		if head.Kind != flow.Atom {
			v.offerBuilt(head, true)
			return
		}
		key := function{head.Word, head.Variant, true}
		if slices.Contains(tried, key) {
			return
		}
		tried = append(tried, key)
		v.tryAll(key, v.functions[key], c)
		v.applyBuiltin(sv.BuiltinNamed(head.Text), term.Tail, c)
		if c.written == nil || c.written.Head() == nil {
			v.carriedHeads[head.Variant] = append(v.carriedHeads[head.Variant], head)
		}
	})
}

// tryAll offers a term to the rules of one function. If there are too many, it widens instead.
func (v *values) tryAll(key function, rules []*sv.Rule, c call) {
	if len(rules) > v.Limit() {
		v.Escape(c.term)
		v.Flow(v.Unknown(flow.Anything, 0), c.result)
		if firstTime(&v.widened, key) {
			v.feedAnything(rules)
		}
		return
	}
	for _, rule := range rules {
		hasOtherLength := c.written != nil && !isVariable(rule.Read) && lengthOf(rule.Read) != lengthOf(c.written)
		if !hasOtherLength && c.writer.Sees(rule) {
			v.Match(v.readers[rule.Index].pattern, c.term).Then(func() { v.fire(rule, c) })
		}
	}
}

// widen allows for a call of any rule of a level.
func (v *values) widen(level int32, result *flow.Place) {
	v.Flow(v.Unknown(flow.Anything, 0), result)
	if firstTime(&v.widened, function{level: level, isList: true}) {
		isElsewhere := func(rule *sv.Rule) bool { return rule.Read.Lead() != nil && rule.Read.Lead().Level != level }
		v.feedAnything(slices.DeleteFunc(slices.Clone(v.rules), isElsewhere))
	}
}

func (v *values) feedAnything(rules []*sv.Rule) {
	for _, rule := range rules {
		v.feed(rule, flow.Anything)
		v.Escape(v.readers[rule.Index].shared.result)
	}
}

func (v *values) fire(rule *sv.Rule, c call) {
	r := &v.readers[rule.Index]
	if c.written == nil {
		r.firedByCarried = true
	} else {
		v.takers[c.written] = append(v.takers[c.written], rule)
	}
	if !isSelector(rule) {
		v.Bind(r.shared.Binding, r.pattern, c.term)
		v.Flow(r.shared.result, c.result)
		return
	}
	own := v.Binding(len(r.shared.Variables))
	v.Bind(own, r.pattern, c.term)
	v.compareRepeats(rule, own)
	for slot, variable := range own.Variables {
		v.Flow(variable, r.shared.Variables[slot])
	}
	// Only a call in the text gets a result of its own. Moving one may lead to more calls, so that would not end.
	if isVariable(rule.Write) && c.written != nil {
		v.Flow(v.evaluateVariable(site{rule.Write, rule}, own), c.result)
	} else {
		v.Flow(r.shared.result, c.result)
	}
}

func (v *values) applyBuiltin(builtin sv.Builtin, arguments *flow.Place, c call) {
	if builtin == sv.NoBuiltin {
		return
	}
	first := v.Head(arguments)
	last := first
	if builtin.Arity() == 2 {
		last = v.Head(v.Tail(arguments))
	}
	switch builtin {
	case sv.HeadList:
		v.Flow(v.Head(last), c.result)
	case sv.TailList:
		v.Flow(v.rewriteAll(v.Tail(last), c.writer), c.result)
	case sv.ConsList, sv.PrependList:
		v.Flow(v.rewriteAll(v.prepend(builtin, first, last, c), c.writer), c.result)
	default:
		v.build(first, last, c)
	}
}

// build applies a built-in that makes an atom from the characters of one or two others.
func (v *values) build(first, last *flow.Place, c call) {
	origin := c.term.Shapes()[0].Origin
	v.Build(origin, 0, v.Filter(first, (*flow.Shape).MayBeAtom), v.Filter(last, (*flow.Shape).MayBeAtom))
	v.Watch(last, func(shape *flow.Shape) {
		if shape.MayBeAtom() {
			built := v.Build(origin, shape.Variant)
			v.offerBuilt(built.Shapes()[0], false)
			v.Flow(built, c.result)
		}
	})
}

// offerBuilt notes that an atom which is built at run time is offered to the rules, alone or as the head of a list.
func (v *values) offerBuilt(built *flow.Shape, isHead bool) {
	if built.Kind == flow.Built && built.Origin.Exists() {
		v.builtCalls[function{level: built.Variant, isList: isHead}] = built
	}
}

// prepend returns the place of the list that CONSL or PREPENDL makes.
func (v *values) prepend(builtin sv.Builtin, element, list *flow.Place, c call) *flow.Place {
	// A list that is made from carried terms may be a call of this kind again, so it would make shapes without end.
	if c.written == nil || c.written.Head() == nil {
		v.Escape(c.term)
		return v.Unknown(flow.Anything, 0)
	}
	rest := v.Filter(list, (*flow.Shape).MayBeList)
	if builtin == sv.PrependList {
		v.Flow(v.List(syntax.Node{}, v.Filter(list, (*flow.Shape).MayBeAtom)), rest)
	}
	return v.Holding(v.Pair(element, rest, c.written.Node))
}

// moves remembers the shapes and the places that are made for moved terms, so that there is a finite number of them.
type moves struct {
	moved     map[movedPlace]*flow.Place
	copies    map[movedShape]*flow.Shape
	originals map[*flow.Shape]*flow.Shape
	rewritten map[movedShape]*flow.Place
	linked    map[movedShape]bool
	// carriedAtoms and carriedHeads hold, by level, the atoms and the heads of such terms that are offered to the
	// rules.
	carriedAtoms, carriedHeads map[int32][]*flow.Shape
}

type movedPlace struct {
	place  *flow.Place
	level  int32
	writer *sv.Scope
	// isRest means that the place holds the rest of a list, which is not a term of its own.
	isRest bool
}

type movedShape struct {
	shape  *flow.Shape
	level  int32
	writer *sv.Scope
}

func newMoves() moves {
	return moves{
		moved:        map[movedPlace]*flow.Place{},
		copies:       map[movedShape]*flow.Shape{},
		originals:    map[*flow.Shape]*flow.Shape{},
		rewritten:    map[movedShape]*flow.Place{},
		carriedAtoms: map[int32][]*flow.Shape{},
		carriedHeads: map[int32][]*flow.Shape{},
	}
}

// move returns the place of what the terms of another become when a variable writes them at a level.
func (v *values) move(place *flow.Place, level int32, writer *sv.Scope) *flow.Place {
	return v.moveAs(movedPlace{place, level, writer, false})
}

func (v *values) moveAs(key movedPlace) *flow.Place {
	if known := v.moved[key]; known != nil {
		return known
	}
	result := v.Place()
	v.moved[key] = result
	v.Watch(key.place, func(shape *flow.Shape) {
		switch {
		case shape.Kind == flow.Anything:
			v.widen(key.level, result)
		case !shape.IsKnown():
			v.carriesInput[key.level] = v.carriesInput[key.level] || shape.Kind == flow.Input
			moved := v.Varied(shape, key.level)
			v.offerBuilt(moved.Shapes()[0], false)
			v.Flow(moved, result)
		case !v.pass.Spend():
		case key.isRest:
			v.Add(result, v.copyAt(shape, key))
		default:
			v.Flow(v.rewrite(v.copyAt(shape, key), key.writer), result)
		}
	})
	return result
}

// copyAt returns the shape that one has at another level.
func (v *values) copyAt(shape *flow.Shape, to movedPlace) *flow.Shape {
	if shape.Kind == flow.Empty {
		return shape
	}
	original := shape
	if v.originals[shape] != nil {
		original = v.originals[shape]
	}
	key := movedShape{original, to.level, to.writer}
	if shape.Kind == flow.Atom {
		key.writer = nil
	}
	moved := v.copies[key]
	if moved == nil {
		if shape.Kind == flow.Atom {
			moved = v.Atom(shape.Constant, to.level)
		} else {
			moved = v.Pair(v.Place(), v.Place(), shape.Origin)
		}
		v.copies[key], v.originals[moved] = moved, original
	}
	// The parts of a copy come from each copy that it is made from, whose elements may have been rewritten.
	if link := (movedShape{shape, to.level, to.writer}); shape.Kind == flow.Pair && firstTime(&v.linked, link) {
		v.Flow(v.moveAs(movedPlace{shape.Head, to.level, to.writer, false}), moved.Head)
		v.Flow(v.moveAs(movedPlace{shape.Tail, to.level, to.writer, true}), moved.Tail)
	}
	return moved
}

// rewrite returns the place of a term that is not in the text, and of all that the rules may make of it.
func (v *values) rewrite(shape *flow.Shape, writer *sv.Scope) *flow.Place {
	key := movedShape{shape: shape, writer: writer}
	if known := v.rewritten[key]; known != nil {
		return known
	}
	term := v.Holding(shape)
	result := v.Union(term)
	v.rewritten[key] = result
	v.offer(call{term, writer, nil, result})
	return result
}

func (v *values) rewriteAll(place *flow.Place, writer *sv.Scope) *flow.Place {
	result := v.Place()
	v.Watch(place, func(shape *flow.Shape) {
		if shape.IsKnown() {
			v.Flow(v.rewrite(shape, writer), result)
		} else {
			v.Add(result, shape)
		}
	})
	return result
}
