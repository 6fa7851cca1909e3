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

// A shape is a set of sorts of value.
type shape uint8

const (
	bareAtom shape = 1 << iota
	stringAtom
	emptyList
	longerList

	anyList  = emptyList | longerList
	anything = bareAtom | stringAtom | anyList
)

var shapeNames = map[shape]string{
	bareAtom:             "an atom",
	stringAtom:           "a string",
	emptyList:            "the empty list",
	longerList:           "a list with elements",
	anyList:              "a list",
	stringAtom | anyList: "a string or a list",
}

// resultShapes has each built-in and function that gives something other than a string.
var resultShapes = map[string]shape{
	"CONSA": bareAtom, "HEADA": bareAtom, "TAILA": bareAtom, "CONSL": longerList, "HEADL": anything, "TAILL": anyList,
	"first": anything, "nth": anything, "rest": anyList, "concat": anyList, "prepend": longerList, "append": longerList,
}

// An atomSet is the constants that a variable is given, unless it is open to other values too.
type atomSet struct {
	atoms []*prose.Expression
	open  bool
}

func (f *Flow) gatherConstants() {
	const most = 32
	f.constants = make([]atomSet, len(f.graph.Variables))
	f.constants[f.graph.Params.Index].open, f.constants[f.graph.Result.Index].open = true, true
	for _, edge := range f.graph.Edges {
		for i := range edge.Instructions {
			if instruction := &edge.Instructions[i]; !instruction.IsTest && instruction.Left.Variable != nil {
				set := &f.constants[instruction.Left.Variable.Index]
				if set.open = set.open || edge.Broken || instruction.Right.Kind != prose.Constant ||
					len(set.atoms) == most; !set.open {
					set.atoms = append(set.atoms, &instruction.Right)
				}
			}
		}
	}
}

// whyNeverEqual says why a test cannot pass, or returns "". A mistake that has a diagnostic of its own is no reason.
func (f *Flow) whyNeverEqual(test *prose.Instruction) string {
	reason := f.whyDifferent(&test.Left, &test.Right)
	if reason == "" {
		return ""
	}
	for e := range test.Expressions() {
		if f.isSuspect(e) {
			return ""
		}
	}
	return reason
}

func (f *Flow) whyDifferent(a, b *prose.Expression) string {
	if b.Kind != prose.Constant {
		a, b = b, a
	}
	switch shapeOfA, shapeOfB := f.shapeOf(a), f.shapeOf(b); {
	case shapeOfA&shapeOfB == 0:
		reason := fmt.Sprintf(
			"%s is %s and %s is %s",
			a.Syntax.Brief(),
			shapeNames[shapeOfA],
			b.Syntax.Brief(),
			shapeNames[shapeOfB],
		)
		if shapeOfB == bareAtom && shapeOfA&stringAtom != 0 {
			reason += "; write " + syntax.QuoteText(b.Syntax.Text(), '"')
		}
		return reason
	case a.Kind == prose.List && b.Kind == prose.List && len(a.Operands) != len(b.Operands):
		return fmt.Sprintf(
			"%s has %s and %s has %d",
			b.Syntax.Brief(),
			spelling.Count(len(b.Operands), "element"),
			a.Syntax.Brief(),
			len(a.Operands),
		)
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
	case e.Kind == prose.Reference && !f.constants[e.Variable.Index].open && !f.graph.Incomplete && name != text:
		// To test for a value that nothing sets yet is fair, so only a near miss counts.
		atoms := f.constants[e.Variable.Index].atoms
		if slices.ContainsFunc(atoms, func(atom *prose.Expression) bool { return nameOf(atom) == text }) {
			break
		}
		if near := nearest(f.speller, text, atoms, nameOf); near != "" {
			return fmt.Sprintf(
				"%s is never set to %s; did you mean %s?",
				e.Syntax.Brief(),
				constant.Syntax.Brief(),
				f.show(near),
			)
		}
	}
	return ""
}

func (f *Flow) shapeOf(e *prose.Expression) shape {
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
		if result = resultShapes[e.Builtin.Name]; result == 0 {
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
	for e.Kind == prose.Call && len(e.Operands) == 1 && slices.Contains([]string{"HEADL", "TAILL", "HEADA", "TAILA", "first", "rest"}, e.Builtin.Name) {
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
