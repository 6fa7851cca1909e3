package ide

import (
	"iter"
	"regexp"

	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/model/symp"
	"github.com/symls/symls/internal/syntax"
)

func completeSymp(s *site) {
	switch form, index := s.form(); form.Head() {
	case "FILE":
		if s.list == form && index == 1 {
			s.offerPaths('\'')
		}
	case "RESULT", "CONSTANT":
		if d := s.sympDefinitionAt(
			form,
		); d != nil && index == symp.Vocabulary.Lookup(form.Head()).MaxArguments &&
			!s.inQuotes() {
			s.completeSympExpression(d)
		}
	case "FUNCTION", "ALIAS":
		if index > 1 {
			s.offerForms(form, index)
		}
	default:
		s.offerForms(form, index)
	}
}

// sympDefinitionAt returns the function or constant that holds a node, as it is where its file is first imported, or
// nil.
func (d Document) sympDefinitionAt(node syntax.Node) *symp.Definition {
	for _, definition := range d.root().(*symp.Program).Definitions {
		if at := definition.Form.Location(); definition.Kind != symp.Alias && d.owns(at) && at.Covers(node.Span()) {
			return definition
		}
	}
	return nil
}

func (s *site) completeSympExpression(within *symp.Definition) {
	naming, passing := s.list.Head() == "CALL" && s.position == 1, s.passesName(within)
	for _, leaf := range within.Parameters {
		s.offer(leaf.Text(), near, func() Completion {
			return Completion{Text: syntax.CStyle.SpellAtom(leaf.Text()), Kind: VariableCompletion, Detail: "parameter"}
		})
	}
	if !naming {
		s.offerBuiltins(usual)
	}
	for name, callee := range callablesOf(within.Module) {
		rank := usual
		if naming || passing && callee.Kind == symp.Function {
			rank = nearest
		}
		if callee.Form.Tree() != s.Tree {
			rank++
		}
		s.offer(name, rank, func() Completion {
			item := callableCompletion(name, callee)
			switch {
			case naming && s.atEnd():
				item.Snippet = escapeSnippet(item.Text) + tabStops(callee.ParameterNames())
			case !naming && (!passing || callee.Kind != symp.Function):
				item.Text = "CALL " + item.Text
				return s.asForm(item, callSnippet(item.Text, callee.ParameterNames()))
			}
			return item
		})
	}
}

// passesName reports whether the cursor is at an argument that the callee calls.
func (s *site) passesName(within *symp.Definition) bool {
	for e := range within.Expressions() {
		if e.Node == s.list && e.Kind == symp.Call && s.position > 1 {
			return len(s.root().(*symp.Program).Passed(e, s.position-1).Calls) > 0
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
				if d.Kind == symp.Alias && d.Target != visited && !visit(d.Target, nil, name+".") ||
					from.Lookup(name) == d && !yield(name, d) {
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

func callableCompletion(name string, callee *symp.Definition) Completion {
	symbol := &model.Symbol{Name: name, Kind: model.Constant, Detail: callee.Form.Brief(), Form: callee.Form}
	if callee.Kind == symp.Function {
		symbol.Kind, symbol.Parameters = model.Function, callee.ParameterNames()
		symbol.Detail = plainText(callSnippet("CALL "+syntax.CStyle.SpellAtom(name), symbol.Parameters))
	}
	item := symbolCompletion(symbol, syntax.CStyle.SpellAtom(name))
	item.Label = item.Text
	return item
}

var afterCall = regexp.MustCompile(`\(\s*CALL\s+$`)

func completeSympExample(s *site, before string) {
	for name, callee := range callablesOf(s.Program.(*symp.Program).Root) {
		s.offer(name, usual, func() Completion {
			item := callableCompletion(name, callee)
			if opensList(before) {
				item.Text = "CALL " + item.Text
			}
			if opensList(before) || afterCall.MatchString(before) {
				item.Snippet = escapeSnippet(item.Text) + tabStops(callee.ParameterNames())
			}
			return item
		})
	}
	if opensList(before) {
		s.offer("CALL", near, func() Completion { return keywordCompletion(symp.Vocabulary.Lookup("CALL")) })
	}
}
