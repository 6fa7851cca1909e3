package symploke

import (
	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/source"
)

// A Host is the run for which code is read. Its methods do not return if the run must end.
type Host interface {
	// IsMacro reports whether a global name is a macro now.
	IsMacro(name string) bool
	// Expand returns the code that a call of a macro stands for.
	Expand(macro *Binding, call Datum) Datum
	// Enter and Leave come around each level of nesting, so that the host can bound it.
	Enter(form Datum)
	Leave()
	// Fail ends the run with a malformed form.
	Fail(at source.Location, message string)
}

// Read returns the meaning of a top-level form, with its macros expanded.
func Read(form Datum, host Host) Expr {
	return (&reader{host: host, names: map[string]*meaning{}}).expr(form)
}

// ReadFunction returns the meaning of a form as the body of a function with the given parameters.
func ReadFunction(parameters []string, body Datum, host Host) Expr {
	r := &reader{host: host, names: map[string]*meaning{}}
	lambda := Expr{Op: Lambda, Form: body, Scope: &Scope{Form: body}}
	lambda.Scope.function = lambda.Scope
	r.within(lambda.Scope, func() {
		for _, name := range parameters {
			parameter := Datum{Made: &Made{Type: Symbol, Name: name}}
			lambda.Scope.Bindings = append(lambda.Scope.Bindings, r.bind(parameter, parameter))
		}
		lambda.Args = []Expr{r.expr(body)}
	})
	return lambda
}

// A reader turns data into expressions: for a run if it has a host, and otherwise for the model of a file.
type reader struct {
	host Host
	file *fileReader

	names map[string]*meaning
	// locals holds the local bindings that are in scope, the innermost last.
	locals []local
	scope  *Scope
	// inMacro means that quoted data is likely to become code.
	inMacro bool

	exprBlocks   model.Blocks[Expr]
	scopes       model.Blocks[Scope]
	bindings     model.Blocks[Binding]
	bindingLists model.Blocks[*Binding]
	meanings     model.Blocks[meaning]
}

// A meaning holds the binding that a name has at the place which is being read, or nil.
type meaning struct{ binding *Binding }

type local struct {
	*Binding
	meaning *meaning
}

func (r *reader) meaningOf(name string) *meaning {
	m := r.names[name]
	if m == nil {
		m = r.meanings.New(meaning{})
		r.names[name] = m
	}
	return m
}

func (r *reader) expr(form Datum) Expr {
	switch form.Type() {
	case 0:
		return Expr{Form: form}
	case Symbol:
		return reference(form, r.resolve(form.Name()))
	case Cons:
		if r.host != nil {
			r.host.Enter(form)
			defer r.host.Leave()
		}
		return r.list(form)
	}
	return Expr{Op: Constant, Form: form}
}

func reference(name Datum, binding *Binding) Expr {
	binding.Used = true
	return Expr{Op: Reference, Form: name, Binding: binding}
}

func (r *reader) list(form Datum) Expr {
	head := r.head(form)
	switch {
	case r.isMacro(head) && r.host != nil:
		return r.expr(r.host.Expand(head, form))
	case r.isMacro(head):
		return Expr{Op: MacroCall, Form: form, Args: r.guessArguments([]Expr{r.expr(form.Child(0))}, form)}
	case form.Tail().Exists():
		r.malformed(form, "a list with a dot is data, and cannot be evaluated; quote it, or remove the dot")
	}
	if keyword := specialForm(head); keyword != "" {
		return r.special(keyword, form)
	}
	if head != nil && head.Scope == nil && (head.Name == "unquote" || head.Name == "unquote-splicing") {
		r.malformed(
			form,
			"%s is outside any quasiquote; remove the comma, or start the template with a backquote",
			form.Brief(),
		)
		return r.expr(form.Child(1))
	}
	if head == nil {
		return Expr{Op: Call, Form: form, Args: r.exprs(form, 0)}
	}
	args := r.allocate(form.Len())
	args[0] = reference(form.Child(0), head)
	r.fill(args[1:], form, 1)
	return Expr{Op: Call, Form: form, Args: args}
}

// exprs reads the elements of a list from the given index on.
func (r *reader) exprs(list Datum, from int) []Expr {
	return r.fill(r.allocate(max(0, list.Len()-from)), list, from)
}

func (r *reader) fill(exprs []Expr, list Datum, from int) []Expr {
	for i := range exprs {
		exprs[i] = r.expr(list.Child(from + i))
	}
	return exprs
}

func (r *reader) allocate(count int) []Expr { return r.exprBlocks.Take(count) }

// head returns the binding of the name that starts a list, or nil.
func (r *reader) head(form Datum) *Binding {
	if head := form.Child(0); head.Type() == Symbol {
		return r.resolve(head.Name())
	}
	return nil
}

func (r *reader) isMacro(b *Binding) bool {
	if b != nil && b.Scope == nil && r.host != nil {
		return r.host.IsMacro(b.Name)
	}
	return b != nil && b.IsMacro
}

// specialForm returns the name of the special form that a binding is, or "".
func specialForm(b *Binding) string {
	if b != nil && b.Builtin != nil && b.Builtin.Type == SpecialForm {
		return b.Name
	}
	return ""
}

func (r *reader) resolve(name string) *Binding {
	m := r.meaningOf(name)
	if binding := m.binding; binding == nil {
		m.binding = r.bindings.New(Binding{Name: name, Builtin: lookupBuiltin(name)})
	} else if binding.Scope != nil && binding.Scope.function != r.scope.function {
		binding.Captured = true
	}
	return m.binding
}

// bind makes a local name visible until its scope is left.
func (r *reader) bind(leaf, form Datum) *Binding {
	name := leaf.Name()
	m := r.meaningOf(name)
	binding := r.bindings.New(Binding{Name: name, Leaf: leaf, Form: form, Scope: r.scope, shadows: m.binding})
	m.binding, r.locals = binding, append(r.locals, local{binding, m})
	return binding
}

// within calls read with the scope as the innermost one.
func (r *reader) within(scope *Scope, read func()) {
	outer, count := r.scope, len(r.locals)
	if scope.function == nil && outer != nil {
		scope.function = outer.function
	}
	r.scope = scope
	read()
	for i := len(r.locals) - 1; i >= count; i-- {
		r.locals[i].meaning.binding = r.locals[i].shadows
	}
	r.scope, r.locals = outer, r.locals[:count]
}

// withoutLocals calls read with only the global names and the local macros in sight, as they are when a macro runs.
func (r *reader) withoutLocals(read func()) {
	hidden := map[*meaning]*Binding{}
	for _, local := range r.locals {
		if top := local.meaning.binding; top == local.Binding && !local.IsMacro {
			for hidden[local.meaning] = top; top != nil && top.Scope != nil; {
				top = top.shadows
			}
			local.meaning.binding = top
		}
	}
	read()
	for m, binding := range hidden {
		m.binding = binding
	}
}
