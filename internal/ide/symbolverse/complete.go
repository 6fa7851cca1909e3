package symbolverse

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/symls/symls/internal/ide/assist"
	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/model/symbolverse"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

func complete(s *assist.Site) {
	switch form, index := s.Form(); form.Head() {
	case "FETCH", "FILE":
		if s.List == form && index == 1 {
			s.OfferPaths(s.RelativePaths('"'))
		}
	case "VAR":
		offerUndeclared(s, form)
	case "EXP":
		if scope := scopeOf(s.Document, form); scope != nil && index == 1 && !s.InQuotes() {
			s.Stem = strings.TrimSuffix(s.Word(), strings.TrimLeft(s.Word(), `\`))
			termSite{s, scope, form.Parent()}.complete()
		}
	default:
		s.OfferForms(form, index)
	}
}

// scopeOf returns the innermost REWRITE around a node, at the level that it has where its file is first fetched.
func scopeOf(d assist.Document, node syntax.Node) *symbolverse.Scope {
	var inner *symbolverse.Scope
	for _, scope := range d.Root().(*symbolverse.Program).Scopes {
		if at := scope.Form.Location(); d.Owns(at) && at.Covers(node.Span()) &&
			(inner == nil || at.Start > inner.Form.Span().Start) {
			inner = scope
		}
	}
	return inner
}

// offerUndeclared offers the capitalised atoms of a rule that its VAR lacks.
func offerUndeclared(s *assist.Site, declarations syntax.Node) {
	_, declared := declaredNames(declarations.Parent())
	for node := range declarations.Parent().Walk() {
		name := node.Text()
		if symbolverse.IsCapitalised(name) && symbolverse.Vocabulary.Lookup(name) == nil && !declared[name] {
			s.OfferItem(name, assist.Usual,
				assist.Completion{Text: node.Body().Text(), Kind: assist.VariableCompletion})
		}
	}
}

func declaredNames(rule syntax.Node) (names []string, declared map[string]bool) {
	declared = map[string]bool{}
	if declarations := rule.Child(1); declarations.Head() == "VAR" {
		for _, leaf := range declarations.Children(1) {
			names = append(names, leaf.Text())
			declared[leaf.Text()] = true
		}
	}
	return names, declared
}

// A termSite is a site in the term of a READ or a WRITE, which is its side.
type termSite struct {
	*assist.Site
	scope *symbolverse.Scope
	side  syntax.Node
}

func (s termSite) complete() {
	level := s.likelyLevel()
	variables, declared := declaredNames(s.side.Parent())
	for _, name := range variables {
		s.Offer(name, assist.Best, func() assist.Completion {
			return assist.Completion{
				Text:   s.spell(name, level),
				Kind:   assist.VariableCompletion,
				Detail: fmt.Sprintf("variable, level %d", level),
			}
		})
	}
	inSight := map[source.Location]bool{{}: true}
	for _, scope := range s.Root().(*symbolverse.Program).Scopes {
		if scope.Holds(s.scope) || s.scope.Holds(scope) {
			inSight[scope.Form.Location()] = true
		}
	}
	for _, symbol := range s.Root().Names().Symbols {
		// A name that the rule declares is a variable, whatever its escapes.
		if symbol.Kind == model.Constant && inSight[symbol.Scope] && !s.IsOnlyTyped(symbol) && !declared[symbol.Name] {
			s.offerConstant(symbol, level)
		}
	}
	if s.side.Head() == "WRITE" && s.Stem == "" {
		s.OfferBuiltins(assist.Usual)
	}
}

// likelyLevel returns the level that the typed escapes ask for, or else that of the nearest atom that starts a list
// around the cursor, since the atoms of a term are mostly at one level.
func (s termSite) likelyLevel() int {
	if s.Stem != "" {
		return max(0, s.scope.Level-len(s.Stem))
	}
	for list, index := range s.Around() {
		if list.Parent() == s.side {
			break
		}
		head := list.Child(0)
		if index > 0 && head.IsLeaf() && symbolverse.BuiltinNamed(head.Text()) == symbolverse.NoBuiltin {
			left, right := head.Escapes()
			return max(0, s.scope.Level-left+right)
		}
	}
	return s.scope.Level
}

func (s termSite) offerConstant(symbol *model.Symbol, likely int) {
	rank := assist.Unlikely
	switch {
	case symbol.Level < 0, s.Stem != "" && symbol.Level >= s.scope.Level:
		return
	case symbol.Level == likely:
		rank = assist.Likely
	case symbol.Level > s.scope.Level:
		rank = assist.Last
	}
	s.Offer(cmp.Or(symbol.Name, "NIL"), rank, func() assist.Completion {
		item := assist.Completion{
			Text:   s.spell(symbol.Name, symbol.Level),
			Kind:   assist.ConstantCompletion,
			Detail: fmt.Sprintf("level %d", symbol.Level),
		}
		item.Doc = []assist.Paragraph{
			assist.Plain(explainLevel(symbol.Level, s.scope.Level)),
			readersAndWriters(s.Document, symbol),
		}
		if read := firstRead(symbol); read.Exists() && s.AtHead() {
			item.Doc = slices.Insert(item.Doc, 0, assist.Code(read.Brief()))
			return s.AsForm(item, assist.CallSnippet(item.Text, s.respell(read, symbol.Level)))
		}
		return item
	})
}

// firstRead returns the first list in a READ that a constant starts, or a hole.
func firstRead(symbol *model.Symbol) syntax.Node {
	for _, occurrence := range symbol.Occurrences {
		if list := occurrence.Leaf.Parent(); occurrence.Role == model.Definition && list.Child(0) == occurrence.Leaf {
			return list
		}
	}
	return syntax.Node{}
}

// respell returns a name for each argument of another rule's list, with the escapes that give it a level here.
func (s termSite) respell(list syntax.Node, level int) (names []string) {
	for _, argument := range list.Children(1) {
		name := "term"
		if argument.IsLeaf() {
			name = argument.Text()
		}
		names = append(names, s.spell(name, level))
	}
	return names
}

func (s termSite) spell(name string, level int) string {
	return s.scope.Escape(s.Tree.Reader.SpellAtom(name), level)
}

// completeExample also offers the constants of inner levels, since a variable can carry an atom of the input to their
// level.
func completeExample(s *assist.Site, before string) {
	for _, symbol := range s.Program.Names().Symbols {
		if symbol.Kind != model.Constant {
			continue
		}
		rank := assist.Unlikely
		if symbol.Level == 0 {
			rank = assist.Likely
			if assist.OpensList(before) == firstRead(symbol).Exists() {
				rank = assist.Best
			}
		}
		s.OfferSymbol(symbol, rank)
	}
}
