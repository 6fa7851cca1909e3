package assist

import (
	"math"
	"slices"
	"strings"

	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/syntax"
)

// OfferForms offers the forms that can be a holder's child with the given index, if that child is being written.
func (s *Site) OfferForms(holder syntax.Node, index int) {
	writesChild := s.List == holder || s.AtHead() && s.List.Parent() == holder
	if !writesChild || s.InQuotes() {
		return
	}
	var before, after []syntax.Node
	for i, child := range holder.Children(0) {
		if i < index {
			before = append(before, child)
		} else if child.Span().Start >= s.Offset {
			after = append(after, child)
		}
	}
	outer := s.Vocabulary.Lookup(holder.Head())
	if isFull(outer, len(before)+len(after)) {
		return
	}
	for i := range s.Vocabulary.Keywords {
		keyword := &s.Vocabulary.Keywords[i]
		if !slices.Contains(keyword.Within, holder.Head()) {
			continue
		}
		if outer == nil || keepsOrder(outer, before[1:], keyword.Name, after) {
			s.OfferKeyword(keyword, Usual)
		}
	}
}

// isFull reports whether a form with so many elements takes no more. A nil keyword is the top level, which takes one.
func isFull(holder *model.Keyword, elements int) bool {
	if holder == nil {
		return elements > 0
	}
	return holder.MaxArguments != model.Unbounded && elements > holder.MaxArguments
}

// keepsOrder reports whether a form can stand between others in a holder. The forms that the holder's usage spells out
// are its sections, which come once each, in that order and before any other form.
func keepsOrder(holder *model.Keyword, before []syntax.Node, keyword string, after []syntax.Node) bool {
	const noSection = math.MaxInt
	order := func(keyword string) int {
		if at := strings.Index(holder.Usage[1:], "("+keyword+" "); at >= 0 {
			return at
		}
		return noSection
	}
	own := order(keyword)
	for _, form := range before {
		if form.IsList() && own != noSection && order(form.Head()) >= own {
			return false
		}
	}
	for _, form := range after {
		if other := order(form.Head()); other != noSection && other <= own {
			return false
		}
	}
	return true
}

// OfferBuiltins offers a call of each operation that an expression can use.
func (s *Site) OfferBuiltins(rank Rank) {
	for i := range s.Vocabulary.Keywords {
		if keyword := &s.Vocabulary.Keywords[i]; keyword.Builtin {
			s.OfferKeyword(keyword, rank)
		}
	}
}

// OfferKeyword offers a keyword with the rest of its form.
func (s *Site) OfferKeyword(keyword *model.Keyword, rank Rank) {
	s.Offer(keyword.Name, rank, func() Completion { return s.AsForm(ForKeyword(keyword), KeywordSnippet(keyword)) })
}
