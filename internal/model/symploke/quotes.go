package symploke

import "slices"

// quoted reads data.
func (r *reader) quoted(data Datum) Expr {
	constant := Expr{Op: Constant, Form: data}
	if r.file == nil {
		return constant
	}
	for node := range data.Node.Walk() {
		leaf := Datum{Node: node}
		if leaf.Type() != Symbol {
			continue
		}
		r.file.program.Quoted[leaf.Name()] = true
		if !r.inMacro {
			continue
		}
		if binding := r.meaningOf(leaf.Name()).binding; binding != nil && binding.Scope == nil && binding.Defined {
			constant.Args = append(constant.Args, Expr{Op: Reference, Form: leaf, Binding: binding})
		}
	}
	return constant
}

// template reads a part of a quasiquote. Level is the number of quasiquotes around it, less the unquotes.
func (r *reader) template(data Datum, level int) Expr {
	if data.Type() != Cons {
		return r.quoted(data)
	}
	if r.host != nil {
		r.host.Enter(data)
		defer r.host.Leave()
	}
	list := Expr{Op: Template, Form: data}
	for i := range data.Len() {
		// A list that ends with unquote and x is (… . ,x), and just ,x if nothing comes before.
		if element := data.Child(i); i == data.Len()-2 && !data.Tail().Exists() {
			if level += levelChanges[element.Name()]; level == 0 {
				if element.Name() == "unquote-splicing" {
					r.malformed(data, ",@ has no list here to put its elements in; write , instead")
				}
				if i == 0 {
					return r.expr(data.Child(1))
				}
				list.Args = append(list.Args, r.expr(data.Child(i+1)))
				return list
			}
		}
		list.Args = append(list.Args, r.templateElement(data.Child(i), level))
	}
	tail := Expr{}
	if data.Tail().Exists() {
		tail = r.template(data.Tail(), level)
	}
	list.Args = append(list.Args, tail)
	return list
}

var levelChanges = map[string]int{"quasiquote": 1, "unquote": -1, "unquote-splicing": -1}

func (r *reader) templateElement(element Datum, level int) Expr {
	if level == 1 && element.Len() == 2 && element.Child(0).Name() == "unquote-splicing" {
		return Expr{Op: Splice, Form: element, Args: r.exprs(element, 1)}
	}
	return r.template(element, level)
}

// guessArguments appends what the arguments of a macro's call would refer to and call, if they were evaluated as they
// stand. Nothing can be said of their errors, but an editor must find their names.
func (r *reader) guessArguments(found []Expr, list Datum) []Expr {
	for i := 1; i < list.Len(); i++ {
		found = r.guess(found, list.Child(i))
	}
	return r.guess(found, list.Tail())
}

func (r *reader) guess(found []Expr, data Datum) []Expr {
	if data.Type() == Symbol && data.Made == nil {
		r.file.program.Quoted[data.Name()] = true
		return append(found, r.expr(data))
	}
	if data.Type() != Cons {
		return found
	}
	head := r.head(data)
	switch keyword := specialForm(head); {
	case keyword == "quote":
		return append(found, r.quoted(data.Child(1)))
	case slices.Contains([]string{"lambda", "let", "let*", "quasiquote"}, keyword):
		return append(found, r.guessForm(keyword, data))
	case head != nil && head.Row().Type == Function, head != nil && head.Scope == nil && head.Defined && !head.IsMacro:
		r.file.program.Quoted[head.Name] = true
		return append(found, Expr{Op: Call, Form: data, Args: r.guessArguments([]Expr{r.expr(data.Child(0))}, data)})
	}
	return r.guessArguments(r.guess(found, data.Child(0)), data)
}

// guessForm reads a form that changes what the names in it mean, and reports nothing about it.
func (r *reader) guessForm(keyword string, form Datum) Expr {
	wasGuessing := r.file.guessing
	r.file.guessing = true
	defer func() { r.file.guessing = wasGuessing }()
	return r.special(keyword, form)
}
