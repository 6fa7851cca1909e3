package symp

import (
	"github.com/symls/symls/engines"
	"github.com/symls/symls/engines/term"
	"github.com/symls/symls/internal/model/symp"
)

const calleeSlots = 31

type rememberedCallee struct {
	call   *instruction
	name   *term.Term
	callee *routine
}

// startCall takes the step of a call that is observed, or whose callee is not known beforehand.
func (m *machine) startCall() (*routine, error) {
	if err := m.notify(engines.Before); err != nil {
		return nil, err
	}
	callee := m.at.callee
	if callee == nil {
		name, slot := m.operand(), &m.callees[m.at.slot]
		if slot.call != m.at || !m.eq(name, slot.name) {
			found, err := m.lookUp(name)
			if err != nil {
				return nil, err
			}
			*slot = rememberedCallee{m.at, name, found}
		}
		callee = slot.callee
	}
	if !m.meter.Step() {
		return nil, m.stopped()
	}
	return callee, m.notify(engines.Stepped)
}

func (m *machine) lookUp(name *term.Term) (*routine, error) {
	if name.Kind() != term.Atom {
		return nil, m.fail("CALL needs the name of a function or a constant, but gets %s", describe(name))
	}
	module, text := m.at.owner.module, name.Text()
	m.meter.Work(len(text))
	definition := module.Lookup(text)
	switch {
	case definition == nil:
		advice := ""
		if near := module.Suggest(text); near != "" {
			advice = "; did you mean " + symp.Spell(near) + "?"
		}
		return nil, m.fail("%s%s", module.Resolve(text).Unknown(text), advice)
	case len(definition.Parameters) != int(m.at.count):
		return nil, m.fail("%s, but gets %d", definition.Takes(text), m.at.count)
	}
	return &m.code.routines[definition.Index], nil
}

// operand returns the first operand of the current instruction.
func (m *machine) operand() *term.Term { return m.at.a.value(m.stack[m.base:]) }
