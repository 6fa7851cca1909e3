package analysis

// A term may hold any atom, so a comment that is written as in another language is no syntax error there. Its sign and
// its words become part of the term. But a program may also mean such a sign as data, as a parser does with ";". So a
// sign is reported only if the program uses it for nothing else, and the words after it read like prose.

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

var foreignCommentAnalyzer = &Analyzer{
	Name:  "other languages' comments",
	Codes: []string{CodeForeignComment},
	Run:   forEachTree(checkForeignComments),
}

// A commentSign opens a comment in some language. The comment ends with the closer, or with its line if that is "".
type commentSign struct{ opener, closer string }

// foreignSigns holds the signs that open no comment for each reader. A sign comes before those that it starts with.
var foreignSigns = map[syntax.Reader][]commentSign{
	syntax.Slash:            {{"#|", "|#"}, {"#", ""}, {";", ""}, {"--", ""}},
	syntax.SlashWithEscapes: {{"#|", "|#"}, {"#", ""}, {";", ""}, {"--", ""}},
	syntax.CStyle:           {{"#|", "|#"}, {"#", ""}, {";", ""}, {"--", ""}, {"/", "/"}},
	syntax.Lisp:             {{"/*", "*/"}, {"//", ""}, {"--", ""}},
}

// A foreignComment is text that could be meant as a comment.
type foreignComment struct {
	source.Location
	sign commentSign
	// body is the text without its signs.
	body string
}

func checkForeignComments(pass *Pass, tree *syntax.Tree) {
	candidates, signsUsedAsData := findForeignComments(tree)
	candidates = append(candidates, findDoubleSlashes(tree)...)
	if len(candidates) == 0 {
		return
	}
	slices.SortFunc(candidates, func(a, b foreignComment) int { return a.Start - b.Start })
	inCode, errors := wordsOutside(tree, candidates), errorsIn(pass, tree.File)
	isNew := func(word string) bool { return !inCode[strings.Trim(word, `\()`)] }
	for _, comment := range candidates {
		isEmptyComment := tree.Reader.IsSlash() && comment.sign.opener == "//"
		isProse := !signsUsedAsData[comment.sign] && slices.ContainsFunc(strings.Fields(comment.body), isNew)
		if (isEmptyComment || isProse) && !errors.within(comment.Span) {
			pass.Report(diagnoseForeignComment(tree.Reader, comment))
		}
	}
}

// findForeignComments returns the words that have the shape of a comment, and the signs that also stand where no
// comment could.
func findForeignComments(tree *syntax.Tree) (found []foreignComment, usedAsData map[commentSign]bool) {
	signs := foreignSigns[tree.Reader]
	usedAsData = map[commentSign]bool{}
	end := 0
	for leaf := range leaves(tree) {
		word := leaf.Text()
		if word == "" || !strings.ContainsAny(word[:1], "#;-/") {
			continue
		}
		i := slices.IndexFunc(signs, func(sign commentSign) bool { return strings.HasPrefix(word, sign.opener) })
		if i < 0 || leaf.Span().Start < end || usedAsData[signs[i]] {
			continue
		}
		if comment, ok := foreignCommentAt(leaf, signs[i]); ok {
			found, end = append(found, comment), comment.End
		} else if word == signs[i].opener || !isQuoted(leaf.TokenKind()) {
			usedAsData[signs[i]] = true
		}
	}
	return found, usedAsData
}

func foreignCommentAt(leaf syntax.Node, sign commentSign) (foreignComment, bool) {
	file, start := leaf.Tree().File, leaf.Span().Start
	text := strings.TrimRightFunc(restOfLine(file, start), unicode.IsSpace)
	body, opens := strings.CutPrefix(text, sign.opener)
	if !opens || leaf == leaf.Parent().Child(0) {
		return foreignComment{}, false
	}
	if sign.closer != "" {
		inside, after, closed := strings.Cut(body, sign.closer)
		if !closed || after != "" && !strings.ContainsAny(after[:1], " \t()") {
			return foreignComment{}, false
		}
		body, text = inside, text[:len(text)-len(after)]
	}
	body = strings.TrimLeft(body, sign.opener[:1])
	// One word that touches its sign, or stands between slashes, is more often data: #red, --help, a / b / c.
	needsTwoWords := !strings.HasPrefix(body, " ") || sign.opener == "/"
	if needsTwoWords && len(strings.Fields(body)) < 2 || !readsLikeProse(body) {
		return foreignComment{}, false
	}
	return foreignComment{file.At(start, start+len(text)), sign, strings.TrimSpace(body)}, true
}

// readsLikeProse reports whether a text starts with a word, and could be left out without unbalancing the program.
func readsLikeProse(text string) bool {
	first, _ := utf8.DecodeRuneInString(strings.TrimSpace(text))
	return unicode.IsLetter(first) && isBalanced(text)
}

func isBalanced(text string) bool {
	depth := 0
	for _, r := range text {
		switch r {
		case '(':
			depth++
		case ')':
			depth--
		}
		if depth < 0 {
			return false
		}
	}
	return depth == 0
}

// findDoubleSlashes returns the words after a "//" in the slash reader, which takes that for a whole, empty comment.
func findDoubleSlashes(tree *syntax.Tree) []foreignComment {
	if !tree.Reader.IsSlash() {
		return nil
	}
	var found []foreignComment
	end := 0
	for i := tree.NextComment(0); i < tree.TokenCount(); i = tree.NextComment(i + 1) {
		token := tree.Token(i)
		if tree.Lexeme(token) != "//" || token.Start < end || splitsWord(tree, i) {
			continue
		}
		rest := strings.TrimRightFunc(restOfLine(tree.File, token.End), unicode.IsSpace)
		end = token.End + len(rest)
		body := strings.TrimSpace(strings.TrimSuffix(rest, "//"))
		if body != "" && !strings.ContainsAny(body[:1], `()/`) && isBalanced(body) {
			found = append(found, foreignComment{tree.File.At(token.Start, end), commentSign{"//", ""}, body})
		}
	}
	return found
}

// wordsOutside returns the texts of the leaves that are in none of the comments, which are sorted.
func wordsOutside(tree *syntax.Tree, comments []foreignComment) map[string]bool {
	words := map[string]bool{}
	for leaf := range leaves(tree) {
		start := leaf.Span().Start
		for len(comments) > 0 && comments[0].End <= start {
			comments = comments[1:]
		}
		if len(comments) == 0 || start < comments[0].Start {
			words[leaf.Text()] = true
		}
	}
	return words
}

func diagnoseForeignComment(reader syntax.Reader, comment foreignComment) source.Diagnostic {
	rest := restOfLine(comment.File, comment.End)
	example, fixed := "; like this", "; "+comment.body
	canFix := strings.TrimSpace(rest) == ""
	switch {
	case reader.IsSlash():
		example, fixed = "/ like this /", "/ "+comment.body+" /"
		canFix = !strings.Contains(comment.body, "/")
	case reader == syntax.CStyle && canFix:
		example, fixed = "// like this", "// "+comment.body
	case reader == syntax.CStyle:
		example, fixed = "/* like this */", "/* "+comment.body+" */"
		canFix = !strings.Contains(comment.body, "*/")
	}
	finding := source.Diagnose(CodeForeignComment, comment.Location,
		"%s does not comment out the words after it in this language, so they are part of the program; "+
			"a comment is written %s", comment.sign.opener, example)
	if canFix {
		finding = finding.WithFix("Make it a comment", comment.Replace(fixed))
	}
	return finding
}
