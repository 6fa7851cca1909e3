package symbolverse

// When a rule's variables hold terms that are already normal for it, its WRITE need not be built and then walked. It is
// compiled instead, on first use, to one instruction for each list, innermost first. An instruction gathers its
// elements at the top of the heap and matches them there; only if no rule takes them do they stay, as a term.
//
// The code's frame on the stack holds the variables and then the parts that are finished. The last instruction puts its
// result in the frame's first slot, so a rule that fires there takes the frame over, and a loop needs no stack.

type opcode uint8

const (
	// opBuild makes a list that no rule in sight can match.
	opBuild opcode = iota
	// opCall makes a list whose head is a constant, and rewrites it.
	opCall
	// opList makes any other list, and rewrites it.
	opList
	// opGive gives a term that is normal.
	opGive
	// opRewrite rewrites an atom, or a variable's term after it is moved to another level.
	opRewrite
	// opReuse gives the normal form of an earlier copy of a subterm, and skips the code that would work it out again.
	opReuse
)

type instruction struct {
	op   opcode
	last bool
	// slot is where in the frame the result goes, and height is how many slots are in use before.
	slot, height int32
	writer       int32
	// skip is the number of instructions that opReuse passes over.
	skip int32
	// pending is that of the writer's sight.
	pending traits
	// operands leave out a constant head.
	operands []operand
	// The header and head of the list that opBuild or opCall makes. For opRewrite, traits is the level to move to.
	shape  shapeID
	traits traits
	head   term
	tree   *node
}

// An operand is a slot of the frame, or the complement of a constant.
type operand int32

func (o operand) in(stack []term, base int) term {
	if o < 0 {
		return term(^o)
	}
	return stack[base+int(o)]
}

const instructionBytes = 96

// entry returns where a rule's code starts.
func (m *machine) entry(r *rule) int32 {
	if m.entries[r.index] == 0 {
		start := len(m.code)
		c := &coder{machine: m, rule: r, sight: m.sight(r.index), used: r.bound}
		c.shared = make([]operand, r.sharedCount)
		if result := c.operand(r.write); len(m.code) == start {
			c.emit(instruction{op: opGive, operands: []operand{result}}, 0)
		}
		last := &m.code[len(m.code)-1]
		last.last, last.slot = true, 0
		m.entries[r.index] = int32(start)
		m.compiledBytes += (len(m.code) - start) * instructionBytes
	}
	return m.entries[r.index]
}

type coder struct {
	*machine
	rule  *rule
	sight *sight
	used  int32
	// shared has the slots of the first copies. They stay in use, so results go in the slots from kept on.
	shared []operand
	kept   int32
}

// operand emits what it takes to have the normal form of a pattern, and returns where that then is.
func (c *coder) operand(p *pattern) operand {
	switch {
	case p.isVariable() && c.rule.variables[p.slot].level == p.level:
		return operand(p.slot)
	case p.atom != 0 && c.traits(p.atom)&c.sight.pending == 0:
		return ^operand(p.atom)
	case p.isCopy():
		return c.reuse(p)
	}
	result := c.rewrite(p)
	if p.original == p {
		c.shared[p.sharedIndex], c.kept = result, c.used
	}
	return result
}

// reuse emits an opReuse, and after it the code for a run that shares no more.
func (c *coder) reuse(p *pattern) operand {
	at, slot := len(c.code), c.used
	c.emit(instruction{op: opReuse, operands: []operand{c.shared[p.original.sharedIndex]}}, slot)
	c.used = slot
	result := c.rewrite(p)
	c.code[at].skip = int32(len(c.code) - at - 1)
	return result
}

func (c *coder) rewrite(p *pattern) operand {
	switch slot := c.used; {
	case p.isVariable():
		return c.emit(instruction{op: opRewrite, operands: []operand{operand(p.slot)}, traits: p.level}, slot)
	case p.atom == 0:
		in := c.gather(p)
		return c.emit(in, max(slot, c.kept))
	default:
		return c.emit(instruction{op: opRewrite, operands: []operand{^operand(p.atom)}, traits: p.level}, slot)
	}
}

func (c *coder) gather(list *pattern) instruction {
	in := instruction{op: opList}
	for _, element := range list.elements {
		in.operands = append(in.operands, c.operand(element))
	}
	if len(in.operands) == 0 || in.operands[0] >= 0 {
		return in
	}
	in.head, in.operands = list.elements[0].atom, in.operands[1:]
	in.shape, in.traits = c.shapeOf(c.heap[in.head], len(list.elements)), isList|c.traits(in.head)
	if pending := c.shapes[in.shape].pending; pending&c.sight.pending == 0 {
		in.op, in.traits = opBuild, in.traits|pending
	} else {
		in.op, in.tree = opCall, c.root(c.sight, in.shape)
	}
	return in
}

func (c *coder) emit(in instruction, slot int32) operand {
	in.slot, in.height, in.writer, in.pending = slot, c.used, c.rule.index, c.sight.pending
	c.code = append(c.code, in)
	c.used = slot + 1
	return operand(slot)
}
