package symbolprose

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	prose "github.com/symls/symls/internal/model/symbolprose"
	"github.com/symls/symls/internal/spelling"
	"github.com/symls/symls/internal/syntax"
)

// sorts is a set of sorts of value.
type sorts uint8

const (
	bareAtom sorts = 1 << iota
	stringAtom
	emptyList
	longerList

	anyList  = emptyList | longerList
	anything = bareAtom | stringAtom | anyList
)

var sortNames = map[sorts]string{
	bareAtom:             "an atom",
	stringAtom:           "a string",
	emptyList:            "the empty list",
	longerList:           "a list with elements",
	anyList:              "a list",
	stringAtom | anyList: "a string or a list",
}

// resultSorts has each built-in and function that gives something other than a string.
var resultSorts = map[string]sorts{
	"CONSA": bareAtom, "HEADA": bareAtom, "TAILA": bareAtom, "CONSL": longerList, "HEADL": anything, "TAILL": anyList,
	"first": anything, "nth": anything, "rest": anyList, "concat": anyList, "prepend": longerList, "append": longerList,
}

// whyNeverEqual says why a test cannot pass, or returns "".
func (f *Flow) whyNeverEqual(test *prose.Instruction, isSuspect func(*prose.Expression) bool) string {
	reason := f.whyDifferent(&test.Left, &test.Right)
	if reason == "" {
		return ""
	}
	for e := range test.Expressions() {
		if isSuspect(e) {
			return ""
		}
	}
	return reason
}

func (f *Flow) whyDifferent(a, b *prose.Expression) string {
	if b.Kind != prose.Constant {
		a, b = b, a
	}
	switch sortsOfA, sortsOfB := f.sortsOf(a), f.sortsOf(b); {
	case sortsOfA&sortsOfB == 0:
		reason := fmt.Sprintf("%s is %s and %s is %s",
			a.Syntax.Brief(), sortNames[sortsOfA], b.Syntax.Brief(), sortNames[sortsOfB])
		if sortsOfB == bareAtom && sortsOfA&stringAtom != 0 {
			reason += "; write " + syntax.QuoteText(b.Syntax.Text(), '"')
		}
		return reason
	case a.Kind == prose.List && b.Kind == prose.List && len(a.Operands) != len(b.Operands):
		return fmt.Sprintf("%s has %s and %s has %d",
			b.Syntax.Brief(), spelling.Count(len(b.Operands), "element"), a.Syntax.Brief(), len(a.Operands))
	case a.Kind == prose.List && b.Kind == prose.List:
		for i := range a.Operands {
			if reason := f.whyDifferent(&b.Operands[i], &a.Operands[i]); reason != "" {
				return reason
			}
		}
	case b.Kind == prose.Constant:
		return f.whyNotConstant(a, b)
	}
	return ""
}

func (f *Flow) whyNotConstant(e, constant *prose.Expression) string {
	switch name, text := nameOf(e), constant.Syntax.Text(); {
	case e.Kind == prose.Constant && name != text:
		return fmt.Sprintf("%s and %s are different constants", e.Syntax.Brief(), constant.Syntax.Brief())
	case !f.dialect.Strings && strings.ContainsAny(text, "<>") && f.isOfInput(e):
		return "the input has &lt; and &gt; in place of < and >; write " + f.show(
			strings.NewReplacer("<", "&lt;", ">", "&gt;").Replace(text),
		)
	case e.Kind == prose.Call && name == "HEADA" && utf8.RuneCountInString(text) != 1:
		return "HEADA gives exactly one character"
	case e.Kind == prose.Call && (name == "leq" || name == "isatom") && text != "true" && text != "false":
		return name + ` gives "true" or "false"`
	}
	return ""
}

func (f *Flow) sortsOf(e *prose.Expression) sorts {
	switch {
	case isString(e):
		return stringAtom
	case e.Kind == prose.Constant:
		return bareAtom
	case e.Kind == prose.List && len(e.Operands) == 0:
		return emptyList
	case e.Kind == prose.List:
		return longerList
	}
	result := anything
	if e.Kind == prose.Call {
		result = resultSorts[e.Builtin.Name]
		if result == 0 {
			return stringAtom
		}
	}
	if f.dialect.Strings && f.isOfInput(e) {
		result &^= bareAtom
	}
	return result
}

// isOfInput reports whether an expression gives the run's input, or a part of it.
func (f *Flow) isOfInput(e *prose.Expression) bool {
	selectors := []string{"HEADL", "TAILL", "HEADA", "TAILA", "first", "rest"}
	for e.Kind == prose.Call && len(e.Operands) == 1 && slices.Contains(selectors, e.Builtin.Name) {
		e = &e.Operands[0]
	}
	return e.Variable == f.graph.Params && f.graph.Parent == nil && !f.graph.Params.FirstWrite.Exists() &&
		!f.graph.Incomplete
}

func sameExpression(a, b *prose.Expression) bool {
	if a.Kind != b.Kind || len(a.Operands) != len(b.Operands) || isString(a) != isString(b) || nameOf(a) != nameOf(b) {
		return false
	}
	for i := range a.Operands {
		if !sameExpression(&a.Operands[i], &b.Operands[i]) {
			return false
		}
	}
	return true
}

// nameOf returns what tells an expression from others of its kind that have the same operands.
func nameOf(e *prose.Expression) string {
	switch e.Kind {
	case prose.Call:
		return e.Builtin.Name
	case prose.Run:
		return e.Syntax.Child(1).Text()
	}
	return e.Syntax.Text()
}

func isString(e *prose.Expression) bool { return e.Syntax.TokenKind() == syntax.String }
