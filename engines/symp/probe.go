package symp

import (
	"github.com/symls/symls/engines"
	"github.com/symls/symls/internal/model/symp"
)

// probes reports whether the observer is to be told an expression's values.
func (c *compiler) probes(e *symp.Expression) bool {
	return c.code.probe.File != nil && e != c.probed && engines.IsProbed(c.code.probe, e.Node.Location())
}

// compileProbed is compile for the expression that is probed. A call in it is no tail call, since its value is needed.
func (c *compiler) compileProbed(e *symp.Expression, target int32, next *instruction) *instruction {
	value := operand{register: target}
	if next == nil {
		next = c.emit(e, instruction{op: opReturn, a: value})
	}
	c.probed = e
	body := c.compile(e, symp.Operand, target, c.emit(e, instruction{op: opGave, a: value, next: next}))
	return c.emit(e, instruction{op: opEntered, next: body})
}

// probeParameter returns the routine's entry, which reports a parameter's value first if its declaration is probed.
func (c *compiler) probeParameter(body *symp.Expression, entry *instruction) *instruction {
	for i, parameter := range c.routine.parameters {
		if c.code.probe.File != nil && engines.IsProbed(c.code.probe, parameter.Location()) {
			return c.emit(body, instruction{op: opGave, a: operand{register: int32(i)}, next: entry})
		}
	}
	return entry
}

// Given implements engines.Giver.
func (m *machine) Given() engines.Value { return printer.Value(m.operand()) }
