package term

// An atom is often built a character at a time, at either end. Join therefore puts a long text in the middle of a
// buffer with room to spare. If one of the next two texts to be joined ends where the buffer's used part does, the
// other is written beside it, and nothing else is copied. Bytes that a text covers are never written again.

import (
	"unicode/utf8"
	"unsafe"
)

const minTextWithRoom = 64

// Atom returns an Atom or a String with a text that has just been made.
func (h *Heap) Atom(kind Kind, text string) *Term {
	h.meter.Allocate(atomSize + len(text))
	return sharedAtom(kind, text, nil)
}

// Slice returns an atom of the same kind with the bytes of the text from one offset up to another, without copying
// them.
func (h *Heap) Slice(t *Term, from, to int) *Term {
	if to-from > 1 {
		h.meter.Allocate(atomSize)
	}
	return sharedAtom(t.Kind(), t.Text()[from:to], t.asAtom().room)
}

// FirstCharacter returns the first code point of an atom that is not empty.
func (h *Heap) FirstCharacter(t *Term) *Term {
	_, size := utf8.DecodeRuneInString(t.Text())
	return h.Slice(t, 0, size)
}

// OtherCharacters returns an atom without its first code point.
func (h *Heap) OtherCharacters(t *Term) *Term {
	_, size := utf8.DecodeRuneInString(t.Text())
	return h.Slice(t, size, len(t.Text()))
}

// Join returns an atom of the first one's kind with the texts of both, or nil if the run must stop.
func (h *Heap) Join(a, b *Term) *Term {
	left, right := a.Text(), b.Text()
	length := len(left) + len(right)
	if length < minTextWithRoom {
		return h.Atom(a.Kind(), left+right)
	}
	if !h.meter.Allocate(atomSize) {
		return nil
	}
	if r := a.asAtom().room; r.endsWith(left) && r.end+len(right) <= len(r.bytes) {
		r.end += copy(r.bytes[r.end:], right)
		return newAtom(a.Kind(), r.text(r.end-length, length), r)
	}
	if r := b.asAtom().room; r.startsWith(right) && len(left) <= r.start {
		r.start -= copy(r.bytes[r.start-len(left):], left)
		return newAtom(a.Kind(), r.text(r.start, length), r)
	}
	spare := length / 4
	if !h.meter.Allocate(length + 2*spare) {
		return nil
	}
	r := &room{bytes: make([]byte, length+2*spare), start: spare, end: spare + length}
	copy(r.bytes[spare:], left)
	copy(r.bytes[spare+len(left):], right)
	return newAtom(a.Kind(), r.text(spare, length), r)
}

// A room is a buffer whose bytes from start up to end are the texts of atoms.
type room struct {
	bytes      []byte
	start, end int
}

func (r *room) text(from, length int) string { return unsafe.String(&r.bytes[from], length) }

func (r *room) startsWith(text string) bool {
	return r != nil && text != "" && unsafe.StringData(text) == &r.bytes[r.start]
}

func (r *room) endsWith(text string) bool {
	return r != nil && text != "" && unsafe.StringData(text) == &r.bytes[r.end-len(text)]
}

var characters = func() (table [String + 1][utf8.RuneSelf]*Term) {
	for kind := range table {
		for c := range table[kind] {
			table[kind][c] = NewAtom(Kind(kind), string(rune(c)))
		}
	}
	return table
}()

// sharedAtom allocates nothing for an ASCII character.
func sharedAtom(kind Kind, text string, in *room) *Term {
	if len(text) == 1 && text[0] < utf8.RuneSelf {
		return characters[kind][text[0]]
	}
	return newAtom(kind, text, in)
}
