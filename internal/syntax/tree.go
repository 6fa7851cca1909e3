// Package syntax turns text into lossless trees, and tells which language a file is in.
//
// A parse never fails: the tokens of a tree, joined, are the text, and what is wrong with it is in the tree's
// diagnostics. Beyond what it takes to tell a file's language, the package knows no keywords: those that guide recovery
// are handed to it.
package syntax

import (
	"iter"
	"sort"

	"github.com/symls/symls/internal/source"
)

// A Tree is the parse of one file. It never changes.
type Tree struct {
	File        *source.File
	Reader      Reader
	Diagnostics []source.Diagnostic
	// Refused means that the file is too large or is not text, so that it is all one token.
	Refused bool

	grammar  Grammar
	tokens   []token
	nodes    []node  // in the order of the text; the root is first
	children []int32 // the children of a node are next to each other
}

// Root returns the node whose children are the top-level forms.
func (t *Tree) Root() Node { return Node{t, 0} }

// TokenCount returns the number of tokens, trivia included.
func (t *Tree) TokenCount() int { return len(t.tokens) }

// Token returns the token with the given index.
func (t *Tree) Token(index int) Token {
	stored := t.tokens[index]
	return Token{stored.kind, t.span(index, index), int(stored.depth), int(stored.listID)}
}

// Tokens yields every token, trivia included, with its index.
func (t *Tree) Tokens() iter.Seq2[int, Token] {
	return func(yield func(int, Token) bool) {
		for i := range t.tokens {
			if !yield(i, t.Token(i)) {
				return
			}
		}
	}
}

// NextComment returns the index of the first comment from the given index on, or TokenCount.
func (t *Tree) NextComment(index int) int {
	for index < len(t.tokens) && t.tokens[index].kind != Comment {
		index++
	}
	return index
}

// TokenAt returns the index of the token that holds the offset: the last one at the end of the text, and -1 if the
// text is empty.
func (t *Tree) TokenAt(offset int) int {
	return sort.Search(len(t.tokens), func(i int) bool { return int(t.tokens[i].start) > offset }) - 1
}

// Lexeme returns a token's text.
func (t *Tree) Lexeme(token Token) string { return t.File.Text[token.Start:token.End] }

// NodeAt returns the innermost node that holds the byte at the offset, or the root.
func (t *Tree) NodeAt(offset int) Node {
	at := int32(t.TokenAt(offset))
	if offset >= len(t.File.Text) {
		return t.Root()
	}
	index := int32(max(0, sort.Search(len(t.nodes), func(i int) bool { return t.nodes[i].firstToken > at })-1))
	for index > 0 && t.nodes[index].lastToken < at {
		index = t.nodes[index].parent
	}
	return Node{t, index}
}

func (t *Tree) span(firstToken, lastToken int) source.Span {
	end := len(t.File.Text)
	if lastToken+1 < len(t.tokens) {
		end = int(t.tokens[lastToken+1].start)
	}
	return source.Span{Start: int(t.tokens[firstToken].start), End: end}
}

func (t *Tree) lexeme(index int32) string {
	span := t.span(int(index), int(index))
	return t.File.Text[span.Start:span.End]
}

func (t *Tree) tokenLocation(index int) source.Location {
	return source.Location{File: t.File, Span: t.span(index, index)}
}
