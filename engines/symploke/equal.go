package symploke

// Two trees cannot have more parts than the heap has words. If a comparison goes past that, its values share parts or
// are cyclic, and from then on it joins each two objects that it compares into one set, and passes over two that are in
// the same set already. That takes near linear time, and finds two cycles equal if they unroll to the same.

import (
	"bytes"

	"github.com/symls/symls/internal/disjoint"
)

// same is eq?.
func (h *heap) same(a, b value) bool {
	kind := h.kind(a)
	return a == b || (kind == floatKind || kind == wideIntKind) && kind == h.kind(b) && h.compare(a, b) == 0
}

func (m *machine) equal(a, b value) bool {
	var room [16][2][]value
	var joined disjoint.Sets[value]
	// Each entry holds the parts of two objects that are still to be compared.
	pending, budget := room[:0], m.used()
	for {
		switch x, y := m.parts(a), m.parts(b); {
		case m.same(a, b):
		case m.kind(a) == stringKind && m.kind(b) == stringKind:
			if m.work(m.characters(a)); !bytes.Equal(m.bytes(a), m.bytes(b)) {
				return false
			}
		case x == nil || y == nil || a.isPair() != b.isPair() || len(x) != len(y):
			return false
		case len(x) > 0 && (budget > 0 || joined.Join(a, b)):
			budget -= len(x)
			m.work(len(x))
			pending = append(pending, [2][]value{x, y})
		}
		if len(pending) == 0 {
			return true
		}
		next := &pending[len(pending)-1]
		a, b, next[0], next[1] = next[0][0], next[1][0], next[0][1:], next[1][1:]
		if len(next[0]) == 0 {
			pending = pending[:len(pending)-1]
		}
	}
}
