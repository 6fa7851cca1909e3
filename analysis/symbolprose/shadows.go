package symbolprose

// An edge is shadowed if an earlier one from its node has only tests that it has too, on the same values: had they all
// passed, the earlier edge would have been taken. Each test gets a number from its text and from how often its
// variables have been set so far, and the sorted numbers of each edge go into a trie. An edge is then looked up by each
// prefix of its own numbers and by each one alone, which finds the same tests, and the usual cases of more, without
// comparing pairs.

import (
	"bytes"
	"encoding/binary"
	"slices"

	prose "github.com/symls/symls/internal/model/symbolprose"
)

type shadowFinder struct {
	*Flow
	// writes counts, by Index, the assignments to each variable so far.
	writes  []uint64
	numbers map[string]int
	// The trie's states are numbered from 1. An entry of ends is the edge whose tests lead to that state.
	branches map[branch]int
	ends     []*prose.Edge

	left, right []byte
	tests       []int
}

type branch struct{ state, test int }

func newShadowFinder(f *Flow) *shadowFinder {
	return &shadowFinder{
		Flow:     f,
		writes:   make([]uint64, len(f.graph.Variables)),
		numbers:  map[string]int{},
		branches: map[branch]int{},
		ends:     make([]*prose.Edge, 1, len(f.graph.Nodes)+len(f.graph.Edges)),
	}
}

// visit settles which of a node's edges are tried, and which can be taken.
func (s *shadowFinder) visit(node *prose.Node) {
	doubtful := 0
	for _, edge := range node.Out {
		if s.edges[edge.Index].canFail() {
			doubtful++
		}
	}
	var certain *prose.Edge
	root := s.newState()
	for _, edge := range node.Out {
		flow := &s.edges[edge.Index]
		flow.shadow = certain
		if certain != nil {
			continue
		}
		if doubtful > 1 && flow.canFail() && !edge.Broken {
			flow.shadow = s.lookUpAndAdd(root, edge)
		}
		flow.tried, flow.taken = true, flow.shadow == nil && flow.impossible == ""
		switch {
		case edge.Broken || flow.taken && s.leadsBack[edge.Target.Index]:
			root = s.newState() // any variable may have changed by the next edge
		case !flow.canFail():
			certain = edge
		}
	}
}

// lookUpAndAdd returns an earlier edge that shadows this one, or else adds this one to the trie.
func (s *shadowFinder) lookUpAndAdd(root int, edge *prose.Edge) *prose.Edge {
	s.tests = s.tests[:0]
	for i := range edge.Instructions[:s.edges[edge.Index].lastDoubt+1] {
		if instruction := &edge.Instructions[i]; instruction.IsTest {
			s.tests = append(s.tests, s.number(instruction))
		} else {
			s.writes[instruction.Left.Variable.Index]++
		}
	}
	if s.edges[edge.Index].impossible != "" {
		return nil
	}
	slices.Sort(s.tests)
	state := root
	for _, test := range slices.Compact(s.tests) {
		if earlier := s.ends[s.branches[branch{root, test}]]; earlier != nil {
			return earlier
		}
		next := s.branches[branch{state, test}]
		if next == 0 {
			next = s.newState()
			s.branches[branch{state, test}] = next
		}
		state = next
		if s.ends[state] != nil {
			return s.ends[state]
		}
	}
	s.ends[state] = edge
	return nil
}

func (s *shadowFinder) newState() int {
	s.ends = append(s.ends, nil)
	return len(s.ends) - 1
}

// number gives the same number to tests that compare the same values, whichever way round.
func (s *shadowFinder) number(test *prose.Instruction) int {
	s.left, s.right = s.appendKey(s.left[:0], &test.Left), s.appendKey(s.right[:0], &test.Right)
	if bytes.Compare(s.left, s.right) > 0 {
		s.left, s.right = s.right, s.left
	}
	s.left = append(s.left, s.right...)
	number, known := s.numbers[string(s.left)]
	if !known {
		number = len(s.numbers)
		s.numbers[string(s.left)] = number
	}
	return number
}

func (s *shadowFinder) appendKey(key []byte, e *prose.Expression) []byte {
	name := nameOf(e)
	key = append(binary.AppendUvarint(append(key, byte(e.Kind)), uint64(len(name))), name...)
	switch {
	case e.Kind == prose.Reference:
		return binary.AppendUvarint(key, s.writes[e.Variable.Index])
	case isString(e):
		return append(key, '"')
	}
	for i := range e.Operands {
		key = s.appendKey(key, &e.Operands[i])
	}
	return append(key, ')')
}
