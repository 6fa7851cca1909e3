package machine

// A step is shown as a reduction of the expression that is under way. That expression is not kept anywhere. It is put
// together from the inside out: the application, then what waits for it in its function, with the values of the
// arguments that are already known, then what waits for that function, until the line is long enough.

import (
	"strings"
	"unicode/utf8"

	"github.com/symls/symls/engines"
	"github.com/symls/symls/engines/symploke/internal/bytecode"
	"github.com/symls/symls/engines/symploke/internal/heap"
	"github.com/symls/symls/engines/symploke/internal/primitives"
	lang "github.com/symls/symls/internal/model/symploke"
)

// Lengths in characters.
const (
	contextLength = 48
	partLength    = 24
	// mostParts is the number of a list's elements that are shown on one side of a change.
	mostParts = 6
)

func (s state) Describe() string {
	m := s.m
	switch m.event.Kind {
	case engines.Before:
		return m.applicationText()
	case engines.Reached:
		return "takes the branch " + m.site().Expr.Form.Brief()
	case engines.Returned:
		return m.function.Name + " returns " + m.valueText(m.result, primitives.BriefLength)
	case engines.Entered, engines.Gave:
		return "evaluates " + m.site().Expr.Form.Brief()
	case engines.Failed:
		return m.failure.Message
	case engines.Finished:
		return "gives " + m.natives.Brief(m.result)
	}
	step := s.Rewrite(0)
	if m.site().Expr.Op != lang.Call {
		return step.Matched + " expands to " + step.Result
	}
	return step.Left + step.Matched + step.Right + " → " + step.Left + step.Result + step.Right
}

// Rewrite implements engines.Rewriter. Its parts have short limits of their own.
func (s state) Rewrite(int) engines.Rewrite {
	m := s.m
	if e := m.site().Expr; e.Op != lang.Call {
		return engines.Rewrite{
			Matched: engines.Abridge(e.Form.Brief(), primitives.BriefLength),
			Result:  engines.Abridge(m.natives.Brief(m.result), primitives.BriefLength),
		}
	}
	left, right := m.contextText()
	return engines.Rewrite{Left: left, Matched: m.applicationText(), Result: m.reductText(), Right: right}
}

func (m *Machine) applicationText() string {
	return "(" + m.FunctionName(m.stack[m.applying.at]) + m.valuesText(m.arguments(m.applying)) + ")"
}

// reductText returns what the application has become.
func (m *Machine) reductText() string {
	operator, arguments := m.stack[m.applying.at], m.arguments(m.applying)
	if m.result != heap.Unbound {
		return m.valueText(m.result, primitives.BriefLength)
	}
	if m.Kind(operator) != heap.BuiltinKind {
		body := m.functionOf(operator).Lambda.Args
		if len(body) > 1 {
			return "(begin " + codeText(&body[0], primitives.BriefLength) + " …)"
		}
		return codeText(&body[0], primitives.BriefLength)
	}
	switch m.FunctionName(operator) {
	case "eval":
		return m.natives.Brief(arguments[0])
	case "apply":
		last := len(arguments) - 1
		spread := append([]heap.Value(nil), arguments[1:min(last, mostParts+2)]...)
		for list := arguments[last]; list != heap.Empty && len(spread) <= mostParts; list = m.Cdr(list) {
			spread = append(spread, m.Car(list))
		}
		return "(" + m.FunctionName(arguments[0]) + m.valuesText(spread) + ")"
	}
	return "(" + m.FunctionName(operator) + " …)"
}

// contextText returns the text on each side of the application.
func (m *Machine) contextText() (before, after string) {
	const mostFrames = 16
	// wrap reports whether there was room.
	wrap := func(left, right string) bool {
		if before != "" && utf8.RuneCountInString(left+before+after+right) > contextLength {
			before, after = "… "+before, after+" …"
			return false
		}
		before, after = left+before, after+right
		return true
	}
	for i := range min(len(m.frames)+1, mostFrames) {
		f := m.frame(i)
		if f.function.Sites == nil {
			if !wrap("("+f.function.Name+" … ", " …)") {
				break
			}
			continue
		}
		for s := m.siteOf(i).Enclosing; s != nil; s = s.Outer {
			if !wrap(m.enclosingText(s, f.base)) {
				return before, after
			}
		}
	}
	return before, after
}

func (m *Machine) enclosingText(s *bytecode.Enclosing, base int) (left, right string) {
	e, i := s.Expr, s.Index
	switch {
	case e.Op == lang.Call && i == 0:
		return "(", pendingText(e.Args[1:]) + ")"
	case e.Op == lang.Call:
		operator := codeText(&e.Args[0], partLength)
		return "(" + operator + m.valuesText(m.stack[base+int(s.Base):][1:i]) + " ", pendingText(e.Args[i+1:]) + ")"
	case e.Op == lang.If, e.Op == lang.Case:
		return testText(e)
	case e.Op == lang.And:
		return "(and ", pendingText(e.Args[i+1:]) + ")"
	case e.Op == lang.Or:
		return "(or ", pendingText(e.Args[i+1:]) + ")"
	case e.Op == lang.Set:
		return "(set! " + e.Args[0].Binding.Name + " ", ")"
	case e.Op == lang.Define:
		return "(define " + e.Args[0].Binding.Name + " ", ")"
	case e.Op == lang.Let && i < len(e.Scope.Bindings):
		return "(let ((" + e.Scope.Bindings[i].Name + " ", ")) …)"
	case e.Op == lang.Template && e.Args[i].Op == lang.Splice:
		return "`(… ,@", " …)"
	case e.Op == lang.Template:
		return "`(… ,", " …)"
	}
	return "(begin ", " …)"
}

// testText returns the text around the test of a conditional form.
func testText(e *lang.Expr) (left, right string) {
	switch keyword := e.Form.Child(0).Name(); keyword {
	case "cond":
		return "(cond (", " …) …)"
	case "do":
		return "(do … (", " …) …)"
	case "when", "unless", "case":
		return "(" + keyword + " ", " …)"
	}
	return "(if ", pendingText(e.Args[1:]) + ")"
}

func (m *Machine) valuesText(values []heap.Value) string {
	return partsText(len(values), func(i int) string { return m.valueText(values[i], partLength) })
}

// valueText returns a value as it would be written in code.
func (m *Machine) valueText(v heap.Value, length int) string {
	switch m.TypeOf(v) {
	case lang.Function:
		return m.FunctionName(v)
	case lang.Symbol, lang.Cons, lang.Nil:
		return "'" + engines.Abridge(m.natives.Summary(v, length), length)
	}
	return m.natives.Summary(v, length)
}

func pendingText(exprs []lang.Expr) string {
	return partsText(len(exprs), func(i int) string { return codeText(&exprs[i], partLength) })
}

func codeText(e *lang.Expr, length int) string {
	text := engines.Abridge(e.Form.Brief(), length)
	if e.Op == lang.Constant && e.Form.Type()&(lang.Symbol|lang.List) != 0 {
		return "'" + text
	}
	if e.Op == lang.Template {
		return "`" + text
	}
	return text
}

// partsText returns the first few parts, each after a space.
func partsText(count int, part func(int) string) string {
	var text strings.Builder
	for i := range min(count, mostParts) {
		text.WriteString(" " + part(i))
	}
	if count > mostParts {
		text.WriteString(" …")
	}
	return text.String()
}
