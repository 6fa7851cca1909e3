package symp

import (
	"slices"

	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/syntax"
)

// An Expression is a part of a definition's body, or of a run's input.
type Expression struct {
	Node syntax.Node
	// Arguments are a List's elements, or what follows a primitive's keyword. The first of a Call's is the name.
	Arguments []Expression
	// Callee is what a Call of a written name calls. It is nil if the name is computed or unknown.
	Callee *Definition
	// Parameter is a Parameter's index in its function's Parameters.
	Parameter int32
	Kind      Kind
	// Literal means that the expression gives just what is written.
	Literal bool
	// HasCall means that the expression is or holds a Call.
	HasCall bool
}

// A Kind is what an expression does.
type Kind uint8

// The kinds of expression. Those from Call on are the primitives.
const (
	Atom Kind = iota
	String
	Parameter
	List
	Call
	If
	Eq
	Head
	Tail
	Cons
	IsAtom
	ToList
	ToAtom
)

var primitives = map[string]Kind{
	"CALL":   Call,
	"IF":     If,
	"EQ":     Eq,
	"HEAD":   Head,
	"TAIL":   Tail,
	"CONS":   Cons,
	"ISATOM": IsAtom,
	"TOLIST": ToList,
	"TOATOM": ToAtom,
}

// Read returns the expression that a node is in the module, where the given leaves name the parameters.
func (m *Module) Read(node syntax.Node, parameters []syntax.Node) *Expression {
	return new(expressionReader).readIn(m, node, parameters)
}

// Complete reports whether a primitive has as many arguments as it takes. It is true of any other expression.
func (e *Expression) Complete() bool {
	switch count := len(e.Arguments); e.Kind {
	case Call:
		return count >= 1
	case If:
		return count == 3
	case Eq, Cons:
		return count == 2
	default:
		return e.Kind < Call || count == 1
	}
}

// Is reports whether the expression is of a kind, and complete.
func (e *Expression) Is(kind Kind) bool { return e.Kind == kind && e.Complete() }

// IsEmptyList reports whether the expression is written ().
func (e *Expression) IsEmptyList() bool { return e.Kind == List && len(e.Arguments) == 0 }

// Binds reports whether the expression is a call that is known to give its callee as many arguments as that takes.
func (e *Expression) Binds() bool {
	return e.Callee != nil && e.Callee.Valid && len(e.Callee.Parameters) == len(e.Arguments)-1
}

func (e *Expression) walk(yield func(*Expression) bool) bool {
	if !yield(e) {
		return false
	}
	for i := range e.Arguments {
		if !e.Arguments[i].walk(yield) {
			return false
		}
	}
	return true
}

type expressionReader struct {
	module *Module
	// indexes leads from the name of each parameter to its index.
	indexes     map[string]int32
	expressions model.Blocks[Expression]
}

func (r *expressionReader) readIn(m *Module, node syntax.Node, parameters []syntax.Node) *Expression {
	// A map that has grown large stays slow to clear.
	r.module = m
	if r.indexes == nil || len(r.indexes) > 8 {
		r.indexes = map[string]int32{}
	}
	clear(r.indexes)
	for i, parameter := range slices.Backward(parameters) {
		r.indexes[parameter.Text()] = int32(i)
	}
	expression := &r.expressions.Take(1)[0]
	r.read(node, expression)
	return expression
}

func (r *expressionReader) read(node syntax.Node, e *Expression) {
	e.Node, e.Literal = node, true
	switch {
	case node.IsList():
		r.readList(node, e)
	case node.TokenKind() == syntax.String:
		e.Kind = String
	default:
		if index, found := r.indexes[node.Text()]; found {
			e.Kind, e.Parameter, e.Literal = Parameter, index, false
		}
	}
}

func (r *expressionReader) readList(node syntax.Node, e *Expression) {
	first := 0
	e.Kind = List
	if kind, found := primitives[node.Head()]; found {
		e.Kind, e.Literal, e.HasCall, first = kind, false, kind == Call, 1
	}
	e.Arguments = r.expressions.Take(node.Len() - first)
	for i := range e.Arguments {
		argument := &e.Arguments[i]
		r.read(node.Child(first+i), argument)
		e.Literal, e.HasCall = e.Literal && argument.Literal, e.HasCall || argument.HasCall
	}
	if e.Is(Call) && e.Arguments[0].Kind == Atom {
		e.Callee = r.module.Lookup(e.Arguments[0].Node.Text())
	}
}
