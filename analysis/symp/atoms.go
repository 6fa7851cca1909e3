package symp

// Any atom is a value, so a misspelt name is no error: it just gives itself. What tells a mistake from a tag that
// happens to be near a name is that a tag is written again, in a test for it or in an example.

import (
	"slices"
	"strings"

	"github.com/symls/symls/internal/model/symp"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/spelling"
	"github.com/symls/symls/internal/syntax"
)

func (c *checker) checkAtom(atom *symp.Expression) {
	at := atom.Node.Location()
	switch named := c.definition.Module.Lookup(atom.Node.Text()); {
	case named == nil:
		if c.similarParameter(atom) != "" {
			c.suspects = append(c.suspects, atom)
		}
	case named.Kind == symp.Constant && named != c.definition:
		c.report(
			wrappingInCall(
				source.Diagnose(codeBareConstant, at, "%s is only an atom here", atom.Node.Brief()),
				atom,
				named,
			),
		)
	}
}

// checkSuspects needs a second sign of a mistake: the parameter is never read, or the difference seldom makes another
// word.
func (c *checker) checkSuspects() {
	for _, atom := range c.suspects {
		at, word, near := atom.Node.Location(), atom.Node.Text(), c.similarParameter(atom)
		parameter := &c.parameters[c.parameterIndex(near)]
		isUnread := !parameter.read && !isPlaceholder(near)
		isTypo := spelling.IsPlainTypo(word, near) || isUnread && (isCloseTo(word, near) || isCloseTo(near, word))
		if atom.Node.TokenKind() == syntax.Atom && isTypo && c.blame(atom) {
			parameter.used = true
			c.report(
				c.suggestingParameter(
					source.Diagnose(
						codeMisspeltParameter,
						at,
						"%s is no parameter, so it is only an atom",
						atom.Node.Brief(),
					),
					at,
					near,
				),
			)
		}
	}
}

// isCloseTo leaves out another letter in a short name, for a function that ignores its tree may well give true.
func isCloseTo(word, name string) bool {
	return spelling.IsMistyped(word, name) || strings.EqualFold(word, name) || word+"s" == name
}

func wrappingInCall(diagnostic source.Diagnostic, atom *symp.Expression, constant *symp.Definition) source.Diagnostic {
	call := "(CALL " + atom.Node.Brief() + ")"
	diagnostic.Message += "; for the constant's value, write " + call
	return diagnostic.WithNote(constant.NameLeaf.Location(), "the constant is defined here").
		WithFix("Change to "+call, atom.Node.Location().Replace("(CALL "+atom.Node.Source()+")"))
}

// checkMisspeltPrimitive reports a list that would be a right use of a primitive if its head were spelt a little
// otherwise.
func (c *checker) checkMisspeltPrimitive(list *symp.Expression) bool {
	head := &list.Arguments[0]
	if head.Kind != symp.Atom || len(list.Arguments) < 2 {
		return false
	}
	written := head.Node.Text()
	upper := strings.ToUpper(written)
	var candidates []string
	for i := range symp.Vocabulary.Keywords {
		keyword := &symp.Vocabulary.Keywords[i]
		if keyword.Builtin && keyword.Accepts(len(list.Arguments)-1) && (written == upper || keyword.Name == upper) {
			candidates = append(candidates, keyword.Name)
		}
	}
	if candidates == nil {
		return false
	}
	near := spelling.Nearest(written, slices.Values(candidates))
	// IF is too short for Nearest to judge, so it takes a test in the place of its condition.
	if test := &list.Arguments[1]; len(written) <= 2 && written != "" && strings.Trim(written, "IF") == "" &&
		slices.Contains(candidates, "IF") &&
		(test.Is(symp.Eq) || test.Is(symp.IsAtom)) {
		near = "IF"
	}
	switch name := &list.Arguments[1]; {
	case near == "":
		return false
	case near == "CALL" && name.Kind == symp.Atom && c.definition.Module.Lookup(name.Node.Text()) != nil:
	case list.Literal || !c.isWrittenOnce(head.Node) || !isTypoOf(upper, near):
		return false
	}
	at := head.Node.Location()
	c.report(
		suggesting(
			source.Diagnose(codeMisspeltPrimitive, at, "%s is no primitive, so this is only a list", head.Node.Brief()),
			at,
			near,
		),
	)
	return true
}

// isTypoOf tells a primitive that is mistyped, or named as in Symbolverse, from a tag such as FAIL or COND.
func isTypoOf(head, primitive string) bool {
	const longerThanWords = 6
	return head == primitive || head == primitive+"L" || primitive == "IF" || len(primitive) >= longerThanWords ||
		spelling.IsMistyped(head, primitive)
}

// isWrittenOnce reports whether no other word of the program, its comments included, is the same as a bare atom.
func (c *checker) isWrittenOnce(atom syntax.Node) bool {
	return atom.TokenKind() == syntax.Atom && c.words.count(atom.Text()) == 1
}
