package symploke

import (
	"math"
	"strconv"
	"strings"

	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// A Datum is an S-expression that may be read as code: either text, or a value that a run has made for a macro or for
// eval. It shows 'x as the list (quote x). The zero Datum is a hole.
type Datum struct {
	Node syntax.Node
	Made *Made
}

// Made is a value of a run, seen as a Datum.
type Made struct {
	Type Type
	// Name is the text of a symbol.
	Name string
	// At is the text that it came from, or else the call that made it.
	At source.Location
	// Source gives the rest on demand, since a value may be huge, or cyclic.
	Source Source
}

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
		if elements, _ := d.Made.elements(); index < len(elements) {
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

// FormatFloat returns the shortest text that reads back as the same float.
func FormatFloat(f float64) string {
	if size := math.Abs(f); size != 0 && (size < 1e-7 || size >= 1e21) {
		return strings.NewReplacer("e+", "e", "e-0", "e-").Replace(strconv.FormatFloat(f, 'e', -1, 64))
	}
	text := strconv.FormatFloat(f, 'f', -1, 64)
	if !strings.Contains(text, ".") {
		text += ".0"
	}
	return text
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
