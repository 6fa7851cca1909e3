package symlah

import (
	"fmt"

	"github.com/symls/symls/internal/model/symlah"
	"github.com/symls/symls/internal/source"
)

// checkReach reports each row of statements that no path leads to, once.
func (c *checker) checkReach() {
	for first := 0; first < len(c.statements); first++ {
		if c.control.reaches(first) || c.statements[first].Invalid {
			continue
		}
		last := first
		for last+1 < len(c.statements) && !c.control.reaches(last+1) {
			last++
		}
		at, what := c.statements[first].Node.Location(), "this statement"
		if last > first {
			what = fmt.Sprintf("the %d statements from here on", last-first+1)
		}
		diagnostic := source.Diagnose(codeUnreachable, at,
			"no path leads to %s; jump here with callif, or remove what is not needed", what)
		dead := c.body.Tree.File.At(at.Start, c.statements[last].Node.Span().End)
		diagnostic.Faded = []source.Span{dead.Span}
		c.Report(c.explainBarrier(diagnostic, first).WithFix("Remove what cannot be reached", dead.Remove()))
		first = last
	}
}

func (c *checker) explainBarrier(diagnostic source.Diagnostic, dead int) source.Diagnostic {
	index := dead - 1
	for !c.control.reaches(index) {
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
	nodes := c.control.nodes
	// idle holds the return that each statement leads to with the slot empty, over any calls that come back.
	idle := make([]int, len(nodes))
	for i := len(nodes) - 1; i >= 0; i-- {
		switch n := &nodes[i]; {
		case n.invalid || !n.falls && !c.control.comesBack(i):
			idle[i] = none
		case n.returns:
			idle[i] = i
		default:
			idle[i] = idle[i+1]
		}
	}
	reported := map[int]bool{}
	for i, s := range c.valid() {
		outer, lost := c.control.cause[i][afterCall]-1, idle[i+1]
		if outer == none || lost == none || nodes[i].invalid || !c.control.comesBack(i) || reported[lost] {
			continue
		}
		reported[lost] = true
		caller, idleReturn := c.statements[outer].Node.Location(), c.statements[lost].Node.Location()
		c.Report(source.Diagnose(codeLostReturn, s.Node.Location(),
			"only the latest jump is remembered, so after this one the return at line %d cannot go back to line %d; "+
				"move one of the two parts to a program of its own, and use linkif", idleReturn.Line(), caller.Line()).
			WithNote(caller, "this callif is still waiting for its return").
			WithNote(idleReturn, "this return then does nothing"))
	}
}
