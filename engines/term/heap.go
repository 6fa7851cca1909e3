package term

// Cells come in blocks, which is several times as fast as one by one. But Go frees a block only as a whole, and the
// dead cells of a live block keep older terms alive in their turn, so a long run could never shed its garbage. Blocks
// are therefore used only until a run has allocated a small part of its memory limit, which bounds the garbage that
// they can hold on to. Later cells are allocated singly.

import (
	"context"
	"unsafe"

	"github.com/symls/symls/engines"
	"github.com/symls/symls/internal/syntax"
)

const (
	cellSize = int(unsafe.Sizeof(Term{}))
	atomSize = int(unsafe.Sizeof(atom{}))

	minBlock, maxBlock = 16, 4096
	maxBytesInBlocks   = 128 << 20
)

// A Heap makes the terms of one run, and charges them to its meter.
//
// A method that takes a constant amount of memory always gives its term: if that was past the limit, the meter has an
// Err, and its next Step or Work fails. A method that can take any amount gives nil instead.
type Heap struct {
	meter *engines.Meter
	block []Term
	used  int
	// blockBudget is the number of bytes that may be allocated before the heap stops using blocks.
	blockBudget int
}

// NewHeap returns the heap of a run with the given meter and memory limit.
func NewHeap(meter *engines.Meter, memory engines.Size) *Heap {
	if memory == 0 {
		return &Heap{meter: meter, blockBudget: maxBytesInBlocks}
	}
	return &Heap{meter: meter, blockBudget: int(min(memory/8, maxBytesInBlocks))}
}

// NewConstantHeap returns a heap for terms that belong to no run, such as a program's constants.
func NewConstantHeap() *Heap {
	return NewHeap(engines.NewMeter(context.Background(), engines.Limits{}), 0)
}

// Cons returns head before the elements of tail if that is a list, and otherwise the chain of the two.
func (h *Heap) Cons(head, tail *Term) *Term {
	t := h.cell()
	t.head, t.tail, t.tag = head, tail, uint64(Chain)
	if tail.Kind() == List {
		t.tag = tail.tag + 1<<payloadShift
	}
	return t
}

// Chain returns the chain of two parts, even if the second is a list.
func (h *Heap) Chain(first, second *Term) *Term {
	t := h.cell()
	t.head, t.tail, t.tag = first, second, uint64(Chain)
	return t
}

// Reserve reports whether the run has memory for so many more cells. Measure cannot find a list until it is finished,
// so whatever builds a long one must ask first.
func (h *Heap) Reserve(cells int) bool { return h.meter.Allocate(cells * cellSize) }

// List returns the given elements before those of the list rest, or nil if the run must stop.
func (h *Heap) List(elements []*Term, rest *Term) *Term {
	for i := len(elements) - 1; i >= 0; i-- {
		rest = h.Cons(elements[i], rest)
		if h.meter.Err() != nil {
			return nil
		}
	}
	return rest
}

// Read returns the term that a node spells. Each leaf is given by leaf, for which Leaf is the plain choice. The term is
// in proportion to the text, so Read always gives it.
func (h *Heap) Read(node syntax.Node, leaf func(syntax.Node) *Term) *Term {
	if !node.IsList() {
		h.allocate(atomSize)
		return leaf(node)
	}
	list := Empty
	for i := node.Len() - 1; i >= 0; i-- {
		list = h.Cons(h.Read(node.Child(i), leaf), list)
	}
	return list
}

// Leaf returns the atom or the string that a leaf spells.
func Leaf(leaf syntax.Node) *Term {
	if leaf.TokenKind() == syntax.String {
		return sharedAtom(String, leaf.Text(), nil)
	}
	return sharedAtom(Atom, leaf.Text(), nil)
}

func (h *Heap) cell() *Term {
	if h.used < len(h.block) {
		h.used++
		return &h.block[h.used-1]
	}
	return h.cellOfNewBlock()
}

func (h *Heap) cellOfNewBlock() *Term {
	if h.blockBudget <= 0 {
		h.meter.Allocate(cellSize)
		return new(Term)
	}
	count := min(max(2*len(h.block), minBlock), maxBlock)
	h.blockBudget -= count * cellSize
	h.meter.Allocate(count * cellSize)
	h.block, h.used = make([]Term, count), 1
	return &h.block[0]
}

// allocate charges the run for an atom or a text.
func (h *Heap) allocate(bytes int) bool {
	h.blockBudget -= bytes
	if h.blockBudget <= 0 {
		h.block = nil
	}
	return h.meter.Allocate(bytes)
}
