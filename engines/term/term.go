// Package term holds the immutable values of Symp and Symbolprose: atoms, strings, lists that share their tails, and
// chains. Nothing here recurses over a value that a run builds.
//
// The package is no part of the public API, which is the module's root package, and may change in any release.
package term

import (
	"iter"
	"unsafe"
)

// A Term is a value. Terms never change, so the constants of a program can be shared by all its runs.
type Term struct {
	head, tail *Term
	// tag has the kind in its lowest bits. Above its first byte stands a list's length, a long atom's length, or all of
	// a short atom's text, so that most comparisons end at the tags.
	tag uint64
}

// A Kind is what sort of value a term is.
type Kind uint8

// The kinds of term.
const (
	Atom Kind = iota
	// String is an atom of the C-style reader that equals only another string.
	String
	// List is Empty, or an element before a list.
	List
	// Chain is a pair, which prints as the list of its two parts.
	Chain
)

// The terms that every program needs.
var (
	// Empty is the one empty list.
	Empty = &Term{tag: uint64(List)}
	True  = NewAtom(Atom, "true")
	False = NewAtom(Atom, "false")
)

// NewAtom returns an Atom or a String that is charged to no run, such as a constant of a program.
func NewAtom(kind Kind, text string) *Term { return newAtom(kind, text, nil) }

// Bool returns True or False.
func Bool(holds bool) *Term {
	if holds {
		return True
	}
	return False
}

// Kind returns what sort of value the term is.
func (t *Term) Kind() Kind { return Kind(t.tag & kindMask) }

// IsAtom reports whether the term is an Atom or a String.
func (t *Term) IsAtom() bool { return t.Kind() <= String }

// Head returns the first element of a list or the first part of a chain. It is nil for an atom and for Empty.
func (t *Term) Head() *Term { return t.head }

// Tail returns the rest of a list or the second part of a chain. It is nil for an atom and for Empty.
func (t *Term) Tail() *Term { return t.tail }

// Len returns the number of elements that the term prints with, in constant time. It is 0 for an atom.
func (t *Term) Len() int {
	switch t.Kind() {
	case List:
		return int(t.tag >> payloadShift)
	case Chain:
		return 2
	}
	return 0
}

// Elements yields the elements that the term prints with.
func (t *Term) Elements() iter.Seq[*Term] {
	return func(yield func(*Term) bool) {
		if t.Kind() == Chain {
			_ = yield(t.head) && yield(t.tail)
			return
		}
		for rest := t; rest.head != nil && yield(rest.head); {
			rest = rest.tail
		}
	}
}

// Text returns the text of an atom or a string, and "" for any other term.
func (t *Term) Text() string {
	if !t.IsAtom() {
		return ""
	}
	return t.asAtom().text
}

// SameAtom reports whether two terms are equal atoms, equal strings or both Empty.
func SameAtom(a, b *Term) bool {
	return a.tag == b.tag && a.head == nil && (a.tag&longText == 0 || a.asAtom().text == b.asAtom().text)
}

const (
	kindMask     = 3
	longText     = 4
	lengthShift  = 3
	payloadShift = 8
	maxShortText = 7
)

// An atom is a Term with its text behind it, so that the cells of lists, which are most of a run's memory, have none.
type atom struct {
	Term
	text string
	// buffer is what the text lies in, if a run made it and it is long.
	buffer *buffer
}

// asAtom is valid only for an Atom or a String, all of which come from newAtom.
func (t *Term) asAtom() *atom { return (*atom)(unsafe.Pointer(t)) }

func newAtom(kind Kind, text string, in *buffer) *Term {
	tag := uint64(kind) | longText | uint64(len(text))<<payloadShift
	if len(text) <= maxShortText {
		tag = uint64(kind) | uint64(len(text))<<lengthShift
		for i := range len(text) {
			tag |= uint64(text[i]) << (payloadShift + 8*i)
		}
	}
	return &(&atom{Term{tag: tag}, text, in}).Term
}
