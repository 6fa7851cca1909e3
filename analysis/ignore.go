package analysis

import (
	"regexp"
	"sort"
	"strings"

	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

var ignoreDirective = regexp.MustCompile(`symls:ignore[ \t]+([a-z/, \t-]+)`)

// Ignores holds, for each code, the forms of one file in which a "symls:ignore" comment silences it. The forms are in
// order and do not overlap.
type Ignores map[string][]source.Span

// FindIgnores reads a tree's comments.
func FindIgnores(tree *syntax.Tree) Ignores {
	if !strings.Contains(tree.File.Text, "symls:ignore") {
		return nil
	}
	ignores := Ignores{}
	var pending []string
	for _, token := range tree.Tokens() {
		switch {
		case token.Kind == syntax.Comment:
			for _, match := range ignoreDirective.FindAllStringSubmatch(tree.Lexeme(token), -1) {
				pending = append(pending, strings.Fields(strings.ReplaceAll(match[1], ",", " "))...)
			}
		case token.Kind != syntax.Space && len(pending) > 0:
			if form := formAt(tree, token.Start); form.Exists() {
				for _, code := range pending {
					ignores.add(strings.TrimRight(code, "/"), form.Span())
				}
			}
			pending = nil
		}
	}
	return ignores
}

// Silences reports whether a comment silences the diagnostic. The comment may leave out the code's first part, as it
// must where a slash would end it.
func (ig Ignores) Silences(diagnostic source.Diagnostic) bool {
	_, short, _ := strings.Cut(diagnostic.Code, "/")
	at := diagnostic.Location.Start
	for _, forms := range [][]source.Span{ig[diagnostic.Code], ig[short]} {
		i := sort.Search(len(forms), func(i int) bool { return forms[i].End > at })
		if i < len(forms) &&
			forms[i].Start <= at {
			return true
		}
	}
	return false
}

func (ig Ignores) add(code string, form source.Span) {
	if forms := ig[code]; len(forms) == 0 || !forms[len(forms)-1].Covers(form) {
		ig[code] = append(forms, form)
	}
}

// formAt returns the largest form that starts at the offset, or a hole.
func formAt(tree *syntax.Tree, offset int) syntax.Node {
	var form syntax.Node
	for node := tree.NodeAt(offset); node.Kind() != syntax.Root && node.Span().Start == offset; node = node.Parent() {
		form = node
	}
	return form
}
