package machine

import (
	"github.com/symls/symls/engines"
	"github.com/symls/symls/engines/symploke/internal/bytecode"
	"github.com/symls/symls/engines/symploke/internal/heap"
	"github.com/symls/symls/engines/symploke/internal/primitives"
	lang "github.com/symls/symls/internal/model/symploke"
)

// An application is an operator on the stack, with its arguments after it.
type application struct {
	at, count int
	// result is the slot of the running frame that takes the value.
	result int32
	tail   bool
}

func (m *Machine) arguments(a application) []heap.Value { return m.stack[a.at+1 : a.at+1+a.count] }

// call takes the step of an application. A primitive is done after that, and any other function has been entered.
func (m *Machine) call(a application) {
	m.top = max(m.top, a.at+1+a.count)
	for again := true; again; {
		m.beginStep(a)
		a, again = m.dispatch(a)
		if m.options.StressCollector {
			m.Collect(0)
		}
	}
}

// dispatch returns the application that apply stands for, if the operator is that.
func (m *Machine) dispatch(a application) (application, bool) {
	operator := m.stack[a.at]
	if f := m.closureCode(operator); f != nil {
		m.checkArity(f, a.count)
		m.endStep(a, heap.Unbound)
		m.enter(f, a)
		return a, false
	}
	if m.TypeOf(operator) != lang.Function {
		m.failNotCallable(operator)
	}
	p := &primitives.All[operator.Number()]
	p.Check(&m.natives, m.arguments(a))
	switch {
	case p.Run != nil:
		result := p.Run(&m.natives, m.arguments(a))
		m.endStep(a, result)
		m.stack[m.base+int(a.result)] = result
	case p.Loop != nil:
		m.endStep(a, heap.Unbound)
		a.tail = false // so that the calls that it makes have a place
		m.enter(loopCode[operator.Number()], a)
	case p.Name == "apply":
		return m.spread(a), true
	default: // eval
		m.endStep(a, heap.Unbound)
		closure := m.compileData(m.stack[a.at+1])
		m.stack[a.at], a.count = closure, 0
		m.enter(m.functionOf(closure), a)
	}
	return a, false
}

// enter starts a function on arguments that it accepts.
func (m *Machine) enter(f *bytecode.Function, a application) {
	if f.Fixed < 0 {
		fixed := f.Arity.Min()
		m.growStack(a.at + fixed + 2)
		m.Reserve(heap.PairWords * (a.count - fixed))
		m.stack[a.at+1+fixed] = m.NewList(m.arguments(a)[fixed:], heap.Empty)
		a.count = fixed + 1
	}
	if a.tail {
		m.growStack(m.base + f.Size)
		copy(m.stack[m.base:], m.stack[a.at:a.at+1+a.count])
	} else {
		m.growStack(a.at + f.Size)
		m.pushFrame(a.result)
		m.base = a.at
	}
	m.function = f
	m.pc = 0
	m.top = m.base + f.Size
}

// spread turns (apply f x '(y z)) into (f x y z).
func (m *Machine) spread(a application) application {
	list := m.stack[a.at+a.count]
	length := m.natives.LengthFor("apply", list)
	m.endStep(a, heap.Unbound)
	m.growStack(a.at + a.count + length)
	copy(m.stack[a.at:], m.arguments(a))
	a.count -= 2
	for ; list != heap.Empty; list = m.Cdr(list) {
		a.count++
		m.stack[a.at+a.count] = m.Car(list)
	}
	m.top = max(m.top, a.at+1+a.count)
	return a
}

func (m *Machine) checkArity(f *bytecode.Function, count int) {
	if !f.Arity.Accepts(count) {
		m.Fail("%s", f.Arity.Mismatch(f.Name, f.Lambda.Scope.Parameters(), count))
	}
}

func (m *Machine) failNotCallable(v heap.Value) {
	if t := m.TypeOf(v); t&lang.Callable != 0 {
		m.Fail("%s is %s, which works on code, and cannot be applied to values; "+
			"call it by its own name, after its definition", m.FunctionName(v), t.Phrase())
	}
	m.Fail("%s is not a function, so it cannot be called; quote the list if it is meant as data", m.natives.Brief(v))
}

// FunctionName returns what a value is called at the head of a call.
func (m *Machine) FunctionName(v heap.Value) string {
	switch m.Kind(v) {
	case heap.BuiltinKind:
		return lang.Builtins[v.Number()].Name
	case heap.ClosureKind, heap.MacroKind:
		return m.functionOf(v).Name
	}
	return m.natives.Brief(v)
}

func (m *Machine) beginStep(a application) {
	if m.Observed() && m.site().Expr.Op == lang.Call {
		m.applying = a
		m.observe(engines.Before)
	}
	m.check(m.meter.Step())
	m.midStep = true
}

// endStep takes the result of a primitive, or Unbound if the application goes on.
func (m *Machine) endStep(a application, result heap.Value) {
	m.midStep = false
	if m.Observed() {
		m.applying, m.result = a, result
		m.observe(engines.Stepped)
	}
}
