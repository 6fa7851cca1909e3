package repair

// These edits rearrange or remove the elements that a list has.

import (
	"math"
	"slices"

	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

func (s *site) swapNeighbours() {
	const ofHead, ofDistance, farthest = 3, 2.5, 3
	for i, first := range s.list.Children(0) {
		for k := i + 1; k <= i+farthest && k < s.list.Len(); k++ {
			second := s.list.Child(k)
			isFixed := s.code.isClause(first) || s.code.isClause(second) || s.list.Kind() == syntax.Statement
			if isFixed || i == 0 && s.code.keyword(first) != nil || first.Source() == second.Source() {
				continue
			}
			cost := float64(costOfSwap)
			if i == 0 {
				cost += ofHead
			}
			if k > i+1 {
				cost += ofDistance
			}
			labels := slices.Concat(s.own[k:k+1], s.own[i+1:k], s.own[i:i+1])
			title := "Swap " + brief(first.Source()) + " and " + brief(second.Source())
			s.offerTitled(cost, s.change(i, k+1, labels...), title, swap(first, second)...)
		}
	}
}

func swap(first, second syntax.Node) []source.Edit {
	return []source.Edit{first.Location().Replace(second.Source()), second.Location().Replace(first.Source())}
}

// exchangeClauses swaps two rules, edges, instructions or statements.
func (s *site) exchangeClauses() {
	const farthest, ofOtherKind = 8, 2
	for i, first := range s.list.Children(0) {
		for k := i + 1; k <= i+farthest && k < s.list.Len() && s.code.isClause(first); k++ {
			second := s.list.Child(k)
			isSameKind := s.own[i] == s.own[k]
			if !isList(first) || !isList(second) || !isSameKind && k > i+1 {
				continue
			}
			cost := min(s.places[first], s.places[second]) + costOfExchange + math.Log(float64(k-i))
			if !isSameKind {
				cost += ofOtherKind
			}
			title := "Swap " + brief(first.Source()) + " and " + brief(second.Source())
			s.add(candidate{cost: cost, edits: swap(first, second), title: title})
		}
	}
}

func (s *site) deleteElements() {
	const ofClause = 2
	for i, element := range s.list.Children(0) {
		isHead := i == 0 && s.code.keyword(element) != nil
		if isHead || holdsComment(element) || s.list.Kind() == syntax.Index || s.list.Kind() == syntax.Range {
			continue
		}
		cost := costOfDeletion + math.Log(float64(size(element)+1))
		if s.code.isClause(element) {
			cost += ofClause
		}
		// A shorter list always costs less, which says nothing for the edit.
		change := s.change(i, i+1) + s.costAfter(s.own[:i], s.own[i])
		s.offer(cost, change, element.Location().Remove())
	}
}

// moveBrackets moves a bracket of one of the list's elements past the elements beside it, or inside it.
func (s *site) moveBrackets() {
	const farthest = 3
	for i, inner := range s.list.Children(0) {
		if !inner.IsList() || inner.Len() == 0 {
			continue
		}
		at := inner.Location()
		opener, closer := at.File.At(at.Start, at.Start+1), at.File.At(at.End-1, at.End)
		move := func(bracket source.Location, distance int, change float64, to source.Edit) {
			cost := costOfRegrouping + math.Log(float64(distance)) + min(0, s.places[inner]-s.place)
			s.offerTitled(cost, change, "Move this "+bracket.Text(), bracket.Replace(""), to)
		}
		labels := s.labelsOf(inner)
		for n := 1; n <= farthest; n++ {
			if next := s.list.Child(i + n); next.Exists() {
				change := s.arityChange(s.own, -n) + s.arityChange(labels, n)
				move(closer, n, change, next.Location().InsertAfter(closer.Text()))
			}
			if last := inner.Child(inner.Len() - 1 - n); last.Exists() {
				change := s.arityChange(s.own, n) + s.arityChange(labels, -n)
				move(closer, n, change, last.Location().InsertAfter(closer.Text()))
			}
		}
		if previous := s.list.Child(i - 1); i > 1 {
			move(opener, farthest, 0, previous.Location().InsertBefore(opener.Text()))
		}
		if second := inner.Child(1); second.Exists() {
			move(opener, farthest, 0, second.Location().InsertBefore(opener.Text()))
		}
	}
}

// arityChange returns by how much the cost of a list's length rises if it gets more elements, or fewer.
func (s *site) arityChange(labels []label, more int) float64 {
	length := max(1, len(labels)+more)
	edited := slices.Concat(labels, slices.Repeat([]label{unseen}, max(0, more)))[:length]
	return s.costOf(edited, length, length+1) - s.costOf(labels, len(labels), len(labels)+1)
}

// wrapAndUnwrap puts brackets, a quote or a call around an element, or takes them away.
func (s *site) wrapAndUnwrap() {
	if s.list.Kind() != syntax.List || s.list.Tree().Reader == syntax.Statements {
		return
	}
	calls := s.unaryCalls()
	for i, element := range s.list.Children(0) {
		if s.code.isClause(element) || s.code.keyword(element) != nil && i == 0 || holdsComment(element) {
			continue
		}
		at, text := element.Location(), element.Source()
		s.offer(costOfWrapping+1, 0, at.Replace("("+text+")"))
		for _, quoting := range s.words.quotings {
			if element.IsLeaf() && quoting != quotingOf(element) || quoting.after == "" && quoting.before != "" {
				inside := quotingOf(element).inside(text)
				s.offer(costOfWrapping, 0, at.Replace(quoting.around(inside)))
			}
		}
		for _, call := range calls {
			change := s.change(i, i+1, s.lookup("("+call.head))
			s.offer(costOfWrapping+2, change, at.Replace("("+call.text+" "+text+")"))
		}
		for k, part := range element.Children(0) {
			if k > 0 || element.Len() == 1 {
				cost := costOfWrapping + math.Log(float64(size(element)-size(part)+1))
				s.offer(cost, max(0, s.change(i, i+1, s.lookup(labelText(part)))), at.Replace(part.Source()))
			}
		}
	}
}

// A unaryCall is the start of a call that takes one more argument.
type unaryCall struct{ head, text string }

// unaryCalls returns the built-ins and the functions that the program calls with one argument.
func (g *generator) unaryCalls() []unaryCall {
	const most = 40
	if g.calls != nil {
		return g.calls
	}
	g.calls = []unaryCall{}
	for _, list := range g.code.lists {
		keyword := g.code.keyword(list.Child(0))
		isBuiltin := list.Len() == 2 && keyword != nil && keyword.Builtin
		isCall := list.Len() > 1 && list.Len() <= 3 && g.code.isCallee(list.Child(list.Len()-2))
		if !list.IsList() || !isBuiltin && !isCall || len(g.calls) == most {
			continue
		}
		start := list.Location().File.At(list.Child(0).Span().Start, list.Child(list.Len()-2).Span().End)
		if call := (unaryCall{labelText(list.Child(0)), start.Text()}); !slices.Contains(g.calls, call) {
			g.calls = append(g.calls, call)
		}
	}
	return g.calls
}
