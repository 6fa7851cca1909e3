package symbolverse

import (
	"slices"

	"github.com/symls/symls/analysis/internal/flow"
	sv "github.com/symls/symls/internal/model/symbolverse"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/spelling"
	"github.com/symls/symls/internal/syntax"
)

func (c *checker) checkTypos() {
	if !c.values.IsComplete() || c.lost {
		return
	}
	ruleOf := make(map[syntax.Node]*sv.Rule, len(c.rules))
	for _, rule := range c.rules {
		ruleOf[rule.Form] = rule
	}
	holder := func(constant *flow.Constant) *sv.Rule {
		node := constant.Leaf
		for ruleOf[node] == nil {
			node = node.Parent()
		}
		return ruleOf[node]
	}
	isEligible := func(constant *flow.Constant) bool {
		return !c.blamed[holder(constant)] && !c.doubtful[constant.Text] &&
			sv.BuiltinNamed(constant.Text) == sv.NoBuiltin
	}
	for _, typo := range c.values.Typos(isEligible) {
		c.report(c.values.Diagnose(typo, codeNearMiss, respell), holder(typo.Wrong))
		if text, known := c.program.LookupText(typo.Meant.Text); known {
			c.missedHeads[text] = true
		}
		if typo.Meant.Leaf.Exists() && typo.Meant.IsUnmatched() && typo.Meets {
			c.blamed[holder(typo.Meant)] = true
		}
	}
}

func respell(constant *flow.Constant, text string) source.Edit {
	return constant.Leaf.Body().Replace(syntax.SlashWithEscapes.SpellAtom(text))
}

func (c *checker) checkBuiltinCalls() {
	usesBuiltins := slices.ContainsFunc(c.values.written,
		func(written site) bool { return isBuiltinCall(written.Pattern) })
	for _, written := range c.values.written {
		head, arguments := written.Head(), len(written.Elements)-1
		switch {
		case head == nil:
		case head.Builtin == sv.NoBuiltin:
			c.checkMisspeltBuiltin(written, usesBuiltins)
		case arguments != head.Builtin.Arity() && !c.hasRulesFor(head):
			takes := spelling.Count(head.Builtin.Arity(), "argument")
			c.report(source.Diagnose(codeBuiltinArity, written.Node.Opening(),
				"%s takes %s but has %d here, so it never applies; write %s",
				c.text(head), takes, arguments, sv.Vocabulary.Lookup(c.text(head)).Usage), written.rule)
		}
	}
}

// hasRulesFor reports whether the program reads a built-in's name, as it may to give that a meaning of its own.
func (c *checker) hasRulesFor(head *sv.Pattern) bool {
	uses := c.values.ConstantAt(head.Node).Uses
	return slices.ContainsFunc(uses, func(use *flow.Constant) bool { return !c.Spend() || use.Role == flow.Tested })
}

// checkMisspeltBuiltin finds a list that nothing reads, and that would be a valid call of a built-in but for one edit.
// Tags such as HEAD and CONST are that close too, in programs that make no use of the built-ins.
func (c *checker) checkMisspeltBuiltin(written site, usesBuiltins bool) {
	head := c.values.ConstantAt(written.Head().Node)
	if len(head.Uses) > 1 || c.blamed[written.rule] || c.inDoubt(written.Pattern) {
		return
	}
	meant, confidence := "", 0
	for builtin, name := range sv.BuiltinNames {
		if now := spelling.Confidence(head.Text, name); now > confidence &&
			sv.Builtin(builtin).Arity() == len(written.Elements)-1 {
			meant, confidence = name, now
		}
	}
	isLikely := confidence == spelling.Strong || usesBuiltins || c.values.IsOnlyOfItsForm(head)
	if meant != "" && isLikely && c.values.IsStray(head) {
		c.report(
			source.Diagnose(codeNearMiss, head.Location(),
				"nothing reads %s; did you mean %s?", spellText(head.Text), meant).
				WithFix("Change to "+meant, respell(head, meant)),
			written.rule,
		)
	}
}
