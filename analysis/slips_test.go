package analysis_test

// The slips that docs/checks.md counts. They are made from tokens and trees, so no language is named here.

import (
	"regexp"

	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// The kinds of slip.
const (
	backslashDropped   = "backslash dropped"
	backslashAdded     = "backslash added"
	nameMisspelt       = "name misspelt"
	keywordMisspelt    = "keyword misspelt"
	argumentDropped    = "argument dropped"
	parenthesisDropped = "parenthesis dropped"
)

var kinds = []string{backslashDropped, backslashAdded, nameMisspelt, keywordMisspelt, argumentDropped, parenthesisDropped}

// A slip is one edit, which moves no text to another line.
type slip struct {
	kind string
	edit source.Edit
	// list is the one that directly holds the slip.
	list syntax.Node
}

func slipsOf(tree *syntax.Tree, vocabulary *model.Vocabulary) []slip {
	var slips []slip
	for node := range tree.Root().Walk() {
		at := node.Location()
		if node.IsLeaf() {
			slips = append(slips, slipsInLeaf(node, vocabulary)...)
		}
		if node.IsList() || node.Kind() == syntax.Index || node.Kind() == syntax.Range {
			slips = append(slips,
				slip{parenthesisDropped, at.File.At(at.Start, at.Start+1).Replace(""), node},
				slip{parenthesisDropped, at.File.At(at.End-1, at.End).Replace(""), node})
		}
		for _, argument := range node.Children(1) {
			if node.IsList() && !isClause(argument, vocabulary) {
				lineBreaks := notLineBreaks.ReplaceAllString(argument.Source(), "")
				slips = append(slips, slip{argumentDropped, argument.Location().Replace(lineBreaks), node})
			}
		}
	}
	return slips
}

// isClause reports whether a node is a rule, an edge, a definition or a fixed part of one, rather than an argument.
func isClause(node syntax.Node, vocabulary *model.Vocabulary) bool {
	keyword := vocabulary.Lookup(node.Head())
	return keyword != nil && keyword.Within != nil
}

var (
	notLineBreaks = regexp.MustCompile(`[^\n]+`)
	// word finds the name in a bare token, without the escapes and signs around it.
	word = regexp.MustCompile(`[A-Za-z](?:[\w.-]*\w)?`)
	// quotedWord is a quoted text that could be a name.
	quotedWord = regexp.MustCompile(`^\\*["'][A-Za-z][\w./-]*["']$`)
)

func slipsInLeaf(leaf syntax.Node, vocabulary *model.Vocabulary) (slips []slip) {
	at, list := leaf.Location(), leaf.Parent()
	keyword := vocabulary.Lookup(leaf.Text())
	if leaf.Tree().Reader == syntax.SlashWithEscapes && (keyword == nil || keyword.Builtin) {
		slips = append(slips, slip{backslashAdded, at.InsertBefore(`\`), list})
		if left, right := leaf.Escapes(); left > 0 {
			slips = append(slips, slip{backslashDropped, at.Replace(at.Text()[1:]), list})
		} else if right > 0 {
			slips = append(slips, slip{backslashDropped, at.Replace(at.Text()[:len(at.Text())-1]), list})
		}
	}
	isBare := leaf.TokenKind() == syntax.Atom || leaf.TokenKind() == syntax.Word
	span := word.FindStringIndex(at.Text())
	if span == nil || !isBare && !quotedWord.MatchString(at.Text()) {
		return slips
	}
	kind, name := nameMisspelt, at.File.At(at.Start+span[0], at.Start+span[1])
	if keyword != nil && isBare {
		kind = keywordMisspelt
	}
	for _, text := range misspellings(name.Text()) {
		slips = append(slips, slip{kind, name.Replace(text), list})
	}
	return slips
}

// misspellings doubles a name's middle letter, drops it, and swaps it with the one before.
func misspellings(name string) []string {
	i := len(name) / 2
	texts := []string{name[:i+1] + name[i:]}
	if i > 0 {
		texts = append(texts, name[:i]+name[i+1:])
	}
	if i > 0 && name[i-1] != name[i] {
		texts = append(texts, name[:i-1]+name[i:i+1]+name[i-1:i]+name[i+1:])
	}
	return texts
}
