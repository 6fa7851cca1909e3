package machine

import (
	"errors"
	"strings"

	"github.com/symls/symls/engines"
	"github.com/symls/symls/engines/symploke/internal/bytecode"
	lang "github.com/symls/symls/internal/model/symploke"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/spelling"
)

// Fail ends the run with an error at the running instruction.
func (m *Machine) Fail(format string, args ...any) { m.FailAt(m.Location(), format, args...) }

// FailAt ends the run with an error at a place.
func (m *Machine) FailAt(at source.Location, format string, args ...any) {
	m.abort(engines.Errorf(at, format, args...))
}

// check ends the run if the meter has said so.
func (m *Machine) check(ok bool) {
	if !ok {
		m.abort(m.meter.Err())
	}
}

// abort ends the run. For an error of the program it first adds the place and the trail, and tells the observer.
func (m *Machine) abort(err error) {
	if m.midStep {
		m.meter.Spend(-1) // a step that fails is not taken
		m.midStep = false
	}
	var failure *engines.Error
	if errors.As(err, &failure) {
		if failure.Location.File == nil {
			failure.Location = m.Location()
		}
		failure.Trail = m.trail()
		m.failure = failure
		if m.Observed() {
			m.observe(engines.Failed)
		}
	}
	panic(engines.Abort{Err: err})
}

// frame returns a frame. The running one is 0.
func (m *Machine) frame(index int) frame {
	if index == 0 {
		return frame{function: m.function, base: m.base, pc: int32(m.pc)}
	}
	return m.frames[len(m.frames)-index]
}

// siteOf returns where a frame stands. The frame of a loop such as map stands at the call of that.
func (m *Machine) siteOf(index int) *bytecode.Site {
	f := m.frame(index)
	if f.function.Sites == nil {
		return m.siteOf(index + 1)
	}
	return &f.function.Sites[max(0, f.pc-1)]
}

func (m *Machine) site() *bytecode.Site { return m.siteOf(0) }

// Location returns the place of the running instruction.
func (m *Machine) Location() source.Location { return m.site().At }

func (m *Machine) trail() (trail []source.Note) {
	for i := range len(m.frames) {
		left := len(m.frames) - i
		if len(trail) == engines.MaxTrail-1 && left > 1 {
			return append(trail, engines.RestOfTrail(left, m.siteOf(len(m.frames)).At))
		}
		if f := m.frame(i).function; f.Lambda != nil || f.Sites == nil {
			message := "in " + m.callText(m.frame(i)) + ", reached from here"
			trail = append(trail, source.Note{Location: m.siteOf(i + 1).At, Message: message})
		}
	}
	return trail
}

// callText returns a frame as a call, with the values that its parameters have now.
func (m *Machine) callText(f frame) string {
	if f.function.Lambda == nil {
		return f.function.Name
	}
	const most, length = 6, 30
	words := []string{f.function.Name}
	for i := range f.function.Lambda.Scope.Bindings {
		if i == most {
			words = append(words, "…")
			break
		}
		if f.function.Fixed < 0 && i == f.function.Arity.Min() {
			words = append(words, ".")
		}
		words = append(words, m.natives.Summary(m.Unboxed(m.stack[f.base+1+i]), length))
	}
	return "(" + strings.Join(words, " ") + ")"
}

func (m *Machine) failConstant(name string) {
	m.Fail("%s is a constant, and cannot be given another value; use a name that define binds", name)
}

func (m *Machine) failUnbound(symbol lang.Datum) {
	name, at := symbol.Name(), m.whereWritten(symbol)
	if m.program.Defines(name) {
		m.FailAt(at, "%s is unbound, since its definition has not run yet; move that up", lang.SpellSymbol(name))
	}
	near := ""
	if !lang.IsForeign(name) {
		near = spelling.Nearest(name, m.boundNames)
	}
	m.FailAt(at, "%s", lang.Unbound(name, near))
}

// whereWritten returns the place of a name. A run does not track single symbols through a macro, so for one that is at
// the macro's call it looks for that name in the arguments.
func (m *Machine) whereWritten(symbol lang.Datum) source.Location {
	at := symbol.Location()
	call := m.program.NodeAt(at)
	if m.input.Exists() && at.File == m.input.Tree().File {
		call = m.input.Tree().NodeAt(at.Start)
	}
	for node := range call.Walk() {
		if symbol.Made != nil && (lang.Datum{Node: node}).Name() == symbol.Name() {
			return node.Location()
		}
	}
	return at
}
