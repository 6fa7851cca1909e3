package ide

import (
	"slices"

	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/model/symploke"
	"github.com/symls/symls/internal/syntax"
)

func completeSymploke(s *site) {
	if s.inQuotes() || s.isQuoted() || s.bindsName() {
		return
	}
	holder := s.list.Parent()
	assigning := s.list.Head() == "set!" && s.position == 1
	isClause := holder.Head() == "cond"
	calling := s.atHead() && !isClause
	// The later of two bindings in sight is the inner one, and so hides the other.
	for _, symbol := range slices.Backward(s.Program.Names().Symbols) {
		if !s.sees(symbol) || assigning && (symbol.Kind == model.Constant || symbol.Kind == model.Macro) ||
			s.isOnlyTyped(symbol) {
			continue
		}
		rank := near
		if symbol.Scope.File != nil {
			rank = nearest
		}
		s.offer(symbol.Name, rank, func() Completion {
			item := symbolCompletion(symbol, symbol.Name)
			if symbol.Kind == model.Macro || calling && symbol.Kind == model.Function {
				return s.asLispForm(item, callSnippet(symbol.Name, symbol.Parameters), calling)
			}
			return item
		})
	}
	if isClause && s.atHead() {
		s.offer(
			"else",
			near,
			func() Completion { return Completion{Text: "else", Detail: "the test that always holds"} },
		)
	}
	for _, builtin := range symploke.Builtins {
		keyword, isValue := &builtin.Keyword, builtin.Type != symploke.SpecialForm
		switch {
		case assigning, calling && builtin.Type == symploke.Nil:
		case isValue && !calling:
			s.offer(keyword.Name, usual, func() Completion { return keywordCompletion(keyword) })
		default:
			s.offer(
				keyword.Name,
				usual,
				func() Completion { return s.asLispForm(keywordCompletion(keyword), keywordSnippet(keyword), calling) },
			)
		}
	}
}

// asLispForm is asForm, but for a list whose first element is no head, as in a clause of cond.
func (s *site) asLispForm(item Completion, snippet string, calling bool) Completion {
	if calling {
		return s.asForm(item, snippet)
	}
	item.Label, item.Text, item.Snippet = item.Text, plainText(snippet), snippet
	return item
}

// isQuoted reports whether the cursor is in data. A quasiquote does not count, since it mostly holds a macro's code.
func (s *site) isQuoted() bool {
	quotes := map[syntax.TokenKind]bool{
		syntax.Quote:           true,
		syntax.Quasiquote:      false,
		syntax.Unquote:         false,
		syntax.UnquoteSplicing: false,
	}
	if quoted, isPrefix := quotes[s.kindBefore()]; isPrefix {
		return quoted
	}
	for node, index := range s.around() {
		if quoted, isPrefix := quotes[node.TokenKind()]; isPrefix {
			return quoted
		} else if index > 0 && node.Head() == "quote" {
			return true
		}
	}
	return false
}

// kindBefore returns the kind of the token that the typed word touches on its left.
func (s *site) kindBefore() syntax.TokenKind {
	if s.start == 0 {
		return syntax.Space
	}
	return s.Tree.Token(s.Tree.TokenAt(s.start - 1)).Kind
}

// bindsName reports whether what is being written is a new name, or a list of them.
func (s *site) bindsName() bool {
	if kind := s.kindBefore(); kind == syntax.Unquote || kind == syntax.UnquoteSplicing {
		return false
	}
	// The path has the index of the child that holds the cursor, for each list from the form inwards.
	var path []int
	for form, index := range s.around() {
		if path = slices.Insert(path, 0, index); len(path) > 3 || form.Kind() == syntax.Prefixed {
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

func completeSymplokeExample(s *site, before string) {
	for _, symbol := range s.Program.Names().Symbols {
		if symbol.Scope.File == nil {
			s.offer(symbol.Name, near, func() Completion {
				item := symbolCompletion(symbol, symbol.Name)
				if opensList(before) {
					item.Snippet = escapeSnippet(symbol.Name) + tabStops(symbol.Parameters)
				}
				return item
			})
		}
	}
	for _, builtin := range symploke.Builtins {
		if opensList(before) || builtin.Type != symploke.SpecialForm {
			s.offer(builtin.Name, usual, func() Completion { return keywordCompletion(&builtin.Keyword) })
		}
	}
}
