package machine

import (
	"strings"

	"github.com/symls/symls/engines"
	"github.com/symls/symls/engines/symploke/internal/heap"
	"github.com/symls/symls/engines/symploke/internal/primitives"
)

// output is what a run has displayed.
type output struct {
	// kept is the text, unless the options have somewhere for it to go.
	kept      []byte
	displayed int
	midLine   bool
}

// CheckOutput implements primitives.Runtime.
func (m *Machine) CheckOutput(length int) { m.check(m.meter.Print(m.displayed + length)) }

// Display implements primitives.Runtime.
func (m *Machine) Display(text []byte) {
	if len(text) == 0 {
		return
	}
	m.CheckOutput(len(text))
	m.Work(len(text))
	m.displayed += len(text)
	m.midLine = text[len(text)-1] != '\n'
	if m.options.Display == nil {
		m.Hold(int64(m.displayed))
		m.kept = append(m.kept, text...)
	} else if _, err := m.options.Display.Write(text); err != nil {
		m.abort(err)
	}
}

// Finish returns the run's output, which ends with the last value on a line of its own.
func (m *Machine) Finish(last heap.Value) string {
	var text []byte
	if last != heap.Empty || m.displayed == 0 {
		text = m.natives.Print(last, primitives.Quoted)
	}
	if m.midLine {
		m.Display([]byte{'\n'})
	}
	m.result = last
	if m.Observed() {
		m.observe(engines.Finished)
	}
	if text == nil {
		return strings.TrimSuffix(string(m.kept), "\n")
	}
	return string(m.kept) + string(text)
}

// EndLine ends the line that a failed run has left open, so that its error starts on a new one.
func (m *Machine) EndLine() {
	if m.options.Display != nil && m.midLine {
		_, _ = m.options.Display.Write([]byte{'\n'}) // the run's own error matters more
	}
}
