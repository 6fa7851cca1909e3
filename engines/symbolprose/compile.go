package symbolprose

import (
	"slices"

	"github.com/symls/symls/engines/term"
	prose "github.com/symls/symls/internal/model/symbolprose"
)

// anywhere lets an expression's value stay where it is, or go to a spare slot.
const anywhere = -1

type compiler struct {
	*routine
	dialect  *prose.Dialect
	observed bool
	heap     *term.Heap
	site     site
	// spare is the first slot that no part of the current instruction is using.
	spare int32
	// departures are the jumps whose to is still a node's Index.
	departures []int
}

func compileProgram(program *prose.Program, observed bool) []*routine {
	routines := make([]*routine, len(program.Graphs))
	for i, graph := range program.Graphs {
		routines[i] = newCompiler(program.Dialect, graph, observed).nodes()
	}
	return routines
}

// compileExpression returns a routine that gives the expression's value, in a frame with the variables of the graph.
func compileExpression(dialect *prose.Dialect, graph *prose.Graph, e *prose.Expression) *routine {
	c := newCompiler(dialect, graph, false)
	c.site.expression = e
	c.emit(operation{opcode: opReturn, a: c.expression(e, anywhere)})
	return c.routine
}

func newCompiler(dialect *prose.Dialect, graph *prose.Graph, observed bool) *compiler {
	r := &routine{graph: graph, slots: make([]*term.Term, len(graph.Variables)), constants: []*term.Term{term.Empty}}
	if !dialect.Declares {
		for i, variable := range graph.Variables {
			r.slots[i] = term.NewAtom(term.Atom, variable.Name)
		}
		r.slots[graph.Result.Index] = term.Empty
	}
	return &compiler{
		routine:  r,
		dialect:  dialect,
		observed: observed,
		heap:     term.NewConstantHeap(),
		spare:    int32(len(r.slots)),
	}
}

func (c *compiler) nodes() *routine {
	addresses := make([]int32, len(c.graph.Nodes))
	for i, node := range c.graph.Nodes {
		addresses[i] = int32(len(c.code))
		if node == c.graph.End {
			continue
		}
		for _, edge := range node.Out {
			c.edge(edge)
		}
		c.site = site{node: node}
		c.emit(operation{opcode: opStuck})
	}
	for _, at := range c.departures {
		c.code[at].to = addresses[c.code[at].to]
	}
	return c.routine
}

func (c *compiler) edge(edge *prose.Edge) {
	whole := site{node: edge.Source, edge: edge}
	c.site = whole
	c.emit(operation{opcode: opTry})
	var tests []int
	for i := range edge.Instructions {
		instruction := &edge.Instructions[i]
		c.site.instruction, c.spare = instruction, int32(len(c.graph.Variables))
		c.tell(opBefore)
		if instruction.IsTest {
			a := c.expression(&instruction.Left, anywhere)
			tests = append(tests,
				c.emit(operation{opcode: opTest, a: a, b: c.expression(&instruction.Right, anywhere)}))
		} else if to := int32(instruction.Left.Variable.Index); instruction.Right.Kind == prose.Reference {
			c.emit(operation{opcode: opMove, to: to, a: c.expression(&instruction.Right, anywhere)})
		} else if value := c.expression(&instruction.Right, to); value < 0 {
			c.emit(operation{opcode: opMove, to: to, a: value})
		}
	}
	c.site = whole
	c.tell(opTaken)
	if edge.Target == c.graph.End {
		c.emit(operation{opcode: opReturn, a: operand(c.graph.Result.Index)})
	} else if c.dialect.GoesBack {
		c.departures = append(c.departures, c.emit(operation{opcode: opDepart, to: int32(edge.Target.Index)}))
	} else {
		c.departures = append(c.departures, c.emit(operation{opcode: opJump, to: int32(edge.Target.Index)}))
	}
	// Going back is not a failed test, so it leads past the operation that reports one.
	if c.observed && c.dialect.GoesBack {
		c.emit(operation{opcode: opJump, to: int32(len(c.code) + 2)})
	}
	for _, at := range tests {
		c.code[at].to = int32(len(c.code))
	}
	c.tell(opMissed)
}

// expression compiles an expression and returns where its value is. Only a value that takes work is put in the slot to.
func (c *compiler) expression(e *prose.Expression, to int32) operand {
	switch e.Kind {
	case prose.Reference:
		return operand(e.Variable.Index)
	case prose.Constant:
		return c.constant(term.Leaf(e.Syntax))
	}
	outer, spare := c.site, c.spare
	defer func() { c.site = outer }()
	c.site.expression = e
	if e.ArityError() != "" || e.Kind == prose.Run && e.Graph == nil {
		c.emit(operation{opcode: opRefuse})
		return emptyList
	}
	operands := make([]operand, len(e.Operands))
	for i := range operands {
		operands[i] = c.expression(&e.Operands[i], anywhere)
	}
	var op operation
	switch opcode, isBuiltin := builtinOpcodes[e.Syntax.Head()]; {
	case e.Kind == prose.List:
		op.b = c.list(operands, 1)
		if len(operands) == 0 || operands[0] < 0 && op.b < 0 {
			return c.prepend(operands[:min(1, len(operands))], op.b)
		}
		op.opcode, op.a = opConsList, operands[0]
	case e.Kind == prose.Run:
		op = operation{opcode: opRun, index: int32(e.Graph.Index), a: operands[0]}
	case e.Kind == prose.LateCall:
		op = operation{opcode: opLateLibrary, a: operands[0]}
	case isBuiltin:
		op = operation{opcode: opcode, a: operands[0], b: operands[len(operands)-1]}
	default:
		op = operation{
			opcode: opLibrary,
			index:  libraryIndex(e.Builtin.Name),
			a:      operands[0],
			b:      operands[len(operands)-1],
		}
		if len(operands) > 2 {
			op.b = c.list(operands, 1)
		}
	}
	c.spare = spare
	if to == anywhere {
		to = c.spareSlot()
	}
	op.to = to
	c.emit(op)
	return operand(to)
}

// emptyList is the first constant of every routine.
const emptyList = ^operand(0)

// list makes the list of the operands from an index on.
func (c *compiler) list(operands []operand, from int) operand {
	return c.prepend(operands[min(from, len(operands)):], emptyList)
}

// prepend puts elements before a list. As much of that as is constant is done here and now.
func (c *compiler) prepend(elements []operand, list operand) operand {
	to := int32(anywhere)
	for _, element := range slices.Backward(elements) {
		if element < 0 && list < 0 {
			list = c.constant(c.heap.Cons(c.constants[^element], c.constants[^list]))
			continue
		}
		if to == anywhere {
			to = c.spareSlot()
		}
		c.emit(operation{opcode: opConsList, to: to, a: element, b: list})
		list = operand(to)
	}
	return list
}

func (c *compiler) constant(value *term.Term) operand {
	c.constants = append(c.constants, value)
	return ^operand(len(c.constants) - 1)
}

func (c *compiler) spareSlot() int32 {
	if int(c.spare) == len(c.slots) {
		c.slots = append(c.slots, nil)
	}
	c.spare++
	return c.spare - 1
}

func (c *compiler) tell(event opcode) {
	if c.observed {
		c.emit(operation{opcode: event})
	}
}

// emit appends an operation and returns its address.
func (c *compiler) emit(op operation) int {
	c.code, c.sites = append(c.code, op), append(c.sites, c.site)
	if c.observed {
		c.places = append(c.places, c.site.location(c.graph))
	}
	return len(c.code) - 1
}
