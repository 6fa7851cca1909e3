package symbolprose

import (
	"fmt"
	"iter"
	"strings"

	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/spelling"
	"github.com/symls/symls/internal/syntax"
)

// An Expression is one side of an instruction, or a part of one.
type Expression struct {
	Syntax syntax.Node
	Kind   ExpressionKind
	// Variable is set for a Reference.
	Variable *Variable
	// Builtin is set for a Call. It is RUN itself for a Run and a LateCall.
	Builtin *model.Keyword
	// Graph is the one that a Run runs, or nil if there is none of that name.
	Graph *Graph
	// Operands are a List's elements, or the arguments of a call, however many are written. A graph's name is not one.
	Operands []Expression
}

// An ExpressionKind is how an expression gets its value.
type ExpressionKind uint8

// The kinds of expression.
const (
	// Missing is a part of a Broken edge that is not there.
	Missing ExpressionKind = iota
	// Constant is an atom or a string that gives itself.
	Constant
	Reference
	List
	// Call applies one of the six built-ins, or a function of the standard library that is named in the text.
	Call
	// LateCall hands the standard library one value, a list whose head names the function.
	LateCall
	// Run runs a graph.
	Run
)

// Walk yields the expression and all that it holds, in the order of the text.
func (e *Expression) Walk() iter.Seq[*Expression] {
	return func(yield func(*Expression) bool) { e.walk(yield) }
}

// Expressions yields every expression that the instruction evaluates, with its parts.
func (i *Instruction) Expressions() iter.Seq[*Expression] {
	return func(yield func(*Expression) bool) {
		if !i.IsTest || i.Left.walk(yield) {
			i.Right.walk(yield)
		}
	}
}

// Callee returns the leaf that names the function of a call of the standard library, or a hole.
func (e *Expression) Callee() syntax.Node {
	if e.Kind != Call && e.Kind != LateCall || e.Syntax.Head() != "RUN" {
		return syntax.Node{}
	}
	return e.Syntax.Child(2).Child(0)
}

// ArityError says what is wrong with the number of a call's arguments, or returns "".
func (e *Expression) ArityError() string {
	switch e.Kind {
	case Call:
		return ArityError(e.Builtin, len(e.Operands))
	case Run, LateCall:
		return ArityError(e.Builtin, e.Syntax.Len()-1)
	}
	return ""
}

// ArityError says why a built-in cannot take that many arguments, or returns "".
func ArityError(builtin *model.Keyword, arguments int) string {
	if builtin.Accepts(arguments) {
		return ""
	}
	return fmt.Sprintf(
		"%s takes %s (%s), but gets %d; write %s",
		builtin.Name,
		spelling.Count(builtin.MinArguments, "argument"),
		strings.Join(builtin.Parameters, " "),
		arguments,
		builtin.Usage,
	)
}

// Expression returns what a term means in one of the program's graphs, as if it stood in an instruction there.
func (p *Program) Expression(graph *Graph, term syntax.Node) (e Expression) {
	p.read(&e, graph, term, new(model.Blocks[Expression]))
	return e
}

func (p *Program) read(e *Expression, graph *Graph, term syntax.Node, blocks *model.Blocks[Expression]) {
	e.Syntax = term
	switch {
	case !term.Exists():
		return
	case term.IsLeaf():
		e.Kind = Constant
		e.Variable = graph.variableAt(term)
		if e.Variable != nil {
			e.Kind = Reference
		}
		return
	}
	operands, from := term, 1
	switch keyword := p.Dialect.Vocabulary.Lookup(term.Head()); {
	case keyword == nil || !keyword.Builtin:
		e.Kind, from = List, 0
	case !p.Dialect.Subgraphs:
		e.Kind, e.Builtin = Call, keyword
	default:
		name := term.Child(1)
		e.Kind, e.Builtin, from = Run, keyword, 2
		e.Graph = graph.Subgraph(name.Text())
		if e.Graph != nil || name.Text() != StdlibName {
			break
		}
		e.Kind = LateCall
		callee := term.Child(2).Child(0)
		function := Stdlib.Lookup(callee.Text())
		if function != nil && term.Len() == 3 &&
			graph.variableAt(callee) == nil {
			e.Kind, e.Builtin, operands, from = Call, function, term.Child(2), 1
		}
	}
	e.Operands = blocks.Take(max(0, operands.Len()-from))
	for i := range e.Operands {
		p.read(&e.Operands[i], graph, operands.Child(from+i), blocks)
	}
}

func (e *Expression) walk(yield func(*Expression) bool) bool {
	if !yield(e) {
		return false
	}
	for i := range e.Operands {
		if !e.Operands[i].walk(yield) {
			return false
		}
	}
	return true
}

// variableAt returns the variable that a part of the tree names, or nil.
func (g *Graph) variableAt(leaf syntax.Node) *Variable {
	if !leaf.IsLeaf() || leaf.TokenKind() == syntax.String {
		return nil
	}
	return g.variables[leaf.Text()]
}
