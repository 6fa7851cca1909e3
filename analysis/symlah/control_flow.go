package symlah

// Control flow with one return slot. Every jump overwrites the slot, so between a jump and its return control only ever
// falls from one statement to the next. Whether a jump comes back is therefore a property of its target alone: whether
// falling from there meets a return before an exit or another jump that is sure to be taken. With that known, the
// statement after a callif is just one more successor of it, and a return that has a jump waiting is a dead end.

import "github.com/symls/symls/internal/model/symlah"

const none = -1

// A node is what a statement can do to control.
type node struct {
	// falls means that the next statement can follow at once, with the slot as it was.
	falls, returns bool
	// jumps holds its targets. anywhere means that a variable names one, so that it can be any label.
	jumps    []int
	anywhere bool
	// invalid means that the statement has an error, so that all the above is only what it may have been meant to do.
	invalid bool
	// nextReturn is the return that falling from here meets, or none. stop is the last statement that falling reaches.
	nextReturn, stop int
}

// A slot says what is waiting for a return.
type slot uint8

const (
	empty slot = iota
	// afterLoop is for a jump that is not meant to come back: one that closes a loop, or that is not known for sure.
	afterLoop
	afterCall
	slotKinds
)

type state struct {
	index int
	slot  slot
}

type controlFlow struct {
	// nodes has one more at the end, which does nothing.
	nodes  []node
	labels []int
	// anyComesBack is whether a jump to some label can come back.
	anyComesBack bool
	// cause holds, for each state that can be reached, the jump that filled its slot, plus one; or 1 for an empty slot.
	cause [][slotKinds]int
}

func newControlFlow(body *symlah.Body, isUnknownLabel func(*symlah.Argument) bool) *controlFlow {
	count := len(body.Statements)
	f := &controlFlow{nodes: make([]node, count+1), cause: make([][slotKinds]int, count+1)}
	f.nodes[count] = node{nextReturn: none, stop: count}
	for i := count - 1; i >= 0; i-- {
		s := &body.Statements[i]
		n := readNode(body, s, isUnknownLabel)
		n.nextReturn, n.stop = none, i
		if n.returns {
			n.nextReturn = i
		} else if n.falls {
			n.nextReturn, n.stop = f.nodes[i+1].nextReturn, f.nodes[i+1].stop
		}
		f.nodes[i] = n
		if s.Label != nil && body.Labels[s.Label[0].Key] == i {
			f.labels, f.anyComesBack = append(f.labels, i), f.anyComesBack || n.nextReturn != none
		}
	}
	f.explore()
	return f
}

func readNode(body *symlah.Body, s *symlah.Statement, isUnknownLabel func(*symlah.Argument) bool) node {
	n := node{falls: true, returns: s.Op == symlah.Return}
	switch {
	case s.Node.Broken() || s.Invalid && (s.Op == symlah.Unknown || s.Op == symlah.CallIf || s.Op == symlah.Return):
		n.invalid, n.returns = true, s.Op == symlah.Return || s.Op == symlah.Unknown
		n.anywhere = s.Op == symlah.CallIf && len(s.Arguments) < 2
		for _, key := range wordsOf(s.Node.Source()) {
			if index, isLabel := body.Labels[key]; isLabel {
				n.jumps = append(n.jumps, index)
			}
		}
	case s.Invalid:
		n.invalid = s.Op == symlah.Exit
	case s.Op == symlah.Exit:
		n.falls = len(s.Arguments) > 0 && canBe(&s.Arguments[0], false)
	case s.Op == symlah.CallIf:
		n.falls = len(s.Arguments) == 2 && canBe(&s.Arguments[0], false)
		for i := 1; i < len(s.Arguments); i++ {
			switch target := &s.Arguments[i]; {
			case !canBe(&s.Arguments[0], i == 1):
			case target.Jump != symlah.NoJump:
				n.jumps = append(n.jumps, target.Jump)
			case isUnknownLabel(target):
				n.anywhere, n.falls, n.invalid = true, true, true
			default:
				n.anywhere = true
			}
		}
	}
	return n
}

func canBe(condition *symlah.Argument, holds bool) bool {
	return condition.Literal == nil || (condition.Literal[0] != "") == holds
}

// comesBack reports whether one of a statement's jumps can lead to a return.
func (f *controlFlow) comesBack(index int) bool {
	n := &f.nodes[index]
	for _, target := range n.jumps {
		if f.nodes[target].nextReturn != none {
			return true
		}
	}
	return n.anywhere && f.anyComesBack
}

// successors visits the states that can follow one, other than by a jump to anywhere or by a return to a waiting jump.
func (f *controlFlow) successors(from state, visit func(to state, jumped bool)) {
	n := &f.nodes[from.index]
	if n.falls && (!n.returns || from.slot == empty || n.invalid) {
		visit(state{from.index + 1, from.slot}, false)
	}
	for _, target := range n.jumps {
		if closesLoop := target <= from.index && from.index <= f.nodes[target].stop; closesLoop || n.invalid {
			visit(state{target, afterLoop}, true)
		} else {
			visit(state{target, afterCall}, true)
		}
	}
	if f.comesBack(from.index) {
		visit(state{from.index + 1, empty}, true)
	}
}

func (f *controlFlow) explore() {
	var pending []state
	reach := func(to state, cause int) {
		if f.cause[to.index][to.slot] == 0 {
			f.cause[to.index][to.slot], pending = cause, append(pending, to)
		}
	}
	reach(state{}, 1)
	for labelsReached := false; len(pending) > 0; {
		from := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		f.successors(from, func(to state, jumped bool) {
			if jumped {
				reach(to, from.index+1)
			} else {
				reach(to, f.cause[from.index][from.slot])
			}
		})
		if f.nodes[from.index].anywhere && !labelsReached {
			labelsReached = true
			for _, label := range f.labels {
				reach(state{label, afterLoop}, from.index+1)
			}
		}
	}
}

func (f *controlFlow) reaches(index int) bool { return f.cause[index] != [slotKinds]int{} }
