package symbolverse

import (
	"slices"
	"strings"

	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/spelling"
	"github.com/symls/symls/internal/syntax"
)

// otherVersion returns the error for a file in a version of Symbolverse that has DREWRITE, or that has no EXP.
func otherVersion(tree *syntax.Tree) (source.Diagnostic, bool) {
	if strings.Contains(tree.File.Text, "DREWRITE") {
		if form := findDRewrite(tree.Root()); form.Exists() {
			return source.Diagnose(CodeMalformed, form.Child(0).Location(),
				"this file is in another version of Symbolverse, one with DREWRITE; "+
					"symls reads the version whose only kind of scope is REWRITE"), true
		}
	}
	sides := sidesWithoutExp(tree)
	if len(sides) < 2 {
		return source.Diagnostic{}, false
	}
	problem := source.Diagnose(CodeMalformed, sides[0].Opening(),
		"this file is in another version of Symbolverse, one without EXP; "+
			"symls reads the version that has (READ (EXP pattern)) and (WRITE (EXP term))")
	if !tree.Valid() || slices.ContainsFunc(sides, func(side syntax.Node) bool { return side.Len() != 2 }) {
		return problem, true
	}
	var edits []source.Edit
	for _, side := range sides {
		term := side.Child(1).Location()
		edits = append(edits, term.InsertBefore("(EXP "), term.InsertAfter(")"))
	}
	return problem.WithSafeFix("Wrap each term in (EXP …)", edits...), true
}

// findDRewrite returns the first DREWRITE that stands where a scope could, or a hole.
func findDRewrite(parent syntax.Node) syntax.Node {
	for _, form := range parent.Children(0) {
		switch form.Head() {
		case "DREWRITE":
			return form
		case "REWRITE":
			if found := findDRewrite(form); found.Exists() {
				return found
			}
		}
	}
	return syntax.Node{}
}

// sidesWithoutExp returns the READ and WRITE forms of all the rules, or nil if any of them has an EXP or a typo of it.
func sidesWithoutExp(tree *syntax.Tree) []syntax.Node {
	var sides []syntax.Node
	for form := range tree.Root().Walk() {
		head := form.Head()
		if head != "READ" && head != "WRITE" || form.Parent().Head() != "RULE" {
			continue
		}
		inner := form.Child(1).Head()
		if inner == "EXP" || spelling.IsTypo(inner, "EXP") {
			return nil
		}
		sides = append(sides, form)
	}
	return sides
}
