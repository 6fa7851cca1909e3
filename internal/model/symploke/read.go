package symploke

import "github.com/symls/symls/internal/source"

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
	return (&reader{host: host, visible: map[string]*Binding{}}).expr(form)
}

// ReadFunction returns the meaning of a form as the body of a function with the given parameters.
func ReadFunction(parameters []string, body Datum, host Host) Expr {
	r := &reader{host: host, visible: map[string]*Binding{}}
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

	visible map[string]*Binding
	// locals holds the local bindings that are in scope, the innermost last.
	locals []*Binding
	scope  *Scope
	// inMacro means that quoted data is likely to become code.
	inMacro bool
	spare   []Expr
}

func (r *reader) expr(form Datum) Expr {
	switch form.Type() {
	case 0:
		return Expr{Form: form}
	case Symbol:
		binding := r.resolve(form.Name())
		binding.Used = true
		return Expr{Op: Reference, Form: form, Binding: binding}
	case Cons:
		if r.host != nil {
			r.host.Enter(form)
			defer r.host.Leave()
		}
		return r.list(form)
	}
	return Expr{Op: Constant, Form: form}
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
		r.malformed(form, "%s is outside any quasiquote; remove the comma, or start the template with a backquote", form.Brief())
		return r.expr(form.Child(1))
	}
	return Expr{Op: Call, Form: form, Args: r.exprs(form, 0)}
}

// exprs reads the elements of a list from the given index on.
func (r *reader) exprs(list Datum, from int) []Expr {
	exprs := r.allocate(max(0, list.Len()-from))
	for i := range exprs {
		exprs[i] = r.expr(list.Child(from + i))
	}
	return exprs
}

// allocate takes from blocks, which makes a large file much cheaper to read.
func (r *reader) allocate(count int) []Expr {
	const blockLength = 256
	if r.host != nil || count > blockLength/8 {
		return make([]Expr, count)
	}
	if count > len(r.spare) {
		r.spare = make([]Expr, blockLength)
	}
	exprs := r.spare[:count:count]
	r.spare = r.spare[count:]
	return exprs
}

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
	binding := r.visible[name]
	if binding == nil {
		binding = &Binding{Name: name, Builtin: LookupBuiltin(name)}
		r.visible[name] = binding
	} else if binding.Scope != nil && binding.Scope.function != r.scope.function {
		binding.Captured = true
	}
	return binding
}

// bind makes a local name visible until its scope is left.
func (r *reader) bind(leaf, form Datum) *Binding {
	name := leaf.Name()
	binding := &Binding{Name: name, Leaf: leaf, Form: form, Scope: r.scope, shadows: r.visible[name]}
	r.visible[name], r.locals = binding, append(r.locals, binding)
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
		r.visible[r.locals[i].Name] = r.locals[i].shadows
	}
	r.scope, r.locals = outer, r.locals[:count]
}

// withoutLocals calls read with only the global names and the local macros in sight, as they are when a macro runs.
func (r *reader) withoutLocals(read func()) {
	hidden := map[string]*Binding{}
	for _, local := range r.locals {
		if top := r.visible[local.Name]; top == local && !local.IsMacro {
			for hidden[local.Name] = top; top != nil && top.Scope != nil; {
				top = top.shadows
			}
			r.visible[local.Name] = top
		}
	}
	read()
	for name, binding := range hidden {
		r.visible[name] = binding
	}
}
