package symploke

import (
	"strings"

	"github.com/symls/symls/engines"
)

// output is what a run has displayed.
type output struct {
	// kept is the text, unless the options have somewhere for it to go.
	kept      strings.Builder
	displayed int
	midLine   bool
}

func (m *machine) display(text []byte) {
	if len(text) == 0 {
		return
	}
	m.check(m.meter.Print(m.displayed+len(text)) && m.meter.Work(len(text)))
	m.displayed, m.midLine = m.displayed+len(text), text[len(text)-1] != '\n'
	if m.options.Display == nil {
		m.hold(int64(m.displayed))
		m.kept.Write(text)
	} else if _, err := m.options.Display.Write(text); err != nil {
		m.abort(err)
	}
}

// finish returns the run's output, which ends with the last value on a line of its own.
func (m *machine) finish(last value) string {
	var text []byte
	if last != empty || m.displayed == 0 {
		text = m.print(last, false)
	}
	if m.midLine {
		m.display([]byte{'\n'})
	}
	if m.result = last; m.observed() {
		m.observe(engines.Finished)
	}
	if text == nil {
		return strings.TrimSuffix(m.kept.String(), "\n")
	}
	return m.kept.String() + string(text)
}
