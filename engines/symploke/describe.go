package symploke

// A step is shown as a reduction of the expression that is under way. That expression is not kept anywhere. It is put
// together from the inside out: the application, then what waits for it in its function, with the values of the
// arguments that are already known, then what waits for that function, until the line is long enough.

import (
	"strings"
	"unicode/utf8"

	"github.com/symls/symls/engines"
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
		return "takes the branch " + m.site().expr.Form.Brief()
	case engines.Failed:
		return m.failure.Message
	case engines.Finished:
		return "gives " + m.brief(m.result)
	}
	if e := m.site().expr; e.Op != lang.Call {
		return engines.Abridge(
			e.Form.Brief(),
			briefLength,
		) + " expands to " + engines.Abridge(
			m.brief(m.result),
			briefLength,
		)
	}
	before, after := m.contextText()
	return before + m.applicationText() + after + " → " + before + m.reductText() + after
}

func (m *machine) applicationText() string {
	return "(" + m.operatorName(m.pile[m.applying.at]) + m.valuesText(m.arguments(m.applying)) + ")"
}

// reductText returns what the application has become.
func (m *machine) reductText() string {
	operator, arguments := m.pile[m.applying.at], m.arguments(m.applying)
	if m.result != unbound {
		return m.valueText(m.result, briefLength)
	}
	if m.kind(operator) != builtinKind {
		body := m.functionOf(operator).lambda.Args
		if len(body) > 1 {
			return "(begin " + codeText(&body[0], briefLength) + " …)"
		}
		return codeText(&body[0], briefLength)
	}
	switch primitives[operator.number()].control {
	case evaluates:
		return m.brief(arguments[0])
	case applies:
		last := len(arguments) - 1
		spread := append([]value(nil), arguments[1:min(last, mostParts+2)]...)
		for list := arguments[last]; list != empty && len(spread) <= mostParts; list = m.cdr(list) {
			spread = append(spread, m.car(list))
		}
		return "(" + m.operatorName(arguments[0]) + m.valuesText(spread) + ")"
	}
	return "(" + m.operatorName(operator) + " …)"
}

// contextText returns the text on each side of the application.
func (m *machine) contextText() (before, after string) {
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
		if f.function.sites == nil {
			if !wrap("("+f.function.name+" … ", " …)") {
				break
			}
			continue
		}
		for s := m.siteOf(i).context; s != nil; s = s.outer {
			if !wrap(m.surroundingText(s, f.base)) {
				return before, after
			}
		}
	}
	return before, after
}

func (m *machine) surroundingText(s *surrounding, base int) (left, right string) {
	e, i := s.expr, s.index
	switch {
	case e.Op == lang.Call && i == 0:
		return "(", pendingText(e.Args[1:]) + ")"
	case e.Op == lang.Call:
		operator := codeText(&e.Args[0], partLength)
		return "(" + operator + m.valuesText(m.pile[base+int(s.base):][1:i]) + " ", pendingText(e.Args[i+1:]) + ")"
	case e.Op == lang.If && e.Form.Child(0).Name() != "cond":
		return "(if ", pendingText(e.Args[1:]) + ")"
	case e.Op == lang.If:
		return "(cond (", " …) …)"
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

func (m *machine) valuesText(values []value) string {
	return partsText(len(values), func(i int) string { return m.valueText(values[i], partLength) })
}

// valueText returns a value as it would be written in code.
func (m *machine) valueText(v value, length int) string {
	switch m.typeOf(v) {
	case lang.Function:
		return m.operatorName(v)
	case lang.Symbol, lang.Cons, lang.Nil:
		return "'" + engines.Abridge(m.summary(v, length), length)
	}
	return m.summary(v, length)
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
