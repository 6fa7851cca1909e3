package symbolverse

import (
	"fmt"

	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/syntax"
)

// Names implements model.Program. Its outline is the scopes, their rules and their variables; the constants come last.
//
// A variable is defined in VAR. A constant is defined by each READ that starts with it, and a WRITE then calls it. One
// that starts no READ, such as a truth value, is defined by each READ that holds it.
func (p *Program) Names() *model.Names {
	p.namesOnce.Do(func() {
		n := &namer{
			program: p,
			names:   &model.Names{},
			outline: make(map[syntax.Node]*model.Symbol, len(p.Scopes)+len(p.Rules)),
		}
		n.addOutline()
		n.addConstants()
		p.names = n.names
	})
	return p.names
}

type namer struct {
	program *Program
	names   *model.Names
	// outline has one symbol for each scope's and rule's form, however often its file is fetched.
	outline map[syntax.Node]*model.Symbol
}

func (n *namer) addOutline() {
	scopes := n.program.Scopes
	addScopesUpTo := func(last int) {
		for ; len(scopes) > 0 && scopes[0].Index <= last; scopes = scopes[1:] {
			n.addScope(scopes[0])
		}
	}
	for _, rule := range n.program.Rules {
		addScopesUpTo(rule.Scope.Index)
		n.addRule(rule)
	}
	addScopesUpTo(len(n.program.Scopes))
}

func (n *namer) addScope(scope *Scope) {
	if n.outline[scope.Form] != nil {
		return
	}
	n.outline[scope.Form] = n.names.Add(&model.Symbol{
		Name: "REWRITE", Kind: model.Module, Detail: fmt.Sprintf("level %d", scope.Level),
		Form: scope.Form, Parent: n.outline[scope.Form.Parent()], Level: scope.Level,
	})
}

func (n *namer) addRule(rule *Rule) {
	if n.outline[rule.Form] != nil {
		return
	}
	symbol := n.names.Add(
		&model.Symbol{Name: "RULE", Kind: model.Rule, Form: rule.Form, Parent: n.outline[rule.Scope.Form]},
	)
	n.outline[rule.Form] = symbol
	if rule.Read != nil {
		symbol.Name = rule.Read.Node.Brief()
	}
	if rule.Write != nil {
		symbol.Detail = "→ " + rule.Write.Node.Brief()
	}

	variables, byName := make([]*model.Symbol, len(rule.Variables)), map[string]*model.Symbol{}
	for slot, variable := range rule.Variables {
		variables[slot] = n.names.Add(&model.Symbol{
			Name:   variable.Name,
			Kind:   model.Variable,
			Detail: variable.describe(),
			Scope:  rule.Form.Location(),
			Parent: symbol,
		})
		byName[variable.Name] = variables[slot]
	}
	for _, leaf := range rule.Declarations.Children(1) {
		if variable := byName[leaf.Text()]; variable != nil && leaf.IsLeaf() {
			variable.Occurs(leaf, model.Definition, symbol)
		}
	}
	for atom, read := range rule.Atoms() {
		if atom.Kind == VariablePattern && read {
			variables[atom.Slot].Occurs(atom.Node, model.Write, symbol) // matching is what gives it a value
		} else if atom.Kind == VariablePattern {
			variables[atom.Slot].Occurs(atom.Node, model.Read, symbol)
		}
	}
}

func (v *Variable) describe() string {
	name, what := syntax.SlashWithEscapes.SpellAtom(v.Name), "any term"
	if v.AtomOnly {
		what = "an atom"
	}
	if v.Free() {
		what = "an unknown, which can become " + what
	}
	return "(VAR " + name + ") /" + what + "/"
}
