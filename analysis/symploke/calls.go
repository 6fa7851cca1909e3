package symploke

import (
	"slices"

	"github.com/symls/symls/analysis"
	lang "github.com/symls/symls/internal/model/symploke"
	"github.com/symls/symls/internal/source"
)

var calls = &analysis.Analyzer{
	Name:     "calls",
	Codes:    []string{codeArity, codeNotCallable, codeTypeMismatch, codeIdentityComparison},
	Requires: []*analysis.Analyzer{findFacts},
	Run: func(pass *analysis.Pass) any {
		f := analysis.ResultOf[*facts](pass, findFacts)
		c := &callChecker{pass: pass, types: newTypes(f)}
		walkCode(pass, f.Forms, func(e *lang.Expr, _ []*lang.Scope) {
			switch e.Op {
			case lang.Call:
				c.call(e)
			case lang.Choices:
				c.choices(e)
			}
		})
		return nil
	},
}

type callChecker struct {
	pass *analysis.Pass
	*types
}

// call checks only the number of arguments in a call that a macro has put together. A macro often writes code for
// several types of argument, of which only one part can run.
func (c *callChecker) call(e *lang.Expr) {
	operator, isWritten := &e.Args[0], e.Form.Made == nil
	switch primitive := c.primitiveOf(e); {
	case isLiteral(operator) && isWritten:
		c.reportNotCallable(e)
	case operator.Op == lang.Lambda:
		c.arity(e, "this lambda", operator.Scope)
	case primitive != nil && !primitive.Arity.Accepts(len(e.Args)-1):
		message := primitive.Arity.Mismatch(primitive.Name, primitive.Keyword.Parameters, len(e.Args)-1)
		c.pass.Report(withTemplate(source.Diagnose(codeArity, opening(c.Program, e.Form), "%s", message), e.Form))
	case primitive != nil && isWritten:
		c.argumentTypes(e, primitive)
		c.comparison(e, primitive.Name)
	case operator.Op != lang.Reference || !operator.Binding.Leaf.Exists() || !c.isCertain(operator.Binding):
	case isMacro(operator):
		c.reportEarlyMacro(e, operator.Binding)
	case operator.Binding.Row().Type == lang.Function:
		c.arity(e, operator.Binding.Name, operator.Binding.Value.Scope)
	}
}

func (c *callChecker) arity(call *lang.Expr, name string, function *lang.Scope) {
	if finding, wrong := wrongArity(c.Program, call.Form, len(call.Args)-1, name, function); wrong {
		c.pass.Report(finding)
	}
}

// wrongArity checks the number of arguments for a function or a macro that the program defines.
func wrongArity(
	program *lang.Program,
	call lang.Datum,
	count int,
	name string,
	function *lang.Scope,
) (source.Diagnostic, bool) {
	if function.Arity().Accepts(count) {
		return source.Diagnostic{}, false
	}
	message := function.Arity().Mismatch(name, function.Parameters(), count)
	finding := source.Diagnose(codeArity, opening(program, call), "%s", message).
		WithNote(opening(program, function.Form), "%s is defined here", name)
	return withTemplate(finding, call), true
}

func (c *callChecker) argumentTypes(e *lang.Expr, primitive *lang.Builtin) {
	arguments := e.Args[1:]
	for i := range arguments {
		argument := &arguments[i]
		has, wanted := c.of(argument, false), primitive.Takes(i, len(arguments))
		if has == 0 || has&wanted != 0 {
			continue
		}
		verb := "gives"
		if argument.Op == lang.Constant || argument.Op == lang.Lambda || argument.Op == lang.Reference {
			verb = "is"
		}
		c.pass.Report(source.Diagnose(codeTypeMismatch, opening(c.Program, argument.Form), "%s needs %s, but %s %s %s",
			primitive.Name, wanted.Phrase(), argument.Form.Brief(), verb, has.Phrase()))
		return
	}
}

// byContent gives, for each primitive that compares by identity, the one that compares by content.
var byContent = map[string]string{"eq?": "equal?", "eqv?": "equal?", "memq": "member", "assq": "assoc"}

// comparison reports a string or a float that is compared by identity.
func (c *callChecker) comparison(e *lang.Expr, name string) {
	better := byContent[name]
	if better == "" {
		return
	}
	compared := e.Args[1:]
	if better != "equal?" {
		compared = compared[:1]
	}
	for i := range compared {
		// A string in a variable may be compared with itself on purpose, as a marker.
		operand, format := &compared[i], ""
		switch {
		case c.of(operand, false) == lang.String:
			format = "%s compares strings by identity, so %s matches no other string, even with the same text; use %s"
		case c.of(operand, true) == lang.Float && name == "eq?":
			format, better = "%s tells floats from ints, so %s does not match an int of the same value; use %s", "="
		default:
			continue
		}
		operator := e.Form.Child(0).Location()
		c.pass.Report(source.Diagnose(codeIdentityComparison, operator, format, name, operand.Form.Brief(), better).
			WithFix("Change to "+better, operator.Replace(better)))
		return
	}
}

func (c *callChecker) choices(e *lang.Expr) {
	for _, choice := range e.Args {
		if datum := choice.Form; datum.Type() == lang.String && datum.Made == nil {
			c.pass.Report(source.Diagnose(codeIdentityComparison, datum.Location(),
				"case compares strings by identity, so %s never matches; use cond with equal?", datum.Brief()))
			return
		}
	}
}

// reportEarlyMacro reports a call that is compiled before its operator has become a macro.
func (c *callChecker) reportEarlyMacro(e *lang.Expr, macro *lang.Binding) {
	if macro.Builtin != nil {
		return // the call may run while the name is still the primitive
	}
	finding := source.Diagnose(codeNotCallable, opening(c.Program, e.Form),
		"%s is not a macro yet when this is compiled, so it would be called as a function; move its definition up",
		macro.Name)
	c.pass.Report(finding.WithNote(nameLocation(c.Program, macro.Leaf), "%s is defined here", macro.Name))
}

var infixOperators = []string{"+", "-", "*", "/", "=", "<", ">", "<=", ">="}

func (c *callChecker) reportNotCallable(e *lang.Expr) {
	head, list := e.Form.Child(0), e.Form.Node
	if operator := e.Form.Child(1).Name(); e.Form.Len() == 3 && slices.Contains(infixOperators, operator) {
		right := list.Child(2)
		const format = "%s is not a function; the operator comes first, as in (%s %[1]s %[3]s)"
		finding := source.Diagnose(codeNotCallable, list.Opening(), format, head.Brief(), operator, right.Brief())
		fixed := "(" + operator + " " + head.Node.Source() + " " + right.Source() + ")"
		c.pass.Report(finding.WithFix("Put the operator first", list.Location().Replace(fixed)))
		return
	}
	finding := source.Diagnose(codeNotCallable, list.Opening(),
		"%s is not a function, so it cannot be called; quote the list if it is meant as data", head.Brief())
	c.pass.Report(finding.WithFix("Quote the list", list.Location().InsertBefore("'")))
}
