package symploke

import (
	"fmt"
	"strings"

	"github.com/symls/symls/internal/model"
)

// A Row is the part of a row of the symbol table that can be known without a run. The machine adds the value and its
// place in the heap.
type Row struct {
	Name string
	// Type is 0 if only a run can tell.
	Type  Type
	Flags Flags
	Arity Arity
}

// Kind returns how the name takes part in evaluation.
func (r Row) Kind() string {
	if r.Type != 0 && r.Type&^Callable == 0 {
		return r.Type.String()
	}
	return "data"
}

// Fields returns the row as pairs of a column's name and its text.
func (r Row) Fields() [][2]string {
	arity := "-"
	if r.Kind() != "data" {
		arity = r.Arity.String()
	}
	return [][2]string{
		{"name", r.Name},
		{"type", r.Type.String()},
		{"kind", r.Kind()},
		{"flags", r.Flags.String()},
		{"arity", arity},
	}
}

// A Type is a type tag. Tags can be joined with | to a set.
type Type uint16

// The types, and some sets of them.
const (
	Int Type = 1 << iota
	Float
	String
	Symbol
	Bool
	Nil
	Cons
	Vector
	Function
	Macro
	SpecialForm

	Number   = Int | Float
	List     = Nil | Cons
	Callable = Function | Macro | SpecialForm
	Any      = SpecialForm<<1 - 1
)

func (t Type) String() string {
	return bitNames(uint(t), typeNames...)
}

var typeNames = []string{
	"int", "float", "string", "symbol", "bool", "nil", "cons", "vector", "function", "macro", "special-form",
}

// Phrase returns the type as a message names it, such as "a number".
func (t Type) Phrase() string {
	switch t {
	case Int:
		return "an int"
	case Nil:
		return "the empty list"
	case Cons:
		return "a pair"
	case SpecialForm:
		return "a special form"
	case Number:
		return "a number"
	case List:
		return "a list"
	}
	for _, part := range []Type{Number, List, t & -t} {
		if t&part == part && t != part {
			return part.Phrase() + " or " + (t &^ part).Phrase()
		}
	}
	return "a " + t.String()
}

// Flags are the properties of a row.
type Flags uint8

// The flags.
const (
	// Immutable means that the value has no parts that can be set.
	Immutable Flags = 1 << iota
	// Pure means a primitive that has no effect, and calls nothing that might.
	Pure
	Primitive
	Variadic
	// Pinned means that the value is outside the heap, so that the collector never moves it.
	Pinned
	// External means a primitive that writes to the run's output.
	External
	ConstBinding
)

func (f Flags) String() string {
	return bitNames(uint(f), "immutable", "pure", "primitive", "variadic", "pinned", "external", "const-binding")
}

// FlagsOf returns the flags that follow from a value's type and arity.
func FlagsOf(t Type, arity Arity) (flags Flags) {
	if t != 0 && t&(Cons|Vector) == 0 {
		flags |= Immutable
	}
	if arity.Max() == NoBound {
		flags |= Variadic
	}
	return flags
}

// An Arity has the least number of arguments in its low 16 bits, and the greatest in its high 16.
type Arity uint32

// NoBound is the Max of something that takes any number of arguments.
const NoBound = 0xFFFF

// Min returns the least number of arguments.
func (a Arity) Min() int { return int(a & 0xFFFF) }

// Max returns the greatest number of arguments, or NoBound.
func (a Arity) Max() int { return int(a >> 16) }

// Accepts reports whether a call may have this many arguments.
func (a Arity) Accepts(count int) bool {
	return count >= a.Min() && (count <= a.Max() || a.Max() == NoBound)
}

func (a Arity) String() string {
	text := fmt.Sprintf("%d..%d", a.Min(), a.Max())
	if a.Max() == NoBound {
		text = fmt.Sprintf("%d..", a.Min())
	} else if a.Max() == a.Min() {
		text = fmt.Sprint(a.Min())
	}
	return fmt.Sprintf("%s (0x%08X)", text, uint32(a))
}

// Mismatch returns the message for a call with a number of arguments that the arity does not accept.
func (a Arity) Mismatch(name string, parameters []string, count int) string {
	most := a.Max()
	if most == NoBound {
		most = model.Unbounded
	}
	takes := model.CountArguments(a.Min(), most)
	if len(parameters) > 0 {
		takes += " (" + strings.Join(parameters, " ") + ")"
	}
	return fmt.Sprintf("%s takes %s, but gets %d", name, takes, count)
}

func packArity(least, most int) Arity {
	if most == model.Unbounded {
		most = NoBound
	}
	return Arity(least) | Arity(most)<<16
}

func bitNames(bits uint, names ...string) string {
	var set []string
	for i, name := range names {
		if bits>>i&1 != 0 {
			set = append(set, name)
		}
	}
	if set == nil {
		return "-"
	}
	return strings.Join(set, ",")
}
