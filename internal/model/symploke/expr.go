package symploke

import "github.com/symls/symls/internal/model"

// An Expr is an expression whose names are resolved.
type Expr struct {
	Op Op
	// Form is the expression as it is written.
	Form    Datum
	Binding *Binding
	Scope   *Scope
	Args    []Expr
}

// An Op is what an expression does. It says which fields of the Expr are in use.
type Op uint8

// The operations.
const (
	// Nothing gives (). It stands for a part that is missing.
	Nothing Op = iota
	// Constant gives Form as data.
	Constant
	// Reference gives the value of Binding.
	Reference
	// Set and Define give Args[1] to the Reference in Args[0].
	Set
	Define
	// Lambda makes a function of Scope, whose body is Args.
	Lambda
	// Let binds the Bindings of Scope to the first Args. The rest are its body.
	Let
	// If has pairs of a test and a branch in Args, and then perhaps one more branch.
	If
	// Tested is a branch that gives the value of its test.
	Tested
	// Case has its key in Args, then pairs of Choices and a branch, and then perhaps one more branch.
	Case
	// Choices has the Constants that select a branch of a Case.
	Choices
	And
	Or
	Sequence
	// Call applies Args[0] to the rest.
	Call
	// MacroCall is a call of the macro Args[0] that could not be expanded. The other Args are guesses at the
	// references and calls in its arguments.
	MacroCall
	// Template makes a list of Args, the last of which is its tail.
	Template
	// Splice stands in a Template for the elements of Args[0].
	Splice
)

// Walk calls visit for the expression and, unless that returns false, for all that it holds.
func (e *Expr) Walk(visit func(*Expr) bool) {
	if visit(e) {
		for i := range e.Args {
			e.Args[i].Walk(visit)
		}
	}
}

// A Scope is the names that a function or a let binds.
type Scope struct {
	// Name is the name that a function is defined under, or "".
	Name string
	Form Datum
	// Bindings are the parameters, or the names of a let.
	Bindings []*Binding
	// Definitions are the names that its body defines.
	Definitions []*Binding
	// Rest means that the last parameter takes the remaining arguments.
	Rest    bool
	IsMacro bool
	// Sequential means that each of the Bindings may shadow those before it.
	Sequential bool

	// function is the innermost function: this scope or one around it. It is nil outside any.
	function *Scope
	// macroCalls are the references to the macros that were expanded directly in the scope.
	macroCalls []Expr
}

// Arity returns the numbers of arguments that a function takes.
func (s *Scope) Arity() Arity {
	if s.Rest {
		return packArity(len(s.Bindings)-1, model.Unbounded)
	}
	return packArity(len(s.Bindings), len(s.Bindings))
}

// Parameters returns the names of a function's parameters, with an ellipsis after one that takes the rest.
func (s *Scope) Parameters() []string {
	names := make([]string, len(s.Bindings))
	for i, parameter := range s.Bindings {
		names[i] = parameter.Name
	}
	if s.Rest {
		names[len(names)-1] += "…"
	}
	return names
}

// A Binding is a variable: what one name refers to in its scope.
type Binding struct {
	Name string
	// Leaf is the name where it is first bound, and Form is the form that binds it. They are holes for a global name
	// that the text does not define.
	Leaf, Form Datum
	// Scope is nil for a global name.
	Scope *Scope
	// Builtin is what the language gives a global of this name, or nil.
	Builtin *Builtin
	// Value is the expression that a definition or a let first gives it, or nil.
	Value *Expr

	// Defined means that a definition binds it, so that it has no value until that has run.
	Defined bool
	// Assigned means that it is set, or defined more than once.
	Assigned bool
	// Captured means that a function inside its own uses it.
	Captured bool
	Used     bool
	IsConst  bool
	IsMacro  bool

	shadows *Binding
	// latest is the last top-level definition that the reader of a file has seen so far, or nil.
	latest *definition
}

// IsHidden reports whether the binding is the loop of a do, which has no name in the text.
func (b *Binding) IsHidden() bool { return b.Scope != nil && !b.Leaf.Exists() }

func (b *Binding) isUnbound() bool { return b.Scope == nil && !b.Defined && b.Builtin == nil }

// outermost returns the global that a binding is or shadows, or nil.
func (b *Binding) outermost() *Binding {
	for b != nil && b.Scope != nil {
		b = b.shadows
	}
	return b
}

// giveValue notes the value of a definition.
func (b *Binding) giveValue(value *Expr) {
	named(value, b.Name)
	if b.Value != nil || !b.Defined {
		b.Assigned = true
	} else {
		b.Value = value
	}
}

// Row returns what is known of the binding's row without a run.
func (b *Binding) Row() Row {
	row := Row{Name: b.Name}
	switch {
	case b.Assigned, b.Builtin != nil && b.Defined && b.Value == nil:
	case b.Value != nil && b.Value.Op == Lambda:
		row.Type, row.Arity = Function, b.Value.Scope.Arity()
		if b.IsMacro {
			row.Type = Macro
		}
	case b.Value != nil && b.Value.Op == Constant:
		row.Type = b.Value.Form.Type()
	case b.Builtin != nil && !b.Defined:
		return b.Builtin.Row
	}
	row.Flags = FlagsOf(row.Type, row.Arity)
	if b.IsConst {
		row.Flags |= ConstBinding
	}
	return row
}
