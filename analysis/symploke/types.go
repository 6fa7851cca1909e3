package symploke

import (
	"slices"

	lang "github.com/symls/symls/internal/model/symploke"
)

// types works out the set of types that an expression's value can have. The set is empty if the expression never gives
// a value, and has all types where nothing is known.
type types struct {
	*facts
	// results holds those of the functions and the variables that have been looked into.
	results map[*lang.Expr]lang.Type
	depth   int
}

func newTypes(f *facts) *types { return &types{facts: f, results: map[*lang.Expr]lang.Type{}} }

// of looks into the values of variables only if asked. A test around the expression may rule a variable's type out, so
// that the expression never runs with it.
func (t *types) of(e *lang.Expr, intoVariables bool) lang.Type {
	// The bound keeps the cost for each expression constant, however deep the code nests.
	const deepest = 12
	if t.depth >= deepest {
		return lang.Any
	}
	t.depth++
	defer func() { t.depth-- }()
	switch e.Op {
	case lang.Constant:
		return e.Form.Type()
	case lang.Lambda:
		return lang.Function
	case lang.Reference:
		return t.ofName(e.Binding, intoVariables)
	case lang.Call:
		return t.ofCall(e, intoVariables)
	case lang.Let, lang.Sequence:
		return t.ofBody(e, intoVariables)
	case lang.If:
		return t.ofBranches(e, intoVariables)
	}
	return lang.Any
}

func (t *types) ofName(b *lang.Binding, intoVariables bool) lang.Type {
	switch {
	case b.Assigned || !t.isCertain(b) && b.Name != "nil":
		return lang.Any
	case b.Builtin != nil && !b.Defined:
		return b.Builtin.Type
	case b.Row().Type == lang.Function && b.Defined:
		return lang.Function
	case b.Value != nil && b.Value.Op != lang.Lambda && intoVariables:
		return t.remembered(b.Value, func() lang.Type { return t.of(b.Value, true) })
	}
	return lang.Any
}

func (t *types) ofCall(e *lang.Expr, intoVariables bool) lang.Type {
	if primitive := t.primitiveOf(e); primitive != nil {
		isFloat := func(argument lang.Expr) bool { return t.of(&argument, intoVariables) == lang.Float }
		if slices.Contains(arithmetic, primitive.Name) && slices.ContainsFunc(e.Args[1:], isFloat) {
			return lang.Float
		}
		return primitive.Gives
	}
	b := e.Args[0].Binding
	if e.Args[0].Op != lang.Reference || b.Value == nil || b.Row().Type != lang.Function || !t.isCertain(b) {
		return lang.Any
	}
	// A function may give one string each time, to be compared by identity, so a string alone says too little.
	result := t.remembered(b.Value, func() lang.Type { return t.ofBody(b.Value, false) })
	if result == lang.String && len(e.Args) == 1 {
		return lang.Any
	}
	return result
}

var arithmetic = []string{"+", "-", "*", "/"}

func (t *types) ofBody(e *lang.Expr, intoVariables bool) lang.Type {
	if len(e.Args) == 0 {
		return lang.Any
	}
	return t.of(&e.Args[len(e.Args)-1], intoVariables)
}

func (t *types) ofBranches(e *lang.Expr, intoVariables bool) lang.Type {
	result := lang.Nil
	if len(e.Args)%2 == 1 {
		result = t.ofBody(e, intoVariables)
	}
	for i := 1; i < len(e.Args); i += 2 {
		result |= t.of(&e.Args[i], intoVariables)
	}
	return result
}

// remembered takes the result of a recursive call for anything.
func (t *types) remembered(key *lang.Expr, find func() lang.Type) lang.Type {
	if _, known := t.results[key]; !known {
		t.results[key] = lang.Any
		t.results[key] = find()
	}
	return t.results[key]
}
