// Package heap holds Symploke's values: their representation in words, and the generational collector that moves them.
package heap

// A Value is one word. Its low bits say what the others are:
//
//	..0  an int of 63 bits; larger ones are objects
//	001  the address of a pair, which is two words with no header
//	011  the address of an object, which starts with a header
//	101  an immediate: 5 bits of kind, and a number
//	111  a header, never a value: 5 bits of kind, and the number of words that follow
type Value uint64

// WordSize is the size of a Value in bytes.
const WordSize = 8

const (
	tagMask   = 7
	pairTag   = 1
	objectTag = 3
	kindMask  = 0xFF
)

// A Kind is the low byte of an immediate or of an object's header.
type Kind uint64

// The kinds of immediate, with their tag.
const (
	constantKind Kind = iota<<3 | 5
	// SymbolKind and BuiltinKind hold the index of a row of the symbol table.
	SymbolKind
	BuiltinKind
	GensymKind
)

// The kinds of header, with their tag. The words of those before StringKind are values.
const (
	VectorKind Kind = iota<<3 | 7
	// BoxKind holds a variable that is both captured and changed.
	BoxKind
	// ClosureKind and MacroKind hold a function's index, its vector of constants, and what it has captured.
	ClosureKind
	MacroKind
	// StringKind holds the lengths in bytes and in characters, and then the bytes.
	StringKind
	FloatKind
	wideIntKind
	// forwardKind replaces the first word of what the collector has moved, and holds the new address.
	forwardKind
)

// The constants. Unbound is in a variable that has no value yet, and no program can get hold of it.
const (
	Empty Value = iota<<8 | Value(constantKind)
	False
	True
	Unbound
)

// Small returns an int that is known to fit in 63 bits.
func Small(n int) Value { return Value(n << 1) }

// Immediate returns the value of a kind that has a number.
func Immediate(kind Kind, n int) Value { return Value(kind) | Value(n)<<8 }

// Bool returns True or False.
func Bool(b bool) Value {
	if b {
		return True
	}
	return False
}

// IsSmall reports whether the value is an int of 63 bits.
func (v Value) IsSmall() bool { return v&1 == 0 }

// IsPair reports whether the value is a pair.
func (v Value) IsPair() bool { return v&tagMask == pairTag }

// IsObject reports whether the value is in the heap, and not a pair.
func (v Value) IsObject() bool { return v&tagMask == objectTag }

// IsPointer reports whether the value is in the heap.
func (v Value) IsPointer() bool { return v&5 == 1 }

// IsFalse reports whether the value is #f or ().
func (v Value) IsFalse() bool { return v|(Empty^False) == False }

// Number returns the number of an immediate.
func (v Value) Number() int { return int(v >> 8) }

// Address returns the index of the first word of a pair or an object. It changes in a collection.
func (v Value) Address() int { return int(v >> 3) }

// When macros are expanded for analysis, a symbol also carries a number that says where it was written. That number
// takes no part in Same, so a macro cannot tell.
const originShift = 36

// WithOrigin returns a symbol that carries an origin in place of any that it had.
func (v Value) WithOrigin(origin int) Value { return v&(1<<originShift-1) | Value(origin)<<originShift }

// Origin returns the number that a symbol carries, or 0.
func (v Value) Origin() int { return int(v >> originShift) }

// Row returns the index of a symbol's row.
func (v Value) Row() int { return v.WithOrigin(0).Number() }

func (v Value) isHeader() bool { return v&tagMask == tagMask }

func (v Value) lowByte() Kind { return Kind(v & kindMask) }

func pointer(address int, tag Value) Value { return Value(address)<<3 | tag }
