package term

// An atom is often built a character at a time, at either end. Join therefore puts a long text in the middle of a
// buffer with room to spare. If one of the next two texts to be joined ends where the buffer's used part does, the
// other is written beside it, and nothing else is copied. Bytes that a text covers are never written again.

import (
	"strings"
	"unicode/utf8"
	"unsafe"
)

// minBufferedText is the length from which a text that a run makes lies in a buffer.
const minBufferedText = 64

// Atom returns an Atom or a String with a text that has just been made.
func (h *Heap) Atom(kind Kind, text string) *Term {
	h.allocate(atomSize + len(text))
	if len(text) < minBufferedText {
		return sharedAtom(kind, text, nil)
	}
	// The buffer is full, so it is never written to. It tells Measure what a slice of the text keeps alive.
	return newAtom(kind, text, &buffer{bytes: unsafe.Slice(unsafe.StringData(text), len(text)), end: len(text)})
}

// WithKind returns an Atom or a String that shares the text of another.
func (h *Heap) WithKind(kind Kind, t *Term) *Term {
	if t.Kind() == kind {
		return t
	}
	h.allocate(atomSize)
	return sharedAtom(kind, t.Text(), t.asAtom().buffer)
}

// Slice returns an atom of the same kind with the bytes of the text from one offset up to another. It does not
// copy them, unless they are few and would keep a whole buffer alive.
func (h *Heap) Slice(t *Term, from, to int) *Term {
	text, in := t.Text()[from:to], t.asAtom().buffer
	if isCharacter(text) {
		return characters[t.Kind()][text[0]]
	}
	if in != nil && len(text) < minBufferedText {
		return h.Atom(t.Kind(), strings.Clone(text))
	}
	h.allocate(atomSize)
	return newAtom(t.Kind(), text, in)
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
	if length < minBufferedText {
		return h.Atom(a.Kind(), left+right)
	}
	if !h.allocate(atomSize) {
		return nil
	}
	if r := a.asAtom().buffer; r.endsWith(left) && r.end+len(right) <= len(r.bytes) {
		r.end += copy(r.bytes[r.end:], right)
		return newAtom(a.Kind(), r.text(r.end-length, length), r)
	}
	if r := b.asAtom().buffer; r.startsWith(right) && len(left) <= r.start {
		r.start -= copy(r.bytes[r.start-len(left):], left)
		return newAtom(a.Kind(), r.text(r.start, length), r)
	}
	spare := length / 4
	if !h.allocate(length + 2*spare) {
		return nil
	}
	r := &buffer{bytes: make([]byte, length+2*spare), start: spare, end: spare + length}
	copy(r.bytes[spare:], left)
	copy(r.bytes[spare+len(left):], right)
	return newAtom(a.Kind(), r.text(spare, length), r)
}

// A buffer holds the texts of atoms, in its bytes from start up to end.
type buffer struct {
	bytes      []byte
	start, end int
}

func (r *buffer) text(from, length int) string { return unsafe.String(&r.bytes[from], length) }

func (r *buffer) startsWith(text string) bool {
	return r != nil && text != "" && unsafe.StringData(text) == &r.bytes[r.start]
}

func (r *buffer) endsWith(text string) bool {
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

func isCharacter(text string) bool { return len(text) == 1 && text[0] < utf8.RuneSelf }

// sharedAtom allocates nothing for an ASCII character.
func sharedAtom(kind Kind, text string, in *buffer) *Term {
	if isCharacter(text) {
		return characters[kind][text[0]]
	}
	return newAtom(kind, text, in)
}
