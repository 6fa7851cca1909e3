package ide

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/model/symbolverse"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

func completeSymbolverse(s *site) {
	switch form, index := s.form(); form.Head() {
	case "FETCH", "FILE":
		if s.list == form && index == 1 {
			s.offerPaths('"')
		}
	case "VAR":
		s.offerUndeclared(form)
	case "EXP":
		if scope := s.scopeOf(form); scope != nil && index == 1 && !s.inQuotes() {
			s.stem = strings.TrimSuffix(s.word(), strings.TrimLeft(s.word(), `\`))
			termSite{s, scope, form.Parent()}.complete()
		}
	default:
		s.offerForms(form, index)
	}
}

// scopeOf returns the innermost REWRITE around a node, at the level that it has where its file is first fetched.
func (d Document) scopeOf(node syntax.Node) *symbolverse.Scope {
	var inner *symbolverse.Scope
	for _, scope := range d.root().(*symbolverse.Program).Scopes {
		if at := scope.Form.Location(); d.owns(at) && at.Covers(node.Span()) &&
			(inner == nil || at.Start > inner.Form.Span().Start) {
			inner = scope
		}
	}
	return inner
}

// offerUndeclared offers the capitalised atoms of a rule that its VAR lacks.
func (s *site) offerUndeclared(declarations syntax.Node) {
	_, declared := declaredNames(declarations.Parent())
	for node := range declarations.Parent().Walk() {
		name := node.Text()
		if symbolverse.IsCapitalised(name) && symbolverse.Vocabulary.Lookup(name) == nil && !declared[name] {
			s.offer(
				name,
				usual,
				func() Completion { return Completion{Text: node.Body().Text(), Kind: VariableCompletion} },
			)
		}
	}
}

func declaredNames(rule syntax.Node) (names []string, declared map[string]bool) {
	declared = map[string]bool{}
	if declarations := rule.Child(1); declarations.Head() == "VAR" {
		for _, leaf := range declarations.Children(1) {
			names, declared[leaf.Text()] = append(names, leaf.Text()), true
		}
	}
	return names, declared
}

// A termSite is a site in the term of a READ or a WRITE, which is its side.
type termSite struct {
	*site
	scope *symbolverse.Scope
	side  syntax.Node
}

func (s termSite) complete() {
	level := s.likelyLevel()
	variables, declared := declaredNames(s.side.Parent())
	for _, name := range variables {
		s.offer(name, nearest, func() Completion {
			return Completion{
				Text:   s.spell(name, level),
				Kind:   VariableCompletion,
				Detail: fmt.Sprintf("variable, level %d", level),
			}
		})
	}
	inSight := map[source.Location]bool{{}: true}
	for _, scope := range s.root().(*symbolverse.Program).Scopes {
		if scope.Holds(s.scope) || s.scope.Holds(scope) {
			inSight[scope.Form.Location()] = true
		}
	}
	for _, symbol := range s.root().Names().Symbols {
		// A name that the rule declares is a variable, whatever its escapes.
		if symbol.Kind == model.Constant && inSight[symbol.Scope] && !s.isOnlyTyped(symbol) && !declared[symbol.Name] {
			s.offerConstant(symbol, level)
		}
	}
	if s.side.Head() == "WRITE" && s.stem == "" {
		s.offerBuiltins(usual)
	}
}

// likelyLevel returns the level that the typed escapes ask for, or else that of the nearest atom that starts a list
// around the cursor, since the atoms of a term are mostly at one level.
func (s termSite) likelyLevel() int {
	if s.stem != "" {
		return max(0, s.scope.Level-len(s.stem))
	}
	for list, index := range s.around() {
		if list.Parent() == s.side {
			break
		}
		if head := list.Child(
			0,
		); index > 0 && head.IsLeaf() &&
			symbolverse.BuiltinNamed(head.Text()) == symbolverse.NoBuiltin {
			left, right := head.Escapes()
			return max(0, s.scope.Level-left+right)
		}
	}
	return s.scope.Level
}

func (s termSite) offerConstant(symbol *model.Symbol, likely int) {
	rank := far
	switch {
	case symbol.Level < 0, s.stem != "" && symbol.Level >= s.scope.Level:
		return
	case symbol.Level == likely:
		rank = near
	case symbol.Level > s.scope.Level:
		rank = farthest
	}
	s.offer(cmp.Or(symbol.Name, "NIL"), rank, func() Completion {
		item := Completion{
			Text:   s.spell(symbol.Name, symbol.Level),
			Kind:   ConstantCompletion,
			Detail: fmt.Sprintf("level %d", symbol.Level),
		}
		item.Doc = []Paragraph{{explainLevel(symbol.Level, s.scope.Level), Plain}, s.readersAndWriters(symbol)}
		if read := firstRead(symbol); read.Exists() && s.atHead() {
			item.Doc = slices.Insert(item.Doc, 0, Paragraph{read.Brief(), Code})
			return s.asForm(item, callSnippet(item.Text, s.respell(read, symbol.Level)))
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

// completeSymbolverseExample also offers private constants, since a variable can carry an atom of the input to their
// level.
func completeSymbolverseExample(s *site, before string) {
	for _, symbol := range s.Program.Names().Symbols {
		if symbol.Kind != model.Constant {
			continue
		}
		rank := far
		if symbol.Level == 0 {
			if rank = near; opensList(before) == firstRead(symbol).Exists() {
				rank = nearest
			}
		}
		s.offerSymbol(symbol, rank)
	}
}
