package symploke

import (
	"math"
	"unicode/utf8"
	"unsafe"

	lang "github.com/symls/symls/internal/model/symploke"
)

// A value is one word. Its low bits say what the others are:
//
//	..0  an int of 63 bits; larger ones are objects
//	001  the address of a pair, which is two words with no header
//	011  the address of an object, which starts with a header
//	101  an immediate: 5 bits of kind, and a number
//	111  a header, never a value: 5 bits of kind, and the number of words that follow
type value uint64

const (
	tagMask   = 7
	pairTag   = 1
	objectTag = 3
	kindMask  = 0xFF
	wordSize  = 8
)

// The kinds of immediate, with their tag.
const (
	constantKind value = iota<<3 | 5
	// symbolKind and builtinKind hold the index of a row of the symbol table.
	symbolKind
	builtinKind
	gensymKind
)

// The kinds of header, with their tag. The words of those before stringKind are values.
const (
	vectorKind value = iota<<3 | 7
	// boxKind holds a variable that is both captured and changed.
	boxKind
	// closureKind and macroKind hold a function's index, its vector of constants, and what it has captured.
	closureKind
	macroKind
	// stringKind holds the lengths in bytes and in characters, and then the bytes.
	stringKind
	floatKind
	wideIntKind
	// forwardKind replaces the first word of what the collector has moved, and holds the new address.
	forwardKind
)

const (
	empty value = iota<<8 | constantKind
	no
	yes
	unbound
)

// The words of a closure.
const (
	closureFunction = 1 + iota
	closureConstants
	closureCaptures
)

func (v value) isSmall() bool   { return v&1 == 0 }
func (v value) isPair() bool    { return v&tagMask == pairTag }
func (v value) isObject() bool  { return v&tagMask == objectTag }
func (v value) isPointer() bool { return v&5 == 1 }
func (v value) isHeader() bool  { return v&tagMask == tagMask }
func (v value) isFalse() bool   { return v|(empty^no) == no }
func (v value) address() int    { return int(v >> 3) }
func (v value) number() int     { return int(v >> 8) }

func small(n int) value                    { return value(n << 1) }
func numbered(kind value, n int) value     { return kind | value(n)<<8 }
func pointer(address int, tag value) value { return value(address)<<3 | tag }

func truth(b bool) value {
	if b {
		return yes
	}
	return no
}

// kind returns the kind of an object or of an immediate. For anything else it is none of the kinds.
func (h *heap) kind(v value) value {
	if v.isObject() {
		v = h.words[v.address()]
	}
	return v & kindMask
}

func (h *heap) typeOf(v value) lang.Type {
	switch {
	case v.isSmall():
		return lang.Int
	case v.isPair():
		return lang.Cons
	case v == empty:
		return lang.Nil
	}
	switch h.kind(v) {
	case constantKind:
		return lang.Bool
	case symbolKind, gensymKind:
		return lang.Symbol
	case builtinKind:
		return lang.Builtins[v.number()].Type
	case closureKind:
		return lang.Function
	case macroKind:
		return lang.Macro
	case stringKind:
		return lang.String
	case floatKind:
		return lang.Float
	case wideIntKind:
		return lang.Int
	}
	return lang.Vector
}

func (h *heap) car(pair value) value { return h.words[pair.address()] }
func (h *heap) cdr(pair value) value { return h.words[pair.address()+1] }

// fields returns the words of an object after its header. Like any slice of the heap, it is stale after a collection.
func (h *heap) fields(object value) []value {
	start := object.address() + 1
	return h.words[start : start+h.words[start-1].number()]
}

// parts returns the values that a pair or a vector holds, and nil for anything else.
func (h *heap) parts(v value) []value {
	if v.isPair() {
		return h.words[v.address() : v.address()+2]
	}
	if h.kind(v) == vectorKind {
		return h.fields(v)
	}
	return nil
}

func (h *heap) int(v value) int64 {
	if v.isSmall() {
		return int64(v) >> 1
	}
	return int64(h.fields(v)[0])
}

// float returns a number of either type as a float.
func (h *heap) float(v value) float64 {
	if h.kind(v) == floatKind {
		return math.Float64frombits(uint64(h.fields(v)[0]))
	}
	return float64(h.int(v))
}

func (h *heap) bytes(s value) []byte {
	fields := h.fields(s)
	return unsafe.Slice((*byte)(unsafe.Pointer(&fields[0])), len(fields)*wordSize)[2*wordSize:][:fields[0]]
}

func (h *heap) characters(s value) int { return int(h.fields(s)[1]) }

// The constructors below never collect: their room must have been reserved.

func (h *heap) newPair(car, cdr value) value {
	at := h.free
	h.words[at], h.words[at+1], h.free = car, cdr, at+2
	return pointer(at, pairTag)
}

func (h *heap) newList(elements []value, tail value) value {
	for i := len(elements) - 1; i >= 0; i-- {
		tail = h.newPair(elements[i], tail)
	}
	return tail
}

// newObject leaves the fields for the caller to fill.
func (h *heap) newObject(kind value, fields int) value {
	at := h.free
	h.words[at], h.free = numbered(kind, fields), at+1+fields
	return pointer(at, objectTag)
}

func (h *heap) newObjectOf(kind value, fields ...value) value {
	object := h.newObject(kind, len(fields))
	copy(h.fields(object), fields)
	return object
}

// numberWords is the most room that a number takes.
const numberWords = 2

func (h *heap) newInt(n int64) value {
	if n<<1>>1 == n {
		return value(n << 1)
	}
	return h.newObjectOf(wideIntKind, value(n))
}

func (h *heap) newFloat(f float64) value { return h.newObjectOf(floatKind, value(math.Float64bits(f))) }

func stringWords(bytes int) int { return 3 + (bytes+wordSize-1)/wordSize }

// newBlankString leaves the bytes for the caller to fill.
func (h *heap) newBlankString(bytes, characters int) value {
	s := h.newObject(stringKind, stringWords(bytes)-1)
	h.fields(s)[0], h.fields(s)[1] = value(bytes), value(characters)
	return s
}

func (h *heap) newString(text string) value {
	s := h.newBlankString(len(text), utf8.RuneCountInString(text))
	copy(h.bytes(s), text)
	return s
}
