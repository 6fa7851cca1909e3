package analysis_test

// The mistakes that docs/checks.md counts. They are made from tokens and trees, so no language is named here.

import (
	"regexp"

	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// The kinds of mistake.
const (
	backslashDropped   = "backslash dropped"
	backslashAdded     = "backslash added"
	nameMisspelt       = "name misspelt"
	keywordMisspelt    = "keyword misspelt"
	argumentDropped    = "argument dropped"
	parenthesisDropped = "parenthesis dropped"
)

var kinds = []string{
	backslashDropped,
	backslashAdded,
	nameMisspelt,
	keywordMisspelt,
	argumentDropped,
	parenthesisDropped,
}

// A mistake is one edit, which moves no text to another line.
type mistake struct {
	kind string
	edit source.Edit
	// list is the one that directly holds the mistake.
	list syntax.Node
}

func mistakesOf(tree *syntax.Tree, vocabulary *model.Vocabulary) []mistake {
	var mistakes []mistake
	for node := range tree.Root().Walk() {
		at := node.Location()
		if node.IsLeaf() {
			mistakes = append(mistakes, mistakesInLeaf(node, vocabulary)...)
		}
		if node.IsList() || node.Kind() == syntax.Index || node.Kind() == syntax.Range {
			mistakes = append(mistakes,
				mistake{parenthesisDropped, at.File.At(at.Start, at.Start+1).Replace(""), node},
				mistake{parenthesisDropped, at.File.At(at.End-1, at.End).Replace(""), node})
		}
		for _, argument := range node.Children(1) {
			if node.IsList() && !isClause(argument, vocabulary) {
				lineBreaks := notLineBreaks.ReplaceAllString(argument.Source(), "")
				mistakes = append(mistakes, mistake{argumentDropped, argument.Location().Replace(lineBreaks), node})
			}
		}
	}
	return mistakes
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

func mistakesInLeaf(leaf syntax.Node, vocabulary *model.Vocabulary) (mistakes []mistake) {
	at, list := leaf.Location(), leaf.Parent()
	keyword := vocabulary.Lookup(leaf.Text())
	if leaf.Tree().Reader == syntax.SlashWithEscapes && (keyword == nil || keyword.Builtin) {
		mistakes = append(mistakes, mistake{backslashAdded, at.InsertBefore(`\`), list})
		if left, right := leaf.Escapes(); left > 0 {
			mistakes = append(mistakes, mistake{backslashDropped, at.Replace(at.Text()[1:]), list})
		} else if right > 0 {
			mistakes = append(mistakes, mistake{backslashDropped, at.Replace(at.Text()[:len(at.Text())-1]), list})
		}
	}
	isBare := leaf.TokenKind() == syntax.Atom || leaf.TokenKind() == syntax.Word
	span := word.FindStringIndex(at.Text())
	if span == nil || !isBare && !quotedWord.MatchString(at.Text()) {
		return mistakes
	}
	kind, name := nameMisspelt, at.File.At(at.Start+span[0], at.Start+span[1])
	if keyword != nil && isBare {
		kind = keywordMisspelt
	}
	for _, text := range misspellings(name.Text()) {
		mistakes = append(mistakes, mistake{kind, name.Replace(text), list})
	}
	return mistakes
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
