package symploke

import (
	"slices"
	"strings"

	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// Names implements model.Program.
func (p *Program) Names() *model.Names { return &p.names().Names }

// RowAt returns the symbol table's row for the name at a leaf, as far as it is known without a run.
func (p *Program) RowAt(leaf syntax.Node) (Row, bool) {
	if token, _ := leaf.TokenRange(); leaf.IsLeaf() && leaf.Tree() == p.Tree && p.names().bindings[token] != nil {
		binding := p.names().bindings[token]
		return binding.Row(), binding.Leaf.Exists() || binding.Builtin != nil
	}
	if builtin := lookupBuiltin(Datum{Node: leaf}.Name()); builtin != nil {
		return builtin.Row, true
	}
	return Row{}, false
}

// Places implements model.Program.
func (p *Program) Places() (places []model.Place) {
	for i := range p.Forms {
		p.Forms[i].Walk(func(e *Expr) bool {
			if e.Op == Call && e.Form.Node.Exists() {
				places = append(
					places,
					model.Place{Location: e.Form.Location(), What: "call of " + e.Args[0].Form.Brief(), Stops: true},
				)
			}
			for i := 0; e.Op == If && i < len(e.Args); i++ {
				if branch := &e.Args[i]; e.isBranch(i) && branch.IsPlaceOfItsOwn() && branch.Op != MacroCall {
					places = append(places, model.Place{Location: branch.Form.Location(), What: "branch"})
				}
			}
			return true
		})
	}
	slices.SortStableFunc(places, func(a, b model.Place) int { return a.Location.Compare(b.Location) })
	return places
}

type nameIndex struct {
	model.Names
	symbols map[*Binding]*model.Symbol
	// bindings is by the index of a name's token.
	bindings []*Binding
}

func (p *Program) indexNames() *nameIndex {
	index := &nameIndex{
		symbols:  make(map[*Binding]*model.Symbol, 4*len(p.Forms)),
		bindings: make([]*Binding, p.Tree.TokenCount()),
	}
	for i := range p.Forms {
		index.add(&p.Forms[i].Expr, model.Read, nil)
	}
	for _, symbol := range index.Symbols {
		slices.SortStableFunc(
			symbol.Occurrences,
			func(a, b model.Occurrence) int { return a.Location.Start - b.Location.Start },
		)
	}
	slices.SortStableFunc(
		index.Symbols,
		func(a, b *model.Symbol) int { return a.Form.Span().Start - b.Form.Span().Start },
	)
	return index
}

// add indexes an expression inside the definition of within. The role is the one it has if it is a reference.
func (x *nameIndex) add(e *Expr, role model.Role, within *model.Symbol) {
	if e.Op == Reference {
		x.occurs(e.Binding, e.Form, role, within)
	}
	if e.Scope != nil {
		for _, binding := range e.Scope.Bindings {
			x.occurs(binding, binding.Leaf, model.Definition, within)
		}
	}
	for i := range e.Args {
		role := model.Read
		if i == 0 {
			role = firstRoles[e.Op]
		}
		x.add(&e.Args[i], role, within)
		if role == model.Definition && len(e.Args) > 1 && (e.Args[1].Op == Lambda || within == nil) {
			within = x.symbols[e.Args[0].Binding]
		}
	}
}

var firstRoles = [Splice + 1]model.Role{
	Call:      model.Call,
	MacroCall: model.Call,
	Set:       model.Write,
	Define:    model.Definition,
}

func (x *nameIndex) occurs(binding *Binding, leaf Datum, role model.Role, within *model.Symbol) {
	if !leaf.Node.Exists() {
		return
	}
	token, _ := leaf.Node.TokenRange()
	x.bindings[token] = binding
	if !binding.Leaf.Node.Exists() {
		return
	}
	symbol := x.symbols[binding]
	if symbol == nil {
		symbol = x.Add(newSymbol(binding))
		x.symbols[binding] = symbol
	}
	if leaf == binding.Leaf && binding.Scope != nil {
		symbol.Parent = within
	}
	symbol.Occurs(leaf.Node, role, within)
}

func newSymbol(b *Binding) *model.Symbol {
	symbol := &model.Symbol{
		Name:   b.Name,
		Kind:   model.Variable,
		Detail: b.Form.Brief(),
		Form:   b.Form.Node,
		Scope:  visibility(b),
	}
	switch {
	case b.Form == b.Leaf:
		symbol.Kind = model.Parameter
	case b.Value != nil && b.Value.Op == Lambda:
		symbol.Kind, symbol.Parameters = model.Function, b.Value.Scope.Parameters()
		symbol.Detail = "(" + strings.Join(append([]string{b.Name}, symbol.Parameters...), " ") + ")"
		if b.IsMacro {
			symbol.Kind = model.Macro
		}
	case b.IsConst:
		symbol.Kind = model.Constant
	}
	return symbol
}

// visibility returns where a binding can be used.
func visibility(b *Binding) source.Location {
	if b.Scope == nil {
		return source.Location{}
	}
	form := b.Scope.Form
	at := form.Location()
	switch list := b.Form.Node.Parent(); {
	case b.Defined:
	case b.Scope.Sequential:
		at.Start = b.Form.Location().End
	case b.Form != b.Leaf:
		at.Start = list.Span().End
	case list.Parent().Parent() == form.Node: // a named let
		at.Start = list.Parent().Span().End
	}
	if form.Node.Unclosed() {
		at.End = len(at.File.Text) - len(strings.TrimLeft(at.File.Text[at.End:], " \t\r\n"))
	}
	return at
}
