package symbolprose

import (
	"errors"
	"fmt"
	"slices"

	"github.com/symls/symls/engines"
	"github.com/symls/symls/engines/term"
	prose "github.com/symls/symls/internal/model/symbolprose"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/spelling"
)

// valueLength is the number of characters to which a value is cut in a message.
const valueLength = 60

// fail returns the error of an operation that could not be done, and tells the observer of it.
func (m *machine) fail() error {
	failure, ok := errors.AsType[*engines.Error](m.meter.Err())
	switch {
	case ok:
		failure.Location = m.location()
	case m.meter.Err() != nil:
		return m.meter.Err()
	default:
		failure = m.diagnose()
	}
	failure.Trail = append(failure.Trail, m.callTrail(engines.MaxTrail-len(failure.Trail))...)
	if m.observer != nil {
		m.ending = failure.Message
		if err := m.tell(engines.Failed, failure.Location); err != nil {
			return err
		}
	}
	return failure
}

func (m *machine) diagnose() *engines.Error {
	op, site, at := m.routine.code[m.address], m.site(), m.location()
	slots := m.stack[m.stackBase:]
	a, b := op.a.in(slots, m.routine.constants), op.b.in(slots, m.routine.constants)
	switch {
	case op.opcode == opStuck:
		return m.stuck(site.node)
	case op.opcode == opRefuse && site.expression.ArityError() != "":
		return engines.Errorf(at, "%s", site.expression.ArityError())
	case op.opcode == opRefuse:
		name := site.expression.Syntax.Child(1)
		return engines.Errorf(name.Location(), "there is no graph named %s here; define it with COMPUTE", name.Brief())
	case op.opcode == opReturn && site.edge != nil:
		dialect := m.program.Dialect
		return engines.Errorf(site.edge.TargetName.Location(),
			"the run reached %s without a result; %s a value in %s on the way",
			dialect.End, dialect.Assign, dialect.Result)
	case a == nil:
		return m.unset(op.a)
	case b == nil:
		return m.unset(op.b)
	case op.opcode == opLateLibrary:
		return engines.Errorf(at, "%s", m.lateError(a))
	}
	name, arguments := site.expression.Builtin.Name, []*term.Term{a, b}
	if count := len(site.expression.Operands); count > 2 {
		arguments = slices.AppendSeq(arguments[:1], b.Elements())
	} else {
		arguments = arguments[:count]
	}
	return engines.Errorf(at, "%s", m.misfit(name, arguments))
}

var builtinNeeds = map[string]string{
	"CONSL": "a value and a list", "HEADL": "a list that is not empty", "TAILL": "a list that is not empty",
	"CONSA": "two atoms", "HEADA": "an atom that is not empty", "TAILA": "an atom that is not empty",
}

// misfit says that a built-in or a function does not apply to its arguments.
func (m *machine) misfit(name string, arguments []*term.Term) string {
	needs := builtinNeeds[name]
	if needs == "" {
		needs = library[libraryIndex(name)].needs
	}
	text := name + " needs " + needs + ", but gets " + m.brief(arguments[0])
	for _, argument := range arguments[1:] {
		text += " and " + m.brief(argument)
	}
	return text
}

func (m *machine) lateError(call *term.Term) string {
	if call.Head() == nil {
		return `stdlib needs a list such as ("add" "1" "2"), but gets ` + m.brief(call)
	}
	function := prose.Stdlib.Lookup(call.Head().Text())
	if function == nil {
		if near := spelling.Nearest(call.Head().Text(), prose.Stdlib.Names()); near != "" {
			return fmt.Sprintf("stdlib has no function %s; did you mean %q?", m.brief(call.Head()), near)
		}
		return "stdlib has no function " + m.brief(call.Head())
	}
	if problem := prose.ArityError(function, call.Len()-1); problem != "" {
		return problem
	}
	return m.misfit(function.Name, slices.Collect(call.Tail().Elements()))
}

// unset returns the error for a variable that the current operation reads, at the place where it is read.
func (m *machine) unset(slot operand) *engines.Error {
	variable, site, at := m.routine.graph.Variables[slot], m.site(), m.location()
	expressions := site.instruction.Expressions()
	if site.expression != nil {
		expressions = site.expression.Walk()
	}
	for e := range expressions {
		if e.Variable == variable {
			at = e.Syntax.Location()
			break
		}
	}
	return engines.Errorf(at, "%s is read before it is set; %s a value in it first",
		m.spell(variable.Name), m.program.Dialect.Assign)
}

// stuck returns the error for a node that the run can neither leave nor go back from.
func (m *machine) stuck(node *prose.Node) *engines.Error {
	name, goesBack := m.spell(node.Name), m.program.Dialect.GoesBack
	if len(node.Out) == 0 {
		return engines.Errorf(m.location(), "no edge leaves %s, so the run cannot go on; add one", name)
	}
	failure := engines.Errorf(m.location(), "no edge from %s can be taken", name)
	count := uint64(len(node.Out))
	if goesBack {
		failure.Message = fmt.Sprintf("no edge from %s leads to %s, and there is nowhere to go back to",
			name, m.program.Dialect.End)
		count = m.missCount - m.missBase
	}
	// Room is left for a note on the rest, and for two on the callers.
	shown := min(count, uint64(engines.MaxTrail-1-min(2, len(m.callers))))
	for i := range shown {
		if miss := m.latestMiss(i); miss.depth == len(m.callers) {
			failure.Trail = append(failure.Trail,
				source.Note{Location: miss.site.location(m.routine.graph), Message: m.describeMiss(miss)})
		}
	}
	if shown < count {
		failure.Trail = append(failure.Trail,
			source.Note{Location: failure.Location, Message: fmt.Sprintf("… and %d more before those", count-shown)})
	}
	return failure
}

// latestMiss returns the miss that has the given number of later ones.
func (m *machine) latestMiss(later uint64) miss {
	return m.misses[(m.missCount-1-later)%uint64(len(m.misses))]
}

func (m *machine) describeMiss(miss miss) string {
	if miss.a == nil {
		return fmt.Sprintf("no edge from %s could be taken, so the run went back", m.spell(miss.site.node.Name))
	}
	text := fmt.Sprintf("%s failed at %s: %s is not %s",
		miss.site.edge, miss.site.instruction.Form.Brief(), m.brief(miss.a), m.brief(miss.b))
	if miss.a.IsAtom() && miss.b.IsAtom() && miss.a.Text() == miss.b.Text() {
		text += ", as a string equals only a string"
	}
	return text
}

// callTrail returns at most limit notes on the RUNs that are under way.
func (m *machine) callTrail(limit int) []source.Note {
	var notes []source.Note
	for i := range min(limit, len(m.callers)) {
		if left := len(m.callers) - i; i == limit-1 && left > 1 {
			return append(notes, engines.RestOfTrail(left, m.callers[0].location()))
		}
		callee, caller := m.frameAt(i), m.frameAt(i+1)
		graph := callee.routine.graph
		params := m.brief(m.stack[callee.stackBase+graph.Params.Index])
		message := fmt.Sprintf("in the run of %s, whose %s is %s", graph.Name.Brief(), graph.Params.Name, params)
		notes = append(notes, source.Note{Location: caller.location(), Message: message})
	}
	return notes
}

func (m *machine) printer() term.Printer { return term.Printer{Reader: m.program.Dialect.Reader} }

func (m *machine) brief(value *term.Term) string { return m.printer().Brief(value, valueLength) }

func (m *machine) spell(name string) string {
	return source.Shorten(m.program.Dialect.Reader.SpellAtom(name), valueLength)
}
