package symbolverse

// The rules that a writer can see are matched all at once, by a decision tree. A node holds the rules that are still in
// the race, in the order of the text, each with the parts of its READ that are yet to be compared. It asks for the
// shape of the next part that the first of them needs, and the answer leads to a node without the rules that this rules
// out. Once the first rule has nothing left to compare, its variables are bound, and checked for level and kind.
//
// Whole trees can be exponentially large, so a run builds just the nodes that it comes to.

import (
	"slices"

	model "github.com/symls/symls/internal/model/symbolverse"
)

// A position is a part of the term being matched: a word of the list in one of the machine's registers.
type position struct{ register, word uint32 }

type node struct {
	// A node that asks has cases. It leaves the part that it asks about in a register.
	cases    caseTable
	asks     position
	register uint32
	// early repeats the first two cases, which is all that most nodes have. The processor can predict a comparison
	// with them and run ahead, whereas it must wait for a look-up in the table.
	early [2]treeCase

	// A node that does not ask has the rule that matches if its variables fit, or none if no rule matches.
	rule *rule
	// bindings has the first occurrence of each variable, by slot, and repeats has the others.
	bindings, repeats []binding
	// special means that the rule has repeats, or that its READ is just a variable.
	special   bool
	otherwise *node
	// entry is where the rule's code starts, once it has some. The code is for bindings without the traits in revisits.
	entry    int32
	revisits traits
	// doubts is the traits of a whole term for which each binding needs a look.
	doubts traits

	// hidden is the pending bits of the rules that are out of sight, and builtin is what the term's shape calls.
	hidden  traits
	builtin model.Builtin
	rows    []row
}

type binding struct {
	position
	// refuses is the traits that the variable cannot take.
	refuses traits
	slot    int32
}

// A row is a rule that is still in the race.
type row struct {
	rule                *rule
	untested, variables *placed
}

// A placed is a linked list of the parts of a READ, with where in the term each is.
type placed struct {
	position
	pattern *pattern
	next    *placed
}

// match returns the node of the first rule that matches a term without unknowns, or else a node with no rule. It puts
// the variables' terms on the stack from base on, and returns the sum of their traits.
func (m *machine) match(n *node, t term, base int) (*node, traits) {
	heap, registers := m.heap, m.registers
	registers[0] = t
next:
	for {
		for len(n.cases) > 0 {
			part := heap[registers[n.asks.register]+n.asks.word]
			registers[n.register] = part
			if c := n.cases.home(heap[part]); c.shape == heap[part] {
				n = c.next
			} else {
				n = m.branch(n, heap[part])
				registers = m.registers
			}
		}
		var carried traits
		for i := range n.bindings {
			b := &n.bindings[i]
			part := heap[registers[b.register]+b.word]
			has := heap[part+traitsWord]
			if has&b.refuses != 0 {
				n = m.fallBack(n)
				registers = m.registers
				continue next
			}
			m.stack[base+i] = part
			carried |= has
		}
		if !n.special {
			return n, carried
		}
		if has, ok := m.matchSpecial(n, t, base); ok {
			return n, carried | has
		}
		n = m.fallBack(n)
		registers = m.registers
	}
}

func (m *machine) matchSpecial(n *node, t term, base int) (traits, bool) {
	if read := n.rule.read; read.isVariable() {
		m.stack[base] = t
		return m.traits(t) | pendingForAll, m.traits(t)&m.refusedBy(read) == 0
	}
	for _, b := range n.repeats {
		part := m.heap[m.registers[b.register]+b.word]
		if m.traits(part)&b.refuses != 0 || !m.unify(m.stack[base+int(b.slot)], part) {
			return 0, false
		}
	}
	return 0, true
}

// root returns the tree for the terms of one shape.
func (m *machine) root(s *sight, id shapeID) *node {
	if n := s.trees.find(id); n != nil {
		return n
	}
	rules := slices.Concat(m.shapes[id].readers, m.readsAnything)
	if parts := m.shapes[id].parts; parts > 0 && id != cell && id != otherList+parts {
		rules = append(rules, m.shapes[otherList+parts].readers...)
	}
	slices.SortFunc(rules, func(a, b *rule) int { return int(a.index - b.index) })
	above := &node{builtin: m.shapes[id].builtin}
	var rows []row
	for _, r := range rules {
		if s.sees(r) {
			rows = append(rows, m.open(row{rule: r}, r.read, 0))
		} else {
			above.hidden |= r.pending
		}
	}
	n := m.newNode(above, rows)
	s.trees.add(id, n)
	return n
}

// branch returns the node that follows from the answer to n's question.
func (m *machine) branch(n *node, id shapeID) *node {
	if next := n.cases.find(id); next != nil {
		return next
	}
	var rows []row
	for _, r := range n.rows {
		tested := r.untested
		for tested != nil && tested.position != n.asks {
			tested = tested.next
		}
		if tested == nil {
			rows = append(rows, r)
		} else if m.admits(tested.pattern, id) {
			r.untested = m.without(r.untested, tested)
			rows = append(rows, m.open(r, tested.pattern, n.register))
		}
	}
	m.work(len(n.rows))
	next := m.newNode(n, rows)
	if count := n.cases[0].count; int(count) < len(n.early) {
		n.early[count] = treeCase{shape: id, next: next}
	}
	n.cases.add(id, next)
	return next
}

func (m *machine) fallBack(n *node) *node {
	if n.otherwise == nil {
		n.otherwise = m.newNode(n, n.rows[1:])
	}
	return n.otherwise
}

func (m *machine) admits(p *pattern, id shapeID) bool {
	length := uint32(len(p.elements))
	return p.shape == id || length > 0 && p.shape == otherList+length && id != cell && m.shapes[id].parts == length
}

// The rough sizes of the parts of a tree.
const nodeBytes, rowBytes, placedBytes = 256, 24, 24

// open adds to a row the elements of a pattern whose shape has been seen, in the given register.
func (m *machine) open(r row, p *pattern, register uint32) row {
	for i, element := range slices.Backward(p.elements) {
		at := position{register, uint32(headerWords + i)}
		if element.isVariable() {
			r.variables = &placed{at, element, r.variables}
		} else if i > 0 || element.atom == 0 {
			r.untested = &placed{at, element, r.untested}
		}
	}
	m.compiledBytes += rowBytes + len(p.elements)*placedBytes
	return r
}

func (m *machine) without(list, member *placed) *placed {
	if list == member {
		return list.next
	}
	var first *placed
	last := &first
	for ; list != member; list = list.next {
		*last = &placed{list.position, list.pattern, member.next}
		last = &(*last).next
		m.compiledBytes += placedBytes
	}
	return first
}

func (m *machine) newNode(above *node, rows []row) *node {
	n := &node{rows: rows, register: above.register, hidden: above.hidden, builtin: above.builtin}
	switch {
	case len(rows) == 0:
	case rows[0].untested != nil:
		n.asks, n.cases = rows[0].untested.position, make(caseTable, 4)
		m.compiledBytes += len(rows) * rowBytes
		n.register++
		if int(n.register) == len(m.registers) {
			m.registers = append(m.registers, 0)
		}
	default:
		m.bindVariables(n, rows[0])
		n.doubts = n.revisits | holdsUnknown
		for _, b := range n.bindings {
			n.doubts |= b.refuses
		}
		if n.special {
			n.doubts |= isList
		}
	}
	m.compiledBytes += nodeBytes
	m.hold(0)
	return n
}

func (m *machine) bindVariables(n *node, r row) {
	n.rule, n.revisits = r.rule, m.sight(r.rule.index).pending
	if r.rule.read.isVariable() {
		n.special = true
		return
	}
	n.bindings = make([]binding, r.rule.bound)
	for v := r.variables; v != nil; v = v.next {
		b := binding{v.position, m.refusedBy(v.pattern), v.pattern.slot}
		if n.bindings[b.slot].word == 0 {
			n.bindings[b.slot] = b
		} else {
			n.repeats, n.special = append(n.repeats, b), true
		}
	}
}

func (m *machine) refusedBy(variable *pattern) traits {
	refused := m.levelBits &^ variable.level
	if variable.atomic {
		refused |= isList
	}
	return refused
}
