package symbolprose

import (
	"github.com/symls/symls/engines/term"
	prose "github.com/symls/symls/internal/model/symbolprose"
	"github.com/symls/symls/internal/source"
)

// A routine is a compiled graph. It starts at address 0.
type routine struct {
	graph *prose.Graph
	code  []operation
	// sites says, for each address, which part of the program it came from.
	sites []site
	// places has the location of each site, in a routine that tells an observer.
	places    []source.Location
	constants []*term.Term
	// slots is what a frame starts with: the graph's variables by Index, and then room for the parts of expressions.
	slots []*term.Term
}

// An operation works on the values of a and b. What to is depends on the opcode: a slot, or an address.
type operation struct {
	opcode opcode
	// index is that of a function of the library or of a graph.
	index int32
	to    int32
	a, b  operand
}

// An operand is a slot, or the complement of a constant's index.
type operand int32

type opcode uint8

const (
	// These put a value in the slot to.
	opMove opcode = iota
	opConsList
	opHeadList
	opTailList
	opConsAtom
	opHeadAtom
	opTailAtom
	opLibrary
	opLateLibrary
	opRun

	// opTry counts a step, at the start of an edge.
	opTry
	// opTest jumps unless its operands are equal.
	opTest
	opJump
	// opDepart jumps, and notes the address after it as the one to go back to.
	opDepart
	// opStuck follows a node's last edge.
	opStuck
	opReturn
	// opRefuse stands for a call that cannot be made with any values.
	opRefuse

	// These tell the observer.
	opBefore
	opTaken
	opMissed
)

// A site is the part of a program that an operation is for. It has as many of its fields as apply.
type site struct {
	node        *prose.Node
	edge        *prose.Edge
	instruction *prose.Instruction
	expression  *prose.Expression
}

var builtinOpcodes = map[string]opcode{
	"CONSL": opConsList, "HEADL": opHeadList, "TAILL": opTailList,
	"CONSA": opConsAtom, "HEADA": opHeadAtom, "TAILA": opTailAtom,
}

func (f *frame) location() source.Location { return f.site().location(f.routine.graph) }

// location returns the smallest part of the graph that the site names.
func (s *site) location(graph *prose.Graph) source.Location {
	switch {
	case s.expression != nil:
		return s.expression.Syntax.Location()
	case s.instruction != nil:
		return s.instruction.Form.Location()
	case s.edge != nil:
		return s.edge.Location()
	case s.node.Mention().Exists():
		return s.node.Mention().Location()
	}
	return graph.Form.Opening()
}
