package symploke

import (
	"slices"
	"strings"

	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// Names implements model.Program. A name in a macro's argument or template is an occurrence of whatever it refers to in
// the expansions, so it may belong to several symbols, or to none.
func (p *Program) Names() *model.Names { return &p.names().Names }

// BindingAt returns the binding that a leaf refers to, or nil. Of several it returns the first.
func (p *Program) BindingAt(leaf syntax.Node) *Binding { return p.names().bindings.get(leaf) }

// IsDataInExpansion reports whether a macro makes quoted data of a leaf, or a part of another name.
func (p *Program) IsDataInExpansion(leaf syntax.Node) bool { return p.names().data[leaf] }

// RowAt returns the symbol table's row for the name at a leaf, as far as it is known without a run.
func (p *Program) RowAt(leaf syntax.Node) (Row, bool) {
	if binding := p.BindingAt(leaf); binding != nil {
		return binding.Row(), binding.Leaf.Exists() || binding.Builtin != nil
	}
	if builtin := LookupBuiltin(Datum{Node: leaf}.Name()); builtin != nil {
		return builtin.Row, true
	}
	return Row{}, false
}

type nameIndex struct {
	model.Names
	program  *Program
	symbols  map[*Binding]*model.Symbol
	bindings bindingsByToken
	data     map[syntax.Node]bool
}

// bindingsByToken has a binding, or nil, for each token of each tree.
type bindingsByToken map[*syntax.Tree][]*Binding

func (b bindingsByToken) get(leaf syntax.Node) *Binding {
	token, _ := leaf.TokenRange()
	if bindings := b[leaf.Tree()]; bindings != nil && leaf.IsLeaf() {
		return bindings[token]
	}
	return nil
}

// set keeps the first binding of a leaf that has one at all.
func (b bindingsByToken) set(leaf syntax.Node, binding *Binding) {
	token, _ := leaf.TokenRange()
	bindings := b[leaf.Tree()]
	if bindings != nil && (bindings[token] == nil || bindings[token].isUnbound()) {
		bindings[token] = binding
	}
}

func (p *Program) indexNames() *nameIndex {
	index := &nameIndex{
		program:  p,
		symbols:  make(map[*Binding]*model.Symbol, 4*len(p.Forms)),
		bindings: bindingsByToken{},
		data:     map[syntax.Node]bool{},
	}
	for _, tree := range p.Trees() {
		index.bindings[tree] = make([]*Binding, tree.TokenCount())
	}
	for i := range p.Forms {
		index.add(&p.Forms[i].Expr, model.Read, nil)
		index.addMacroCalls(p.Forms[i].macroCalls, nil)
	}
	index.addUnexpandedTemplates()
	for _, symbol := range index.Symbols {
		slices.SortStableFunc(symbol.Occurrences, compareOccurrences)
		symbol.Occurrences = slices.CompactFunc(symbol.Occurrences, isSamePlace)
	}
	slices.SortStableFunc(index.Symbols, func(a, b *model.Symbol) int {
		return a.Form.Location().Compare(b.Form.Location())
	})
	return index
}

// compareOccurrences orders by place, and at one place puts the strongest role first.
func compareOccurrences(a, b model.Occurrence) int {
	if order := a.Location.Compare(b.Location); order != 0 {
		return order
	}
	return int(b.Role) - int(a.Role)
}

func isSamePlace(a, b model.Occurrence) bool { return a.Location == b.Location }

// add indexes an expression inside the definition of within. The role is the one it has if it is a reference.
func (x *nameIndex) add(e *Expr, role model.Role, within *model.Symbol) {
	switch {
	case e.Op == Reference:
		x.occurs(e.Binding, e.Form, role, within)
	case e.Op == Constant && len(x.program.Expansions) > 0:
		x.addData(e.Form)
	case e.Scope != nil:
		for _, binding := range e.Scope.Bindings {
			x.occurs(binding, binding.Leaf, model.Definition, within)
		}
		x.addMacroCalls(e.Scope.macroCalls, within)
	}
	for i := range e.Args {
		role := model.Read
		if i == 0 {
			role = e.roleOfFirst()
		}
		x.add(&e.Args[i], role, within)
		if role == model.Definition && len(e.Args) > 1 && (e.Args[1].Op == Lambda || within == nil) {
			within = x.symbols[e.Args[0].Binding]
		}
	}
}

// roleOfFirst returns the role of a name that is the expression's first argument.
func (e *Expr) roleOfFirst() model.Role {
	switch e.Op {
	case Call, MacroCall:
		// A macro may add arguments to a call, so that the written ones do not line up with the parameters.
		operator := e.Args[0].Form
		if e.Form.Made != nil && !operator.IsFromTemplate() && operator.Written().Parent().Len() != len(e.Args) {
			return model.Read
		}
		return model.Call
	case Set:
		return model.Write
	case Define:
		return model.Definition
	}
	return model.Read
}

func (x *nameIndex) addMacroCalls(names []Expr, within *model.Symbol) {
	for i := range names {
		x.add(&names[i], model.Call, within)
	}
}

// addData notes the leaves that a macro has put into quoted data.
func (x *nameIndex) addData(data Datum) {
	if data.Made == nil {
		return
	}
	for part := range data.Walk() {
		if part.Type() == Symbol {
			x.data[part.Written()] = true
			x.addParts(part)
		}
	}
}

func (x *nameIndex) addParts(name Datum) {
	for _, part := range name.Parts() {
		x.data[part] = true
	}
}

func (x *nameIndex) occurs(binding *Binding, name Datum, role model.Role, within *model.Symbol) {
	if binding.IsHidden() {
		return
	}
	leaf := name.Written()
	if leaf.Exists() {
		x.bindings.set(leaf, binding)
	}
	x.addParts(name)
	symbol := x.symbolOf(binding)
	if symbol == nil {
		return
	}
	if name == binding.Leaf && binding.Scope != nil {
		symbol.Parent = within
	}
	if leaf.Exists() {
		symbol.Occurs(leaf, role, within)
	} else if role == model.Definition {
		symbol.Occurrences = append(symbol.Occurrences, x.computedDefinition(name, within))
	}
}

// computedDefinition returns the place that stands for the definition of a name which a macro puts together: the last
// argument that is a part of it, or else the opening parenthesis of the call.
func (x *nameIndex) computedDefinition(name Datum, within *model.Symbol) model.Occurrence {
	call := name.Location()
	definition := model.Occurrence{Role: model.Definition, Within: within}
	definition.Leaf, definition.Location = x.program.NodeAt(call), call.File.At(call.Start, call.Start+1)
	for _, part := range name.Parts() {
		if at := part.Location(); at.File == call.File && call.Covers(at.Span) && at.Start > definition.Location.Start {
			definition.Leaf, definition.Location = part, at
		}
	}
	return definition
}

// symbolOf returns nil for a name that the program does not bind, and for one that no text can refer to.
func (x *nameIndex) symbolOf(b *Binding) *model.Symbol {
	if !b.Leaf.Exists() || strings.HasPrefix(b.Name, GensymPrefix) {
		return nil
	}
	if x.symbols[b] == nil {
		x.symbols[b] = x.Add(x.newSymbol(b))
	}
	return x.symbols[b]
}

func (x *nameIndex) newSymbol(b *Binding) *model.Symbol {
	symbol := &model.Symbol{Name: b.Name, Kind: model.Variable, Detail: b.Form.Brief(), Form: b.Form.Node}
	symbol.Scope = visibility(b)
	if b.Form.Made != nil {
		symbol.Form = x.program.NodeAt(b.Form.Location())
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

// visibility returns where a binding can be used. If a macro makes its scope, that is the whole call of the macro.
func visibility(b *Binding) source.Location {
	if b.Scope == nil {
		return source.Location{}
	}
	form := b.Scope.Form
	at := form.Location()
	switch list := b.Form.Node.Parent(); {
	case b.Defined, form.Made != nil, form.Node.Head() == "do":
	case b.Scope.Sequential:
		at.Start = b.Form.Location().End
	case b.Form != b.Leaf:
		at.Start = list.Span().End
	case list.Parent().Parent() == form.Node: // a named let
		at.Start = list.Parent().Span().End
	}
	// A list that lacks its closer also has the white space after it.
	if form.Node.Unclosed() || form.Made != nil && !strings.HasSuffix(at.Text(), ")") {
		at.End = len(at.File.Text) - len(strings.TrimLeft(at.File.Text[at.End:], " \t\r\n"))
	}
	return at
}
