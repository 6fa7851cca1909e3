package symlah

import (
	"fmt"
	"slices"

	"github.com/symls/symls/engines"
	"github.com/symls/symls/internal/model/symlah"
	"github.com/symls/symls/internal/source"
)

// A frame is one call of a program.
type frame struct {
	body *loadedBody
	// statement is the one that is running, and next the index of the one to run after it.
	statement *symlah.Statement
	next      int
	// resume is where "return" goes on, or 0, which is after no statement.
	resume int
	// depth is the frame's index, and flowDepth that of the frame whose flow it has.
	depth, flowDepth int
	// started is the number of steps before the call.
	started int64
	// bound holds the variables that have a binding of this depth.
	bound []*variable
	// written holds how many results each statement with a Counter has given.
	written []int
	loop    *loop
}

// A call is a program that a statement starts.
type call struct {
	callee *loadedBody
	// variable, if it is not nil, is all that the callee's new flow holds.
	variable *variable
	value    string
}

func (f *frame) location() source.Location {
	if f.statement == nil {
		return f.body.Tree.File.At(0, 0)
	}
	return f.statement.Node.Location()
}

// execute runs statements until the first program ends. Its frame stays, for the output is what it sees.
func (m *machine) execute() {
	for {
		f := m.frame
		if f.next >= len(f.body.Statements) {
			if f.depth == 0 {
				return
			}
			m.pop()
			continue
		}
		f.statement = &f.body.Statements[f.next]
		f.next++
		m.effect = effect{}
		m.tell(engines.Before)
		m.within(m.meter.Step())
		m.perform(f.statement)
		m.tell(engines.Stepped)
		if c := &m.effect.call; c.callee != nil {
			m.push(c.callee, c.variable != nil)
			if c.variable != nil {
				m.extend(&m.flowCell(c.variable, false).list, 1)[0] = c.value
			}
		}
	}
}

func (m *machine) push(body *loadedBody, newFlow bool) {
	depth := len(m.frames)
	if depth > 0 {
		if !m.meter.Hold(int64(depth) * frameCost) {
			m.failAtLimit("programs have called each other %d deep, and %v", depth, m.meter.Err())
		}
		m.allocate(frameCost)
	}
	// Frames that were popped are still behind the slice's end, and are used again.
	m.frames = slices.Grow(m.frames, 1)[:depth+1]
	if m.frames[depth] == nil {
		m.frames[depth] = &frame{}
	}
	f := m.frames[depth]
	*f = frame{
		body:      body,
		depth:     depth,
		flowDepth: depth,
		started:   m.meter.Steps(),
		bound:     f.bound[:0],
		written:   f.written[:0],
	}
	if !newFlow {
		f.flowDepth = m.frame.flowDepth
	}
	m.frame = f
}

func (m *machine) pop() {
	for _, v := range m.frame.bound {
		m.unbind(v)
	}
	m.frames = m.frames[:len(m.frames)-1]
	m.frame = m.frames[len(m.frames)-1]
}

// chosen returns the target that a callif or a linkif takes, or nil.
func (m *machine) chosen(s *symlah.Statement) *symlah.Argument {
	switch {
	case m.first(&s.Arguments[0]) != "":
		return &s.Arguments[1]
	case len(s.Arguments) > 2:
		return &s.Arguments[2]
	}
	return nil
}

func (m *machine) jump(target *symlah.Argument) {
	f, index := m.frame, target.Jump
	if index == symlah.NoJump {
		label, found := m.first(target), false
		m.work(len(label))
		index, found = f.body.Labels[symlah.Key(label)]
		if !found && target.Literal != nil {
			m.failAt(target.Node.Location(), "no statement has the label %s", symlah.Quote(label))
		} else if !found {
			m.failAt(target.Node.Location(), "%s is not a label, and neither is its value %s",
				target.Node.Brief(), symlah.Quote(label))
		}
	}
	f.resume, f.next, m.effect.jumped = f.next, index, true
}

// trail adds the calls that are under way to the notes that an error has. A statement that calls itself gets one.
func (m *machine) trail(notes []source.Note) []source.Note {
	for depth := len(m.frames) - 2; depth >= 0; depth-- {
		caller, callee, innermost := m.frames[depth], m.frames[depth+1], depth
		if len(notes) == engines.MaxTrail-1 && depth > 0 {
			return append(notes, engines.RestOfTrail(depth+1, m.frames[0].location()))
		}
		for depth > 0 && m.frames[depth-1].statement == caller.statement {
			depth--
		}
		message := symlah.ProgramName(callee.body.Tree.File) + " was called here"
		if depth < innermost {
			message += fmt.Sprintf(", %d times over", innermost-depth+1)
		}
		notes = append(notes, source.Note{Location: caller.location(), Message: message})
	}
	return notes
}
