package symploke

import (
	"slices"

	"github.com/symls/symls/internal/ide/assist"
	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/model/symploke"
	"github.com/symls/symls/internal/syntax"
)

func complete(s *assist.Site) {
	holder := s.List.Parent()
	switch {
	case s.List.Head() == "load" && s.Position == 1 && holder.Kind() == syntax.Root:
		s.OfferPaths(s.RelativePaths('"'))
		return
	case s.InQuotes() || isQuoted(s) || bindsName(s):
		return
	case isCaseClause(s, holder) && holder.Child(0) == s.List:
		return // the values of a clause are data
	case isCaseClause(s, s.List) && s.AtHead():
		offerElse(s)
		return
	}
	assigning := s.List.Head() == "set!" && s.Position == 1
	isClause := holder.Head() == "cond"
	endsLoop := isLibraryForm(s, holder, "do") && holder.Child(2) == s.List
	calling := s.AtHead() && !isClause && !endsLoop
	// The later of two bindings in sight is the inner one, and so hides the other.
	for _, symbol := range slices.Backward(s.Root().Names().Symbols) {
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
	offerNamesInTemplate(s)
	if isClause && s.AtHead() {
		offerElse(s)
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

// offerNamesInTemplate offers the names that a template has before the cursor. They are in no scope until the macro
// is called.
func offerNamesInTemplate(s *assist.Site) {
	var template syntax.Node
	for node := range s.Around() {
		if node.Kind() == syntax.Prefixed {
			template = node
			break
		}
	}
	if template.TokenKind() != syntax.Quasiquote || kindBefore(s) == syntax.Unquote {
		return
	}
	program := s.Root().(*symploke.Program)
	for leaf := range template.Walk() {
		name := symploke.Datum{Node: leaf}.Name()
		isKnown := program.Defines(name) || symploke.LookupBuiltin(name) != nil
		if name != "" && !isKnown && leaf.Span().End < s.Start && !isUnquoted(leaf, template) {
			s.OfferItem(name, assist.Likely, assist.Completion{Text: name, Detail: "a name in this template"})
		}
	}
}

func isUnquoted(node, template syntax.Node) bool {
	for ; node != template; node = node.Parent() {
		if kind := node.TokenKind(); kind == syntax.Unquote || kind == syntax.UnquoteSplicing {
			return true
		}
	}
	return false
}

func offerElse(s *assist.Site) {
	s.OfferItem("else", assist.Likely, assist.Completion{Text: "else", Detail: "the test that always holds"})
}

func isCaseClause(s *assist.Site, list syntax.Node) bool {
	return isLibraryForm(s, list.Parent(), "case") && list.Parent().Child(1) != list
}

// isLibraryForm reports whether a list is the library's form with a keyword, and no call of the program's own.
func isLibraryForm(s *assist.Site, list syntax.Node, keyword string) bool {
	return list.Head() == keyword && !s.Root().(*symploke.Program).Defines(keyword)
}

// asLispForm is AsForm, but for a list whose first element is no head, as in a clause of cond.
func asLispForm(s *assist.Site, item assist.Completion, snippet string, calling bool) assist.Completion {
	if calling {
		return s.AsForm(item, snippet)
	}
	item.Label = item.Text
	item.Text = assist.PlainText(snippet)
	item.Snippet = snippet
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
		case "do", "letrec":
			if isLibraryForm(s, form, form.Head()) && index == 1 && (len(path) < 3 || path[2] == 0) {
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
