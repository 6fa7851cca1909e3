package symp

import (
	"context"
	"strconv"

	"github.com/symls/symls/engines"
	"github.com/symls/symls/engines/term"
	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/model/symp"
	"github.com/symls/symls/internal/source"
)

// Describe implements engines.State.
func (m *machine) Describe() string {
	switch {
	case m.failure != nil:
		return m.failure.Message
	case m.result != nil:
		return "the result is " + printer.Brief(m.result, valueLength)
	case m.at.op == opReturned:
		return m.at.owner.name() + " returns " + printer.Brief(m.operand(), valueLength)
	case m.isAtCall():
		return describeCall(printer.Brief(m.operand(), valueLength), m.arguments())
	}
	return m.at.owner.name() + " evaluates " + m.at.expression.Node.Brief()
}

// FrameCount implements engines.State.
func (m *machine) FrameCount() int { return len(m.calls) + 1 }

// Frame implements engines.State.
func (m *machine) Frame(index int) engines.Frame {
	at, values := m.frame(index)
	parameters := engines.Scope{Name: "Parameters"}
	for i, value := range values {
		parameters.Variables = append(parameters.Variables, variable(at.owner.parameters[i].Text(), value))
	}
	frame := engines.Frame{Name: at.owner.name(), Location: at.location(), Scopes: []engines.Scope{parameters}}
	if index == 0 && m.result != nil {
		frame.Scopes = append(frame.Scopes,
			engines.Scope{Name: "Result", Variables: []engines.Variable{variable("result", m.result)}})
	} else if index == 0 && m.isAtCall() {
		frame.Scopes = append(frame.Scopes, m.argumentScope())
	}
	return frame
}

// Evaluate implements engines.State.
func (m *machine) Evaluate(
	ctx context.Context,
	frame int,
	expression string,
	limits engines.Limits,
) (engines.Value, error) {
	at, values := m.frame(frame)
	aside := m.engine.newMachine(ctx, engines.Options{Limits: limits})
	value, err := aside.evaluate(source.NewFile(model.InputPath, expression), at.owner.module, at.owner.parameters,
		values)
	if err != nil {
		return nil, err
	}
	return printer.Value(value), nil
}

func (m *machine) notify(kind engines.EventKind) error {
	if m.observer == nil {
		return nil
	}
	m.event.Kind, m.event.Location, m.event.Depth = kind, m.at.location(), len(m.calls)
	return m.observer.Observe(&m.event)
}

// frame returns the instruction that a frame is at, and the values of its parameters.
func (m *machine) frame(index int) (*instruction, []*term.Term) {
	at, base := m.at, m.base
	for i := range min(index, len(m.calls)) {
		at = m.calls[len(m.calls)-1-i]
		base -= int(at.window)
	}
	return at, m.stack[base : base+len(at.owner.parameters)]
}

func (m *machine) isAtCall() bool { return m.at.op == opCall || m.at.op == opTailCall }

func (m *machine) arguments() []*term.Term { return m.stack[m.base+int(m.at.window):][:m.at.count] }

// argumentScope shows what the current call is about to bind.
func (m *machine) argumentScope() engines.Scope {
	scope, callee := engines.Scope{Name: "Arguments"}, m.at.owner.module.Lookup(m.operand().Text())
	for i, value := range m.arguments() {
		name := strconv.Itoa(i + 1)
		if callee != nil && i < len(callee.Parameters) {
			name = callee.Parameters[i].Text()
		}
		scope.Variables = append(scope.Variables, variable(name, value))
	}
	return scope
}

func variable(name string, value *term.Term) engines.Variable {
	return engines.Variable{Name: name, Value: printer.Value(value)}
}

func (r *routine) name() string {
	if r.definition == nil {
		return "the input"
	}
	return symp.Spell(r.definition.QualifiedName())
}
