package analysis

// A word can be read differently from how it looks: a slash in it starts a comment for one reader, and a quote in it
// starts nothing for another.

import (
	"regexp"
	"strings"

	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

var slashInWordAnalyzer = &Analyzer{
	Name:  "slashes in words",
	Codes: []string{CodeSlashInWord},
	Run:   forEachTree(checkSlashesInWords),
}

// wordWithSlash matches a word that has a slash in it, without its escapes.
var wordWithSlash = regexp.MustCompile(`[^\s()"\\]*/[^\s()"\\]*`)

// checkSlashesInWords reports a comment that starts in the middle of one word and ends in the middle of another, or of
// the same one, as in "1/2 cup and 3/4 spoon".
func checkSlashesInWords(pass *Pass, tree *syntax.Tree) {
	if !tree.Reader.IsSlash() {
		return
	}
	errors := errorsIn(pass, tree.File)
	for i := tree.NextComment(0); i < tree.TokenCount(); i = tree.NextComment(i + 1) {
		if !splitsWord(tree, i) {
			continue
		}
		first, last := i-1, i+1
		for splitsWord(tree, last+1) {
			last += 2
		}
		at, comment := tree.File.At(tree.Token(first).Start, tree.Token(last).End), tree.Lexeme(tree.Token(i))
		if !errors.within(tree.Token(first).Span) {
			pass.Report(source.Diagnose(CodeSlashInWord, at,
				"%s is read as a comment and left out; put quotes around an atom that holds a /", brief(comment)).
				WithFix("Quote the atoms", at.Replace(wordWithSlash.ReplaceAllString(at.Text(), `"$0"`))))
		}
		i = last
	}
}

// splitsWord reports whether a token is a comment whose two slashes each stand inside a word.
func splitsWord(tree *syntax.Tree, index int) bool {
	if index == 0 || index+1 >= tree.TokenCount() || tree.Token(index).Kind != syntax.Comment {
		return false
	}
	if tree.Token(index-1).Kind != syntax.Atom || tree.Token(index+1).Kind != syntax.Atom {
		return false
	}
	body := strings.Trim(tree.Lexeme(tree.Token(index)), "/")
	return body == strings.TrimSpace(body)
}

var quoteInWordAnalyzer = &Analyzer{
	Name:  "quotes in words",
	Codes: []string{CodeQuoteInWord},
	Run:   forEachTree(checkQuotesInWords),
}

// quotedAfterWord matches a word that runs into a quoted text. Single quotes with a space between them are more often
// two apostrophes.
var quotedAfterWord = regexp.MustCompile(`\A[^\s()"']+("[^\s()"][^"]{0,200}"|'[^\s()']+')(?:[\s()]|\z)`)

// checkQuotesInWords reports a quoted text that lacks the space before it, and so is read as part of an atom.
func checkQuotesInWords(pass *Pass, tree *syntax.Tree) {
	if tree.Reader != syntax.CStyle {
		return
	}
	for _, token := range tree.Tokens() {
		if token.Kind != syntax.Atom {
			continue
		}
		quote := strings.IndexAny(tree.Lexeme(token), `"'`)
		if quote < 0 {
			continue
		}
		if match := quotedAfterWord.FindStringSubmatchIndex(restOfLine(tree.File, token.Start)); match != nil {
			at := tree.File.At(token.Start+match[2], token.Start+match[3])
			pass.Report(source.Diagnose(CodeQuoteInWord, at,
				"this quote is part of the atom %s, as a quote opens a text only at the start of a token; "+
					"put a space before it", brief(tree.Lexeme(token))).
				WithFix("Insert a space", at.InsertBefore(" ")))
		}
	}
}
