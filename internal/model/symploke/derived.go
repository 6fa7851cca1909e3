package symploke

// These are the library's special forms. Each is read as the simpler expressions that it stands for.

// oneArmed reads a when or an unless.
func (r *reader) oneArmed(form Datum, runsIfTrue bool) Expr {
	test := r.expr(form.Child(1))
	body := Expr{Op: Sequence, Form: form, Args: r.exprs(form, 2)}
	if len(body.Args) == 1 {
		body = body.Args[0]
	}
	if runsIfTrue {
		return Expr{Op: If, Form: form, Args: []Expr{test, body}}
	}
	return Expr{Op: If, Form: form, Args: []Expr{test, {}, body}}
}

func (r *reader) caseForm(form Datum) Expr {
	e := Expr{Op: Case, Form: form, Args: []Expr{r.expr(form.Child(1))}}
	for i := 2; i < form.Len(); i++ {
		clause := form.Child(i)
		data := clause.Child(0)
		isElse := data.Name() == "else"
		switch {
		case !isProperList(clause) || clause.Len() < 2:
			r.malformed(clause, "expected a clause of case, such as ((a b) result), but found %s", clause.Brief())
			continue
		case isElse && i < form.Len()-1:
			r.malformed(clause, "the clauses after this else can never be reached; make it the last")
		case !isElse && !isProperList(data):
			r.malformed(data, "a clause of case starts with a list of values; write (%s)", data.Brief())
		}
		if !isElse || i < form.Len()-1 {
			e.Args = append(e.Args, r.choices(data))
		}
		e.Args = append(e.Args, Expr{Op: Sequence, Form: clause, Args: r.exprs(clause, 1)})
	}
	return e
}

func (r *reader) choices(data Datum) Expr {
	choices := Expr{Op: Choices, Form: data, Args: r.allocate(data.Len())}
	for i := range choices.Args {
		choices.Args[i] = Expr{Op: Constant, Form: data.Child(i)}
	}
	return choices
}

// doLoop reads (do ((x start step)) (test result) body) as this named let, whose name the text cannot refer to:
//
//	(let loop ((x start)) (if test result (begin body (loop step))))
func (r *reader) doLoop(form Datum) Expr {
	variables, end := r.doVariables(form.Child(1)), form.Child(2)
	if end.Type() != Cons || end.Tail().Exists() {
		r.malformed(end, "expected the test that ends the loop, such as ((= i 9) result), but found %s", end.Brief())
	}
	call := Expr{Op: Call, Form: form, Args: r.allocate(1 + len(variables))}
	names := make([]Datum, len(variables))
	for i, variable := range variables {
		names[i] = variable.Child(0)
		call.Args[i+1] = r.expr(variable.Child(1))
	}
	holder := r.scopes.New(Scope{Form: form})
	loop := &Binding{Name: "do", Scope: holder, Defined: true, Captured: true, Used: true}
	holder.Definitions = []*Binding{loop}
	name := Expr{Op: Reference, Form: form.Child(0), Binding: loop}
	define := Expr{Op: Define, Form: form, Args: []Expr{name, {}}}
	r.within(holder, func() {
		scope := r.scopes.New(Scope{Name: "do", Form: form})
		define.Args[1] = r.function(scope, names, func() []Expr { return []Expr{r.doRound(form, name, variables)} })
	})
	loop.Value = &define.Args[1]
	call.Args[0] = Expr{Op: Let, Form: form.Child(0), Scope: holder, Args: []Expr{define, name}}
	return call
}

// doRound reads the part of a do that is repeated.
func (r *reader) doRound(form Datum, loop Expr, variables []Datum) Expr {
	end := form.Child(2)
	test := r.expr(end.Child(0))
	result := Expr{Op: Sequence, Form: end, Args: r.exprs(end, 1)}
	body := r.exprs(form, 3)
	again := Expr{Op: Call, Form: form, Args: []Expr{loop}}
	for i, variable := range variables {
		step := Expr{Op: Reference, Binding: r.scope.Bindings[i]}
		if variable.Len() > 2 {
			step = r.expr(variable.Child(2))
		}
		again.Args = append(again.Args, step)
	}
	return Expr{Op: If, Form: form, Args: []Expr{test, result, {Op: Sequence, Args: append(body, again)}}}
}

// doVariables returns those variables of a do that have a name.
func (r *reader) doVariables(list Datum) (variables []Datum) {
	if !isProperList(list) || list.Child(0).Type() == Symbol {
		r.malformed(list, "expected a list of variables, each in its own parentheses, such as ((i 0 (+ i 1))), "+
			"but found %s", list.Brief())
		return nil
	}
	for i := range list.Len() {
		variable := list.Child(i)
		if !isProperList(variable) || variable.Len() < 2 || variable.Len() > 3 {
			r.malformed(variable, "expected a name, its first value and perhaps its next, such as (i 0 (+ i 1)), "+
				"but found %s", variable.Brief())
		}
		if r.isName(variable.Child(0), "what do binds") {
			variables = append(variables, variable)
		}
	}
	return variables
}

// letrec reads (letrec ((f value)) body) as (let () (define f value) (let () body)).
func (r *reader) letrec(form Datum) Expr {
	let := Expr{Op: Let, Form: form, Scope: r.scopes.New(Scope{Form: form})}
	pairs := r.pairs(form.Child(1))
	r.within(let.Scope, func() {
		for _, pair := range pairs {
			name := Expr{Op: Reference, Form: pair.Child(0), Binding: r.declare(pair.Child(0), pair)}
			let.Args = append(let.Args, Expr{Op: Define, Form: pair, Args: []Expr{name, {}}})
		}
		for i, pair := range pairs {
			args := let.Args[i].Args
			args[1] = r.pairValue(pair)
			args[0].Binding.giveValue(&args[1])
		}
		body := Expr{Op: Let, Form: form, Scope: r.scopes.New(Scope{Form: form})}
		r.within(body.Scope, func() { body.Args = r.body(form, 2) })
		let.Args = append(let.Args, body)
	})
	return let
}

// misplacedLoad reads a load that the reader of a file has not dealt with.
func (r *reader) misplacedLoad(form Datum) Expr {
	if path := form.Child(1); path.Exists() && path.Type() != String {
		r.malformed(path, `load needs a path in quotes, such as "lists.symploke", but gets %s`, path.Brief())
	} else {
		r.malformed(form, "load works only at the top level of a program's file; move it there")
	}
	return Expr{Form: form}
}

func isProperList(d Datum) bool { return d.Type()&List != 0 && !d.Tail().Exists() }
