package machine

import (
	"slices"

	"github.com/symls/symls/engines/symploke/internal/heap"
)

// Roots implements heap.Mutator.
func (m *Machine) Roots() [4][]heap.Value {
	// A frame does not clear its slots, so none may be left with an address from before this collection.
	clear(m.stack[m.top:])
	return [...][]heap.Value{m.stack[:m.top], m.globals, m.handles, m.pinned}
}

// RootCount implements heap.Mutator.
func (m *Machine) RootCount() int {
	return len(m.stack) + len(m.globals) + len(m.handles) + len(m.pinned)
}

// FunctionCount implements heap.Mutator.
func (m *Machine) FunctionCount() int { return len(m.code.functions) }

// SweepCode implements heap.Mutator.
func (m *Machine) SweepCode(live []bool) {
	m.code.sweep(live)
	m.code.collectAt = 2*m.code.bytes + m.Footprint()
}

// Held returns the bytes that the run is known to keep.
func (m *Machine) Held() int64 {
	stacks := heap.WordSize*int64(m.RootCount()) + frameSize*int64(cap(m.frames))
	return m.Footprint() + stacks + m.code.bytes + m.nameBytes
}

// Hold ends the run unless it can keep so many more bytes.
func (m *Machine) Hold(bytes int64) { m.check(m.meter.Hold(m.Held() + bytes)) }

// Work counts effort that is not a step.
func (m *Machine) Work(units int) {
	m.check(m.meter.Work(units))
	if m.analysis != nil {
		m.analysis.work(units)
	}
}

// growStack makes the stack at least so long. Slices of it are then stale.
func (m *Machine) growStack(length int) {
	if length > len(m.stack) {
		length = max(length, len(m.stack)+len(m.stack)/2)
		m.Hold(heap.WordSize * int64(length-len(m.stack)))
		m.stack = append(make([]heap.Value, 0, length), m.stack...)[:length]
	}
}

// pushFrame makes the running function wait for a value in one of its slots.
func (m *Machine) pushFrame(result int32) {
	if depth := len(m.frames); depth == cap(m.frames) {
		m.Hold(frameSize * int64(depth/2))
		m.frames = slices.Grow(m.frames, depth/2+16)
	}
	m.frames = append(m.frames, frame{m.function, m.base, int32(m.pc), result})
}
