package symp

import (
	"strings"

	"github.com/symls/symls/analysis"
	"github.com/symls/symls/analysis/internal/flow"
	"github.com/symls/symls/internal/model/symp"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/spelling"
	"github.com/symls/symls/internal/syntax"
)

// checkConstants finds the misspelt tags, and the tests for a constant that can never arrive.
func checkConstants(pass *analysis.Pass) any {
	v := analysis.ResultOf[*values](pass, valueFlow)
	explained := analysis.ResultOf[map[syntax.Node]bool](pass, definitions)
	if !v.IsComplete() {
		return nil
	}
	isEligible := func(constant *flow.Constant) bool {
		return !explained[constant.Leaf] && constant.Leaf.TokenKind() != syntax.QuotedAtom
	}
	respell := func(constant *flow.Constant, text string) source.Edit {
		if constant.Leaf.TokenKind() == syntax.String {
			return constant.Location().Replace(syntax.QuoteText(text, '"'))
		}
		return constant.Location().Replace(syntax.CStyle.SpellAtom(text))
	}
	for _, typo := range v.Typos(isEligible) {
		pass.Report(v.Diagnose(typo, codeMisspeltAtom, respell))
		explained[typo.Wrong.Leaf], explained[typo.Meant.Leaf] = true, true
	}
	for _, test := range v.tests {
		constant := v.ConstantAt(test.constant.Node)
		isStarved := constant.IsUnmatched() && !constant.Open && len(test.subjects.Shapes()) > 0
		if isStarved && !test.subject.Literal && len(explained) == 0 && len(pass.Program.Common().Errors()) == 0 {
			diagnostic := source.Diagnose(codeAlwaysFalse, test.constant.Node.Parent().Opening(),
				"this is always false: %s never gives %s", test.subject.Node.Brief(), test.constant.Node.Brief())
			pass.Report(flow.WithOrigins(diagnostic, test.subjects))
		}
	}
	return nil
}

func (c *checker) checkAtom(atom *symp.Expression) {
	named := c.definition.Module.Lookup(atom.Node.Text())
	if named != nil && named.Kind == symp.Constant && named != c.definition {
		diagnostic := source.Diagnose(codeBareConstant, atom.Node.Location(), "%s is only an atom here",
			atom.Node.Brief())
		c.Report(wrappingInCall(diagnostic, atom, named))
	}
}

func wrappingInCall(diagnostic source.Diagnostic, atom *symp.Expression, constant *symp.Definition) source.Diagnostic {
	call := "(CALL " + atom.Node.Brief() + ")"
	diagnostic.Message += "; for the constant's value, write " + call
	return diagnostic.WithNote(constant.NameLeaf.Location(), "the constant is defined here").
		WithFix("Change to "+call, atom.Node.Location().Replace("(CALL "+atom.Node.Source()+")"))
}

// checkMisspeltPrimitive reports a list that would be a valid use of a primitive if its head were spelt a little
// otherwise, and whose head is used nowhere else.
func (c *checker) checkMisspeltPrimitive(list *symp.Expression) bool {
	head := &list.Arguments[0]
	if head.Kind != symp.Atom || head.Node.TokenKind() != syntax.Atom || len(list.Arguments) < 2 {
		return false
	}
	for i := range symp.Vocabulary.Keywords {
		keyword := &symp.Vocabulary.Keywords[i]
		if !keyword.Builtin || !keyword.Accepts(len(list.Arguments)-1) || !c.isMeantAs(list, keyword.Name) {
			continue
		}
		at := head.Node.Location()
		diagnostic := source.Diagnose(codeMisspeltPrimitive, at, "%s is no primitive, so this is only a list",
			head.Node.Brief())
		c.explained[head.Node] = true
		c.Report(suggesting(diagnostic, at, keyword.Name))
		return true
	}
	return false
}

// isMeantAs tells a primitive that is mistyped, or named as in Symbolverse, from a tag such as FAIL or COND.
func (c *checker) isMeantAs(list *symp.Expression, primitive string) bool {
	head, first := list.Arguments[0].Node, &list.Arguments[1]
	written := head.Text()
	switch {
	case !spelling.IsTypo(written, primitive):
		return false
	case primitive == "CALL" && first.Kind == symp.Atom && c.definition.Module.Lookup(first.Node.Text()) != nil:
		return true
	case list.Literal || !c.values.IsStray(c.values.ConstantAt(head)):
		return false
	case primitive == "IF" && (first.Is(symp.Eq) || first.Is(symp.IsAtom)):
		return true
	}
	if strings.EqualFold(written, primitive) || written == primitive+"L" {
		return true
	}
	// Another first or last letter makes words such as FAIL and COND, so it takes more where tags are in capitals too.
	isStrong := spelling.Confidence(written, primitive) == spelling.Strong
	isUnusual := c.values.IsOnlyOfItsForm(c.values.ConstantAt(head))
	changesAnEnd := len(written) == len(primitive) &&
		(written[1:] == primitive[1:] || strings.HasPrefix(primitive, written[:len(written)-1]))
	return isStrong && !changesAnEnd || isUnusual && c.values.HasExpectedOutput()
}
