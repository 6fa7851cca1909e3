package syntax

// Half of all edits leave the text broken. In a large file the error is then repaired inside a wider window, which has
// all the text that recovery learns from. The lists around the window take part with just their brackets and heads. If
// recovery would rather make a repair far from the change, the whole text is parsed.

import (
	"slices"
	"strings"

	"github.com/symls/symls/internal/source"
)

const (
	// recoveryMargin is the number of tokens, trivia included, by which a window is widened on each side.
	recoveryMargin = 2 * shapeWindow
	// leastTokensAround is the size of the smallest list in which a wider window saves enough.
	leastTokensAround = 4 * recoveryMargin
)

// editedWithErrors is Edited for a window that does not parse by itself.
func (t *Tree) editedWithErrors(file *source.File, first, last Node) *Tree {
	from := max(0, first.data().firstToken-recoveryMargin/2)
	to := min(t.Root().data().lastToken, last.data().lastToken+recoveryMargin/2)
	near := t.span(int(from), int(to))
	first, last = widen(first, last)
	if !first.Exists() || t.grammar.SingleForm && first.Parent() == t.Root() {
		return nil
	}
	growth := len(file.Text) - len(t.File.Text)
	start, end := first.Span().Start, last.Span().End+growth
	near = source.Span{Start: max(start, near.Start), End: min(end, near.End+growth)}
	if mayOpenFence(file.Text[end:]) || strings.Contains(file.Text[start:end], "\x00") {
		return nil
	}
	p := newParser(file, t.grammar)
	p.offset = start
	if t.Reader == Statements {
		p.text = p.text[:end]
		p.parseStatements()
		// An error costs the rest of its line, which may lie outside the window.
		if final := p.Root().Child(p.Root().Len() - 1); !endsWithCloser(p.tokens) || final.Broken() {
			return nil
		}
	} else if !p.recoverWithin(first.Parent(), end, growth, near) {
		return nil
	}
	return t.spliced(first, last, p.Tree)
}

// widen returns a window around another, with a margin on each side, or holes if the text is too small for that.
func widen(first, last Node) (Node, Node) {
	from, to := first.data().firstToken-recoveryMargin, last.data().lastToken+recoveryMargin
	for parent := first.Parent(); parent.Exists(); parent = parent.Parent() {
		isLarge := parent.data().lastToken-parent.data().firstToken >= leastTokensAround
		if !isLarge || parent.Kind() == Prefixed {
			first, last = parent, parent
			continue
		}
		for _, child := range parent.Children(0) {
			if !child.IsList() && child.Kind() != Statement || child.data().lastToken < from {
				continue
			}
			if child.data().firstToken > to {
				break
			}
			if child.index < first.index {
				first = child
			}
			if child.index > last.index {
				last = child
			}
		}
		return first, last
	}
	return Node{}, Node{}
}

// recoverWithin parses the text from the parser's offset up to end, which lies in a list of the tree from before the
// edit. It reports false unless all repairs are near the change.
func (p *parser) recoverWithin(parent Node, end, growth int, near source.Span) bool {
	before, after := surroundings(parent, end, growth)
	p.tokens = slices.Grow(before, 4*recoveryMargin)
	p.nesting.depth, p.nesting.base = parent.depth(), parent.depth()
	p.scanUpTo(end)
	if p.offset != end || !endsWithCloser(p.tokens) {
		return false
	}
	p.tokens = append(p.tokens, after...)
	p.balance()

	isFarRepair := func(t token) bool {
		return (t.kind == missingParen || t.kind == strayParen) &&
			(int(t.start) <= near.Start || int(t.start) > near.End)
	}
	inside := len(p.tokens) - len(after)
	if slices.ContainsFunc(p.tokens, isFarRepair) || !slices.Equal(p.tokens[inside:], after) {
		return false
	}
	p.tokens = p.tokens[len(before) : inside+1] // one more shows where the last token ends
	if strays, open := p.match(); len(strays) > 0 || open > 0 {
		return false
	}
	p.build()
	p.tokens = p.tokens[:len(p.tokens)-1]
	slices.SortStableFunc(p.Diagnostics, source.Diagnostic.Compare)
	return true
}

// surroundings returns the tokens that stand for the text outside a window: the opener, the head and the closer of each
// list around it. The rest counts as white space.
func surroundings(parent Node, end, growth int) (before, after []token) {
	after = []token{{start: int32(end), kind: Space}}
	for list := parent; list.Exists(); list = list.Parent() {
		if !list.IsList() {
			continue
		}
		span := list.Span()
		opening := []token{{start: int32(span.Start), kind: LeftParen}}
		rest := span.Start + 1
		if head := list.Child(0); head.IsLeaf() {
			opening = append(opening, token{start: int32(head.Span().Start), kind: head.TokenKind()})
			rest = head.Span().End
		}
		before = slices.Concat(opening, []token{{start: int32(rest), kind: Space}}, before)
		closer := int32(span.End - 1 + growth)
		after = append(after, token{start: closer, kind: RightParen}, token{start: closer + 1, kind: Space})
	}
	return before, after
}
