package symploke

import (
	"github.com/symls/symls/engines"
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
	// handles are the roots of the values that are being read or compiled.
	handles []value
	// views are those of the handles' values that the reader has been shown.
	views   []*view
	origins origins
	nesting int
	// defined means that the last top-level form was a definition, once its macros were expanded.
	defined bool
	// laterMacros are the file's top-level defmacros that have not run yet.
	laterMacros map[string]syntax.Node
}

// A host is a machine as the reader of code sees it.
type host struct{ *machine }

// IsMacro defines a macro of the file ahead of its turn if need be, so that a function may stand above a macro it uses.
func (h host) IsMacro(name string) bool {
	row, known := h.index[name]
	if known && h.globals[row] != unbound {
		return h.kind(h.globals[row]) == macroKind
	}
	form, later := h.laterMacros[name]
	if later {
		delete(h.laterMacros, name)
		definition := lang.Read(lang.Datum{Node: form}, h)
		h.setGlobal(h.row(name), h.compile(&definition.Args[1]), 0)
	}
	return later
}

func (h host) Expand(macro *lang.Binding, call lang.Datum) lang.Datum {
	m := h.machine
	if call.Tail().Exists() {
		h.Fail(call.Location(), "the call of a macro cannot have a dot; remove it")
	}
	var closure value
	switch {
	case macro.Scope == nil:
		closure = m.globals[m.row(macro.Name)]
	case macro.Assigned:
		h.Fail(call.Location(), macro.Name+" is bound more than once in its body, which a macro cannot be; rename one")
	default:
		closure = m.compile(macro.Value)
	}
	operator, list := m.keep(closure), m.handleOf(call)

	// The macro is applied in a frame of its own, above whatever has called eval.
	function, base, pc, top := m.function, m.base, m.pc, m.top
	a := application{at: top + 1, count: call.Len() - 1, result: 1}
	m.growPile(a.at + 1 + a.count)
	m.pushFrame(0)
	m.function, m.base, m.pc, m.top = standIn("expansion of "+macro.Name, call), top, 0, a.at+1+a.count
	m.pile[a.at] = m.handles[operator]
	for i, rest := 1, m.cdr(m.handles[list]); i <= a.count && rest.isPair(); i, rest = i+1, m.cdr(rest) {
		m.pile[a.at+i] = m.car(rest)
	}
	m.nesting += expansionNesting
	m.checkArity(m.functionOf(m.pile[a.at]), a.count)
	m.enter(m.functionOf(m.pile[a.at]), a)
	expansion := m.execute()
	m.beginStep(a)
	m.endStep(a, expansion)
	m.nesting -= expansionNesting
	m.frames, m.function, m.base, m.pc, m.top = m.frames[:len(m.frames)-1], function, base, pc, top
	return m.view(expansion, call.Location())
}

func (h host) Enter(form lang.Datum) {
	if h.nesting++; h.nesting > maxNesting {
		failure := engines.Errorf(
			form.Location(),
			"macro expansions and code nest past the limit of %d levels here, which cannot be raised; a macro may be expanding into itself",
			maxNesting,
		)
		failure.Limit = true
		h.abort(failure)
	}
	h.work(instructionSize)
}

func (h host) Leave() { h.nesting-- }

func (h host) Fail(at source.Location, message string) { h.failAt(at, "%s", message) }

// standIn returns the function of a frame that is busy with a form that is not compiled yet.
func standIn(name string, form lang.Datum) *function {
	return &function{
		name:  name,
		size:  2,
		code:  []instruction{{op: opHalt, a: 1}},
		sites: []site{{expr: &lang.Expr{Form: form}, at: form.Location()}},
	}
}

// evaluate runs a top-level form. The parts of a begin are top-level forms too, so one can use a macro of another.
func (m *machine) evaluate(form lang.Datum) (result value) {
	h := host{m}
	m.function, m.base, m.pc, m.top = standIn(topLevel, form), 0, 0, 0
	h.Enter(form)
	defer h.Leave()
	switch name := form.Child(0).Name(); {
	case h.IsMacro(name):
		return m.evaluate(h.Expand(&lang.Binding{Name: name}, form))
	case isBegin(form):
		for i := 1; i < form.Len(); i++ {
			result = m.evaluate(form.Child(i))
		}
		return result
	case name == "defmacro":
		delete(m.laterMacros, form.Child(1).Name())
	}
	e := lang.Read(form, h)
	m.defined = e.Op == lang.Define
	closure := m.compileCode(&e, topLevel, true)
	m.pile[0] = closure
	m.enter(m.functionOf(closure), application{tail: true})
	return m.execute()
}

func isBegin(form lang.Datum) bool {
	return form.Child(0).Name() == "begin" && form.Len() > 1 && !form.Tail().Exists()
}

// compileData returns a closure that evaluates data, for eval.
func (m *machine) compileData(data value) value {
	defer m.release(m.mark())
	form := m.view(data, m.location())
	if !isBegin(form) {
		e := lang.Read(form, host{m})
		return m.compileCode(&e, "eval", false)
	}
	// Each part is left to an eval of its own, so that it is read only when those before it have run.
	eval := lang.Expr{Op: lang.Constant, Form: m.view(numbered(builtinKind, m.index["eval"]), form.Location())}
	sequence := lang.Expr{Op: lang.Sequence, Form: form}
	for i := 1; i < form.Len(); i++ {
		part := lang.Expr{Op: lang.Constant, Form: form.Child(i)}
		sequence.Args = append(sequence.Args, lang.Expr{Op: lang.Call, Form: part.Form, Args: []lang.Expr{eval, part}})
	}
	return m.compileCode(&sequence, "eval", false)
}
