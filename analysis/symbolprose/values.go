package symbolprose

// This is the front end of the flow analysis. A variable is one place, which holds all that it is ever given. The name
// that an unset variable gives in the 2025 dialect is left out, since such a read has a warning of its own.

import (
	"github.com/symls/symls/analysis"
	"github.com/symls/symls/analysis/internal/flow"
	prose "github.com/symls/symls/internal/model/symbolprose"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// The variants of an atom.
const (
	bare int32 = iota
	quoted
)

// values is the flow of values through a program.
type values struct {
	*flow.Graph
	dialect   *prose.Dialect
	variables map[*prose.Variable]*flow.Place
	// text is the variant of the input's atoms, and of those that built-ins make.
	text int32
	// bareWords holds the texts of the constants that are no strings.
	bareWords map[string]bool
}

func newValues(pass *analysis.Pass) *values {
	program := pass.Program.(*prose.Program)
	v := &values{
		Graph:     flow.New(pass, program.Trees()),
		dialect:   program.Dialect,
		variables: map[*prose.Variable]*flow.Place{},
		bareWords: map[string]bool{},
	}
	if v.dialect.Strings {
		v.text = quoted
	}
	for _, graph := range program.Graphs {
		v.addVariables(graph)
	}
	main := program.Graphs[0]
	v.Flow(v.Unknown(flow.Input, v.text), v.variables[main.Params])
	v.Output(v.variables[main.Result])
	for _, example := range v.Examples(program.Tree) {
		if input := v.ReadExample(example, v.dialect.Reader); input.Exists() {
			v.Flow(v.GivenTerm(input, example.InputAt, v.text), v.variables[main.Params])
		}
	}
	for _, graph := range program.Graphs {
		for _, edge := range graph.Edges {
			v.addEdge(edge)
		}
	}
	v.Finish()
	return v
}

func (v *values) addVariables(graph *prose.Graph) {
	for _, variable := range graph.Variables {
		v.variables[variable] = v.Place()
	}
	if !v.dialect.Declares {
		v.Flow(v.List(syntax.Node{}), v.variables[graph.Result])
	}
}

func (v *values) addEdge(edge *prose.Edge) {
	for i := range edge.Instructions {
		switch instruction := &edge.Instructions[i]; {
		case instruction.IsTest:
			for _, sides := range pairsOf(&instruction.Left, &instruction.Right) {
				v.CompareDeeply(v.evaluate(sides[0], flow.Tested), v.evaluate(sides[1], flow.Tested))
			}
		case instruction.Left.Variable != nil:
			v.Flow(v.evaluate(&instruction.Right, flow.Written), v.evaluate(&instruction.Left, flow.Written))
		}
	}
}

// pairsOf returns the parts that a test compares. Two lists of one length are compared element by element.
func pairsOf(a, b *prose.Expression) [][2]*prose.Expression {
	if a.Kind != prose.List || b.Kind != prose.List || len(a.Operands) != len(b.Operands) {
		return [][2]*prose.Expression{{a, b}}
	}
	var pairs [][2]*prose.Expression
	for i := range a.Operands {
		pairs = append(pairs, pairsOf(&a.Operands[i], &b.Operands[i])...)
	}
	return pairs
}

// evaluate returns the place of an expression's values.
func (v *values) evaluate(e *prose.Expression, role flow.Role) *flow.Place {
	switch {
	case e.Kind == prose.Constant && isString(e):
		return v.Holding(v.Atom(v.Constant(e.Syntax, role), quoted))
	case e.Kind == prose.Constant:
		v.bareWords[e.Syntax.Text()] = true
		return v.Holding(v.Atom(v.Constant(e.Syntax, role), bare))
	case e.Kind == prose.Reference:
		v.Label(e.Syntax, v.variables[e.Variable])
		return v.variables[e.Variable]
	case e.Kind != prose.List:
		role = flow.Written
	}
	operands := make([]*flow.Place, len(e.Operands))
	for i := range operands {
		operands[i] = v.evaluate(&e.Operands[i], role)
	}
	switch {
	case e.Kind == prose.List:
		return v.List(e.Syntax, operands...)
	case e.Kind == prose.Call && e.ArityError() == "":
		return v.apply(e, operands)
	case e.Kind == prose.Run && e.Graph != nil && len(operands) == 1:
		v.Flow(operands[0], v.variables[e.Graph.Params])
		return v.variables[e.Graph.Result]
	}
	v.Escape(v.Union(operands...))
	return v.Unknown(flow.Anything, bare)
}

func (v *values) apply(call *prose.Expression, operands []*flow.Place) *flow.Place {
	elementsOf := func(list *flow.Place) *flow.Place { return v.Head(v.Suffixes(list)) }
	switch call.Builtin.Name {
	case "HEADL", "first":
		return v.Head(operands[0])
	case "TAILL", "rest":
		return v.Tail(operands[0])
	case "CONSL", "prepend":
		return v.Holding(v.Pair(operands[0], operands[1], call.Syntax))
	case "nth":
		return v.Union(elementsOf(operands[1]), v.List(call.Syntax))
	case "append":
		return v.ListOfAny(call.Syntax, v.Union(elementsOf(operands[0]), operands[1]))
	case "concat":
		return v.ListOfAny(call.Syntax, elementsOf(v.Union(operands...)))
	case "leq", "isatom":
		return v.Holding(v.Atom(v.Supplied("true"), quoted), v.Atom(v.Supplied("false"), quoted))
	case "lstlen":
		return v.Build(call.Syntax, v.text)
	}
	return v.Build(call.Syntax, v.text, operands...)
}

// checkConstants finds the misspelt constants, other than those that a finding already explains.
func checkConstants(pass *analysis.Pass) any {
	v := analysis.ResultOf[*values](pass, valueFlow)
	explained := analysis.ResultOf[map[syntax.Node]bool](pass, graphs)
	if !v.IsComplete() || len(pass.Program.Common().Errors()) > 0 {
		return nil
	}
	respell := func(constant *flow.Constant, text string) source.Edit {
		if constant.Leaf.TokenKind() == syntax.String {
			return constant.Location().Replace(syntax.QuoteText(text, '"'))
		}
		return constant.Location().Replace(v.dialect.Reader.SpellAtom(text))
	}
	for _, typo := range v.Typos(func(constant *flow.Constant) bool { return !explained[constant.Leaf] }) {
		code := codeMisspeltConstant
		isWholeSide := typo.Wrong.Leaf.Parent().Head() == "TEST"
		if isWholeSide && typo.Meets && typo.Wrong.IsUnmatched() && !typo.Wrong.Open {
			code = codeImpossibleTest
		}
		pass.Report(v.Diagnose(typo, code, respell))
	}
	return nil
}
