package symbolverse

import (
	"fmt"
	"slices"

	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// Names implements model.Program. Its outline is the scopes, their rules and their variables; the constants come last.
//
// A variable is defined in VAR. A constant is defined by each READ that starts with it, and a WRITE then calls it. One that
// starts no READ, such as a truth value, is defined by each READ that holds it.
func (p *Program) Names() *model.Names {
	p.namesOnce.Do(func() {
		n := &namer{program: p, names: &model.Names{}, outline: map[syntax.Node]*model.Symbol{}}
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
	symbol := n.names.Add(&model.Symbol{Name: "RULE", Kind: model.Rule, Form: rule.Form, Parent: n.outline[rule.Scope.Form]})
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
			Name: variable.Name, Kind: model.Variable, Detail: variable.describe(), Scope: rule.Form.Location(), Parent: symbol,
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
	return fmt.Sprintf("(VAR %s) /%s/", name, what)
}

// A constant is a text at a level, within the scope that it is private to.
type constant struct {
	text  TextID
	level int32
	owner *Scope
}

type mention struct {
	constant
	atom *Pattern
	rule *Rule
	read bool
}

func (n *namer) addConstants() {
	mentions, same := n.mentions(), sameConstants{}
	same.joinNested(mentions)
	mentions = same.joinCopies(mentions)

	leads := map[constant]bool{}
	for _, m := range mentions {
		if m.read && m.rule.Read.Lead() == m.atom {
			leads[same.find(m.constant)] = true
		}
	}
	symbols := map[constant]*model.Symbol{}
	for _, m := range mentions {
		key := same.find(m.constant)
		if symbols[key] == nil {
			symbols[key] = n.names.Add(n.constantSymbol(key))
		}
		role := model.Write
		switch {
		case m.read && (!leads[key] || m.rule.Read.Lead() == m.atom):
			role = model.Definition
		case m.read:
			role = model.Read
		case leads[key]:
			role = model.Call
		}
		symbols[key].Occurs(m.atom.Node, role, n.outline[m.rule.Form])
	}
}

func (n *namer) mentions() []mention {
	var mentions []mention
	for _, rule := range n.program.Rules {
		for atom, read := range rule.Atoms() {
			if atom.Kind == ConstantPattern && atom.Builtin == NoBuiltin {
				mentions = append(mentions, mention{constant{atom.Text, atom.Level, rule.Scope.Around(int(atom.Level))}, atom, rule, read})
			}
		}
	}
	return mentions
}

func (n *namer) constantSymbol(c constant) *model.Symbol {
	name, scope := n.program.Texts[c.text], source.Location{}
	if c.owner.Parent != nil {
		scope = c.owner.Form.Location()
	}
	return &model.Symbol{
		Name: name, Kind: model.Constant, Scope: scope, Level: int(c.level), Fixed: name == "" || name == FreeVariableHead,
		Detail: fmt.Sprintf("%s /level %d/", source.Shorten(syntax.SlashWithEscapes.SpellAtom(name), 60), c.level),
	}
}

// sameConstants is a union-find structure over constants that are one name to the user.
type sameConstants map[constant]constant

// joinNested joins an atom that right escapes push inwards with its like in each scope that it reaches.
func (s sameConstants) joinNested(mentions []mention) {
	pushed := map[constant]bool{}
	for _, m := range mentions {
		if int(m.level) > m.owner.Level {
			pushed[m.constant] = true
		}
	}
	if len(pushed) == 0 {
		return
	}
	for _, m := range mentions {
		for outer := m.constant; outer.owner != nil; outer.owner = outer.owner.Parent {
			if pushed[outer] {
				s.join(m.constant, outer)
			}
		}
	}
}

// joinCopies joins the constants that a leaf is in each copy of its file, and returns one mention for each leaf.
func (s sameConstants) joinCopies(mentions []mention) []mention {
	first := make(map[syntax.Node]constant, len(mentions))
	return slices.DeleteFunc(mentions, func(m mention) bool {
		earlier, copied := first[m.atom.Node]
		if copied {
			s.join(m.constant, earlier)
		} else {
			first[m.atom.Node] = m.constant
		}
		return copied
	})
}

func (s sameConstants) join(c, to constant) {
	if c, to = s.find(c), s.find(to); c != to {
		s[c] = to
	}
}

func (s sameConstants) find(c constant) constant {
	root := c
	for next, ok := s[root]; ok; next, ok = s[root] {
		root = next
	}
	for c != root {
		next := s[c]
		s[c], c = root, next
	}
	return root
}
