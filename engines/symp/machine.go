package symp

import (
	"github.com/symls/symls/engines"
	"github.com/symls/symls/engines/term"
)

const (
	initialStack = 64
	pointerSize  = 8
)

// A machine is one run.
type machine struct {
	engine   *engine
	code     *code
	meter    *engines.Meter
	heap     *term.Heap
	observer engines.Observer
	event    engines.Event

	// stack holds the registers of all frames, and calls the instructions that wait for a value.
	stack   []*term.Term
	calls   []*instruction
	deepest int
	// at and base are the instruction and its frame's first register. The loop in run keeps its own copies, and stores
	// them here before it calls anything that looks.
	at   *instruction
	base int

	// callees remembers what recent calls of computed names have led to.
	callees [calleeSlots]rememberedCallee
	// failure and result say how the run ended.
	failure *engines.Error
	result  *term.Term
}

func (o *operand) value(registers []*term.Term) *term.Term {
	if o.constant != nil {
		return o.constant
	}
	return registers[o.register]
}

func (in *instruction) branch(holds bool) *instruction {
	if holds {
		return in.next
	}
	return in.otherwise
}

func (m *machine) run() (*term.Term, error) {
	in, base, registers := m.at, 0, m.stack
	for {
		switch in.op {
		case opMove:
			registers[in.target], in = in.a.value(registers), in.next
		case opHead:
			head := in.a.value(registers).Head()
			if head == nil {
				return nil, m.pause(in, base).notAList()
			}
			registers[in.target], in = head, in.next
		case opTail:
			tail := in.a.value(registers).Tail()
			if tail == nil {
				return nil, m.pause(in, base).notAList()
			}
			registers[in.target], in = tail, in.next
		case opCons:
			registers[in.target], in = m.heap.Cons(in.a.value(registers), in.b.value(registers)), in.next
		case opEq:
			registers[in.target], in = term.Bool(m.eq(in.a.value(registers), in.b.value(registers))), in.next
		case opIsAtom:
			registers[in.target], in = term.Bool(in.a.value(registers).IsAtom()), in.next
		case opIfEmpty:
			in = in.branch(in.a.value(registers) == term.Empty)
		case opIfEq:
			in = in.branch(m.eq(in.a.value(registers), in.b.value(registers)))
		case opIfAtom:
			in = in.branch(in.a.value(registers).IsAtom())
		case opCall, opTailCall:
			callee := in.callee
			if callee == nil || m.observer != nil {
				var err error
				callee, err = m.pause(in, base).startCall()
				if err != nil {
					return nil, err
				}
			} else if !m.meter.Step() {
				return nil, m.pause(in, base).stopped()
			}
			if int(in.window)+callee.registers > len(registers) || len(m.calls) == cap(m.calls) {
				if !m.pause(in, base).grow(callee) {
					return nil, m.stopped()
				}
				registers = m.stack[base:]
			}
			if in.op == opTailCall {
				for i := range in.count {
					registers[i] = registers[in.window+i]
				}
			} else {
				m.calls = append(m.calls, in)
				m.deepest = max(m.deepest, len(m.calls))
				base, registers = base+int(in.window), registers[in.window:]
			}
			in = callee.entry
		case opReturn:
			// Millions of returns in a row take no step, but do take time and memory.
			if !m.meter.Work(1) {
				return nil, m.pause(in, base).stopped()
			}
			value, last := in.a.value(registers), len(m.calls)-1
			if last < 0 {
				m.pause(in, base)
				return value, nil
			}
			call := m.calls[last]
			m.calls, base = m.calls[:last], base-int(call.window)
			registers = m.stack[base:]
			registers[call.target], in = value, call.next
		case opList:
			list := m.heap.List(registers[in.window:in.window+in.count], term.Empty)
			if list == nil {
				return nil, m.pause(in, base).stopped()
			}
			registers[in.target], in = list, in.next
		default:
			if err := m.pause(in, base).runRare(); err != nil {
				return nil, err
			}
			in = in.next
		}
	}
}

// runRare carries out an instruction that is not worth a place in the main loop.
func (m *machine) runRare() (err error) {
	switch in, registers := m.at, m.stack[m.base:]; in.op {
	case opBefore:
		err = m.notify(engines.Before)
	case opReached:
		err = m.notify(engines.Reached)
	case opEntered:
		err = m.notify(engines.Entered)
	case opGave:
		err = m.notify(engines.Gave)
	case opReturned:
		err = m.notify(engines.Returned)
	case opToList:
		registers[in.target], err = m.toList(in.a.value(registers))
	case opToAtom:
		registers[in.target], err = m.toAtom(in.a.value(registers))
	default:
		err = m.fail("%s", in.expression.IncompleteMessage())
	}
	return err
}

func (m *machine) pause(at *instruction, base int) *machine {
	m.at, m.base = at, base
	return m
}

func (m *machine) eq(a, b *term.Term) bool { return a.Head() == nil && m.heap.Equal(a, b) }

// measure returns the bytes that the run keeps.
func (m *machine) measure() int {
	return (len(m.stack)+cap(m.calls))*pointerSize + term.Measure(m.stack)
}

// grow makes room on both stacks for the current call.
func (m *machine) grow(callee *routine) bool {
	if needed := m.base + int(m.at.window) + callee.registers; needed > len(m.stack) {
		if !m.meter.Allocate(2 * needed * pointerSize) {
			return false
		}
		stack := make([]*term.Term, 2*needed)
		copy(stack, m.stack)
		m.stack = stack
	}
	if len(m.calls) == cap(m.calls) {
		size := max(2*len(m.calls), initialStack)
		if !m.meter.Allocate(size * pointerSize) {
			return false
		}
		m.calls = append(make([]*instruction, 0, size), m.calls...)
	}
	return true
}
