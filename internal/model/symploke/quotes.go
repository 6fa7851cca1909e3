package symploke

// template reads a part of a quasiquote. Level is the number of quasiquotes around it, less the unquotes.
func (r *reader) template(data Datum, level int) Expr {
	if data.Type() != Cons {
		return Expr{Op: Constant, Form: data}
	}
	r.enter(data)
	defer r.leave()
	list := Expr{Op: Template, Form: data}
	for i := range data.Len() {
		// A list that ends with unquote and x is (… . ,x), and just ,x if nothing comes before.
		if i == data.Len()-2 && !data.Tail().Exists() {
			level += levelChanges[data.Child(i).Name()]
		}
		if level > 0 {
			list.Args = append(list.Args, r.templateElement(data.Child(i), level))
			continue
		}
		if data.Child(i).Name() == "unquote-splicing" {
			r.malformed(data, ",@ has no list here to put its elements in; write , instead")
		}
		if i == 0 {
			return r.expr(data.Child(1))
		}
		list.Args = append(list.Args, r.expr(data.Child(i+1)))
		return list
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
