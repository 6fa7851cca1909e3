package symlah

// A variable has one cell for the store, as this run has changed it so far, and a stack of bindings for the flows in
// which it differs from that. A binding belongs to the frame that started its flow, or to one that made the variable
// unique, and is dropped when that frame ends. So linkif hands all variables to another program without copying any.
// A write to the store increments the variable's version, which makes every flow's cell stale at once. That is how a
// caller comes to see what a loop's program has stored.

import (
	"github.com/symls/symls/engines"
	"github.com/symls/symls/internal/model/symlah"
)

type variable struct {
	// name is the first spelling that the run met.
	name, key string
	stored    cell
	// version is 1 until the stored cell is written, which was last at the step storedAt.
	version  int
	storedAt int64
	// storedPointer is the pointer that the store has, or "".
	storedPointer string
	binding       *binding
	// links and parents are nil until they are needed.
	links   *linkTable
	parents *parentList
}

// A cell holds values, or else a pointer.
type cell struct {
	list
	pointer *pointer
}

type pointer struct {
	text      string
	reference symlah.Reference
}

type binding struct {
	depth int
	below *binding
	// flow counts only while version is the variable's.
	flow    cell
	version int
	// unique, if it is not nil, is what the frame of this depth sees instead.
	unique *cell
}

func (m *machine) variable(name *symlah.Name) *variable {
	if name.Slot == symlah.NoSlot {
		return m.named(name.Text, name.Key)
	}
	slot := &m.frame.body.slots[name.Slot]
	if *slot == nil {
		*slot = m.named(name.Text, name.Key)
	}
	return *slot
}

func (m *machine) named(name, key string) *variable {
	if v := m.variables[key]; v != nil {
		return v
	}
	m.allocate(variableCost)
	v := &variable{name: name, key: key, version: 1}
	v.stored.list = list{key: key, kept: m.storedLen(engines.List{Kind: engines.Values, Variable: key})}
	if texts := m.readWhole(engines.Pointer, v); len(texts) > 0 {
		v.storedPointer, v.stored.pointer = texts[0], m.parsePointer(texts[0])
	}
	m.variables[key], m.known = v, append(m.known, v)
	return v
}

func (m *machine) parsePointer(text string) *pointer {
	m.allocate(len(text) * referenceCost)
	reference, err := symlah.ParseReference(text)
	if err != nil {
		m.fail("%v", err)
	}
	return &pointer{text, reference}
}

// seenBy returns the cell that a frame reads.
func (v *variable) seenBy(f *frame) *cell {
	b := v.binding
	for b != nil && b.depth > f.depth {
		b = b.below
	}
	switch {
	case b == nil || b.depth < f.flowDepth:
	case b.unique != nil && b.depth == f.depth:
		return b.unique
	case b.version == v.version:
		return &b.flow
	}
	return &v.stored
}

// isInFlow reports whether a frame has the variable in hand, and does not just read it from the store.
func (m *machine) isInFlow(v *variable, f *frame) bool {
	return v.seenBy(f) != &v.stored || v.version > 1 && (f.flowDepth == 0 || v.storedAt > m.frames[f.flowDepth].started)
}

func (v *variable) isUniqueIn(f *frame) bool {
	return v.binding != nil && v.binding.unique != nil && v.binding.depth == f.depth
}

// flowCell returns the cell to write a label's result to. It is empty unless keep is set.
func (m *machine) flowCell(v *variable, keep bool) *cell {
	c := v.seenBy(m.frame)
	if c == &v.stored {
		b := m.bind(v, m.frame.flowDepth)
		b.version, c = v.version, &b.flow
		if keep {
			*c = m.cloneCell(&v.stored)
		}
	}
	if !keep {
		c.clear()
		c.key, c.pointer = v.key, nil
	}
	return c
}

// storedCell returns the cell to write to for a change that is stored, unless the variable is unique.
func (m *machine) storedCell(v *variable) *cell {
	c := v.seenBy(m.frame)
	if v.isUniqueIn(m.frame) {
		return c
	}
	if c != &v.stored {
		v.stored, *c = *c, cell{}
	}
	v.version, v.storedAt = v.version+1, m.meter.Steps()
	return &v.stored
}

// bind returns the variable's binding, after giving it one if it has none from the given depth on.
func (m *machine) bind(v *variable, depth int) *binding {
	if v.binding == nil || v.binding.depth < depth {
		b := m.spareBinding
		if b == nil {
			m.allocate(variableCost)
			b = &binding{}
		}
		m.spareBinding, b.depth, b.below, v.binding = b.below, depth, v.binding, b
		m.frames[depth].bound = append(m.frames[depth].bound, v)
	}
	return v.binding
}

// unbind keeps the variable's binding for the next that is needed, which spares a loop from allocating.
func (m *machine) unbind(v *variable) {
	b := v.binding
	v.binding, b.below, m.spareBinding = b.below, m.spareBinding, b
	b.version, b.unique = 0, nil
}

func (m *machine) makeUnique(v *variable) {
	if !v.isUniqueIn(m.frame) {
		private := m.cloneCell(v.seenBy(m.frame))
		b := m.bind(v, m.frame.depth)
		b.unique, b.version = &private, 0
	}
}

func (m *machine) persist(v *variable) {
	if c := m.storedCell(v); c != &v.stored {
		v.stored = m.cloneCell(c)
		v.version++
	}
}

func (m *machine) cloneCell(c *cell) cell { return cell{m.clone(&c.list), c.pointer} }
