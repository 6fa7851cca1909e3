package assist

import (
	"iter"
	"strings"

	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/syntax"
)

// A Site is a cursor at which something is being written. It collects the completions that fit there.
type Site struct {
	Document
	// The word under the cursor runs from Start to End, and the cursor is at Offset.
	Start, Offset, End int
	// Stem is how the word starts if that is no part of a name, as with a quote or escapes.
	Stem string
	// Leaf holds the word, or is a hole.
	Leaf      syntax.Node
	InComment bool
	// List is the innermost one around the cursor, or the root. Position is the index of the element being written.
	List     syntax.Node
	Position int

	candidates []candidate
}

// SiteAt returns the site of a cursor.
func (d Document) SiteAt(offset int) *Site {
	s := &Site{Document: d, Start: offset, Offset: offset, End: offset, List: d.Tree.ListAround(offset)}
	s.Position = positionIn(s.List, offset)
	if offset == 0 {
		return s
	}
	token, node := d.Tree.Token(d.Tree.TokenAt(offset-1)), d.Tree.NodeAt(offset-1)
	switch {
	case token.Kind == syntax.Comment:
		s.InComment = true // after its closing mark too, or typing that would open a list that Enter then takes from
	case node.IsLeaf():
		s.Start, s.End, s.Leaf = token.Start, token.End, node
	case token.Kind == syntax.Unknown || token.Kind == syntax.Word:
		s.Start, s.End = token.Start, token.End
	}
	if s.HasClosingQuote() {
		s.End = max(offset, s.End-1)
	} else if s.InQuotes() || token.Kind == syntax.Unknown {
		s.EndAt(" \t\r\n()<>[]") // an open quote takes in the rest of the line
	}
	return s
}

// EndAt ends the word at the first of some delimiters after the cursor, if it does not end sooner.
func (s *Site) EndAt(delimiters string) {
	if length := strings.IndexAny(s.File.Text[s.Offset:s.End], delimiters); length >= 0 {
		s.End = s.Offset + length
	}
}

// positionIn returns the index of the element that a cursor is in or just after, or else of the next one to be written.
func positionIn(list syntax.Node, offset int) int {
	for i, child := range list.Children(0) {
		if end := child.Span().End; end > offset || end == offset && !child.IsList() {
			return i
		}
	}
	return list.Len()
}

// Word returns the part of a name that is before the cursor.
func (s *Site) Word() string { return s.File.Text[s.Start+len(s.Stem) : s.Offset] }

// InQuotes reports whether the word starts with a quote.
func (s *Site) InQuotes() bool {
	return s.Leaf.TokenKind() == syntax.String || s.Leaf.TokenKind() == syntax.QuotedAtom
}

// HasClosingQuote reports whether the quote that the word starts with is closed. An open quote may seem to be closed by
// the opening quote of something later on the line, which does not count.
func (s *Site) HasClosingQuote() bool {
	return s.InQuotes() && !s.Leaf.Broken() && !strings.ContainsAny(s.File.Text[s.Offset:s.Leaf.Span().End], "()<> ")
}

// IsAfterQuotes reports whether the cursor is just after a closing quote.
func (s *Site) IsAfterQuotes() bool { return s.HasClosingQuote() && s.Offset == s.Leaf.Span().End }

// AtHead reports whether the word is the first element of a list.
func (s *Site) AtHead() bool { return s.List.IsList() && s.Position == 0 }

// AtEnd reports whether nothing follows the word in its list. If the list lacks its closer then what is on later lines
// does not count, since it probably belongs outside.
func (s *Site) AtEnd() bool {
	next := s.List.Child(s.Position)
	if next.Exists() && next.Span().Start < s.Offset {
		next = s.List.Child(s.Position + 1)
	}
	return !next.Exists() || s.lacksCloser() && s.File.LineOf(next.Span().Start) > s.File.LineOf(s.Offset)
}

// lacksCloser asks the lists around too, since a new list that is not closed takes the closer of the one that holds it.
func (s *Site) lacksCloser() bool {
	for list := range s.Around() {
		if list.Unclosed() {
			return true
		}
	}
	return false
}

// Around yields the nodes that hold the cursor, from the innermost list to the root, each with the index of the child
// that holds it.
func (s *Site) Around() iter.Seq2[syntax.Node, int] {
	return func(yield func(syntax.Node, int) bool) {
		for node, index := s.List, s.Position; node.Exists() && yield(node, index); node = node.Parent() {
			index = node.Index()
		}
	}
}

// Form returns the innermost form that gives the program its structure and has the cursor after its keyword, or else
// the root. It also returns the index of the child that holds the cursor.
func (s *Site) Form() (syntax.Node, int) {
	for list, index := range s.Around() {
		keyword := s.KeywordAt(list.Child(0))
		if list.Kind() == syntax.Root || keyword != nil && !keyword.Builtin && index > 0 {
			return list, index
		}
	}
	return syntax.Node{}, 0
}

// IsInside reports whether a form holds the cursor.
func (s *Site) IsInside(form syntax.Node) bool {
	return form.Tree() == s.Tree && s.List.Kind() != syntax.Root && form.Span().Covers(s.List.Span())
}

// Sees reports whether a symbol's scope holds the cursor.
func (s *Site) Sees(symbol *model.Symbol) bool {
	scope := symbol.Scope
	if scope.File == nil {
		return true
	}
	// The list's end is compared, not the cursor: a list that lacks its closer may end before the cursor, and a scope
	// that ends at the cursor has been left.
	return s.Owns(scope) && s.List.Kind() != syntax.Root && scope.Start <= s.Offset && s.List.Span().End <= scope.End
}
