package symploke

import (
	"github.com/symls/symls/engines"
	lang "github.com/symls/symls/internal/model/symploke"
)

// An application is an operator on the pile, with its arguments after it.
type application struct {
	at, count int
	// result is the slot of the running frame that takes the value.
	result int32
	tail   bool
}

func (m *machine) arguments(a application) []value { return m.pile[a.at+1 : a.at+1+a.count] }

// call takes the step of an application. A primitive is done after that, and any other function has been entered.
func (m *machine) call(a application) {
	m.top = max(m.top, a.at+1+a.count)
	for again := true; again; {
		m.beginStep(a)
		a, again = m.dispatch(a)
		if m.options.StressCollector {
			m.collect(0)
		}
	}
}

// dispatch returns the application that apply stands for, if the operator is that.
func (m *machine) dispatch(a application) (application, bool) {
	operator := m.pile[a.at]
	if f := m.simpleCallee(operator); f != nil {
		m.checkArity(f, a.count)
		m.endStep(a, unbound)
		m.enter(f, a)
		return a, false
	}
	if m.typeOf(operator) != lang.Function {
		m.failNotCallable(operator)
	}
	p := &primitives[operator.number()]
	m.checkArguments(p, m.arguments(a))
	switch p.control {
	case returns:
		result := p.run(m, m.arguments(a))
		m.endStep(a, result)
		m.pile[m.base+int(a.result)] = result
	case applies:
		return m.spread(a), true
	case evaluates:
		m.endStep(a, unbound)
		closure := m.compileData(m.pile[a.at+1])
		m.pile[a.at], a.count = closure, 0
		m.enter(m.functionOf(closure), a)
	case iterates:
		for _, list := range m.arguments(a)[1:] {
			m.lengthFor(p.Name, list)
		}
		m.endStep(a, unbound)
		a.tail = false // so that the calls that it makes have a place
		m.enter(p.iteration, a)
	}
	return a, false
}

// enter starts a function on arguments that it accepts.
func (m *machine) enter(f *function, a application) {
	if f.fixed < 0 {
		fixed := f.arity.Min()
		m.growPile(a.at + fixed + 2)
		m.reserve(2 * (a.count - fixed))
		m.pile[a.at+1+fixed] = m.newList(m.arguments(a)[fixed:], empty)
		a.count = fixed + 1
	}
	if a.tail {
		m.growPile(m.base + f.size)
		copy(m.pile[m.base:], m.pile[a.at:a.at+1+a.count])
	} else {
		m.growPile(a.at + f.size)
		m.pushFrame(a.result)
		m.base = a.at
	}
	m.function, m.pc, m.top = f, 0, m.base+f.size
}

// spread turns (apply f x '(y z)) into (f x y z).
func (m *machine) spread(a application) application {
	list := m.pile[a.at+a.count]
	length := m.lengthFor("apply", list)
	m.endStep(a, unbound)
	m.growPile(a.at + a.count + length)
	copy(m.pile[a.at:], m.arguments(a))
	for a.count -= 2; list != empty; list = m.cdr(list) {
		a.count++
		m.pile[a.at+a.count] = m.car(list)
	}
	m.top = max(m.top, a.at+1+a.count)
	return a
}

func (m *machine) checkArity(f *function, count int) {
	if !f.arity.Accepts(count) {
		m.fail("%s", f.arity.Mismatch(f.name, f.lambda.Scope.Parameters(), count))
	}
}

func (m *machine) checkArguments(p *primitive, arguments []value) {
	if !p.Arity.Accepts(len(arguments)) {
		m.fail("%s", p.Arity.Mismatch(p.Name, p.Keyword.Parameters, len(arguments)))
	}
	for i, v := range arguments {
		if wanted := p.Takes(i, len(arguments)); m.typeOf(v)&wanted == 0 {
			m.fail("%s needs %s, but gets %s", p.Name, wanted.Phrase(), m.brief(v))
		}
	}
}

func (m *machine) failNotCallable(v value) {
	if t := m.typeOf(v); t&lang.Callable != 0 {
		m.fail(
			"%s is %s, which works on code, and cannot be applied to values; call it by its own name, after its definition",
			m.operatorName(v),
			t.Phrase(),
		)
	}
	m.fail("%s is not a function, so it cannot be called; quote the list if it is meant as data", m.brief(v))
}

// operatorName returns what a value is called at the head of a call.
func (m *machine) operatorName(v value) string {
	switch m.kind(v) {
	case builtinKind:
		return lang.Builtins[v.number()].Name
	case closureKind, macroKind:
		return m.functionOf(v).name
	}
	return m.brief(v)
}

func (m *machine) beginStep(a application) {
	if m.observed() && m.site().expr.Op == lang.Call {
		m.applying = a
		m.observe(engines.Before)
	}
	m.check(m.meter.Step())
	m.midStep = true
}

// endStep takes the result of a primitive, or unbound if the application goes on.
func (m *machine) endStep(a application, result value) {
	if m.midStep = false; m.observed() {
		m.applying, m.result = a, result
		m.observe(engines.Stepped)
	}
}
