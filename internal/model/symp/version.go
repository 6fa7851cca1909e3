package symp

import (
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// otherVersion returns the error for a file in a version of Symp that has ID or MODULE. A file with more of this
// version's definitions than of those is taken for one in this version, with mistakes.
func otherVersion(tree *syntax.Tree) (source.Diagnostic, bool) {
	var first syntax.Node
	own, foreign := 0, 0
	count := func(form syntax.Node) {
		switch form.Head() {
		case "FUNCTION", "CONSTANT", "ALIAS":
			own++
		case "ID", "MODULE":
			foreign++
			if !first.Exists() {
				first = form.Child(0)
			}
		}
	}
	for _, top := range tree.Root().Children(0) {
		count(top)
		if top.Head() == "SYMP" {
			for _, form := range top.Children(1) {
				count(form)
			}
		}
	}
	if foreign == 0 || foreign < own {
		return source.Diagnostic{}, false
	}
	return source.Diagnose(CodeMalformed, first.Location(),
		"this file is in another version of Symp, one with %s; symls reads the version in which a (SYMP …) holds "+
			"(FUNCTION name (PARAMS …) (RESULT …)), (CONSTANT …) and (ALIAS …)", first.Text()), true
}
