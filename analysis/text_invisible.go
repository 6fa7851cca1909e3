package analysis

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

var invisibleAnalyzer = &Analyzer{
	Name:  "invisible characters",
	Codes: []string{CodeInvisibleCharacter},
	Run:   forEachTree(checkInvisibleCharacters),
}

func checkInvisibleCharacters(pass *Pass, tree *syntax.Tree) {
	if isPlainASCII(tree.File.Text) {
		return
	}
	for _, token := range tree.Tokens() {
		if token.Kind == syntax.Space || isPlainASCII(tree.Lexeme(token)) {
			continue
		}
		if found := invisibleIn(tree, token); len(found) > 0 {
			pass.Report(diagnoseInvisible(tree, token, found))
		}
	}
}

// isPlainASCII reports whether a text has only printable ASCII characters and white space.
func isPlainASCII(text string) bool {
	for i := range len(text) {
		if c := text[i]; c > '~' || c < ' ' && (c < '\t' || c > '\r') {
			return false
		}
	}
	return true
}

// invisibleIn returns the invisible characters of a token that are unlikely to be meant.
func invisibleIn(tree *syntax.Tree, token syntax.Token) []source.Location {
	const softHyphen, leftToRightOverride, rightToLeftOverride = '\u00AD', '\u202D', '\u202E'
	lexeme := tree.Lexeme(token)
	hasRightToLeftText := strings.ContainsFunc(lexeme, source.IsRightToLeft)
	var found []source.Location
	for offset, r := range lexeme {
		unwanted := source.IsHiddenAt(lexeme, offset)
		switch {
		case source.IsDirectionControl(r):
			unwanted = !hasRightToLeftText || r == leftToRightOverride || r == rightToLeftOverride
		case token.Kind == syntax.Comment:
			unwanted = false
		case isQuoted(token.Kind) && (r == softHyphen || unicode.IsControl(r)):
			unwanted = false // text for display may need these, and one reader has no escapes for them
		}
		if unwanted {
			found = append(found, tree.File.At(token.Start+offset, token.Start+offset+utf8.RuneLen(r)))
		}
	}
	return found
}

func diagnoseInvisible(tree *syntax.Tree, token syntax.Token, found []source.Location) source.Diagnostic {
	first, _ := utf8.DecodeRuneInString(found[0].Text())
	var removals, escapes []source.Edit
	for _, at := range found {
		removals = append(removals, at.Replace(""))
		if r, _ := utf8.DecodeRuneInString(at.Text()); r <= 0xFFFF {
			escapes = append(escapes, at.Replace(fmt.Sprintf(`\u%04x`, r)))
		}
	}
	const title = "Remove what is invisible"
	character, lexeme := source.DescribeCharacter(first), tree.Lexeme(token)
	if token.Kind == syntax.Comment {
		return source.Diagnose(CodeInvisibleCharacter, found[0],
			"this comment holds %s, which can make the line look different from how it is read; remove it", character).
			WithSafeFix(title, removals...)
	}
	at := tree.File.At(token.Start, token.End)
	if at.Span == found[0].Span {
		return source.Diagnose(CodeInvisibleCharacter, at,
			"%s stands here; it cannot be seen, but is not read as a space, so remove it", character).
			WithFix(title, removals...)
	}
	finding := source.Diagnose(CodeInvisibleCharacter, at,
		"%s holds %s, which cannot be seen but is part of it; remove that", brief(lexeme), character).
		WithFix(title, removals...)
	takesEscapes := isQuoted(token.Kind) && tree.Reader != syntax.Statements && !strings.ContainsAny(lexeme, "\r\n")
	if takesEscapes && len(escapes) == len(found) {
		finding = finding.WithFix("Keep it as an escape", escapes...)
	}
	return finding
}
