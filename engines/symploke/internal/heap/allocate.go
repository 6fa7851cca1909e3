package heap

// The constructors in this file never collect: their room must have been reserved.

import (
	"math"
	"unicode/utf8"
)

// The most room, in words, that a pair and a number take.
const (
	PairWords   = 2
	NumberWords = 2
)

// StringWords returns the room that a string takes.
func StringWords(bytes int) int { return 3 + (bytes+WordSize-1)/WordSize }

// ObjectWords returns the room that a vector or a box takes.
func ObjectWords(fields int) int { return 1 + fields }

// ClosureWords returns the room that a closure takes.
func ClosureWords(captures int) int { return closureCaptures + captures }

// NewPair makes a pair.
func (h *Heap) NewPair(car, cdr Value) Value {
	at := h.free
	h.words[at], h.words[at+1] = car, cdr
	h.free = at + PairWords
	return pointer(at, pairTag)
}

// NewList makes a list of some elements, followed by tail.
func (h *Heap) NewList(elements []Value, tail Value) Value {
	for i := len(elements) - 1; i >= 0; i-- {
		tail = h.NewPair(elements[i], tail)
	}
	return tail
}

// NewCopy returns the elements of a proper list in new pairs, followed by tail.
func (h *Heap) NewCopy(list, tail Value) Value {
	if list == Empty {
		return tail
	}
	first := pointer(h.free, pairTag)
	for ; list != Empty; list = h.Cdr(list) {
		h.NewPair(h.Car(list), pointer(h.free+PairWords, pairTag))
	}
	h.words[h.free-1] = tail
	return first
}

// NewObject leaves the fields for the caller to fill.
func (h *Heap) NewObject(kind Kind, fields int) Value {
	at := h.free
	h.words[at] = Immediate(kind, fields)
	h.free = at + ObjectWords(fields)
	return pointer(at, objectTag)
}

// NewObjectOf makes an object with the given fields.
func (h *Heap) NewObjectOf(kind Kind, fields ...Value) Value {
	object := h.NewObject(kind, len(fields))
	copy(h.Fields(object), fields)
	return object
}

// NewClosure makes a closure or a macro, and returns its captured variables for the caller to fill.
func (h *Heap) NewClosure(kind Kind, function int, constants Value, captures int) (Value, []Value) {
	closure := h.NewObject(kind, closureCaptures-1+captures)
	words := h.words[closure.Address():]
	words[closureFunction], words[closureConstants] = Small(function), constants
	return closure, words[closureCaptures:][:captures]
}

// NewInt makes an int, which takes room only if it has 64 bits.
func (h *Heap) NewInt(n int64) Value {
	if n<<1>>1 == n {
		return Value(n << 1)
	}
	return h.NewObjectOf(wideIntKind, Value(n))
}

// NewFloat makes a float.
func (h *Heap) NewFloat(f float64) Value { return h.NewObjectOf(FloatKind, Value(math.Float64bits(f))) }

// NewBlankString leaves the bytes for the caller to fill.
func (h *Heap) NewBlankString(bytes, characters int) Value {
	s := h.NewObject(StringKind, StringWords(bytes)-1)
	fields := h.Fields(s)
	fields[0], fields[1] = Value(bytes), Value(characters)
	return s
}

// NewString makes a string.
func (h *Heap) NewString(text string) Value {
	s := h.NewBlankString(len(text), utf8.RuneCountInString(text))
	copy(h.Bytes(s), text)
	return s
}
