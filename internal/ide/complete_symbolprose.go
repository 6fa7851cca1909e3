package ide

import (
	"strings"

	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/model/symbolprose"
	"github.com/symls/symls/internal/syntax"
)

func completeSymbolprose(s *site) {
	program := s.Program.(*symbolprose.Program)
	g := graphSite{site: s, dialect: program.Dialect, graph: program.Graphs[0]}
	for _, graph := range program.Graphs {
		if s.isInside(graph.Form) {
			g.graph = graph
		}
	}
	form, index := s.form()
	switch keyword := form.Head(); {
	case keyword == "SOURCE" || keyword == "TARGET":
		if s.list == form && index == 1 {
			g.offerOwn(func(symbol *model.Symbol) bool {
				return symbol.Kind == model.Label && (keyword == "TARGET" || symbol.Name != g.dialect.End)
			})
		}
	case keyword == "VAR":
		g.offerOwn(func(symbol *model.Symbol) bool {
			return symbol.Kind == model.Variable && !symbol.Fixed && !symbol.Form.Exists()
		})
	case keyword == g.dialect.Assign && index == 1:
		g.offerOwn(func(symbol *model.Symbol) bool { return s.list == form && isVariable(symbol) })
	case keyword == g.dialect.Assign || keyword == "TEST":
		if index <= 2 {
			g.completeExpression()
		}
	default:
		s.offerForms(form, index)
	}
}

// A graphSite is a site in a graph.
type graphSite struct {
	*site
	dialect *symbolprose.Dialect
	graph   *symbolprose.Graph
}

func isVariable(symbol *model.Symbol) bool {
	return symbol.Kind == model.Variable || symbol.Kind == model.Parameter
}

// offerOwn offers those of the graph's own symbols that fit.
func (s graphSite) offerOwn(fits func(*model.Symbol) bool) {
	for _, symbol := range s.Program.Names().Symbols {
		if symbol.Scope == s.graph.Form.Location() && fits(symbol) && !s.inQuotes() {
			s.offerSymbol(symbol, near)
		}
	}
}

func (s graphSite) completeExpression() {
	switch call := s.list.Parent(); {
	case s.dialect.Subgraphs && s.list.Head() == "RUN" && s.position == 1:
		s.offerGraphs()
	case s.dialect.Subgraphs && s.atHead() && call.Head() == "RUN" && call.Child(1).Text() == symbolprose.StdlibName:
		s.offerStdlib()
	case !s.inQuotes():
		s.offerOwn(isVariable)
		s.offerBuiltins(usual)
		for _, constant := range constantsOf(s.graph) {
			if constant != s.leaf {
				s.offer(
					constant.Text(),
					far,
					func() Completion { return Completion{Text: constant.Source(), Kind: ConstantCompletion} },
				)
			}
		}
	}
}

func (s graphSite) offerGraphs() {
	for _, symbol := range s.Program.Names().Symbols {
		if symbol.Kind == model.Module && s.sees(symbol) {
			s.offerSymbol(symbol, near)
		}
	}
	s.offer(symbolprose.StdlibName, usual, func() Completion {
		return Completion{Text: symbolprose.StdlibName, Kind: ModuleCompletion, Detail: "the standard library"}
	})
}

func (s graphSite) offerStdlib() {
	if s.isAfterQuotes() {
		return
	}
	if strings.HasPrefix(s.word(), `"`) {
		s.stem = `"`
	}
	for i := range symbolprose.Stdlib.Keywords {
		function := &symbolprose.Stdlib.Keywords[i]
		s.offer(function.Name, usual, func() Completion {
			item := keywordCompletion(function)
			if item.Text = `"` + function.Name; s.hasClosingQuote() {
				return item
			}
			if item.Text += `"`; s.inQuotes() && s.offset < s.leaf.Span().End {
				return item // the open quote hides the rest of the list
			}
			return s.asForm(item, callSnippet(item.Text, function.Parameters))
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
					seen[text], leaves = true, append(leaves, e.Syntax)
				}
			}
		}
	}
	return leaves
}

// completeSymbolproseExample offers each constant as an atom, which is what a string is outside the program.
func completeSymbolproseExample(s *site, _ string) {
	for _, graph := range s.Program.(*symbolprose.Program).Graphs {
		for _, constant := range constantsOf(graph) {
			s.offer(constant.Text(), usual, func() Completion {
				return Completion{Text: s.Tree.Reader.SpellAtom(constant.Text()), Kind: ConstantCompletion}
			})
		}
	}
}
