package symploke

import (
	"slices"

	"github.com/symls/symls/internal/ide/assist"
	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/model/symploke"
	"github.com/symls/symls/internal/syntax"
)

func complete(s *assist.Site) {
	if s.InQuotes() || isQuoted(s) || bindsName(s) {
		return
	}
	holder := s.List.Parent()
	assigning := s.List.Head() == "set!" && s.Position == 1
	isClause := holder.Head() == "cond"
	calling := s.AtHead() && !isClause
	// The later of two bindings in sight is the inner one, and so hides the other.
	for _, symbol := range slices.Backward(s.Program.Names().Symbols) {
		isAssignable := symbol.Kind != model.Constant && symbol.Kind != model.Macro
		if !s.Sees(symbol) || assigning && !isAssignable || s.IsOnlyTyped(symbol) {
			continue
		}
		rank := assist.Likely
		if symbol.Scope.File != nil {
			rank = assist.Best
		}
		s.Offer(symbol.Name, rank, func() assist.Completion {
			item := assist.ForSymbol(symbol, symbol.Name)
			if symbol.Kind == model.Macro || calling && symbol.Kind == model.Function {
				return asLispForm(s, item, assist.CallSnippet(symbol.Name, symbol.Parameters), calling)
			}
			return item
		})
	}
	if isClause && s.AtHead() {
		s.OfferItem("else", assist.Likely, assist.Completion{Text: "else", Detail: "the test that always holds"})
	}
	for _, builtin := range symploke.Builtins {
		keyword, isValue := &builtin.Keyword, builtin.Type != symploke.SpecialForm
		switch {
		case assigning, calling && builtin.Type == symploke.Nil:
		case isValue && !calling:
			s.Offer(keyword.Name, assist.Usual, func() assist.Completion { return assist.ForKeyword(keyword) })
		default:
			s.Offer(keyword.Name, assist.Usual, func() assist.Completion {
				return asLispForm(s, assist.ForKeyword(keyword), assist.KeywordSnippet(keyword), calling)
			})
		}
	}
}

// asLispForm is AsForm, but for a list whose first element is no head, as in a clause of cond.
func asLispForm(s *assist.Site, item assist.Completion, snippet string, calling bool) assist.Completion {
	if calling {
		return s.AsForm(item, snippet)
	}
	item.Label, item.Text, item.Snippet = item.Text, assist.PlainText(snippet), snippet
	return item
}

// isQuoted reports whether the cursor is in data. A quasiquote does not count, since it mostly holds a macro's code.
func isQuoted(s *assist.Site) bool {
	quotes := map[syntax.TokenKind]bool{
		syntax.Quote:           true,
		syntax.Quasiquote:      false,
		syntax.Unquote:         false,
		syntax.UnquoteSplicing: false,
	}
	if quoted, isPrefix := quotes[kindBefore(s)]; isPrefix {
		return quoted
	}
	for node, index := range s.Around() {
		if quoted, isPrefix := quotes[node.TokenKind()]; isPrefix {
			return quoted
		} else if index > 0 && node.Head() == "quote" {
			return true
		}
	}
	return false
}

// kindBefore returns the kind of the token that the typed word touches on its left.
func kindBefore(s *assist.Site) syntax.TokenKind {
	if s.Start == 0 {
		return syntax.Space
	}
	return s.Tree.Token(s.Tree.TokenAt(s.Start - 1)).Kind
}

// bindsName reports whether what is being written is a new name, or a list of them.
func bindsName(s *assist.Site) bool {
	if kind := kindBefore(s); kind == syntax.Unquote || kind == syntax.UnquoteSplicing {
		return false
	}
	// The path has the index of the child that holds the cursor, for each list from the form inwards.
	var path []int
	for form, index := range s.Around() {
		path = slices.Insert(path, 0, index)
		if len(path) > 3 || form.Kind() == syntax.Prefixed {
			break
		}
		switch form.Head() {
		case "define", "defconst", "lambda":
			if index == 1 {
				return true
			}
		case "defmacro":
			if index == 1 || index == 2 {
				return true
			}
		case "let", "let*":
			inBindings := index == 1 || index == 2 && form.Child(1).IsLeaf()
			if inBindings && (len(path) < 3 || path[2] == 0) {
				return true
			}
		}
	}
	return false
}

func completeExample(s *assist.Site, before string) {
	for _, symbol := range s.Program.Names().Symbols {
		if symbol.Scope.File == nil {
			s.Offer(symbol.Name, assist.Likely, func() assist.Completion {
				item := assist.ForSymbol(symbol, symbol.Name)
				if assist.OpensList(before) {
					item.Snippet = assist.EscapeSnippet(symbol.Name) + assist.TabStops(symbol.Parameters)
				}
				return item
			})
		}
	}
	for _, builtin := range symploke.Builtins {
		if assist.OpensList(before) || builtin.Type != symploke.SpecialForm {
			s.Offer(builtin.Name, assist.Usual, func() assist.Completion { return assist.ForKeyword(&builtin.Keyword) })
		}
	}
}
