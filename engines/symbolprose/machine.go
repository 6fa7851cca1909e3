package symbolprose

import (
	"context"
	"unsafe"

	"github.com/symls/symls/engines"
	"github.com/symls/symls/engines/term"
)

// A machine is the state of one run.
type machine struct {
	*Engine
	routines []*routine
	meter    *engines.Meter
	heap     *term.Heap
	observer engines.Observer
	event    engines.Event
	// moment is the operation that the observer is being told of.
	moment opcode

	frame
	callers []frame
	// stack holds the slots of all frames, and way the addresses to go back to, the latest last.
	stack []*term.Term
	way   []int32
	// misses are the latest of missCount, each at its number modulo the length.
	misses    [16]miss
	missCount uint64
}

// A frame is one run of a graph.
type frame struct {
	routine *routine
	// address is that of the operation under way. It is up to date only while execute is not in its loop.
	address int32
	// wentBack means that the run has come back to this node since the observer was last told of a step.
	wentBack bool
	// ending is the result or the message of the error, once there is one.
	ending string
	// The frame's part of the stack, of the way and of the misses starts at these.
	stackBase, wayBase int
	missBase           uint64
}

// A miss is a test that failed, or, without values, a node that the run went back from.
type miss struct {
	site  *site
	a, b  *term.Term
	depth int
}

func (e *Engine) newMachine(ctx context.Context, options engines.Options) *machine {
	meter := engines.NewMeter(ctx, options.Limits)
	m := &machine{Engine: e, meter: meter, heap: term.NewHeap(meter, options.Limits.Memory), observer: options.Observer}
	m.event.State = m
	meter.MeasureWith(m.measure)
	if m.observer == nil {
		m.routines = e.plain()
	} else {
		m.routines = e.observed()
	}
	return m
}

// runMain runs the main graph and prints its result.
func (m *machine) runMain(params *term.Term) (string, error) {
	m.routine = m.routines[0]
	m.stack = append(m.stack, m.routine.slots...)
	m.stack[m.routine.graph.Params.Index] = params
	result, err := m.execute()
	if err != nil {
		return "", err
	}
	output, ok := resultPrinter(m.program.Dialect).Print(result, m.meter)
	if !ok {
		return "", m.fail()
	}
	if m.observer != nil {
		m.ending = output
		err = m.tell(engines.Finished, m.site().edge.TargetName.Location())
	}
	return output, err
}

// execute runs the current frame to its end. An operation that cannot be done leaves the loop with nothing changed, and
// fail then works out why.
func (m *machine) execute() (*term.Term, error) {
	heap, meter := m.heap, m.meter
enter:
	code, constants, slots := m.routine.code, m.routine.constants, m.stack[m.stackBase:]
	for address := m.address; ; {
		op := &code[address]
		switch op.opcode {
		case opTry:
			if meter.Step() {
				address++
				continue
			}
		case opJump:
			address = op.to
			continue
		case opDepart:
			if len(m.way) < cap(m.way) || reserve(meter, &m.way, 1) {
				m.way, address = append(m.way, address+1), op.to
				continue
			}
		case opMove:
			if a := op.a.in(slots, constants); a != nil {
				slots[op.to] = a
				address++
				continue
			}
		case opHeadList:
			if a := op.a.in(slots, constants); a != nil && a.Head() != nil {
				slots[op.to] = a.Head()
				address++
				continue
			}
		case opTailList:
			if a := op.a.in(slots, constants); a != nil && a.Head() != nil {
				slots[op.to] = a.Tail()
				address++
				continue
			}
		case opConsList:
			if a, b := op.a.in(slots, constants), op.b.in(slots, constants); a != nil && b != nil && !b.IsAtom() {
				slots[op.to] = heap.Cons(a, b)
				address++
				continue
			}
		case opTest:
			a, b := op.a.in(slots, constants), op.b.in(slots, constants)
			if a == nil || b == nil {
				break
			}
			if heap.Equal(a, b) {
				address++
				continue
			}
			if meter.Err() == nil {
				m.miss(address, a, b)
				address = op.to
				continue
			}
		case opConsAtom, opHeadAtom, opTailAtom, opLibrary, opLateLibrary:
			if value := m.apply(op, op.a.in(slots, constants), op.b.in(slots, constants)); value != nil {
				slots[op.to] = value
				address++
				continue
			}
		case opStuck:
			if last := len(m.way) - 1; last >= m.wayBase {
				m.miss(address, nil, nil)
				address, m.way, m.wentBack = m.way[last], m.way[:last], true
				continue
			}
		case opRun:
			m.address = address
			if m.call(m.routines[op.index], op.a.in(slots, constants)) {
				goto enter
			}
		case opReturn:
			result := op.a.in(slots, constants)
			m.address = address
			if result == nil || meter.Err() != nil {
				break
			}
			if len(m.callers) == 0 {
				return result, nil
			}
			m.leave(result)
			goto enter
		case opBefore, opTaken, opMissed:
			m.address = address
			if err := m.notify(op.opcode); err != nil {
				return nil, err
			}
			address++
			continue
		}
		m.address = address
		return nil, m.fail()
	}
}

// in returns the operand's value, which is nil for a variable that is not set.
func (o operand) in(slots, constants []*term.Term) *term.Term {
	if o < 0 {
		return constants[^o]
	}
	return slots[o]
}

// apply returns the value of an operation on atoms or of the library, or nil if it has none.
func (m *machine) apply(op *operation, a, b *term.Term) *term.Term {
	switch {
	case op.opcode == opLibrary:
		return library[op.index].call(m, a, b)
	case op.opcode == opLateLibrary:
		return m.callLate(a)
	case a == nil || b == nil || !a.IsAtom() || !b.IsAtom():
		return nil
	case op.opcode == opConsAtom:
		return m.heap.Join(a, b)
	case a.Text() == "":
		return nil
	case op.opcode == opHeadAtom:
		return m.heap.FirstCharacter(a)
	}
	return m.heap.OtherCharacters(a)
}

func (m *machine) miss(address int32, a, b *term.Term) {
	m.misses[m.missCount%uint64(len(m.misses))] = miss{&m.routine.sites[address], a, b, len(m.callers)}
	m.missCount++
}

// call starts a frame, and reports whether there was memory for it.
func (m *machine) call(callee *routine, params *term.Term) bool {
	if !reserve(m.meter, &m.callers, 1) || !reserve(m.meter, &m.stack, len(callee.slots)) ||
		!m.meter.Work(len(callee.slots)) {
		return false
	}
	m.callers = append(m.callers, m.frame)
	m.frame = frame{routine: callee, stackBase: len(m.stack), wayBase: len(m.way), missBase: m.missCount}
	m.stack = append(m.stack, callee.slots...)
	m.stack[m.stackBase+callee.graph.Params.Index] = params
	return true
}

// leave ends a frame and hands its result to the caller.
func (m *machine) leave(result *term.Term) {
	clear(m.stack[m.stackBase:])
	last := len(m.callers) - 1
	m.stack, m.way = m.stack[:m.stackBase], m.way[:m.wayBase]
	m.frame, m.callers = m.callers[last], m.callers[:last]
	m.stack[m.stackBase+int(m.routine.code[m.address].to)] = result
	m.address++
}

func (f *frame) site() *site { return &f.routine.sites[f.address] }

// measure returns the bytes that the run keeps.
func (m *machine) measure() int {
	var compared []*term.Term
	for _, miss := range m.misses {
		compared = append(compared, miss.a, miss.b)
	}
	stacks := bytesOf[frame](cap(m.callers)) + bytesOf[*term.Term](cap(m.stack)) + bytesOf[int32](cap(m.way))
	return stacks + term.Measure(m.stack, compared)
}

func bytesOf[T any](count int) int {
	var element T
	return count * int(unsafe.Sizeof(element))
}

// reserve makes room for more elements on a stack, if the meter allows.
func reserve[T any](meter *engines.Meter, stack *[]T, more int) bool {
	length := len(*stack)
	if length+more <= cap(*stack) {
		return true
	}
	capacity := length + length/2 + more + 16
	if !meter.Allocate(bytesOf[T](capacity)) {
		return false
	}
	*stack = append(make([]T, 0, capacity), *stack...)
	return true
}
