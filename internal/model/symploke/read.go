package symploke

import (
	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/source"
)

// A Host is the run for which code is read. Its methods do not return if the run must end.
type Host interface {
	// IsMacro reports whether a global name is a macro now.
	IsMacro(name string) bool
	// IsRedefined reports whether the program takes the name of one of the library's forms for itself.
	IsRedefined(name string) bool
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
	return (&reader{host: host, names: map[string]*nameSlot{}}).expr(form)
}

// ReadFunction returns the meaning of a form as the body of a function with the given parameters.
func ReadFunction(parameters []string, body Datum, host Host) Expr {
	r := &reader{host: host, names: map[string]*nameSlot{}}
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

	names map[string]*nameSlot
	// locals holds the local bindings that are in scope, the innermost last.
	locals []local
	scope  *Scope
	// nesting is the number of lists and expansions around the current form.
	nesting int

	exprBlocks   model.Blocks[Expr]
	scopes       model.Blocks[Scope]
	bindings     model.Blocks[Binding]
	bindingLists model.Blocks[*Binding]
	slots        model.Blocks[nameSlot]
}

func (r *reader) expr(form Datum) Expr {
	switch form.Type() {
	case 0:
		return Expr{Form: form}
	case Symbol:
		return reference(form, r.resolve(form.Name()))
	case Cons:
		r.enter(form)
		defer r.leave()
		return r.list(form)
	}
	return Expr{Op: Constant, Form: form}
}

// enter and leave come around each level of nesting.
func (r *reader) enter(form Datum) {
	r.nesting++
	if r.host != nil {
		r.host.Enter(form)
	}
}

func (r *reader) leave() {
	r.nesting--
	if r.host != nil {
		r.host.Leave()
	}
}

func reference(name Datum, binding *Binding) Expr {
	binding.Used = true
	return Expr{Op: Reference, Form: name, Binding: binding}
}

func (r *reader) list(form Datum) Expr {
	head := r.head(form)
	if r.isMacro(head) {
		if code, ok := r.expand(head, form); ok {
			return r.expr(code)
		}
		return r.file.unexpanded(form)
	}
	if form.Tail().Exists() {
		r.malformed(form, "a list with a dot is data, and cannot be evaluated; quote it, or remove the dot")
	}
	if keyword := specialForm(head); keyword != "" {
		if r.file != nil && head.Builtin.InLibrary {
			r.file.usedForms[head] = true
		}
		return r.special(keyword, form)
	}
	if head != nil && head.Scope == nil && (head.Name == "unquote" || head.Name == "unquote-splicing") {
		r.malformed(form,
			"%s is outside any quasiquote; remove the comma, or start the template with a backquote", form.Brief())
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
	switch {
	case b == nil:
		return false
	case b.Scope != nil:
		return b.IsMacro
	case r.host != nil:
		return r.host.IsMacro(b.Name)
	}
	return r.file.isGlobalMacro(b)
}

// expand returns the code that a call of a macro stands for. Only the reader of a file goes on if that fails.
func (r *reader) expand(macro *Binding, call Datum) (code Datum, ok bool) {
	if r.host != nil {
		return r.host.Expand(macro, call), true
	}
	return r.file.expandInFile(macro, call)
}

// specialForm returns the name of the special form that a binding is, or "".
func specialForm(b *Binding) string {
	if b != nil && b.Builtin != nil && b.Builtin.Type == SpecialForm {
		return b.Name
	}
	return ""
}
