package symlah

import (
	"unsafe"

	"github.com/symls/symls/engines/internal/marks"
)

// What the meter is charged for each of these, in bytes.
const (
	stringCost  = 16
	intCost     = 8
	pointerCost = 8
	// replacementCost is for an entry of a list's replaced values.
	replacementCost = 3 * stringCost
	variableCost    = 320
	linkCost        = 192
	// frameCost includes the bindings that a call is likely to make.
	frameCost = 512
	// referenceCost is for each byte of a reference that is parsed.
	referenceCost = 4 * stringCost
)

// allocate charges the run for memory that is garbage at once, or that measure will find.
func (m *machine) allocate(bytes int) { m.within(m.meter.Allocate(bytes)) }

// allocateLocal charges the run for part of a value that a function builds in a local variable, where measure cannot
// find it. That function must start with "defer m.releaseLocals(m.localBytes)".
func (m *machine) allocateLocal(bytes int) {
	m.allocate(bytes)
	m.localBytes += bytes
}

func (m *machine) releaseLocals(bytesBefore int) { m.localBytes = bytesBefore }

// measure returns the bytes that the run keeps.
func (m *machine) measure() int {
	c := measurer{bytes: m.localBytes}
	for _, v := range m.known {
		c.variable(v)
	}
	c.bindings(m.spareBinding)
	for _, f := range m.frames {
		c.bytes += int(unsafe.Sizeof(*f)) + (1+cap(f.bound))*pointerCost + cap(f.written)*intCost
		if f.loop != nil {
			c.strings(f.loop.values)
		}
	}
	for _, values := range m.operands {
		c.strings(values)
	}
	c.strings(m.results)
	c.strings(m.groups)
	return c.bytes
}

// A measurer adds up bytes. Texts and slices that are shared count once.
type measurer struct {
	seenTexts, seenOthers marks.Set
	bytes                 int
}

func (c *measurer) variable(v *variable) {
	c.bytes += variableCost
	c.cell(&v.stored)
	c.bindings(v.binding)
	if v.parents != nil {
		c.strings(v.parents.keys)
	}
	if v.links == nil {
		return
	}
	c.strings(v.links.stored)
	for _, l := range v.links.all {
		for _, part := range l.path {
			c.bytes += linkCost + len(part.places)*intCost
		}
	}
}

func (c *measurer) bindings(top *binding) {
	for b := top; b != nil; b = b.below {
		c.bytes += int(unsafe.Sizeof(*b))
		c.cell(&b.flow)
		if b.unique != nil {
			c.cell(b.unique)
		}
	}
}

func (c *measurer) cell(held *cell) {
	c.strings(held.values)
	for _, value := range held.replaced {
		c.bytes += replacementCost
		c.text(value)
	}
	if held.pointer != nil && marks.Mark(&c.seenOthers, held.pointer) {
		c.bytes += len(held.pointer.text) * referenceCost
	}
}

func (c *measurer) strings(values []string) {
	if cap(values) > 0 && marks.Mark(&c.seenOthers, unsafe.SliceData(values)) {
		c.bytes += cap(values) * stringCost
	}
	for _, value := range values {
		c.text(value)
	}
}

func (c *measurer) text(value string) {
	if value != "" && marks.Mark(&c.seenTexts, unsafe.StringData(value)) {
		c.bytes += max(len(value), marks.Granule)
	}
}
