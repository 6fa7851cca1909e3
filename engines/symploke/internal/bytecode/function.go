package bytecode

import (
	lang "github.com/symls/symls/internal/model/symploke"
	"github.com/symls/symls/internal/source"
)

// Rough sizes in bytes, for the memory limit.
const (
	FunctionSize    = 512
	InstructionSize = 256 // with its site, and the expression and the datum that the site keeps
	CaptureSize     = 16
)

// A Function is compiled code.
type Function struct {
	Code []Instruction
	// Size is the number of slots in a frame.
	Size int
	// Fixed is the number of parameters, or -1 if one takes the rest.
	Fixed int32
	Arity lang.Arity

	// Index is the number by which closures refer to it.
	Index    int
	Name     string
	Children []*Function
	Captures []Capture
	// Sites has an entry for each instruction, unless the function is the loop of a primitive.
	Sites []Site
	// Lambda is nil for top-level code, and for the machine's own.
	Lambda *lang.Expr
}

// Link joins the instructions of finished code to their successors.
func (f *Function) Link() {
	at := func(address int32) *Instruction {
		if int(address) == len(f.Code) {
			return nil
		}
		return &f.Code[address]
	}
	for i := range f.Code {
		in, address := &f.Code[i], int32(i)
		in.Address, in.Next = address, at(address+1)
		switch {
		case Equal <= in.Op && in.Op <= IsPair && in.Mode&Branches != 0:
			in.Next, in.Target = at(address+2), at(in.Next.B)
		case Jump <= in.Op && in.Op <= JumpIfSame:
			in.Target = at(in.B)
		}
	}
}

// IsMacro reports whether the function is the body of a macro.
func (f *Function) IsMacro() bool { return f.Lambda != nil && f.Lambda.Scope.IsMacro }

// Bytes returns about what the function costs.
func (f *Function) Bytes() int64 {
	return FunctionSize + InstructionSize*int64(len(f.Code)) + CaptureSize*int64(len(f.Captures))
}

// A Capture is a variable that a closure takes from the frame that makes it.
type Capture struct {
	Binding *lang.Binding
	From    Variable
}

// A Variable is a slot of a frame, or a capture of its closure.
type Variable struct {
	Index    int32
	Captured bool
}

// A Site is what errors and observers need to know of an instruction.
type Site struct {
	Expr      *lang.Expr
	At        source.Location
	Locals    *Local
	Enclosing *Enclosing
}

// A Local is a link in the list of the variables that are in scope, the innermost first.
type Local struct {
	Binding *lang.Binding
	Slot    int32
	Next    *Local
}

// An Enclosing is an expression that waits for the value of the argument with the given index.
type Enclosing struct {
	Expr  *lang.Expr
	Index int
	// Base is the slot of a call's operator, after which are the arguments that it already has.
	Base  int32
	Outer *Enclosing
}
