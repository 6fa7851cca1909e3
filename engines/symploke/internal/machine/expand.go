package machine

import (
	"github.com/symls/symls/engines"
	"github.com/symls/symls/engines/symploke/internal/bytecode"
	"github.com/symls/symls/engines/symploke/internal/compiler"
	"github.com/symls/symls/engines/symploke/internal/heap"
	lang "github.com/symls/symls/internal/model/symploke"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

const (
	// maxNesting bounds Go's recursion over code. Each expansion counts as a level, so it also ends an endless one.
	maxNesting = 2 * syntax.MaxDepth
	// expansionNesting is what a macro that is running counts for, as it may expand others through eval.
	expansionNesting = 20
)

// reading is the state of turning data into code.
type reading struct {
	// handles are the roots of the values that are being read or compiled, and pinned are roots that last.
	handles, pinned []heap.Value
	// views are those of the handles' values that the reader has been shown.
	views   []*view
	origins origins
	nesting int
	// compiling is the bytes of the code that is being compiled.
	compiling int64
	// defined means that the last top-level form was a definition, once its macros were expanded.
	defined bool
	// laterMacros are the file's top-level defmacros that have not run yet.
	laterMacros map[string]syntax.Node
	// input holds the forms of the run's input, or is a hole.
	input syntax.Node
}

// A host is a machine as the reader of code sees it.
type host struct{ m *Machine }

// IsMacro defines a macro of the file ahead of its turn if need be, so that a function may stand above a macro it uses.
func (h host) IsMacro(name string) bool {
	m := h.m
	if row, known := m.lookup(name); known && m.globals[row] != heap.Unbound {
		isFromLibrary := m.rows[row].Flags&lang.Primitive != 0 && lang.Builtins[row].InLibrary
		if !isFromLibrary {
			return m.Kind(m.globals[row]) == heap.MacroKind
		}
	}
	form, later := m.laterMacros[name]
	if later {
		delete(m.laterMacros, name)
		definition := lang.Read(lang.Datum{Node: form}, h)
		m.setGlobal(m.Row(name), m.compileMacro(&definition.Args[1]), 0)
	}
	return later
}

func (h host) IsRedefined(name string) bool { return !h.m.isBuiltin(name) }

func (h host) Expand(macro *lang.Binding, call lang.Datum) lang.Datum {
	m := h.m
	var closure heap.Value
	switch {
	case macro.Scope == nil:
		closure = m.globals[m.Row(macro.Name)]
	case macro.Assigned:
		h.Fail(call.Location(), macro.Name+" is bound more than once in its body, which a macro cannot be; rename one")
	default:
		closure = m.compileMacro(macro.Value)
	}
	return m.view(m.applyMacro(closure, call), call.Location())
}

// compileMacro returns the closure of a macro. It forgets where the lists in the macro's templates are written, so that
// code from them is at the call.
func (m *Machine) compileMacro(lambda *lang.Expr) heap.Value {
	defer m.release(m.mark())
	return m.compileLambda(lambda)
}

// applyMacro runs a macro on the arguments of a call. It does so in a frame of its own, above whatever has called eval.
func (m *Machine) applyMacro(closure heap.Value, call lang.Datum) heap.Value {
	if call.Tail().Exists() {
		m.FailAt(call.Location(), "the call of a macro cannot have a dot; remove it")
	}
	operator := m.keep(closure)
	list := m.handleOf(call)

	caller, top := m.frame(0), m.top
	a := application{at: top + 1, count: call.Len() - 1, result: 1}
	m.growStack(a.at + 1 + a.count)
	m.pushFrame(0)
	m.function = placeholder("expansion of "+call.Child(0).Name(), call)
	m.base = top
	m.pc = 0
	m.top = a.at + 1 + a.count
	m.stack[a.at] = m.handles[operator]
	for i, rest := 1, m.Cdr(m.handles[list]); i <= a.count && rest.IsPair(); i, rest = i+1, m.Cdr(rest) {
		m.stack[a.at+i] = m.Car(rest)
	}
	m.nesting += expansionNesting
	m.checkArity(m.functionOf(m.stack[a.at]), a.count)
	m.enter(m.functionOf(m.stack[a.at]), a)
	expansion := m.execute()
	m.beginStep(a)
	m.endStep(a, expansion)
	m.nesting -= expansionNesting

	m.frames = m.frames[:len(m.frames)-1]
	m.function = caller.function
	m.base = caller.base
	m.pc = int(caller.pc)
	m.top = top
	return expansion
}

func (h host) Enter(form lang.Datum) {
	h.m.nesting++
	if h.m.nesting > maxNesting {
		failure := engines.Errorf(form.Location(), "macro expansions and code nest past the limit of %d levels here, "+
			"which cannot be raised; a macro may be expanding into itself", maxNesting)
		failure.Limit = true
		h.m.abort(failure)
	}
	h.m.Work(bytecode.InstructionSize)
}

func (h host) Leave() { h.m.nesting-- }

func (h host) Fail(at source.Location, message string) { h.m.FailAt(at, "%s", message) }

// placeholder returns the function of a frame that is busy with a form that is not compiled yet.
func placeholder(name string, form lang.Datum) *bytecode.Function {
	return &bytecode.Function{
		Name:  name,
		Size:  2,
		Code:  []bytecode.Instruction{{Op: bytecode.Halt, A: 1}},
		Sites: []bytecode.Site{{Expr: &lang.Expr{Form: form}, At: form.Location()}},
	}
}

// evaluate runs a top-level form. The parts of a begin are top-level forms too, so one can use a macro of another.
func (m *Machine) evaluate(form lang.Datum) (result heap.Value) {
	h := host{m}
	m.startTopLevel(form)
	h.Enter(form)
	defer h.Leave()
	switch name := form.Child(0).Name(); {
	case h.IsMacro(name):
		return m.evaluate(h.Expand(&lang.Binding{Name: name}, form))
	case lang.IsBegin(form):
		for i := 1; i < form.Len(); i++ {
			result = m.evaluate(form.Child(i))
		}
		return result
	case name == "defmacro":
		delete(m.laterMacros, form.Child(1).Name())
	}
	e := lang.Read(form, h)
	m.defined = e.Op == lang.Define
	return m.runTopLevel(&e)
}

func (m *Machine) runTopLevel(e *lang.Expr) heap.Value {
	closure := m.link(compiler.Expression(m, e, topLevel, true))
	m.stack[0] = closure
	m.enter(m.functionOf(closure), application{tail: true})
	return m.execute()
}

// compileData returns a closure that evaluates data, for eval.
func (m *Machine) compileData(data heap.Value) heap.Value {
	defer m.release(m.mark())
	form := m.view(data, m.Location())
	if !lang.IsBegin(form) {
		e := lang.Read(form, host{m})
		return m.link(compiler.Expression(m, &e, "eval", false))
	}
	// Each part is left to an eval of its own, so that it is read only when those before it have run.
	primitive := heap.Immediate(heap.BuiltinKind, m.Row("eval"))
	eval := lang.Expr{Op: lang.Constant, Form: m.view(primitive, form.Location())}
	sequence := lang.Expr{Op: lang.Sequence, Form: form}
	for i := 1; i < form.Len(); i++ {
		part := lang.Expr{Op: lang.Constant, Form: form.Child(i)}
		sequence.Args = append(sequence.Args, lang.Expr{Op: lang.Call, Form: part.Form, Args: []lang.Expr{eval, part}})
	}
	return m.link(compiler.Expression(m, &sequence, "eval", false))
}
