package symploke

import (
	"slices"

	"github.com/symls/symls/engines"
	lang "github.com/symls/symls/internal/model/symploke"
)

// A machine is the state of a run, or of a session of runs. Whatever ends a run early panics with an engines.Abort.
type machine struct {
	heap
	table
	code    codeSpace
	program *lang.Program

	// pile is the pile of roots: the slots of all frames, which are in use up to top.
	pile []value
	top  int
	// frames are the callers of function, whose slots begin at base, and whose next instruction is at pc.
	frames   []frame
	function *function
	base, pc int

	reading
	output
	watch
	options engines.Options
	meter   *engines.Meter
}

// A frame is a function that waits for a value in its slot result.
type frame struct {
	function   *function
	base       int
	pc, result int32
}

const frameSize = 24

// execute runs until an opHalt, and returns its value.
func (m *machine) execute() value {
	// With no fuel, each step is taken the slow way, which observes and collects.
	careful := m.observed() || m.options.StressCollector
	for {
		if careful {
			m.sprint(0)
		} else {
			fuel := m.meter.Fuel()
			m.meter.Spend(fuel - m.sprint(fuel))
		}
		in := &m.function.code[m.pc]
		m.pc++
		m.top = m.base + m.function.size
		if in.op == opHalt {
			return m.pile[m.base+int(in.a)]
		}
		m.perform(in)
	}
}

// perform does in full what sprint leaves undone.
func (m *machine) perform(in *instruction) {
	r := m.pile[m.base:]
	switch in.op {
	case opCallGlobal, opTailGlobal:
		if r[in.a] = m.globals[in.c]; r[in.a] == unbound {
			m.failUnbound(m.site().expr.Args[0].Form)
		}
		fallthrough
	case opCall, opTailCall:
		m.call(application{m.base + int(in.a), int(in.b), in.a, in.op >= opTailGlobal})
	case opGlobal:
		m.failUnbound(m.site().expr.Form)
	case opUnbox, opCheck:
		m.fail("%s is used before its definition has run; move that up", m.site().expr.Binding.Name)
	case opBox:
		m.reserve(2)
		r[in.a] = m.newObjectOf(boxKind, r[in.a])
	case opSetBox:
		m.store(r[in.a].address()+1, r[in.b])
	case opSetGlobal:
		if m.globals[in.b] == unbound {
			m.failUnbound(m.site().expr.Form)
		}
		fallthrough
	case opDefine:
		m.setGlobal(int(in.b), r[in.a], lang.Flags(in.c))
	case opSetConst:
		m.failConstant(m.site().expr.Binding.Name)
	case opClosure:
		r[in.a] = m.closure(m.function.children[in.b], r)
	case opTemplate:
		r[in.a] = m.template(r[in.a:in.a+in.b], m.site().expr.Args)
	case opIterate:
		m.iterate(in)
	case opReached:
		// A debugger's expression runs the observed code too, but with no observer.
		if m.observed() {
			m.observe(engines.Reached)
		}
	default:
		m.callInlined(in)
	}
}

// callInlined applies whatever the row of an inlined primitive holds, in slots above the frame.
func (m *machine) callInlined(in *instruction) {
	at := m.top
	m.growPile(at + 3)
	r := m.pile[m.base:]
	m.pile[at], m.pile[at+1], m.pile[at+2] = m.globals[in.row], r[in.b], in.second(r)
	next := m.function.code[m.pc]
	m.call(application{at, in.operandCount(), in.a, next.op == opReturn && next.a == in.a})
}

func (m *machine) closure(f *function, r []value) value {
	m.reserve(closureCaptures + len(f.captures))
	closure := m.newObject(f.closureKind(), closureCaptures-1+len(f.captures))
	words, own := m.words[closure.address():], m.words[r[0].address():]
	words[closureFunction], words[closureConstants] = small(f.index), own[closureConstants]
	for i, capture := range f.captures {
		if capture.from.captured {
			words[closureCaptures+i] = own[closureCaptures+capture.from.index]
		} else {
			words[closureCaptures+i] = r[capture.from.index]
		}
	}
	return closure
}

// template makes the list of a quasiquote from the values of its parts.
func (m *machine) template(values []value, parts []lang.Expr) value {
	last, pairs := len(values)-1, 0
	for i, v := range values[:last] {
		length, proper := 1, true
		if parts[i].Op == lang.Splice {
			length, proper = m.length(v)
		}
		if pairs += length; !proper {
			m.failAt(parts[i].Form.Location(), ",@ needs a list, but gets %s; write , to put in one value", m.brief(v))
		}
	}
	m.reserve(2 * pairs)
	list := values[last]
	for i := last - 1; i >= 0; i-- {
		if parts[i].Op == lang.Splice {
			list = m.newCopy(values[i], list)
		} else {
			list = m.newPair(values[i], list)
		}
	}
	return list
}

// growPile makes the pile at least so long. Slices of it are then stale.
func (m *machine) growPile(length int) {
	if length > len(m.pile) {
		length = max(length, len(m.pile)+len(m.pile)/2)
		m.hold(wordSize * int64(length-len(m.pile)))
		m.pile = append(make([]value, 0, length), m.pile...)[:length]
	}
}

// pushFrame makes the running function wait for a value in one of its slots.
func (m *machine) pushFrame(result int32) {
	if depth := len(m.frames); depth == cap(m.frames) {
		m.hold(frameSize * int64(depth/2))
		m.frames = slices.Grow(m.frames, depth/2+16)
	}
	m.frames = append(m.frames, frame{m.function, m.base, int32(m.pc), result})
}

// work counts effort that is not a step.
func (m *machine) work(units int) { m.check(m.meter.Work(units)) }
