package symploke

import (
	"strconv"
	"strings"

	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// checkTokens reports the first thing in a form that cannot even be read as data. Any others tend to follow from it.
func (f *fileReader) checkTokens(form syntax.Node) {
	for node := range form.Walk() {
		if kind := node.TokenKind(); kind == syntax.Word || kind == syntax.LeftParen {
			continue
		}
		if message := tokenError(node); message != "" {
			f.report(node, source.Diagnose(CodeMalformed, node.Location(), "%s %s", node.Brief(), message))
			return
		}
	}
}

// followsUnknownToken reports whether a node may be part of what stands before it, as the list is in #(1 2).
func followsUnknownToken(node syntax.Node) bool {
	first, _ := node.TokenRange()
	return first > 0 && node.Tree().Token(first-1).Kind == syntax.Unknown
}

func tokenError(node syntax.Node) string {
	if node.Kind() == syntax.Prefixed && node.Len() == 0 {
		return "has nothing after it; add what it applies to, or remove it"
	}
	if !node.IsLeaf() {
		return ""
	}
	switch node.TokenKind() {
	case syntax.Unknown:
		return unknownTokenError(node.Source())
	case syntax.Dot:
		list := node.Parent()
		if !list.IsList() || list.Len() < 3 || list.Child(list.Len()-2) != node {
			return "is out of place; a dot stands before the last element of a list, as in (a b . c)"
		}
	case syntax.Int:
		if _, err := strconv.ParseInt(node.Source(), 10, 64); err != nil {
			return "overflows the 64 bits of an int; add .0 to make it a float"
		}
	case syntax.Float:
		if _, err := strconv.ParseFloat(node.Source(), 64); err != nil {
			return "overflows a float, which ends near 1.8e308"
		}
	}
	return ""
}

func unknownTokenError(text string) string {
	switch {
	case strings.ContainsAny(text, "[]{}"):
		return "cannot be read, since brackets and braces mean nothing; write lists with ( and )"
	case text == "#":
		return "cannot be read; make a vector with (vector 1 2), and start a comment with ;"
	}
	return "cannot be read; only #t and #f start with #"
}
