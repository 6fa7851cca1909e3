package machine

import (
	"github.com/symls/symls/engines"
	"github.com/symls/symls/engines/symploke/internal/bytecode"
	"github.com/symls/symls/engines/symploke/internal/heap"
	"github.com/symls/symls/engines/symploke/internal/primitives"
	lang "github.com/symls/symls/internal/model/symploke"
)

// execute runs until a Halt, and returns its value.
func (m *Machine) execute() heap.Value {
	// With no fuel, each step is taken on the slow path, which observes and collects.
	stepwise := m.Observed() || m.options.StressCollector
	for {
		if stepwise {
			m.runFast(0)
		} else {
			fuel := m.meter.Fuel()
			m.meter.Spend(fuel - m.runFast(fuel))
		}
		in := &m.function.Code[m.pc]
		m.pc++
		m.top = m.base + m.function.Size
		if in.Op == bytecode.Halt {
			return m.stack[m.base+int(in.A)]
		}
		m.runSlow(in)
	}
}

// runSlow runs one instruction that the fast path could not.
func (m *Machine) runSlow(in *bytecode.Instruction) {
	r := m.stack[m.base:]
	switch in.Op {
	case bytecode.CallGlobal, bytecode.TailGlobal:
		r[in.A] = m.globals[in.C]
		if r[in.A] == heap.Unbound {
			m.failUnbound(m.site().Expr.Args[0].Form)
		}
		fallthrough
	case bytecode.Call, bytecode.TailCall:
		m.call(application{m.base + int(in.A), int(in.B), in.A, in.Op >= bytecode.TailGlobal})
	case bytecode.Global:
		m.failUnbound(m.site().Expr.Form)
	case bytecode.Unbox, bytecode.Check:
		m.Fail("%s is used before its definition has run; move that up", m.site().Expr.Binding.Name)
	case bytecode.JumpIfSame:
		if m.Same(r[in.A], r[in.C]) {
			m.pc = int(in.B)
		}
	case bytecode.Box:
		m.Reserve(heap.ObjectWords(1))
		r[in.A] = m.NewObjectOf(heap.BoxKind, r[in.A])
	case bytecode.SetBox:
		m.SetField(r[in.A], 0, r[in.B])
	case bytecode.SetGlobal:
		if m.globals[in.B] == heap.Unbound {
			m.failUnbound(m.site().Expr.Form)
		}
		fallthrough
	case bytecode.Define:
		m.setGlobal(int(in.B), r[in.A], lang.Flags(in.C))
	case bytecode.SetConst:
		m.failConstant(m.site().Expr.Binding.Name)
	case bytecode.Closure:
		r[in.A] = m.closure(m.function.Children[in.B], r)
	case bytecode.Template:
		r[in.A] = m.template(r[in.A:in.A+in.B], m.site().Expr.Args)
	case bytecode.Iterate:
		m.iterate(in)
	case bytecode.Reached:
		// A debugger's expression runs the observed code too, but with no observer.
		if m.Observed() {
			m.observe(engines.Reached)
		}
	case bytecode.Tell:
		if m.Observed() {
			m.result = r[in.A]
			m.observe(engines.EventKind(in.B))
		}
	default:
		m.callInlined(in)
	}
}

// callInlined applies whatever the row of an inlined primitive holds, in slots above the frame.
func (m *Machine) callInlined(in *bytecode.Instruction) {
	at := m.top
	m.growStack(at + 3)
	r := m.stack[m.base:]
	m.stack[at], m.stack[at+1], m.stack[at+2] = m.globals[in.Row], r[in.B], in.Second(r)
	next := m.function.Code[m.pc]
	m.call(application{at, in.OperandCount(), in.A, next.Op == bytecode.Return && next.A == in.A})
}

// closure makes a closure of a function, from the slots of the running one.
func (m *Machine) closure(f *bytecode.Function, slots []heap.Value) heap.Value {
	m.Reserve(heap.ClosureWords(len(f.Captures)))
	closure, captures := m.NewClosure(closureKind(f), f.Index, m.Constants(slots[0]), len(f.Captures))
	for i, capture := range f.Captures {
		if capture.From.Captured {
			captures[i] = m.Captured(slots[0], int(capture.From.Index))
		} else {
			captures[i] = slots[capture.From.Index]
		}
	}
	return closure
}

func closureKind(f *bytecode.Function) heap.Kind {
	if f.IsMacro() {
		return heap.MacroKind
	}
	return heap.ClosureKind
}

// template makes the list of a quasiquote from the values of its parts.
func (m *Machine) template(values []heap.Value, parts []lang.Expr) heap.Value {
	last, pairs := len(values)-1, 0
	for i, v := range values[:last] {
		length, proper := 1, true
		if parts[i].Op == lang.Splice {
			length, proper = m.natives.Length(v)
		}
		if !proper {
			m.FailAt(parts[i].Form.Location(),
				",@ needs a list, but gets %s; write , to put in one value", m.natives.Brief(v))
		}
		pairs += length
	}
	m.Reserve(heap.PairWords * pairs)
	list := values[last]
	for i := last - 1; i >= 0; i-- {
		if parts[i].Op == lang.Splice {
			list = m.NewCopy(values[i], list)
		} else {
			list = m.NewPair(values[i], list)
		}
	}
	return list
}

// loopCode is parallel to primitives.All, and has the code of each primitive that is a loop.
var loopCode = func() []*bytecode.Function {
	all := make([]*bytecode.Function, len(primitives.All))
	for i, p := range primitives.All {
		if p.Loop == nil {
			continue
		}
		all[i] = &bytecode.Function{Name: p.Name, Size: len(primitives.State{}), Fixed: -1}
		all[i].Code = []bytecode.Instruction{
			{Op: bytecode.Iterate, C: int32(i)},
			loopAgain: {Op: bytecode.Iterate, B: 1, C: int32(i)},
			loopDone:  {Op: bytecode.Return, A: primitives.Result},
		}
		all[i].Link()
	}
	return all
}()

// The addresses in the code of a loop.
const loopAgain, loopDone = 1, 2

func (m *Machine) iterate(in *bytecode.Instruction) {
	loop, state := primitives.All[in.C].Loop, (*primitives.State)(m.stack[m.base:])
	if in.B == 0 {
		loop.Start(&m.natives, state)
	} else {
		loop.Accept(&m.natives, state)
	}
	m.callBuffer = loop.Next(&m.natives, state, m.callBuffer[:0])
	if len(m.callBuffer) == 0 {
		m.pc = loopDone
		return
	}
	a := application{at: m.base + primitives.Returned, count: len(m.callBuffer) - 1, result: primitives.Returned}
	m.growStack(a.at + 1 + a.count)
	copy(m.stack[a.at:], m.callBuffer)
	m.pc = loopAgain
	m.call(a)
}
