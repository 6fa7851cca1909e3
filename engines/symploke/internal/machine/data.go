package machine

import (
	"strconv"

	"github.com/symls/symls/engines/symploke/internal/bytecode"
	"github.com/symls/symls/engines/symploke/internal/heap"
	"github.com/symls/symls/engines/symploke/internal/primitives"
	lang "github.com/symls/symls/internal/model/symploke"
	"github.com/symls/symls/internal/source"
)

// A view shows a value to the reader of code. It opens a list only when asked, so quoted data is never walked.
type view struct {
	lang.Made
	// m is nil once the handle is released, and text is then all that is left of the value.
	m      *Machine
	text   string
	handle int
	// origin is the text that a list was made from, if any.
	origin   lang.Datum
	elements []lang.Datum
	tail     lang.Datum
}

// origins remembers which lists were made from text, so that a macro's arguments keep their places in its expansion.
type origins struct {
	all []origin
	// byValue holds all[:indexed], and is valid while there have been so many collections.
	byValue     map[heap.Value]lang.Datum
	indexed     int
	collections int64
}

type origin struct {
	handle int
	text   lang.Datum
}

// keep makes a value a root until it is released, and returns its handle.
func (m *Machine) keep(v heap.Value) int {
	m.handles = append(m.handles, v)
	return len(m.handles) - 1
}

// A mark is how much was being kept at some moment.
type mark struct{ handles, views, origins int }

func (m *Machine) mark() mark { return mark{len(m.handles), len(m.views), len(m.origins.all)} }

// release lets go of all that was kept since the mark.
func (m *Machine) release(to mark) {
	for _, v := range m.views[to.views:] {
		if m.Observed() {
			v.text = v.Brief()
		}
		v.m = nil
	}
	clear(m.views[to.views:])
	m.handles, m.views = m.handles[:to.handles], m.views[:to.views]
	if to.origins < len(m.origins.all) {
		m.origins = origins{all: m.origins.all[:to.origins]}
	}
}

// handleOf returns the handle of a datum's value, which it makes unless the datum is a view.
func (m *Machine) handleOf(d lang.Datum) int {
	if shown, ok := sourceOf(d).(*view); ok {
		return shown.handle
	}
	words := wordsFor(d)
	m.Work(words)
	m.Reserve(words)
	return m.keep(m.newDatum(d))
}

func sourceOf(d lang.Datum) lang.Source {
	if d.Made == nil {
		return nil
	}
	return d.Made.Source
}

// wordsFor returns enough room for the value of a datum.
func wordsFor(d lang.Datum) (words int) {
	switch d.Type() {
	case lang.Int, lang.Float:
		return heap.NumberWords
	case lang.String:
		return heap.StringWords(len(d.Node.Text()))
	case lang.Cons:
		for i := range d.Len() {
			words += heap.PairWords + wordsFor(d.Child(i))
		}
		return words + wordsFor(d.Tail())
	}
	return 0
}

func (m *Machine) newDatum(d lang.Datum) heap.Value {
	if atom, ok := sourceOf(d).(*copiedAtom); ok {
		return m.pinned[atom.pin]
	}
	switch d.Type() {
	case lang.Int:
		n, _ := strconv.ParseInt(d.Node.Source(), 10, 64) // the model has refused any that overflows
		return m.NewInt(n)
	case lang.Float:
		f, _ := strconv.ParseFloat(d.Node.Source(), 64)
		return m.NewFloat(f)
	case lang.String:
		return m.NewString(d.Node.Text())
	case lang.Symbol:
		if m.analysis != nil {
			return m.analysis.symbolFrom(d)
		}
		return m.Symbol(d.Name())
	case lang.Bool:
		return heap.Bool(d.Node.Source() == "#t")
	case lang.Cons:
		list := m.newDatum(d.Tail())
		for i := d.Len() - 1; i >= 0; i-- {
			list = m.NewPair(m.newDatum(d.Child(i)), list)
		}
		m.origins.all = append(m.origins.all, origin{m.keep(list), d})
		return list
	}
	return heap.Empty
}

func (m *Machine) originOf(list heap.Value) lang.Datum {
	o := &m.origins
	if o.byValue == nil || o.collections != m.Collections() {
		o.byValue = map[heap.Value]lang.Datum{}
		o.indexed = 0
		o.collections = m.Collections()
	}
	for ; o.indexed < len(o.all); o.indexed++ {
		o.byValue[m.handles[o.all[o.indexed].handle]] = o.all[o.indexed].text
	}
	return o.byValue[list]
}

// view returns a value as code that was made at a place.
func (m *Machine) view(v heap.Value, at source.Location) lang.Datum {
	m.Hold(bytecode.InstructionSize * int64(len(m.views)))
	shown := &view{m: m, handle: m.keep(v)}
	shown.Made = lang.Made{Type: m.TypeOf(v), At: at, Source: shown}
	switch shown.Type {
	case lang.Symbol:
		shown.Name = m.nameOf(v)
	case lang.Cons:
		shown.origin = m.originOf(v)
		if shown.origin.Exists() {
			shown.At, shown.InWrittenList = shown.origin.Location(), true
		}
	}
	m.views = append(m.views, shown)
	return lang.Datum{Made: &shown.Made}
}

// Elements implements lang.Source.
func (v *view) Elements() ([]lang.Datum, lang.Datum) {
	m := v.m
	if m == nil || v.elements != nil {
		return v.elements, v.tail
	}
	list := m.handles[v.handle]
	length, _ := m.natives.Length(list)
	if length == primitives.Endless {
		m.FailAt(v.At, "this code is a list that runs in a circle, so it cannot be evaluated")
	}
	for i := range length {
		element := m.view(m.Car(list), v.At)
		written := v.origin.Child(i)
		if written.Node.Exists() && written.Type() != lang.Cons && element.Type() != lang.Cons {
			element.Made.At, element.Made.InWrittenList = written.Location(), true
		}
		v.elements = append(v.elements, element)
		list = m.Cdr(list)
	}
	if list != heap.Empty {
		v.tail = m.view(list, v.At)
	}
	return v.elements, v.tail
}

// Brief implements lang.Source.
func (v *view) Brief() string {
	if v.m == nil {
		return v.text
	}
	return v.m.natives.Brief(v.m.handles[v.handle])
}
