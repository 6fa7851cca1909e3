package symploke

import "fmt"

// special reads a special form. One that is malformed is still read as far as it goes, for the sake of its names.
func (r *reader) special(keyword string, form Datum) Expr {
	r.checkLength(form, keyword)
	switch keyword {
	case "quote":
		return Expr{Op: Constant, Form: form.Child(1)}
	case "quasiquote":
		return r.template(form.Child(1), 1)
	case "if":
		return Expr{Op: If, Form: form, Args: r.exprs(form, 1)}
	case "cond":
		return r.cond(form)
	case "and":
		return Expr{Op: And, Form: form, Args: r.exprs(form, 1)}
	case "or":
		return Expr{Op: Or, Form: form, Args: r.exprs(form, 1)}
	case "begin":
		return Expr{Op: Sequence, Form: form, Args: r.exprs(form, 1)}
	case "let", "let*":
		return r.let(form, keyword == "let*")
	case "set!":
		return r.set(form)
	case "lambda":
		return r.lambda(r.scopes.New(Scope{Form: form}), form.Child(1), 0, 2)
	case "when", "unless":
		return r.oneArmed(form, keyword == "when")
	case "case":
		return r.caseForm(form)
	case "do":
		return r.doLoop(form)
	case "letrec":
		return r.letrec(form)
	case "load":
		return r.misplacedLoad(form)
	}
	return r.definition(keyword, form)
}

func (r *reader) cond(form Datum) Expr {
	cond := Expr{Op: If, Form: form, Args: r.allocate(2 * (form.Len() - 1))[:0]}
	for i := 1; i < form.Len(); i++ {
		clause := form.Child(i)
		if clause.Type() != Cons || clause.Tail().Exists() {
			r.malformed(clause, "expected a clause of cond, such as (test result), but found %s", clause.Brief())
			continue
		}
		if clause.Child(0).Name() != "else" {
			cond.Args = append(cond.Args, r.expr(clause.Child(0)))
		} else if i < form.Len()-1 {
			r.malformed(clause, "the clauses after this else can never be reached; make it the last")
			cond.Args = append(cond.Args, Expr{})
		} else if clause.Len() == 1 {
			r.malformed(clause, "this else has no result; write (else result)")
		}
		branch := Expr{Op: Sequence, Form: clause, Args: r.exprs(clause, 1)}
		if len(branch.Args) == 0 {
			branch.Op = Tested
		}
		cond.Args = append(cond.Args, branch)
	}
	return cond
}

func (r *reader) set(form Datum) Expr {
	if !r.isName(form.Child(1), "what set! changes") {
		return Expr{Op: Sequence, Form: form, Args: r.exprs(form, 1)}
	}
	binding := r.resolve(form.Child(1).Name())
	binding.Assigned = true
	target := Expr{Op: Reference, Form: form.Child(1), Binding: binding}
	return Expr{Op: Set, Form: form, Args: append([]Expr{target}, r.exprs(form, 2)...)}
}

func (r *reader) let(form Datum, sequential bool) Expr {
	hasName := form.Child(1).Type() == Symbol && form.Child(2).Type()&List != 0
	if hasName && !sequential && form.Len() > 3 {
		return r.namedLet(form)
	}
	let := Expr{Op: Let, Form: form, Scope: r.scopes.New(Scope{Form: form, Sequential: sequential})}
	pairs := r.pairs(form.Child(1))
	values := r.allocate(len(pairs) + 1)[:len(pairs)]
	if !sequential {
		for i, pair := range pairs {
			values[i] = r.pairValue(pair)
		}
	}
	r.within(let.Scope, func() {
		for i, pair := range pairs {
			if sequential {
				values[i] = r.pairValue(pair)
			}
			binding := r.bind(pair.Child(0), pair)
			binding.Value = named(&values[i], binding.Name)
			let.Scope.Bindings = append(let.Scope.Bindings, binding)
		}
		let.Args = append(values, r.body(form, 2)...)
	})
	return let
}

// namedLet reads (let loop ((x 1)) body) as ((let () (define (loop x) body) loop) 1).
func (r *reader) namedLet(form Datum) Expr {
	call := Expr{Op: Call, Form: form, Args: r.allocate(1 + form.Child(2).Len())[:1]}
	call.Args[0] = Expr{Op: Let, Form: form.Child(1), Scope: r.scopes.New(Scope{Form: form})}
	var parameters []Datum
	for _, pair := range r.pairs(form.Child(2)) {
		parameters = append(parameters, pair.Child(0))
		call.Args = append(call.Args, r.pairValue(pair))
	}
	r.within(call.Args[0].Scope, func() {
		loop := Expr{Op: Reference, Form: form.Child(1), Binding: r.declare(form.Child(1), form)}
		function := r.function(r.scopes.New(Scope{Form: form}), parameters, func() []Expr { return r.body(form, 3) })
		define := Expr{Op: Define, Form: form, Args: []Expr{loop, function}}
		loop.Binding.Value = named(&define.Args[1], loop.Binding.Name)
		call.Args[0].Args = []Expr{define, {Op: Reference, Binding: loop.Binding}}
	})
	return call
}

// pairs returns those bindings of a let that have a name.
func (r *reader) pairs(list Datum) (pairs []Datum) {
	if !isProperList(list) || list.Child(0).Type() == Symbol {
		r.malformed(list, "expected a list of bindings, each in its own parentheses, such as ((x 1) (y 2)), "+
			"but found %s", list.Brief())
		return nil
	}
	for i := range list.Len() {
		pair := list.Child(i)
		if pair.Len() != 2 || pair.Tail().Exists() {
			r.malformed(pair, "expected a name and one value, such as (x 1), but found %s", pair.Brief())
		}
		if r.isName(pair.Child(0), "what let binds") {
			pairs = append(pairs, pair)
		}
	}
	return pairs
}

func (r *reader) pairValue(pair Datum) Expr {
	if pair.Len() > 2 {
		return Expr{Op: Sequence, Form: pair, Args: r.exprs(pair, 1)}
	}
	return r.expr(pair.Child(1))
}

func (r *reader) checkLength(form Datum, keyword string) {
	entry := Vocabulary.Lookup(keyword)
	switch count := form.Len() - 1; {
	case keyword == "define" && form.Child(1).Type() == Cons:
		if count < 2 {
			r.malformed(form, "this function has no body; write (define (name parameter…) body…)")
		}
	case count < entry.MinArguments:
		r.malformed(form, "this %s is not complete; write %s", keyword, entry.Usage)
	case keyword == "define" && count > 2:
		r.malformed(form, "this define has more than one value; write (define name value), "+
			"or (define (name parameter…) body…) for a function")
	case !entry.Accepts(count) && !form.Node.Broken():
		extra := form.Child(entry.MaxArguments + 1)
		r.malformed(extra, "%s is one element too many for %s; use begin to do several things",
			extra.Brief(), entry.Usage)
	}
}

// isName reports whether the datum is a symbol, and says so if it is something else.
func (r *reader) isName(d Datum, what string) bool {
	if d.Type() != Symbol {
		r.malformed(d, "%s must be a name, but this is %s", what, d.Brief())
	}
	return d.Type() == Symbol
}

// malformed reports a form that does not fit the grammar. It says nothing of a hole or of a token that means nothing,
// which have their own reports.
func (r *reader) malformed(d Datum, format string, args ...any) {
	switch {
	case r.host != nil && d.Made != nil:
		r.host.Fail(d.Location(), "in code from a macro or eval: "+fmt.Sprintf(format, args...))
	case r.host != nil:
		r.host.Fail(d.Location(), fmt.Sprintf(format, args...))
	default:
		r.file.reportMalformed(d, fmt.Sprintf(format, args...))
	}
}
