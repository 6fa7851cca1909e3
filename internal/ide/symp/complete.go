package symp

import (
	"iter"
	"regexp"

	"github.com/symls/symls/internal/ide/assist"
	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/model/symp"
	"github.com/symls/symls/internal/syntax"
)

func complete(s *assist.Site) {
	switch form, index := s.Form(); form.Head() {
	case "FILE":
		if s.List == form && index == 1 {
			s.OfferPaths(s.RelativePaths('\''))
		}
	case "RESULT", "CONSTANT":
		isBody := index == symp.Vocabulary.Lookup(form.Head()).MaxArguments
		if d := definitionAt(s.Document, form); d != nil && isBody && !s.InQuotes() {
			completeExpression(s, d)
		}
	case "FUNCTION", "ALIAS":
		if index > 1 {
			s.OfferForms(form, index)
		}
	default:
		s.OfferForms(form, index)
	}
}

// definitionAt returns the function or constant that holds a node, as it is where its file is first imported, or
// nil.
func definitionAt(d assist.Document, node syntax.Node) *symp.Definition {
	for _, definition := range d.Root().(*symp.Program).Definitions {
		if at := definition.Form.Location(); definition.Kind != symp.Alias && d.Owns(at) && at.Covers(node.Span()) {
			return definition
		}
	}
	return nil
}

func completeExpression(s *assist.Site, within *symp.Definition) {
	naming, passing := s.List.Head() == "CALL" && s.Position == 1, passesName(s, within)
	for _, leaf := range within.Parameters {
		s.Offer(leaf.Text(), assist.Likely, func() assist.Completion {
			return assist.Completion{
				Text:   syntax.CStyle.SpellAtom(leaf.Text()),
				Kind:   assist.VariableCompletion,
				Detail: "parameter",
			}
		})
	}
	if !naming {
		s.OfferBuiltins(assist.Usual)
	}
	for name, callee := range callablesOf(within.Module) {
		rank := assist.Usual
		if naming || passing && callee.Kind == symp.Function {
			rank = assist.Best
		}
		if callee.Form.Tree() != s.Tree {
			rank++
		}
		s.Offer(name, rank, func() assist.Completion {
			item := callableCompletion(name, callee)
			switch {
			case naming && s.AtEnd():
				item.Snippet = assist.EscapeSnippet(item.Text) + assist.TabStops(callee.ParameterNames())
			case !naming && (!passing || callee.Kind != symp.Function):
				item.Text = "CALL " + item.Text
				return s.AsForm(item, assist.CallSnippet(item.Text, callee.ParameterNames()))
			}
			return item
		})
	}
}

// passesName reports whether the cursor is at an argument that the callee calls.
func passesName(s *assist.Site, within *symp.Definition) bool {
	for e := range within.Expressions() {
		if e.Node == s.List && e.Kind == symp.Call && s.Position > 1 {
			return len(s.Root().(*symp.Program).Passed(e, s.Position-1).Calls) > 0
		}
	}
	return false
}

// callablesOf yields the functions and constants that a module can call, each with the shortest name that leads to it.
func callablesOf(from *symp.Module) iter.Seq2[string, *symp.Definition] {
	return func(yield func(string, *symp.Definition) bool) {
		var visit func(module, visited *symp.Module, prefix string) bool
		visit = func(module, visited *symp.Module, prefix string) bool {
			for _, d := range module.Definitions {
				name := prefix + d.Name
				if d.Kind == symp.Alias && d.Target != visited && !visit(d.Target, nil, name+".") {
					return false
				}
				if from.Lookup(name) == d && !yield(name, d) {
					return false
				}
			}
			return true
		}
		for module, inner := from, (*symp.Module)(nil); module != nil && visit(module, inner, ""); {
			module, inner = module.Outer(), module
		}
	}
}

func callableCompletion(name string, callee *symp.Definition) assist.Completion {
	symbol := &model.Symbol{Name: name, Kind: model.Constant, Detail: callee.Form.Brief(), Form: callee.Form}
	if callee.Kind == symp.Function {
		symbol.Kind, symbol.Parameters = model.Function, callee.ParameterNames()
		symbol.Detail = assist.PlainText(assist.CallSnippet("CALL "+syntax.CStyle.SpellAtom(name), symbol.Parameters))
	}
	item := assist.ForSymbol(symbol, syntax.CStyle.SpellAtom(name))
	item.Label = item.Text
	return item
}

var afterCall = regexp.MustCompile(`\(\s*CALL\s+$`)

func completeExample(s *assist.Site, before string) {
	for name, callee := range callablesOf(s.Program.(*symp.Program).Root) {
		s.Offer(name, assist.Usual, func() assist.Completion {
			item := callableCompletion(name, callee)
			if assist.OpensList(before) {
				item.Text = "CALL " + item.Text
			}
			if assist.OpensList(before) || afterCall.MatchString(before) {
				item.Snippet = assist.EscapeSnippet(item.Text) + assist.TabStops(callee.ParameterNames())
			}
			return item
		})
	}
	if assist.OpensList(before) {
		s.Offer("CALL", assist.Likely,
			func() assist.Completion { return assist.ForKeyword(symp.Vocabulary.Lookup("CALL")) })
	}
}
