package ide

import (
	"math"
	"slices"
	"strings"

	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/syntax"
)

// offerForms offers the forms that can be a holder's child with the given index, if that child is what is being
// written.
func (s *site) offerForms(holder syntax.Node, index int) {
	if s.list != holder && (!s.atHead() || s.list.Parent() != holder) || s.inQuotes() {
		return
	}
	vocabulary := s.Language.Vocabulary(s.Tree)
	rules := vocabulary.Lookup(holder.Head())
	var before, after []syntax.Node
	for i, child := range holder.Children(0) {
		if i < index {
			before = append(before, child)
		} else if child.Span().Start >= s.offset {
			after = append(after, child)
		}
	}
	others := len(before) + len(after)
	if rules == nil && others > 0 ||
		rules != nil && rules.MaxArguments != model.Unbounded && others > rules.MaxArguments {
		return
	}
	for i := range vocabulary.Keywords {
		keyword := &vocabulary.Keywords[i]
		if slices.Contains(keyword.Within, holder.Head()) &&
			(rules == nil || keepsOrder(rules, before[1:], keyword.Name, after)) {
			s.offerKeyword(keyword, usual)
		}
	}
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
	return !slices.ContainsFunc(
		before,
		func(form syntax.Node) bool { return form.IsList() && own != noSection && order(form.Head()) >= own },
	) &&
		!slices.ContainsFunc(after, func(form syntax.Node) bool { return order(form.Head()) != noSection && order(form.Head()) <= own })
}

// offerBuiltins offers a call of each operation that an expression can use.
func (s *site) offerBuiltins(rank int) {
	keywords := s.Language.Vocabulary(s.Tree).Keywords
	for i := range keywords {
		if keywords[i].Builtin {
			s.offerKeyword(&keywords[i], rank)
		}
	}
}

func (s *site) offerKeyword(keyword *model.Keyword, rank int) {
	s.offer(
		keyword.Name,
		rank,
		func() Completion { return s.asForm(keywordCompletion(keyword), keywordSnippet(keyword)) },
	)
}
