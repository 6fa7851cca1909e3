package symp

import (
	"strings"

	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

var symbolKinds = [...]model.SymbolKind{Function: model.Function, Constant: model.Constant, Alias: model.Module}

type indexer struct {
	program *Program
	names   model.Names
	// symbols are found by the leaf that defines them, which the modules of one file have in common.
	symbols map[syntax.Node]*model.Symbol
	seen    map[mention]bool
	// computesNames means that some CALL takes its name from data, so that a function's name may be meant anywhere.
	computesNames bool
}

type mention struct {
	symbol *model.Symbol
	at     source.Location
}

func (p *Program) index() *model.Names {
	x := &indexer{program: p, symbols: map[syntax.Node]*model.Symbol{}, seen: map[mention]bool{}}
	for _, d := range p.Definitions {
		x.define(d)
		for e := range d.Expressions() {
			for i := range e.Arguments {
				called := e.Kind == Call && (i == 0 || len(p.Passed(e, i).Calls) > 0)
				x.computesNames = x.computesNames || called && isComputed(&e.Arguments[i])
			}
		}
	}
	for _, d := range p.Definitions {
		if d.Body != nil {
			x.visit(d, d.Body, nil)
		}
	}
	return &x.names
}

func isComputed(name *Expression) bool {
	if name.Is(If) {
		return isComputed(&name.Arguments[1]) || isComputed(&name.Arguments[2])
	}
	return name.Kind >= Call
}

func (x *indexer) define(d *Definition) {
	if d.NameLeaf.Exists() && x.symbols[d.NameLeaf] == nil {
		symbol := &model.Symbol{Name: d.Name, Kind: symbolKinds[d.Kind], Detail: d.Form.Brief(), Form: d.Form}
		if d.Kind == Function {
			symbol.Parameters = d.ParameterNames()
			words := []string{"(FUNCTION", d.NameLeaf.Brief(), "(PARAMS"}
			for _, parameter := range d.Parameters {
				words = append(words, parameter.Brief())
			}
			symbol.Detail = strings.Join(words, " ") + "))"
		}
		if alias := d.Module.Alias; alias != nil {
			symbol.Scope = d.Module.Form.Location()
			if alias.Form.Tree() == d.Form.Tree() {
				symbol.Parent = x.symbols[alias.NameLeaf]
			}
		}
		x.add(symbol, d.NameLeaf, symbol.Parent)
	}
	function := x.symbols[d.NameLeaf]
	for _, leaf := range d.Parameters {
		if x.symbols[leaf] == nil {
			x.add(&model.Symbol{
				Name: leaf.Text(), Kind: model.Parameter, Detail: "parameter of " + Spell(d.Name), Form: leaf,
				Scope: d.Form.Location(), Parent: function,
			}, leaf, function)
		}
	}
}

func (x *indexer) add(symbol *model.Symbol, leaf syntax.Node, within *model.Symbol) {
	x.symbols[leaf] = x.names.Add(symbol)
	symbol.Occurs(leaf, model.Definition, within)
}

// visit indexes an expression whose value is called as a name from the given modules.
func (x *indexer) visit(d *Definition, e *Expression, calledFrom []*Module) {
	switch e.Kind {
	case Parameter:
		x.mention(d, d.Parameters[e.Parameter], e.Node, e.Node.Body(), model.Read)
	case Atom:
		x.visitAtom(d, e.Node, calledFrom)
	}
	for i := range e.Arguments {
		var modules []*Module
		switch argument := &e.Arguments[i]; {
		case e.Kind == Call && i == 0 && argument.Kind == Atom:
			x.refer(d, argument.Node, d.Module, model.Call)
			continue
		case e.Kind == Call && (i == 0 || e.Callee == nil && d.Module.namesFunction(argument)):
			modules = append(modules, d.Module)
		case e.Kind == If && i > 0:
			modules = calledFrom
		default:
			for _, site := range x.program.Passed(e, i).Calls {
				modules = append(modules, site.Within.Module)
			}
		}
		x.visit(d, &e.Arguments[i], modules)
	}
}

func (x *indexer) visitAtom(d *Definition, leaf syntax.Node, calledFrom []*Module) {
	for _, module := range calledFrom {
		x.refer(d, leaf, module, model.Read)
	}
	if len(calledFrom) == 0 && x.computesNames && d.Module.Lookup(leaf.Text()) != nil {
		x.refer(d, leaf, d.Module, model.Read)
	}
}

func (m *Module) namesFunction(e *Expression) bool {
	if e.Kind != Atom {
		return false
	}
	found := m.Lookup(e.Node.Text())
	return found != nil && found.Kind == Function
}

// refer records each part of a name that leads somewhere, from the last to the first.
func (x *indexer) refer(d *Definition, leaf syntax.Node, from *Module, role model.Role) {
	name := leaf.Text()
	found := from.Resolve(name)
	start := len(name) - len(found.Rest)
	if found.Definition != nil {
		x.mention(d, found.Definition.NameLeaf, leaf, PartOfName(leaf, start, len(name)), role)
	}
	for alias := found.Module.Alias; start > 0; alias = alias.Module.Alias {
		end := start - 1
		start = end - len(alias.Name)
		x.mention(d, alias.NameLeaf, leaf, PartOfName(leaf, start, end), model.Read)
	}
}

func (x *indexer) mention(d *Definition, defining, leaf syntax.Node, at source.Location, role model.Role) {
	symbol := x.symbols[defining]
	// Only an imported file can be visited twice, and only a name that is passed can be met twice in one visit.
	if d.Module.Alias != nil || role == model.Read && symbol.Kind != model.Parameter {
		if x.seen[mention{symbol, at}] {
			return
		}
		x.seen[mention{symbol, at}] = true
	}
	symbol.Occurrences = append(symbol.Occurrences,
		model.Occurrence{Leaf: leaf, Location: at, Role: role, Within: x.symbols[d.NameLeaf]})
}

// PartOfName returns where the bytes of an atom's text from one offset up to another are written. The part must start
// and end at a dot or at an end of the text.
func PartOfName(leaf syntax.Node, from, to int) source.Location {
	at, name, written := leaf.Body(), leaf.Text(), leaf.Source()
	if to-from == len(name) || strings.Count(name, ".") != strings.Count(written, ".") ||
		strings.ContainsAny(written, "\r\n") {
		return at
	}
	if leaf.TokenKind() == syntax.QuotedAtom && !leaf.Broken() {
		at.Start, written = at.Start+1, written[1:len(written)-1]
	}
	// Escapes shift the offsets, but leave the dots in their order.
	parts := strings.Split(written, ".")
	first := strings.Count(name[:from], ".")
	for _, part := range parts[:first] {
		at.Start += len(part) + 1
	}
	at.End = at.Start + len(strings.Join(parts[first:1+strings.Count(name[:to], ".")], "."))
	return at
}
