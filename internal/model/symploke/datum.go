package symploke

import (
	"iter"

	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// A Datum is an S-expression that may be read as code: either text, or a value that a run has made for a macro or for
// eval. It shows 'x as the list (quote x). The zero Datum is a hole.
type Datum struct {
	Node syntax.Node
	Made *Made
}

// Made is a value that a macro or a run has made, seen as a Datum.
type Made struct {
	Type Type
	// Name is the text of a symbol.
	Name string
	// At is the part of a macro's arguments that it came from, or else the call that made it.
	At source.Location
	// Origin is the leaf that an atom came from, in a macro's arguments or in a template. It is a hole if the atom was
	// computed. Parts then has the leaves that a symbol's name was put together from. A run keeps neither.
	Origin syntax.Node
	Parts  []syntax.Node
	// InWrittenList means that a run has made it from a list in the text, or from an element of one. In the model of a
	// file such a list is not Made at all.
	InWrittenList bool
	// Source gives the rest on demand, since a value may be huge, or cyclic.
	Source Source
}

// GensymPrefix starts the name of a gensym. The reader refuses it, so no text can spell one.
const GensymPrefix = "#g"

// A Source is the engine's side of a Made.
type Source interface {
	// Elements returns the elements of a list, and what follows its dot.
	Elements() (elements []Datum, tail Datum)
	// Brief returns the value, cut short for a message.
	Brief() string
}

var prefixNames = [...]string{
	syntax.Quote:           "quote",
	syntax.Quasiquote:      "quasiquote",
	syntax.Unquote:         "unquote",
	syntax.UnquoteSplicing: "unquote-splicing",
}

// Exists reports whether the datum is not a hole.
func (d Datum) Exists() bool { return d.Made != nil || d.Node.Exists() }

// Type returns the datum's type, which is 0 for a hole and for text that means nothing.
func (d Datum) Type() Type {
	if d.Made != nil {
		return d.Made.Type
	}
	switch d.Node.TokenKind() {
	case syntax.Word, syntax.PlusOp, syntax.MinusOp, syntax.MultOp, syntax.DivOp:
		return Symbol
	case syntax.Int:
		return Int
	case syntax.Float:
		return Float
	case syntax.String:
		return String
	case syntax.Bool:
		return Bool
	case syntax.Unknown, syntax.Dot:
		return 0
	}
	if d.Node.IsList() && d.Node.Len() == 0 {
		return Nil
	}
	return Cons
}

// Name returns the text of a symbol, or "" for anything else.
func (d Datum) Name() string {
	switch {
	case d.Made != nil:
		return d.Made.Name
	case d.Type() == Symbol:
		return d.Node.Source()
	}
	return ""
}

// Len returns the number of a list's elements before any dot.
func (d Datum) Len() int {
	switch {
	case d.Made != nil:
		elements, _ := d.Made.elements()
		return len(elements)
	case d.Node.Kind() == syntax.Prefixed:
		return 2
	case d.dotted():
		return d.Node.Len() - 2
	}
	return d.Node.Len()
}

// Child returns an element of a list, or a hole.
func (d Datum) Child(index int) Datum {
	switch {
	case d.Made != nil:
		elements, _ := d.Made.elements()
		if index < len(elements) {
			return elements[index]
		}
		return Datum{}
	case d.Node.Kind() != syntax.Prefixed:
		return Datum{Node: d.Node.Child(index)}
	case index == 0:
		first, _ := d.Node.TokenRange()
		mark := source.Location{File: d.Node.Tree().File, Span: d.Node.Tree().Token(first).Span}
		return Datum{Made: &Made{Type: Symbol, Name: prefixNames[d.Node.TokenKind()], At: mark}}
	}
	return Datum{Node: d.Node.Child(index - 1)}
}

// Tail returns what follows a list's dot, or a hole.
func (d Datum) Tail() (tail Datum) {
	if d.Made != nil {
		_, tail = d.Made.elements()
	} else if d.dotted() {
		tail.Node = d.Node.Child(d.Node.Len() - 1)
	}
	return tail
}

// Location returns where the datum is written, or where it was made.
func (d Datum) Location() source.Location {
	if d.Made != nil {
		return d.Made.At
	}
	return d.Node.Location()
}

// Written returns the text that the datum is, or that it came from. That is a hole if a macro has computed it.
func (d Datum) Written() syntax.Node {
	if d.Made != nil {
		return d.Made.Origin
	}
	return d.Node
}

// IsFromTemplate reports whether the datum is an atom that is written in a macro, and not in the arguments of its call.
func (d Datum) IsFromTemplate() bool {
	return d.Made != nil && d.Made.Origin.Exists() && d.Made.Origin.Location() != d.Made.At
}

// Parts returns the leaves that a macro has put a name together from.
func (d Datum) Parts() []syntax.Node {
	if d.Made == nil {
		return nil
	}
	return d.Made.Parts
}

// Walk yields the datum and all that it holds, parents first. It must not be used on a value of a run, which may be
// cyclic.
func (d Datum) Walk() iter.Seq[Datum] {
	return func(yield func(Datum) bool) { d.walk(yield) }
}

func (d Datum) walk(yield func(Datum) bool) bool {
	if !yield(d) {
		return false
	}
	for i := range d.Len() {
		if !d.Child(i).walk(yield) {
			return false
		}
	}
	return !d.Tail().Exists() || d.Tail().walk(yield)
}

// Brief returns the datum on one line, cut short for a message.
func (d Datum) Brief() string {
	switch {
	case d.Made == nil:
		return d.Node.Brief()
	case d.Made.Source == nil:
		return d.Made.Name
	}
	return d.Made.Source.Brief()
}

func (d Datum) dotted() bool {
	n := d.Node.Len()
	return n >= 3 && d.Node.Child(n-2).TokenKind() == syntax.Dot
}

func (m *Made) elements() ([]Datum, Datum) {
	if m.Type != Cons {
		return nil, Datum{}
	}
	return m.Source.Elements()
}
