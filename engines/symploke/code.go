package symploke

import (
	lang "github.com/symls/symls/internal/model/symploke"
	"github.com/symls/symls/internal/source"
)

// An instruction works on the slots of a frame, which is a stretch of the pile. Slot 0 holds the running closure, and
// its arguments follow.
type instruction struct {
	op opcode
	// steps is 1 if it applies something.
	steps uint8
	// row and mode belong to an inlined primitive.
	row     uint8
	mode    mode
	a, b, c int32
}

type opcode uint8

const (
	opLoad        opcode = iota // a = the immediate whose halves are b and c
	opConstant                  // a = constant b
	opMove                      // a = b
	opGlobal                    // a = the value of row b
	opCaptured                  // a = capture b
	opUnbox                     // a = what box b holds, which must be a value
	opCheck                     // a = b, which must be a value
	opJump                      // go to b
	opJumpIfFalse               // go to b if a is false
	opJumpIfTrue                // go to b if a is true
	opCallGlobal                // a = the value of row c, and then as opCall
	opCall                      // a = a applied to the b slots after it
	opTailGlobal                // a = the value of row c, and then as opTailCall
	opTailCall                  // as opCall, in place of this frame
	opReturn                    // give a to the caller

	// An inlined primitive gives a = (row b c). It deals with the common case, and otherwise acts as opPrimitive.
	opAdd
	opSubtract
	opMultiply
	opEqual
	opLess
	opGreater
	opAtMost
	opAtLeast
	opEq
	opNot
	opIsNull
	opIsPair
	opCons
	opCar
	opCdr
	opVectorRef

	opPrimitive // a = (row b c), whatever the row holds now
	opBox       // a = a box that holds a
	opSetBox    // box a holds b from now on
	opSetGlobal // row b = a, if the row has a value
	opDefine    // row b = a, with the flags c
	opSetConst  // fail
	opClosure   // a = a closure of child b
	opTemplate  // a = the list of the b slots from a on
	opIterate   // make the next call of map or filter
	opReached   // tell the observer of a branch
	opHalt      // give a to Go
)

// A mode says how an inlined primitive is encoded.
type mode uint8

const (
	unary mode = 1 << iota
	// literal means that c is the value, not its slot.
	literal
	// branches means that the result serves only the opJumpIfFalse that follows.
	branches
)

// A function is compiled code.
type function struct {
	code []instruction
	// size is the number of slots in a frame.
	size int
	// fixed is the number of parameters, or -1 if one takes the rest.
	fixed int32
	arity lang.Arity

	index    int
	name     string
	children []*function
	captures []capture
	// sites has an entry for each instruction, unless the function is a primitive's.
	sites []site
	// lambda is nil for top-level code, and for the machine's own.
	lambda *lang.Expr
}

// A capture is a variable that a closure takes from the frame that makes it.
type capture struct {
	binding *lang.Binding
	from    variable
}

// A variable is a slot of a frame, or a capture of its closure.
type variable struct {
	index    int32
	captured bool
}

// A site is what errors and observers need to know of an instruction.
type site struct {
	expr    *lang.Expr
	at      source.Location
	locals  *local
	context *surrounding
}

// A local is a link in the list of the variables that are in scope, the innermost first.
type local struct {
	binding *lang.Binding
	slot    int32
	next    *local
}

// A surrounding is an expression that waits for the value of one of its arguments.
type surrounding struct {
	expr  *lang.Expr
	index int
	// base is the slot of a call's operator, after which are the arguments that it already has.
	base  int32
	outer *surrounding
}
