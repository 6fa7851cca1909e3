// Package bytecode defines the code that Symploke's compiler makes and its machine runs.
package bytecode

import "github.com/symls/symls/engines/symploke/internal/heap"

// An Instruction works on the slots of a frame, which is a stretch of the stack. Slot 0 holds the running closure, and
// its arguments follow.
type Instruction struct {
	Op Opcode
	// Steps is 1 if it applies a function.
	Steps uint8
	// Row and Mode belong to an inlined primitive.
	Row     uint8
	Mode    Mode
	A, B, C int32

	// Function.Link sets the rest. Address is the instruction's index. The fast path goes on at Next, or jumps to
	// Target, which is cheaper than to index the code.
	Address      int32
	Next, Target *Instruction
}

// An Opcode says what an instruction does.
type Opcode uint8

// The opcodes. A, B and C stand for the slots with those numbers, unless the comment says otherwise.
const (
	Load        Opcode = iota // A = the immediate whose halves are B and C
	Constant                  // A = constant B
	Move                      // A = B
	Global                    // A = the value of row B
	Captured                  // A = capture B
	Unbox                     // A = what box B holds, which must be bound
	Check                     // A = B, which must be bound
	Jump                      // go to address B
	JumpIfFalse               // go to address B if A is false
	JumpIfTrue                // go to address B if A is true
	JumpIfSame                // go to address B if A and C are eq?
	CallGlobal                // A = the value of row C, and then as Call
	Call                      // A = A applied to the B slots after it
	TailGlobal                // A = the value of row C, and then as TailCall
	TailCall                  // as Call, in place of this frame
	Return                    // give A to the caller

	// An inlined primitive gives A = (Row B C). It deals with the common case, and otherwise acts as Primitive.
	Add
	Subtract
	Multiply
	Equal
	Less
	Greater
	AtMost
	AtLeast
	Eq
	Not
	IsNull
	IsPair
	Cons
	Car
	Cdr
	VectorRef

	Primitive // A = (Row B C), whatever the row holds now
	Box       // A = a box that holds A
	SetBox    // box A holds B from now on
	SetGlobal // row B = A, if the row has a value
	Define    // row B = A, with the flags C
	SetConst  // fail, since a constant is being set
	Closure   // A = a closure of child B
	Template  // A = the list of the B slots from A on
	Iterate   // make the next call of the loop of primitive C; B is 1 if the last call has given a value
	Reached   // tell the observer of a branch
	Tell      // tell the observer an event of the kind B, with the value A
	Halt      // give A to Go
)

// A Mode says how an inlined primitive is encoded.
type Mode uint8

// The bits of a Mode.
const (
	Unary Mode = 1 << iota
	// Literal means that C is the value, not its slot.
	Literal
	// Branches means that the result serves only the JumpIfFalse that follows.
	Branches
)

// IsInlined reports whether the instruction does the work of a primitive itself.
func (in *Instruction) IsInlined() bool { return Add <= in.Op && in.Op < Primitive }

// OperandCount returns the number of an inlined primitive's arguments.
func (in *Instruction) OperandCount() int { return 2 - int(in.Mode&Unary) }

// Second returns the second argument of an inlined primitive.
func (in *Instruction) Second(slots []heap.Value) heap.Value {
	if in.Mode&Literal != 0 {
		return heap.Value(in.C)
	}
	return slots[in.C]
}
