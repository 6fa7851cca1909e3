package ide

import (
	"iter"
	"strings"

	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/syntax"
)

// A site is a cursor at which something is being written, and what has been found to fit there.
type site struct {
	Document
	// The typed text runs from start to offset. It begins with stem, such as a quote or escapes, which is no part of a
	// name.
	start, offset int
	stem          string
	// leaf holds the typed text, or is a hole.
	leaf      syntax.Node
	inComment bool
	// list is the innermost one around the cursor, or the root, and position is the index of the element being written.
	list     syntax.Node
	position int

	candidates []candidate
}

func (d Document) siteAt(offset int) *site {
	s := &site{Document: d, start: offset, offset: offset, list: d.listAround(offset)}
	s.position = positionIn(s.list, offset)
	if offset == 0 {
		return s
	}
	token, node := d.Tree.Token(d.Tree.TokenAt(offset-1)), d.Tree.NodeAt(offset-1)
	switch {
	case token.Kind == syntax.Comment:
		s.inComment = true // after its closing mark too, or typing that would open a list that Enter then takes from
	case node.IsLeaf():
		s.start, s.leaf = token.Start, node
	case token.Kind == syntax.Unknown || token.Kind == syntax.Word:
		s.start = token.Start
	}
	return s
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

// word returns the part of a name that has been typed.
func (s *site) word() string { return s.File.Text[s.start+len(s.stem) : s.offset] }

func (s *site) inQuotes() bool {
	return s.leaf.TokenKind() == syntax.String || s.leaf.TokenKind() == syntax.QuotedAtom
}

// hasClosingQuote reports whether the quote that the typed text starts with is closed. One that is not may seem so, by
// the opening quote of something later on the line.
func (s *site) hasClosingQuote() bool {
	return s.inQuotes() && !s.leaf.Broken() && !strings.ContainsAny(s.File.Text[s.offset:s.leaf.Span().End], "()<> ")
}

// isAfterQuotes reports whether the cursor has left the quotes that it touches.
func (s *site) isAfterQuotes() bool { return s.hasClosingQuote() && s.offset == s.leaf.Span().End }

func (s *site) atHead() bool { return s.list.IsList() && s.position == 0 }

// atEnd reports whether nothing follows the typed word in its list. What is on later lines does not count in a list
// that lacks a closer, as that may have swallowed it.
func (s *site) atEnd() bool {
	next := s.list.Child(s.position)
	if next.Exists() && next.Span().Start < s.offset {
		next = s.list.Child(s.position + 1)
	}
	return !next.Exists() || s.lacksCloser() && s.File.LineOf(next.Span().Start) > s.File.LineOf(s.offset)
}

// lacksCloser asks the lists around too, since a new list that is not closed takes the closer of the one that holds it.
func (s *site) lacksCloser() bool {
	for list := range s.around() {
		if list.Unclosed() {
			return true
		}
	}
	return false
}

// around yields the nodes that hold the cursor, from the innermost list to the root, each with the index of the child
// that holds it.
func (s *site) around() iter.Seq2[syntax.Node, int] {
	return func(yield func(syntax.Node, int) bool) {
		for node, index := s.list, s.position; node.Exists() && yield(node, index); node = node.Parent() {
			index = indexOf(node)
		}
	}
}

// form returns the innermost form that gives the program its structure and has the cursor after its keyword, or else
// the root, and the index of the child that holds the cursor.
func (s *site) form() (syntax.Node, int) {
	vocabulary := s.Language.Vocabulary(s.Tree)
	for list, index := range s.around() {
		if keyword := s.keywordAt(vocabulary, list.Child(0)); keyword != nil && !keyword.Builtin && index > 0 {
			return list, index
		} else if list.Kind() == syntax.Root {
			return list, index
		}
	}
	return syntax.Node{}, 0
}

// isInside reports whether a form holds the cursor.
func (s *site) isInside(form syntax.Node) bool {
	return form.Tree() == s.Tree && s.list.Kind() != syntax.Root && form.Span().Covers(s.list.Span())
}

// sees reports whether a symbol's scope holds the cursor.
func (s *site) sees(symbol *model.Symbol) bool {
	// A list that lacks its closer may end before the cursor, and a scope that ends at the cursor has been left.
	list, scope := s.list.Span(), symbol.Scope
	return scope.File == nil ||
		s.owns(scope) && scope.Start <= s.offset && list.End <= scope.End && s.list.Kind() != syntax.Root
}
