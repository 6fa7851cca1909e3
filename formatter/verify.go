package formatter

import (
	"slices"
	"strings"

	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// verify reads a formatted text, and fails unless it has the tree's tokens and comments, with the same values.
func verify(before *syntax.Tree, text string) error {
	if text == before.File.Text {
		return nil
	}
	after := syntax.Parse(source.NewFile(before.File.Path, text), syntax.Grammar{Reader: before.Reader})
	at := before.File.At(0, 0)
	for i, k := skipSpace(before, 0), skipSpace(after, 0); ; i, k = skipSpace(before, i+1), skipSpace(after, k+1) {
		if i == before.TokenCount() || k == after.TokenCount() {
			if i == before.TokenCount() && k == after.TokenCount() && len(after.Diagnostics) == 0 {
				return nil
			}
			break
		}
		at.Span = before.Token(i).Span
		if !sameToken(before, after, before.Token(i), after.Token(k)) {
			break
		}
	}
	return &Error{
		at,
		"formatting would change the program here; this is a bug in symls, so please report it with the file",
	}
}

func skipSpace(tree *syntax.Tree, i int) int {
	for i < tree.TokenCount() && tree.Token(i).Kind == syntax.Space {
		i++
	}
	return i
}

func sameToken(before, after *syntax.Tree, a, b syntax.Token) bool {
	if a.Kind != b.Kind || a.Depth != b.Depth || a.ListID != b.ListID {
		return false
	}
	was, is := before.Lexeme(a), after.Lexeme(b)
	if _, _, multiline := cutLine(was); !multiline {
		return was == is || a.Kind == syntax.Comment && trimEnd(was) == is
	}
	return slices.Equal(strings.Fields(was), strings.Fields(is)) &&
		(a.Kind == syntax.Comment || before.NodeAt(a.Start).Text() == after.NodeAt(b.Start).Text())
}
