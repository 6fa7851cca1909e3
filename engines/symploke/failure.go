package symploke

import (
	"errors"
	"strings"

	"github.com/symls/symls/engines"
	"github.com/symls/symls/internal/source"
)

func (m *machine) fail(format string, args ...any) { m.failAt(m.location(), format, args...) }

func (m *machine) failAt(at source.Location, format string, args ...any) {
	m.abort(engines.Errorf(at, format, args...))
}

// check ends the run if the meter has said so.
func (m *machine) check(ok bool) {
	if !ok {
		m.abort(m.meter.Err())
	}
}

// abort ends the run. For an error of the program it first adds the place and the trail, and tells the observer.
func (m *machine) abort(err error) {
	if m.midStep {
		m.meter.Spend(-1) // a step that fails is not taken
		m.midStep = false
	}
	var failure *engines.Error
	if errors.As(err, &failure) {
		if failure.Location.File == nil {
			failure.Location = m.location()
		}
		if failure.Trail, m.failure = m.trail(), failure; m.observed() {
			m.observe(engines.Failed)
		}
	}
	panic(engines.Abort{Err: err})
}

// frame returns a frame. The running one is 0.
func (m *machine) frame(index int) frame {
	if index == 0 {
		return frame{function: m.function, base: m.base, pc: int32(m.pc)}
	}
	return m.frames[len(m.frames)-index]
}

// siteOf returns where a frame stands. That of a primitive stands at its own call.
func (m *machine) siteOf(index int) *site {
	f := m.frame(index)
	if f.function.sites == nil {
		return m.siteOf(index + 1)
	}
	return &f.function.sites[max(0, f.pc-1)]
}

func (m *machine) site() *site { return m.siteOf(0) }

func (m *machine) location() source.Location { return m.site().at }

func (m *machine) trail() (trail []source.Note) {
	for i := range len(m.frames) {
		if left := len(m.frames) - i; len(trail) == engines.MaxTrail-1 && left > 1 {
			return append(trail, engines.RestOfTrail(left, m.siteOf(len(m.frames)).at))
		}
		if f := m.frame(i).function; f.lambda != nil || f.sites == nil {
			trail = append(
				trail,
				source.Note{
					Location: m.siteOf(i + 1).at,
					Message:  "in " + m.callText(m.frame(i)) + ", reached from here",
				},
			)
		}
	}
	return trail
}

// callText returns a frame as a call, with the values that its parameters have now.
func (m *machine) callText(f frame) string {
	if f.function.lambda == nil {
		return f.function.name
	}
	const most, length = 6, 30
	words := []string{f.function.name}
	for i := range f.function.lambda.Scope.Bindings {
		if i == most {
			words = append(words, "…")
			break
		}
		if f.function.fixed < 0 && i == f.function.arity.Min() {
			words = append(words, ".")
		}
		words = append(words, m.summary(m.unboxed(m.pile[f.base+1+i]), length))
	}
	return "(" + strings.Join(words, " ") + ")"
}

func (h *heap) unboxed(v value) value {
	if h.kind(v) == boxKind {
		return h.fields(v)[0]
	}
	return v
}
