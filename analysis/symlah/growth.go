package symlah

// Arithmetic whose label has no index puts its results after those that it gave before. That is meant when a loop
// collects a list, and is a mistake when the loop itself reads the label as if it held only the latest result.

import (
	"slices"

	"github.com/symls/symls/analysis"
	"github.com/symls/symls/internal/model/symlah"
	"github.com/symls/symls/internal/source"
)

func (c *checker) checkGrowth() {
	if c.body.Counters == 0 {
		return
	}
	readers := map[string][]int{}
	for i, s := range c.valid() {
		for _, key := range readAsOneValue(s) {
			readers[key] = append(readers[key], i)
		}
	}
	search := newRepeatSearch(c.Pass, c.control)
	for i, s := range c.valid() {
		if s.Counter == 0 || !c.control.reaches(i) {
			continue
		}
		label := s.Label[0]
		if name := c.of(label.Key); name.isDiscarded || name.mayBePointer {
			continue
		}
		isLabel := func(a symlah.Argument) bool { return a.Reference.IsName() && a.Word() == label.Key }
		readsItself := slices.ContainsFunc(s.Arguments, isLabel)
		// Another statement that sets the label may put its first value right on each round.
		isOnlySetter := c.of(label.Key).sets == 1
		if !readsItself && (!isOnlySetter || len(readers[label.Key]) == 0) || !search.canRepeat(i) {
			continue
		}
		at := label.Leaf.Location()
		diagnostic := source.Diagnose(codeGrowingResult, at,
			"each time this runs again, its results go after the earlier ones, so %s grows and its first value stays; "+
				"write %[1]s[1] to replace that", label.Text).
			WithFix("Add [1] to the label", at.InsertAfter("[1]"))
		if readsItself {
			c.Report(diagnostic)
		} else if j := slices.IndexFunc(readers[label.Key], search.canRepeat); j >= 0 {
			reader := c.statements[readers[label.Key][j]].Node.Location()
			c.Report(diagnostic.WithNote(reader, "this expects %s to hold one value", label.Text))
		}
	}
}

// readAsOneValue returns the keys of the variables of which a statement takes only the first value, or needs exactly
// one.
func readAsOneValue(s *symlah.Statement) []string {
	var single []symlah.Argument
	switch {
	case len(s.Arguments) == 0:
	case s.Op == symlah.CallIf || s.Op == symlah.LinkIf || s.Op == symlah.Exit:
		single = s.Arguments[:1]
	case symlah.Equal <= s.Op && s.Op <= symlah.LessOrEqual:
		single = s.Arguments[:1]
	case s.Op == symlah.Assign && len(s.Arguments) == 2 && namesOnePlace(s.Arguments[0].Reference):
		single = s.Arguments[1:]
	case s.Counter == 0 && s.Op <= symlah.Mod && len(s.Arguments) > 1 && namesOnePlace(s.Label):
		single = s.Arguments
	}
	var keys []string
	for i := range single {
		if single[i].Reference.IsName() {
			keys = append(keys, single[i].Word())
		}
	}
	return keys
}

func namesOnePlace(reference symlah.Reference) bool {
	return len(reference) == 1 && reference[0].Index != nil && len(reference[0].Index.Fixed) == 1
}

// A repeatSearch finds out whether a path leads from a statement back to it.
type repeatSearch struct {
	*controlFlow
	// calls holds, by return, the jumps that lead to it.
	calls  map[int][]call
	seenIn [][slotKinds]int
	pass   *analysis.Pass
	// known remembers the answers.
	known map[int]bool
}

type call struct{ from, to int }

func newRepeatSearch(pass *analysis.Pass, f *controlFlow) *repeatSearch {
	r := &repeatSearch{
		controlFlow: f,
		calls:       map[int][]call{},
		seenIn:      make([][slotKinds]int, len(f.nodes)),
		pass:        pass,
		known:       map[int]bool{},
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
	answer, isKnown := r.known[index]
	if !isKnown {
		answer = r.search(index)
		r.known[index] = answer
	}
	return answer
}

func (r *repeatSearch) search(index int) bool {
	var queue []state
	visit := func(to state, _ bool) {
		if r.pass.Spend() && r.seenIn[to.index][to.slot] != index+1 {
			r.seenIn[to.index][to.slot], queue = index+1, append(queue, to)
		}
	}
	for kind, cause := range r.cause[index] {
		if cause > 0 {
			visit(state{index + 1, slot(kind)}, false)
		}
	}
	for _, c := range r.calls[r.nodes[index].nextReturn] {
		if r.pass.Spend() && c.to <= index {
			visit(state{c.from + 1, empty}, true)
		}
	}
	for ; len(queue) > 0; queue = queue[1:] {
		if from := queue[0]; from.index == index {
			return true
		} else if !r.nodes[from.index].invalid {
			r.successors(from, visit)
		}
	}
	return false
}
