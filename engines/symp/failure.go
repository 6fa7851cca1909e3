package symp

import (
	"errors"
	"fmt"

	"github.com/symls/symls/engines"
	"github.com/symls/symls/engines/term"
	"github.com/symls/symls/internal/source"
)

// valueLength is the number of characters of a value that a message or a trace shows.
const valueLength = 60

func (m *machine) notAList() error {
	return m.fail("%s needs a list that is not empty, but gets %s", m.at.expression.Node.Head(), describe(m.operand()))
}

func (m *machine) fail(format string, args ...any) error {
	return m.raise(&engines.Error{Message: fmt.Sprintf(format, args...)})
}

// stopped returns why the meter has stopped the run.
func (m *machine) stopped() error {
	var limit *engines.Error
	if errors.As(m.meter.Err(), &limit) {
		return m.raise(limit)
	}
	return m.meter.Err()
}

func (m *machine) raise(failure *engines.Error) error {
	failure.Location, failure.Trail = m.at.expression.Node.Opening(), m.trail()
	m.failure = failure
	if err := m.notify(engines.Failed); err != nil {
		return err
	}
	return failure
}

// trail lists the calls that are under way. A tail call has taken the place of the one that was written.
func (m *machine) trail() []source.Note {
	var notes []source.Note
	at, base := m.at, m.base
	for i := len(m.calls) - 1; i >= 0; i-- {
		call := m.calls[i]
		if len(notes) == engines.MaxTrail-1 && i > 0 {
			return append(notes, engines.RestOfTrail(i+1, m.calls[0].expression.Node.Opening()))
		}
		message := "in " + describeCall(at.owner.name(), m.stack[base:base+len(at.owner.parameters)])
		if call.callee != nil && call.callee != at.owner {
			message += ", reached by tail calls from " + call.callee.name()
		}
		notes = append(notes, source.Note{Location: call.expression.Node.Opening(), Message: message})
		at, base = call, base-int(call.window)
	}
	return notes
}

func describe(value *term.Term) string {
	if value == term.Empty {
		return "()"
	}
	kinds := [...]string{
		term.Atom:   "the atom ",
		term.String: "the string ",
		term.List:   "the list ",
		term.Chain:  "the chain ",
	}
	return kinds[value.Kind()] + printer.Brief(value, valueLength)
}

func describeCall(name string, arguments []*term.Term) string {
	const shown = 8
	text := "(CALL " + name
	for _, argument := range arguments[:min(len(arguments), shown)] {
		text += " " + printer.Brief(argument, valueLength)
	}
	if len(arguments) > shown {
		text += " …"
	}
	return text + ")"
}
