package symploke

import (
	lang "github.com/symls/symls/internal/model/symploke"
	"github.com/symls/symls/internal/source"
)

// call checks a call, and reports whether its arguments are surely code. Those of an unknown operator may be meant for
// a form or a macro, and a list that starts with a literal is meant as data.
func (c *checker) call(e *lang.Expr) bool {
	operator := &e.Args[0]
	switch {
	case isUnbound(operator):
		return false
	case operator.Op == lang.Constant:
		c.reportNotCallable(e)
		return false
	case operator.Op == lang.Lambda:
		c.arity(e, "this lambda", operator.Scope)
	case operator.Op != lang.Reference:
	case operator.Binding.Name == "nil" && operator.Binding.Builtin != nil:
		c.reportNotCallable(e)
		return false
	case c.isCertain(operator.Binding):
		c.namedCall(e, operator.Binding)
	}
	return true
}

func (c *checker) namedCall(e *lang.Expr, b *lang.Binding) {
	switch row := b.Row(); {
	case row.Type != lang.Function:
	case row.Flags&lang.Primitive == 0:
		c.arity(e, b.Name, b.Value.Scope)
	case !row.Arity.Accepts(len(e.Args) - 1):
		c.Report(
			source.Diagnose(
				codeArity,
				e.Form.Node.Opening(),
				"%s",
				row.Arity.Mismatch(b.Name, b.Builtin.Keyword.Parameters, len(e.Args)-1),
			),
		)
	default:
		c.argumentTypes(e, b.Builtin)
	}
}

// arity checks the call of a function or a macro that the program defines.
func (c *checker) arity(e *lang.Expr, name string, function *lang.Scope) {
	if count := e.Form.Len() - 1; !function.Arity().Accepts(count) {
		c.Report(
			source.Diagnose(codeArity, e.Form.Node.Opening(), "%s", function.Arity().Mismatch(name, function.Parameters(), count)).
				WithNote(function.Form.Node.Opening(), "%s is defined here", name),
		)
	}
}

// macroCall counts the arguments, which needs no guess at what they mean.
func (c *checker) macroCall(e *lang.Expr) {
	if b := e.Args[0].Binding; c.isCertain(b) && b.Row().Type == lang.Macro && !e.Form.Tail().Exists() {
		c.arity(e, b.Name, b.Value.Scope)
	}
}

func (c *checker) argumentTypes(e *lang.Expr, primitive *lang.Builtin) {
	arguments := e.Args[1:]
	for i := range arguments {
		argument := &arguments[i]
		if t, wanted := c.literalType(argument), primitive.Takes(i, len(arguments)); t != 0 && t&wanted == 0 {
			c.Report(source.Diagnose(codeTypeMismatch, argument.Form.Node.Opening(),
				"%s needs %s, but %s is %s", primitive.Name, wanted.Phrase(), argument.Form.Brief(), t.Phrase()))
			return
		}
	}
}

// literalType returns the type that an expression has on its face, or 0.
func (c *checker) literalType(e *lang.Expr) lang.Type {
	switch {
	case e.Op == lang.Constant:
		return e.Form.Type()
	case e.Op == lang.Lambda:
		return lang.Function
	case e.Op == lang.Reference && e.Binding.Builtin != nil && e.Binding.Name == "nil":
		return lang.Nil
	case e.Op == lang.Reference && e.Binding.Builtin != nil && c.isCertain(e.Binding):
		return e.Binding.Row().Type
	}
	return 0
}

func (c *checker) reportNotCallable(e *lang.Expr) {
	head, list := e.Form.Child(0), e.Form.Node
	if second := e.Form.Child(1).Name(); e.Form.Len() == 3 && infix[second] {
		fixed := "(" + second + " " + head.Node.Source() + " " + list.Child(2).Source() + ")"
		c.Report(
			source.Diagnose(
				codeNotCallable,
				list.Opening(),
				"%s is not a function; the operator comes first, as in (%s %s %s)",
				head.Brief(),
				second,
				head.Brief(),
				list.Child(2).Brief(),
			).WithFix("Put the operator first", list.Location().Replace(fixed)),
		)
		return
	}
	c.Report(source.Diagnose(codeNotCallable, list.Opening(),
		"%s is not a function, so it cannot be called; quote the list if it is meant as data", head.Brief()).
		WithFix("Quote the list", list.Location().InsertBefore("'")))
}

var infix = map[string]bool{
	"+":  true,
	"-":  true,
	"*":  true,
	"/":  true,
	"=":  true,
	"<":  true,
	">":  true,
	"<=": true,
	">=": true,
}
