package symploke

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
		named(&args[1], binding.Name)
		if binding.Value != nil || !binding.Defined {
			binding.Assigned = true
		} else {
			binding.Value = &args[1]
		}
	}
	binding.IsConst = binding.IsConst || keyword == "defconst"
	binding.IsMacro = binding.IsMacro || keyword == "defmacro"
	return Expr{Op: Define, Form: form, Args: args}
}

// isDefinition reports whether a keyword is one of those that define a name.
func isDefinition(keyword string) bool {
	return keyword == "define" || keyword == "defconst" || keyword == "defmacro"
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
			binding.Leaf, binding.Form, binding.Defined = leaf, form, true
			if r.file != nil {
				r.file.program.defined = append(r.file.program.defined, binding.Name)
			}
		}
		return binding
	}
	binding := r.meaningOf(leaf.Name()).binding
	if binding == nil || binding.Scope != r.scope {
		binding = r.bind(leaf, form)
		binding.Defined, r.scope.Definitions = true, append(r.scope.Definitions, binding)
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
	wasInMacro := r.inMacro
	r.inMacro = true
	r.withoutLocals(func() { lambda = r.lambda(r.scopes.New(Scope{Form: form, IsMacro: true}), form.Child(2), 0, 3) })
	r.inMacro = wasInMacro
	return lambda
}

// lambda reads a function whose parameters start at an index of a list, and whose body starts at one of the scope's
// form.
func (r *reader) lambda(scope *Scope, list Datum, firstParameter, firstOfBody int) Expr {
	parameters := make([]Datum, 0, 4)
	for i, count := firstParameter, list.Len(); i < count; i++ {
		if parameter := list.Child(i); r.isName(parameter, "a parameter") {
			parameters = append(parameters, parameter)
		}
	}
	rest := list.Tail()
	if list.Type()&List == 0 {
		rest = list
	}
	if rest.Exists() && r.isName(rest, "a parameter") {
		parameters, scope.Rest = append(parameters, rest), true
	}
	return r.function(scope, parameters, firstOfBody)
}

func (r *reader) function(scope *Scope, parameters []Datum, firstOfBody int) Expr {
	if len(parameters) >= NoBound {
		r.malformed(
			scope.Form,
			"this function is past the limit of %d parameters, which cannot be raised; pass a list",
			NoBound-1,
		)
	}
	lambda := Expr{Op: Lambda, Form: scope.Form, Scope: scope}
	scope.function, scope.Bindings = scope, r.bindingLists.Take(len(parameters))
	r.within(scope, func() {
		for i, parameter := range parameters {
			scope.Bindings[i] = r.bind(parameter, parameter)
		}
		lambda.Args = r.body(scope.Form, firstOfBody)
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
	if r.host != nil {
		r.host.Enter(form)
		defer r.host.Leave()
	}
	head := r.head(form)
	switch keyword := specialForm(head); {
	case r.host != nil && r.isMacro(head):
		return r.declareAll(body, r.host.Expand(head, form))
	case keyword == "begin" && form.Len() > 1 && !form.Tail().Exists():
		for i := 1; i < form.Len(); i++ {
			body = r.declareAll(body, form.Child(i))
		}
		return body
	case keyword == "defmacro" && r.scope != nil:
		return append(body, r.expr(form))
	case isDefinition(keyword) && definedName(keyword, form).Type() == Symbol:
		binding := r.declare(definedName(keyword, form), form)
		binding.IsMacro = binding.IsMacro || keyword == "defmacro"
		binding.IsConst = binding.IsConst || keyword == "defconst"
	}
	return append(body, Expr{Form: form})
}
