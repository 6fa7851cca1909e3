package symlah

import (
	"fmt"
	"path/filepath"
	"slices"
	"strconv"

	"github.com/symls/symls/engines"
	"github.com/symls/symls/internal/model/symlah"
	"github.com/symls/symls/internal/source"
)

// frameCost is what a call is taken to keep, with the bindings that it makes.
const frameCost = 512

// A loadedBody is a body with what this run has looked up for it.
type loadedBody struct {
	*symlah.Body
	slots []*variable
	// callees holds the programs that it has named as it ran.
	callees map[string]*loadedBody
}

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

// A loop is a "foreach" or a "for" that is under way. It goes through values, or else through a range.
type loop struct {
	callee      *loadedBody
	values      []string
	numbers     numberRange
	done, count int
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
	*f = frame{body: body, depth: depth, flowDepth: depth, started: m.meter.Steps(), bound: f.bound[:0], written: f.written[:0]}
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
		if index, found = f.body.Labels[symlah.Key(label)]; !found && target.Literal != nil {
			m.failAt(target.Node.Location(), "no statement has the label %s", symlah.Quote(label))
		} else if !found {
			m.failAt(target.Node.Location(), "%s is not a label, and neither is its value %s", target.Node.Brief(), symlah.Quote(label))
		}
	}
	f.resume, f.next, m.effect.jumped = f.next, index, true
}

// iterate starts the next round of a loop. Each round is a step of its own, so that a limit on steps bounds any loop.
func (m *machine) iterate(s *symlah.Statement) {
	f := m.frame
	if f.loop == nil {
		if f.loop = m.startLoop(&s.Arguments[1]); f.loop.count == 0 {
			f.loop = nil
			return
		}
		f.loop.callee = m.callee(&s.Arguments[2])
	}
	l := f.loop
	m.effect.call = call{callee: l.callee, variable: m.variable(&s.Arguments[0].Reference[0].Name)}
	if l.values != nil {
		m.effect.call.value = l.values[l.done]
	} else {
		m.effect.call.value = strconv.Itoa(l.numbers.at(l.done))
	}
	if l.done++; l.done < l.count {
		f.next--
	} else {
		f.loop = nil
	}
}

func (m *machine) startLoop(over *symlah.Argument) *loop {
	var values []string
	switch {
	case over.Range == nil:
		values = slices.Clone(m.values(over))
	case over.Range.IsRange:
		numbers := m.numberRange(over.Range)
		return &loop{numbers: numbers, count: numbers.count}
	default:
		for _, number := range m.numberList(over.Range) {
			values = append(values, strconv.Itoa(number))
		}
	}
	m.allocate(len(values) * stringCost)
	return &loop{values: values, count: len(values)}
}

func (m *machine) callee(target *symlah.Argument) *loadedBody {
	if target.Program != nil {
		return m.load(target.Program)
	}
	caller, name := m.frame.body, m.first(target)
	if known := caller.callees[name]; known != nil {
		return known
	}
	if name == "" && target.Literal == nil {
		m.failAt(target.Node.Location(), "%s holds no program's name; if it is the name itself, put it in quotes", target.Node.Brief())
	}
	if m.options.Files == nil {
		m.failAt(target.Node.Location(), "the program %s cannot be reached, because this run has no files", symlah.Quote(name))
	}
	service := symlah.Service{Files: m.options.Files, Directory: m.program.ServiceDirectory}
	tree, err := service.Find(filepath.Dir(caller.Tree.File.Path), name)
	if err != nil {
		m.failAt(target.Node.Location(), "%v", err)
	}
	var callee *loadedBody
	for body, loaded := range m.loaded {
		if body.Tree.File.Path == tree.File.Path {
			callee = loaded
		}
	}
	if callee == nil {
		m.allocate(len(tree.File.Text) * stringCost)
		callee = m.load(symlah.ReadBody(tree))
	}
	caller.callees[name] = callee
	return callee
}

// load readies a body for this run. One with an error ends the run, since it is about to be called.
func (m *machine) load(body *symlah.Body) *loadedBody {
	if loaded := m.loaded[body]; loaded != nil {
		return loaded
	}
	if faults := slices.Concat(body.Tree.Diagnostics, body.Faults); len(faults) > 0 && m.frame != nil {
		trail := []source.Note{{Location: m.frame.location(), Message: "linked from here"}}
		panic(engines.Abort{Err: &engines.Error{Location: faults[0].Location, Message: faults[0].Message, Trail: trail}})
	}
	m.loaded[body] = &loadedBody{Body: body, slots: make([]*variable, body.Slots), callees: map[string]*loadedBody{}}
	return m.loaded[body]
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
