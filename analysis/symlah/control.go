package symlah

import (
	"fmt"
	"slices"

	"github.com/symls/symls/internal/model/symlah"
	"github.com/symls/symls/internal/source"
)

// checkReach reports each row of statements that no path leads to, once.
func (c *checker) checkReach() {
	for first := 0; first < len(c.statements); first++ {
		if c.flow.reaches(first) || c.statements[first].Invalid {
			continue
		}
		last := first
		for last+1 < len(c.statements) && !c.flow.reaches(last+1) {
			last++
		}
		at, what := c.statements[first].Node.Location(), "this statement"
		if last > first {
			what = fmt.Sprintf("the %d statements from here on", last-first+1)
		}
		diagnostic := source.Diagnose(
			codeUnreachable,
			at,
			"no path leads to %s; jump here with callif, or remove what is not needed",
			what,
		)
		dead := c.body.Tree.File.At(at.Start, c.statements[last].Node.Span().End)
		diagnostic.Faded = []source.Span{dead.Span}
		c.report(c.explainBarrier(diagnostic, first).WithFix("Remove what cannot be reached", dead.Remove()))
		first = last
	}
}

func (c *checker) explainBarrier(diagnostic source.Diagnostic, dead int) source.Diagnostic {
	index := dead - 1
	for !c.flow.reaches(index) {
		index--
	}
	switch barrier := &c.statements[index]; barrier.Op {
	case symlah.Exit:
		return diagnostic.WithNote(barrier.Node.Location(), "this always ends the program")
	case symlah.Return:
		return diagnostic.WithNote(barrier.Node.Location(), "this always goes back to its callif")
	default:
		return diagnostic.WithNote(barrier.Node.Location(), "this always jumps, and no return comes back to it")
	}
}

// checkReturns looks for a jump that takes the slot from a call, and comes back to go on to a return with the slot
// empty.
func (c *checker) checkReturns() {
	nodes := c.flow.nodes
	// idle holds the return that each statement leads to with the slot empty, over any calls that come back.
	idle := make([]int, len(nodes))
	for i := len(nodes) - 1; i >= 0; i-- {
		switch n := &nodes[i]; {
		case n.invalid || !n.falls && !c.flow.comesBack(i):
			idle[i] = none
		case n.returns:
			idle[i] = i
		default:
			idle[i] = idle[i+1]
		}
	}
	reported := map[int]bool{}
	for i, s := range c.valid() {
		outer, lost := c.flow.cause[i][afterCall]-1, idle[i+1]
		if outer == none || lost == none || nodes[i].invalid || !c.flow.comesBack(i) || reported[lost] {
			continue
		}
		reported[lost] = true
		caller, idleReturn := c.statements[outer].Node.Location(), c.statements[lost].Node.Location()
		c.report(source.Diagnose(codeLostReturn, s.Node.Location(),
			"only the latest jump is remembered, so after this one the return at line %d cannot go back to line %d; "+
				"move one of the two parts to a program of its own, and use linkif", idleReturn.Line(), caller.Line()).
			WithNote(caller, "this callif is still waiting for its return").
			WithNote(idleReturn, "this return then does nothing"))
	}
}

func (c *checker) checkGrowth() {
	var search *repeatSearch
	for i, s := range c.valid() {
		if s.Counter == 0 || !c.flow.reaches(i) {
			continue
		}
		label := s.Label[0]
		readsLabel := slices.ContainsFunc(
			s.Arguments,
			func(a symlah.Argument) bool { return a.Reference.IsName() && a.Word() == label.Key },
		)
		if !readsLabel || c.isDiscarded[label.Key] || c.mayBePointer[label.Key] {
			continue
		}
		if search == nil {
			search = newRepeatSearch(c.flow)
		}
		if search.canRepeat(i) {
			at := label.Leaf.Location()
			c.report(source.Diagnose(
				codeGrowingResult,
				at,
				"each time this runs again, its results go after the earlier ones, so %s grows and its first value stays; write %[1]s[1] to replace that",
				label.Text,
			).
				WithFix("Add [1] to the label", at.InsertAfter("[1]")))
		}
	}
}

// A repeatSearch finds out whether a path leads from a statement back to it. Its searches share a budget, which keeps a
// file of nothing but suspects near linear.
type repeatSearch struct {
	*flow
	// calls holds, by return, the jumps that lead to it.
	calls  map[int][]call
	seenIn [][slotKinds]int
	budget int
}

type call struct{ from, to int }

func newRepeatSearch(f *flow) *repeatSearch {
	r := &repeatSearch{
		flow:   f,
		calls:  map[int][]call{},
		seenIn: make([][slotKinds]int, len(f.nodes)),
		budget: 20*len(f.nodes) + 10_000,
	}
	for from := range f.nodes {
		for _, to := range f.nodes[from].jumps {
			if back := f.nodes[to].nextReturn; back != none && f.reaches(from) && !f.nodes[from].invalid {
				r.calls[back] = append(r.calls[back], call{from, to})
			}
		}
	}
	return r
}

func (r *repeatSearch) canRepeat(index int) bool {
	var queue []state
	visit := func(to state, _ bool) {
		if r.budget--; r.seenIn[to.index][to.slot] != index+1 {
			r.seenIn[to.index][to.slot], queue = index+1, append(queue, to)
		}
	}
	for kind, cause := range r.cause[index] {
		if cause > 0 {
			visit(state{index + 1, slot(kind)}, false)
		}
	}
	for _, c := range r.calls[r.nodes[index].nextReturn] {
		if r.budget > 0 && c.to <= index {
			visit(state{c.from + 1, empty}, true)
		}
	}
	for ; len(queue) > 0 && r.budget > 0; queue = queue[1:] {
		if from := queue[0]; from.index == index {
			return true
		} else if !r.nodes[from.index].invalid {
			r.successors(from, visit)
		}
	}
	return false
}
