package symploke

import "github.com/symls/symls/internal/syntax"

// definition reads a define, a defconst or a defmacro.
func (r *reader) definition(keyword string, form Datum) Expr {
	leaf := definedName(keyword, form)
	target := Expr{Form: leaf}
	if r.isName(leaf, "what "+keyword+" binds") {
		target.Op, target.Binding = Reference, r.declare(leaf, form)
	}
	args := append(r.allocate(2)[:0], target)
	switch {
	case keyword == "defmacro":
		args = append(args, r.macro(form))
	case leaf != form.Child(1):
		args = append(args, r.lambda(r.scopes.New(Scope{Form: form}), form.Child(1), 1, 2))
	default:
		args = append(args, r.exprs(form, 2)...)
	}
	binding := target.Binding
	if binding == nil {
		return Expr{Op: Sequence, Form: form, Args: args}
	}
	if binding.Builtin != nil && binding.Builtin.Flags&ConstBinding != 0 {
		r.malformed(leaf, "%s is part of the language, and cannot be defined anew; choose another name", binding.Name)
	}
	if len(args) > 1 {
		binding.giveValue(&args[1])
	}
	binding.IsConst = binding.IsConst || keyword == "defconst"
	binding.IsMacro = binding.IsMacro || keyword == "defmacro"
	return Expr{Op: Define, Form: form, Args: args}
}

// isDefinition reports whether a keyword is one of those that define a name.
func isDefinition(keyword string) bool {
	return keyword == "define" || keyword == "defconst" || keyword == "defmacro"
}

// DefinedName returns the name that a form defines, or "" if it is no definition.
func DefinedName(form syntax.Node) string {
	if !isDefinition(form.Head()) {
		return ""
	}
	return definedName(form.Head(), Datum{Node: form}).Name()
}

func definedName(keyword string, form Datum) Datum {
	if keyword == "define" && form.Child(1).Type() == Cons {
		return form.Child(1).Child(0)
	}
	return form.Child(1)
}

// declare returns the binding that a definition in the current scope gives its value to.
func (r *reader) declare(leaf, form Datum) *Binding {
	if r.scope == nil {
		binding := r.resolve(leaf.Name())
		if !binding.Defined {
			binding.Leaf = leaf
			binding.Form = form
			binding.Defined = true
			if binding.Builtin.IsLibraryForm() {
				binding.Builtin = nil
			}
			if r.file != nil {
				r.file.program.defined = append(r.file.program.defined, binding.Name)
			}
		}
		return binding
	}
	binding := r.slotOf(leaf.Name()).binding
	if binding == nil || binding.Scope != r.scope {
		binding = r.bind(leaf, form)
		binding.Defined = true
		r.scope.Definitions = append(r.scope.Definitions, binding)
	}
	return binding
}

// named gives a function that has no name yet that of its binding.
func named(value *Expr, name string) *Expr {
	if value.Op == Lambda && value.Scope.Name == "" {
		value.Scope.Name = name
	}
	return value
}

func (r *reader) macro(form Datum) (lambda Expr) {
	r.withoutLocals(func() { lambda = r.lambda(r.scopes.New(Scope{Form: form, IsMacro: true}), form.Child(2), 0, 3) })
	return lambda
}

// lambda reads a function whose parameters start at an index of a list, and whose body starts at one of the scope's
// form.
func (r *reader) lambda(scope *Scope, list Datum, firstParameter, firstOfBody int) Expr {
	parameters := make([]Datum, 0, 4)
	for i, count := firstParameter, list.Len(); i < count; i++ {
		parameter := list.Child(i)
		if r.isName(parameter, "a parameter") {
			parameters = append(parameters, parameter)
		}
	}
	rest := list.Tail()
	if list.Type()&List == 0 {
		rest = list
	}
	if rest.Exists() && r.isName(rest, "a parameter") {
		parameters = append(parameters, rest)
		scope.Rest = true
	}
	return r.function(scope, parameters, func() []Expr { return r.body(scope.Form, firstOfBody) })
}

// function calls readBody with the parameters in scope.
func (r *reader) function(scope *Scope, parameters []Datum, readBody func() []Expr) Expr {
	if len(parameters) >= NoBound {
		r.malformed(scope.Form,
			"this function is past the limit of %d parameters, which cannot be raised; pass a list", NoBound-1)
	}
	lambda := Expr{Op: Lambda, Form: scope.Form, Scope: scope}
	scope.function, scope.Bindings = scope, r.bindingLists.Take(len(parameters))
	r.within(scope, func() {
		for i, parameter := range parameters {
			scope.Bindings[i] = r.bind(parameter, parameter)
		}
		lambda.Args = readBody()
	})
	return lambda
}

// body reads the expressions of a scope. Its definitions are declared first, so that they can use one another.
func (r *reader) body(form Datum, from int) []Expr {
	count := form.Len()
	body := r.allocate(max(0, count-from))[:0]
	for i := from; i < count; i++ {
		body = r.declareAll(body, form.Child(i))
	}
	for i := range body {
		if body[i].Op == Nothing {
			body[i] = r.expr(body[i].Form)
		}
	}
	return body
}

// declareAll declares what a form of a body defines, and appends it to the body, as yet unread. It has to expand macros
// and open begins for that, and so to read the definition of a macro at once.
func (r *reader) declareAll(body []Expr, form Datum) []Expr {
	r.enter(form)
	defer r.leave()
	head := r.head(form)
	switch keyword := specialForm(head); {
	case r.isMacro(head):
		if code, ok := r.expand(head, form); ok {
			return r.declareAll(body, code)
		}
	case keyword == "begin" && IsBegin(form):
		for i := 1; i < form.Len(); i++ {
			body = r.declareAll(body, form.Child(i))
		}
		return body
	case keyword == "defmacro":
		return append(body, r.expr(form))
	case isDefinition(keyword) && definedName(keyword, form).Type() == Symbol:
		binding := r.declare(definedName(keyword, form), form)
		binding.IsMacro = binding.IsMacro || keyword == "defmacro"
		binding.IsConst = binding.IsConst || keyword == "defconst"
	}
	return append(body, Expr{Form: form})
}
