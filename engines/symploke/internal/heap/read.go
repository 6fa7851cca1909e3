package heap

import (
	"math"
	"unsafe"

	lang "github.com/symls/symls/internal/model/symploke"
)

// The words of a closure, after its header.
const (
	closureFunction = 1 + iota
	closureConstants
	closureCaptures
)

// Kind returns the kind of an object or of an immediate. For anything else it is none of the kinds.
func (h *Heap) Kind(v Value) Kind {
	if v.IsObject() {
		v = h.words[v.Address()]
	}
	return v.lowByte()
}

// TypeOf returns a value's type.
func (h *Heap) TypeOf(v Value) lang.Type {
	switch {
	case v.IsSmall():
		return lang.Int
	case v.IsPair():
		return lang.Cons
	case v == Empty:
		return lang.Nil
	}
	switch h.Kind(v) {
	case constantKind:
		return lang.Bool
	case SymbolKind, GensymKind:
		return lang.Symbol
	case BuiltinKind:
		return lang.Builtins[v.Number()].Type
	case ClosureKind:
		return lang.Function
	case MacroKind:
		return lang.Macro
	case StringKind:
		return lang.String
	case FloatKind:
		return lang.Float
	case wideIntKind:
		return lang.Int
	}
	return lang.Vector
}

// Same is eq?.
func (h *Heap) Same(a, b Value) bool {
	if a == b {
		return true
	}
	switch kind := h.Kind(a); {
	case kind != h.Kind(b):
		return false
	case kind == SymbolKind:
		return a.Row() == b.Row()
	case kind == FloatKind:
		return h.Float(a) == h.Float(b)
	default:
		return kind == wideIntKind && h.Int(a) == h.Int(b)
	}
}

// Car returns the first part of a pair.
func (h *Heap) Car(pair Value) Value { return h.words[pair.Address()] }

// Cdr returns the second part of a pair.
func (h *Heap) Cdr(pair Value) Value { return h.words[pair.Address()+1] }

// Spine counts the pairs of a list, and returns what ends it. That is a pair if the list runs in a circle, which
// Brent's algorithm finds.
func (h *Heap) Spine(list Value) (pairs int, end Value) {
	for landmark := Empty; list.IsPair() && list != landmark; list = h.Cdr(list) {
		pairs++
		if pairs&(pairs-1) == 0 {
			landmark = list
		}
	}
	return pairs, list
}

// Fields returns the words of an object after its header. Like any slice of the heap, it is stale after a collection.
func (h *Heap) Fields(object Value) []Value {
	start := object.Address() + 1
	return h.words[start : start+h.words[start-1].Number()]
}

// FieldCount returns the number of an object's Fields.
func (h *Heap) FieldCount(object Value) int { return h.words[object.Address()].Number() }

// Field returns an element of a vector, or with the index 0 what a box holds.
func (h *Heap) Field(object Value, index int) Value { return h.words[object.Address()+1+index] }

// Parts returns the values that a pair or a vector holds, and nil for anything else.
func (h *Heap) Parts(v Value) []Value {
	if v.IsPair() {
		return h.words[v.Address() : v.Address()+2]
	}
	if h.Kind(v) == VectorKind {
		return h.Fields(v)
	}
	return nil
}

// Unboxed returns what a box holds, and any other value as it is.
func (h *Heap) Unboxed(v Value) Value {
	if h.Kind(v) == BoxKind {
		return h.Field(v, 0)
	}
	return v
}

// IsClosure reports whether a value is the closure of a function, as opposed to a macro.
func (h *Heap) IsClosure(v Value) bool {
	return v.IsObject() && h.words[v.Address()].lowByte() == ClosureKind
}

// FunctionIndex returns the index of a closure's code.
func (h *Heap) FunctionIndex(closure Value) int {
	return int(h.words[closure.Address()+closureFunction] >> 1)
}

// Constants returns the vector of the constants that a closure's code uses.
func (h *Heap) Constants(closure Value) Value { return h.words[closure.Address()+closureConstants] }

// Captured returns one of the variables that a closure has captured.
func (h *Heap) Captured(closure Value, index int) Value {
	return h.words[closure.Address()+closureCaptures+index]
}

// Int returns an int of either width.
func (h *Heap) Int(v Value) int64 {
	if v.IsSmall() {
		return int64(v) >> 1
	}
	return int64(h.Field(v, 0))
}

// IsFloat reports whether a value is a float.
func (h *Heap) IsFloat(v Value) bool { return h.Kind(v) == FloatKind }

// Float returns a number of either type as a float.
func (h *Heap) Float(v Value) float64 {
	if h.IsFloat(v) {
		return math.Float64frombits(uint64(h.Field(v, 0)))
	}
	return float64(h.Int(v))
}

// Bytes returns the text of a string. It is a slice of the heap.
func (h *Heap) Bytes(s Value) []byte {
	fields := h.Fields(s)
	return unsafe.Slice((*byte)(unsafe.Pointer(&fields[0])), len(fields)*WordSize)[2*WordSize:][:fields[0]]
}

// Characters returns the number of code points in a string.
func (h *Heap) Characters(s Value) int { return int(h.Field(s, 1)) }
