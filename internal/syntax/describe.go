package syntax

import (
	"strings"

	"github.com/symls/symls/internal/source"
)

// Opening returns the place at which to report a node: all of it if it is on one line, or else its opener and head, so
// that a finding does not underline a whole block.
func (n Node) Opening() source.Location {
	at := n.Location()
	if !n.IsList() || at.File.LineOf(at.Start) == at.File.LineOf(at.End) {
		return at
	}
	return n.opener()
}

// Brief returns the node for use in a message: on one line, without comments, and cut short if it is long.
func (n Node) Brief() string {
	const limit = 60
	if text := n.Source(); n.index > 0 && isTidy(text, limit) {
		return source.Shorten(text, limit)
	}
	var text strings.Builder
	first, last := n.TokenRange()
	previous, spaced := LeftParen, false
	for i := first; n.Exists() && i <= last && text.Len() < 4*limit; i++ {
		token := n.tree.Token(i)
		if token.Kind.IsTrivia() {
			spaced = true
			continue
		}
		if spaced && previous != LeftParen && token.Kind != RightParen {
			text.WriteByte(' ')
		}
		text.WriteString(source.Shorten(n.tree.Lexeme(token), limit+1))
		previous, spaced = token.Kind, false
	}
	return source.Shorten(source.Printable(text.String()), limit)
}

// CommentHint returns advice to add to a message about a node that seems to be meant as a comment, in the manner of
// another language. It is "" for any other node.
func (n Node) CommentHint() string {
	reader := n.tree.Reader
	slash := reader == Slash || reader == SlashWithEscapes
	if first, _ := n.TokenRange(); slash {
		before := strings.TrimRight(n.tree.File.Text[:n.Span().Start], " \t")
		if i := n.tree.TokenAt(len(before) - 1); 0 <= i && i < first && n.tree.Lexeme(n.tree.Token(i)) == "//" {
			return " (here // is a whole, empty comment; write /like this/)"
		}
	}
	switch {
	case n.TokenKind() != Atom || !strings.ContainsAny(n.Source()[:1], ";#/"):
		return ""
	case slash:
		return " (a comment is written /like this/)"
	}
	return " (a comment starts with //)"
}

// opener returns the location of a list's parenthesis, with its head if that is a leaf.
func (n Node) opener() source.Location {
	at := n.Location()
	at.End = at.Start + 1
	if head := n.Child(0); head.IsLeaf() {
		at.End = head.Span().End
	}
	return at
}

// isTidy reports whether the start of a text, up to just past the limit, is sure to be as Brief would write it.
func isTidy(text string, limit int) bool {
	previous := byte('(')
	for _, c := range []byte(text[:min(len(text), limit+2)]) {
		mayStartComment := c == '/' || c == ';' || c == '#'
		extraSpace := c == ' ' && (previous == ' ' || previous == '(') || c == ')' && previous == ' '
		if c < ' ' || c > '~' || mayStartComment || extraSpace {
			return false
		}
		previous = c
	}
	return true
}
