package machine

import (
	"strconv"

	"github.com/symls/symls/engines/symploke/internal/heap"
	"github.com/symls/symls/engines/symploke/internal/primitives"
	lang "github.com/symls/symls/internal/model/symploke"
	"github.com/symls/symls/internal/syntax"
)

// A copier turns the result of a macro into data that no longer depends on the machine, for the model to keep.
type copier struct {
	*Expander
	call lang.Datum
	// literals holds the numbers, strings and booleans in the call, by their text. It is made on first use.
	literals map[string]syntax.Node
}

// A copiedList implements lang.Source.
type copiedList struct {
	elements []lang.Datum
	tail     lang.Datum
}

func (l *copiedList) Elements() ([]lang.Datum, lang.Datum) { return l.elements, l.tail }

func (l *copiedList) Brief() string {
	return lang.Datum{Made: &lang.Made{Type: lang.Cons, Source: l}}.Summary(primitives.BriefLength)
}

// A copiedAtom implements lang.Source. Its value is pinned, in case it is passed to another macro.
type copiedAtom struct {
	text string
	pin  int
}

func (*copiedAtom) Elements() ([]lang.Datum, lang.Datum) { return nil, lang.Datum{} }

func (a *copiedAtom) Brief() string { return a.text }

// copy makes nothing in the heap, so the values that it holds stay valid.
func (c *copier) copy(v heap.Value, depth int) lang.Datum {
	m := c.m
	c.work(workPerDatum)
	made := &lang.Made{Type: m.TypeOf(v), At: c.call.Location()}
	switch made.Type {
	case lang.Cons:
		if written := m.originOf(v); written.Exists() && c.isUnchanged(v, written) {
			return written
		}
		made.Source = c.copyList(v, depth)
	case lang.Symbol:
		from := c.sourceOf(v)
		made.Name = m.nameOf(v)
		made.Origin = from.leaf
		made.Parts = from.parts
	default:
		const longest = 1000
		text := m.Summary(v, longest)
		made.Source, made.Origin = &copiedAtom{text, m.pin(v)}, c.literal(text)
	}
	if at := made.Origin.Location(); at.File == made.At.File && made.At.Covers(at.Span) {
		made.At = at
	}
	return lang.Datum{Made: made}
}

func (c *copier) copyList(list heap.Value, depth int) *copiedList {
	m := c.m
	length, _ := m.natives.Length(list)
	if length == primitives.Endless || depth >= syntax.MaxDepth {
		m.Fail("its code runs in a circle, or nests too deep")
	}
	copied := &copiedList{elements: make([]lang.Datum, length)}
	for i := range copied.elements {
		copied.elements[i] = c.copy(m.Car(list), depth+1)
		list = m.Cdr(list)
	}
	if list != heap.Empty {
		copied.tail = c.copy(list, depth+1)
	}
	return copied
}

// isUnchanged reports whether a value still equals the datum that it was made from, which a macro could have set.
func (c *copier) isUnchanged(v heap.Value, d lang.Datum) bool {
	m := c.m
	c.work(1)
	switch t := d.Type(); {
	case t == 0: // a hole, or a token that means nothing
		return v == heap.Empty
	case t != m.TypeOf(v):
		return false
	case t == lang.Symbol:
		return d.Name() == m.nameOf(v)
	case t == lang.Int && d.Made == nil:
		n, _ := strconv.ParseInt(d.Node.Source(), 10, 64)
		return n == m.Int(v)
	case t != lang.Cons:
		return true
	}
	for i := range d.Len() {
		if !v.IsPair() || !c.isUnchanged(m.Car(v), d.Child(i)) {
			return false
		}
		v = m.Cdr(v)
	}
	return c.isUnchanged(v, d.Tail())
}

// literal returns the first leaf in the call that is written as the text, or a hole. A number has no room for an
// origin, so this is a guess.
func (c *copier) literal(text string) syntax.Node {
	if c.literals == nil {
		c.literals = map[string]syntax.Node{}
		for part := range c.call.Walk() {
			leaf := part.Written()
			if leaf.IsLeaf() && part.Type() != lang.Symbol && !c.literals[leaf.Source()].Exists() {
				c.literals[leaf.Source()] = leaf
			}
		}
	}
	return c.literals[text]
}
