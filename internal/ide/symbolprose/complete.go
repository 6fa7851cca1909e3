package symbolprose

import (
	"strings"

	"github.com/symls/symls/internal/ide/assist"
	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/model/symbolprose"
	"github.com/symls/symls/internal/syntax"
)

func complete(s *assist.Site) {
	program := s.Program.(*symbolprose.Program)
	g := graphSite{Site: s, dialect: program.Dialect, graph: program.Graphs[0]}
	for _, graph := range program.Graphs {
		if s.IsInside(graph.Form) {
			g.graph = graph
		}
	}
	form, index := s.Form()
	switch keyword := form.Head(); {
	case keyword == "SOURCE" || keyword == "TARGET":
		if s.List == form && index == 1 {
			g.offerOwn(func(symbol *model.Symbol) bool {
				return symbol.Kind == model.Label && (keyword == "TARGET" || symbol.Name != g.dialect.End)
			})
		}
	case keyword == "VAR":
		g.offerOwn(func(symbol *model.Symbol) bool {
			return symbol.Kind == model.Variable && !symbol.Fixed && !symbol.Form.Exists()
		})
	case keyword == g.dialect.Assign && index == 1:
		g.offerOwn(func(symbol *model.Symbol) bool { return s.List == form && isVariable(symbol) })
	case keyword == g.dialect.Assign || keyword == "TEST":
		if index <= 2 {
			g.completeExpression()
		}
	default:
		s.OfferForms(form, index)
	}
}

// A graphSite is a site in a graph.
type graphSite struct {
	*assist.Site
	dialect *symbolprose.Dialect
	graph   *symbolprose.Graph
}

func isVariable(symbol *model.Symbol) bool {
	return symbol.Kind == model.Variable || symbol.Kind == model.Parameter
}

// offerOwn offers those of the graph's own symbols that fit.
func (s graphSite) offerOwn(fits func(*model.Symbol) bool) {
	for _, symbol := range s.Program.Names().Symbols {
		if symbol.Scope == s.graph.Form.Location() && fits(symbol) && !s.InQuotes() {
			s.OfferSymbol(symbol, assist.Likely)
		}
	}
}

func (s graphSite) completeExpression() {
	switch call := s.List.Parent(); {
	case s.dialect.Subgraphs && s.List.Head() == "RUN" && s.Position == 1:
		s.offerGraphs()
	case s.dialect.Subgraphs && s.AtHead() && call.Head() == "RUN" && call.Child(1).Text() == symbolprose.StdlibName:
		s.offerStdlib()
	case !s.InQuotes():
		s.offerOwn(isVariable)
		s.OfferBuiltins(assist.Usual)
		for _, constant := range constantsOf(s.graph) {
			if constant != s.Leaf {
				item := assist.Completion{Text: constant.Source(), Kind: assist.ConstantCompletion}
				s.OfferItem(constant.Text(), assist.Unlikely, item)
			}
		}
	}
}

func (s graphSite) offerGraphs() {
	for _, symbol := range s.Program.Names().Symbols {
		if symbol.Kind == model.Module && s.Sees(symbol) {
			s.OfferSymbol(symbol, assist.Likely)
		}
	}
	s.Offer(symbolprose.StdlibName, assist.Usual, func() assist.Completion {
		return assist.Completion{
			Text:   symbolprose.StdlibName,
			Kind:   assist.ModuleCompletion,
			Detail: "the standard library",
		}
	})
}

func (s graphSite) offerStdlib() {
	if s.IsAfterQuotes() {
		return
	}
	if strings.HasPrefix(s.Word(), `"`) {
		s.Stem = `"`
	}
	for i := range symbolprose.Stdlib.Keywords {
		function := &symbolprose.Stdlib.Keywords[i]
		s.Offer(function.Name, assist.Usual, func() assist.Completion {
			item := assist.ForKeyword(function)
			item.Text = `"` + function.Name
			if s.HasClosingQuote() {
				return item
			}
			item.Text += `"`
			if s.InQuotes() && s.Offset < s.Leaf.Span().End {
				return item // the open quote hides the rest of the list
			}
			return s.AsForm(item, assist.CallSnippet(item.Text, function.Parameters))
		})
	}
}

// constantsOf returns a leaf for each different constant in a graph's instructions.
func constantsOf(graph *symbolprose.Graph) (leaves []syntax.Node) {
	seen := map[string]bool{}
	for _, edge := range graph.Edges {
		for i := range edge.Instructions {
			for e := range edge.Instructions[i].Expressions() {
				if text := e.Syntax.Source(); e.Kind == symbolprose.Constant && !seen[text] && !e.Syntax.Broken() {
					seen[text] = true
					leaves = append(leaves, e.Syntax)
				}
			}
		}
	}
	return leaves
}

// completeExample offers each constant as an atom, which is what a string is outside the program.
func completeExample(s *assist.Site, _ string) {
	for _, graph := range s.Program.(*symbolprose.Program).Graphs {
		for _, constant := range constantsOf(graph) {
			s.Offer(constant.Text(), assist.Usual, func() assist.Completion {
				return assist.Completion{
					Text: s.Tree.Reader.SpellAtom(constant.Text()),
					Kind: assist.ConstantCompletion,
				}
			})
		}
	}
}
