package symbolprose

import (
	"strings"

	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// otherVersion returns the error for a file in a version of Symbolprose whose input and result are the bare Params and
// Result. Read as this version, such a program could never give a result.
func otherVersion(tree *syntax.Tree) (source.Diagnostic, bool) {
	if tree.Reader != original.Reader || !strings.Contains(tree.File.Text, "Params") {
		return source.Diagnostic{}, false
	}
	var edits []source.Edit
	readsParams, setsResult := false, false
	for leaf := range tree.Root().Walk() {
		switch name := leaf.Text(); name {
		case original.Params, original.Result:
			return source.Diagnostic{}, false
		case "Params", "Result":
			isAssigned := leaf.Parent().Head() == original.Assign && leaf.Parent().Child(1) == leaf
			readsParams = readsParams || name == "Params"
			setsResult = setsResult || name == "Result" && isAssigned
			edits = append(edits, leaf.Location().Replace("<"+name+">"))
		}
	}
	if !readsParams || !setsResult {
		return source.Diagnostic{}, false
	}
	return source.Diagnose(CodeMalformed, edits[0].Location,
		"this file is in another version of Symbolprose, one with bare Params and Result; "+
			"symls reads the version that has <Params> and <Result>").
		WithSafeFix("Write <Params> and <Result>", edits...), true
}
