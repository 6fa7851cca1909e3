package symploke

import (
	"strconv"

	lang "github.com/symls/symls/internal/model/symploke"
	"github.com/symls/symls/internal/source"
)

// A view shows a value to the reader of code. It opens a list only when asked, so quoted data is never walked.
type view struct {
	lang.Made
	// m is nil once the handle is released, and text is then all that is left of the value.
	m      *machine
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
	byValue     map[value]lang.Datum
	indexed     int
	collections int64
}

type origin struct {
	handle int
	text   lang.Datum
}

// keep makes a value a root until it is released, and returns its handle.
func (m *machine) keep(v value) int {
	m.handles = append(m.handles, v)
	return len(m.handles) - 1
}

// A mark is how much was being kept at some moment.
type mark struct{ handles, views, origins int }

func (m *machine) mark() mark { return mark{len(m.handles), len(m.views), len(m.origins.all)} }

// release lets go of all that was kept since the mark.
func (m *machine) release(to mark) {
	for _, v := range m.views[to.views:] {
		if m.observed() {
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

// handleOf returns the handle of a datum's value, which it makes if the datum is text.
func (m *machine) handleOf(d lang.Datum) int {
	if d.Made != nil && d.Made.Source != nil {
		return d.Made.Source.(*view).handle
	}
	m.reserve(wordsFor(d))
	return m.keep(m.newDatum(d))
}

// wordsFor returns enough room for the value of a text.
func wordsFor(d lang.Datum) (words int) {
	switch d.Type() {
	case lang.Int, lang.Float:
		return numberWords
	case lang.String:
		return stringWords(len(d.Node.Text()))
	case lang.Cons:
		for i := range d.Len() {
			words += 2 + wordsFor(d.Child(i))
		}
		return words + wordsFor(d.Tail())
	}
	return 0
}

func (m *machine) newDatum(d lang.Datum) value {
	switch d.Type() {
	case lang.Int:
		n, _ := strconv.ParseInt(d.Node.Source(), 10, 64) // the model has refused any that overflows
		return m.newInt(n)
	case lang.Float:
		f, _ := strconv.ParseFloat(d.Node.Source(), 64)
		return m.newFloat(f)
	case lang.String:
		return m.newString(d.Node.Text())
	case lang.Symbol:
		return m.symbol(d.Name())
	case lang.Bool:
		return truth(d.Node.Source() == "#t")
	case lang.Cons:
		list := m.newDatum(d.Tail())
		for i := d.Len() - 1; i >= 0; i-- {
			list = m.newPair(m.newDatum(d.Child(i)), list)
		}
		m.origins.all = append(m.origins.all, origin{m.keep(list), d})
		return list
	}
	return empty
}

func (m *machine) originOf(list value) lang.Datum {
	o := &m.origins
	if collections := m.minors + m.majors; o.byValue == nil || o.collections != collections {
		o.byValue, o.indexed, o.collections = map[value]lang.Datum{}, 0, collections
	}
	for ; o.indexed < len(o.all); o.indexed++ {
		o.byValue[m.handles[o.all[o.indexed].handle]] = o.all[o.indexed].text
	}
	return o.byValue[list]
}

// view returns a value as code that was made at a place.
func (m *machine) view(v value, at source.Location) lang.Datum {
	m.hold(instructionSize * int64(len(m.views)))
	shown := &view{m: m, handle: m.keep(v)}
	shown.Made = lang.Made{Type: m.typeOf(v), At: at, Source: shown}
	switch shown.Type {
	case lang.Symbol:
		shown.Name = m.symbolName(v)
	case lang.Cons:
		if shown.origin = m.originOf(v); shown.origin.Exists() {
			shown.At = shown.origin.Location()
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
	length, _ := m.length(list)
	if length == endless {
		m.failAt(v.At, "this code is a list that runs in a circle, so it cannot be evaluated")
	}
	for i := range length {
		at := v.At
		if written := v.origin.Child(i); written.Node.IsLeaf() {
			at = written.Location()
		}
		v.elements, list = append(v.elements, m.view(m.car(list), at)), m.cdr(list)
	}
	if list != empty {
		v.tail = m.view(list, v.At)
	}
	return v.elements, v.tail
}

// Brief implements lang.Source.
func (v *view) Brief() string {
	if v.m == nil {
		return v.text
	}
	return v.m.brief(v.m.handles[v.handle])
}
