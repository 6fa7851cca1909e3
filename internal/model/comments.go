package model

import (
	"iter"
	"regexp"
	"strings"

	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// A commentBlock is a comment, or a run of comments with no blank line between them.
type commentBlock struct {
	source.Span
	// text has spaces in place of the comments' marks, so that its offsets are those of the file, less Start.
	text string
}

var (
	starredLines = regexp.MustCompile(`\A[^\r\n]*([\r\n]+[ \t]*(\*[^\r\n]*)?)+\z`)
	leadingStar  = regexp.MustCompile(`[\r\n][ \t]*\*`)
)

// commentBlocks yields the blocks for whose text in the file wanted holds.
func commentBlocks(tree *syntax.Tree, wanted func(raw string) bool) iter.Seq[commentBlock] {
	return func(yield func(commentBlock) bool) {
		for first := tree.NextComment(0); first < tree.TokenCount(); first = tree.NextComment(first + 1) {
			last := first
			for next, ok := adjacentComment(tree, last, 1); ok; next, ok = adjacentComment(tree, last, 1) {
				last = next
			}
			if wanted(tree.File.Text[tree.Token(first).Start:tree.Token(last).End]) &&
				!yield(newCommentBlock(tree, first, last)) {
				return
			}
			first = last
		}
	}
}

// commentBlockBefore returns the block directly before a token, without a comment that trails some earlier code.
func commentBlockBefore(tree *syntax.Tree, token int) (commentBlock, bool) {
	startsLine := func(index int) bool { return tree.File.StartsLine(tree.Token(index).Start) }
	last, ok := adjacentComment(tree, token, -1)
	if !ok || !startsLine(last) {
		return commentBlock{}, false
	}
	first := last
	for {
		previous, ok := adjacentComment(tree, first, -1)
		if !ok || !startsLine(previous) {
			break
		}
		first = previous
	}
	return newCommentBlock(tree, first, last), true
}

// adjacentComment returns the comment next to a token in the given direction, if no blank line is between them.
func adjacentComment(tree *syntax.Tree, token, direction int) (int, bool) {
	lineEnds := 0
	for i := token + direction; 0 <= i && i < tree.TokenCount() && lineEnds < 2; i += direction {
		next := tree.Token(i)
		if next.Kind != syntax.Space {
			return i, next.Kind == syntax.Comment
		}
		lineEnds += countLineEnds(tree.Lexeme(next))
	}
	return 0, false
}

func countLineEnds(space string) (count int) {
	for i := range len(space) {
		if space[i] == '\r' || space[i] == '\n' && (i == 0 || space[i-1] != '\r') {
			count++
		}
	}
	return count
}

func newCommentBlock(tree *syntax.Tree, first, last int) commentBlock {
	span := source.Span{Start: tree.Token(first).Start, End: tree.Token(last).End}
	var text strings.Builder
	text.Grow(span.End - span.Start)
	for i := first; i <= last; i++ {
		if token := tree.Token(i); token.Kind == syntax.Comment {
			writeWithoutMarks(&text, tree.Lexeme(token), tree.Reader)
		} else {
			text.WriteString(tree.Lexeme(token))
		}
	}
	return commentBlock{span, text.String()}
}

// writeWithoutMarks writes a comment with spaces in place of what makes it one.
func writeWithoutMarks(text *strings.Builder, comment string, reader syntax.Reader) {
	body := strings.TrimLeft(comment, comment[:1])
	start := len(comment) - len(body)
	switch {
	case reader == syntax.CStyle && strings.HasPrefix(comment, "/*"):
		start, body = 2, strings.TrimSuffix(comment[2:], "*/")
		if starredLines.MatchString(body) {
			body = leadingStar.ReplaceAllStringFunc(body, func(s string) string { return s[:len(s)-1] + " " })
		}
	case reader == syntax.Slash || reader == syntax.SlashWithEscapes:
		body = strings.TrimRight(body, "/")
	}
	text.WriteString(strings.Repeat(" ", start))
	text.WriteString(body)
	text.WriteString(strings.Repeat(" ", len(comment)-start-len(body)))
}
