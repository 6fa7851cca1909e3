package symbolverse

import (
	"fmt"
	"slices"

	"github.com/symls/symls/internal/disjoint"
	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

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
			leads[same.Find(m.constant)] = true
		}
	}
	symbols := map[constant]*model.Symbol{}
	for _, m := range mentions {
		key := same.Find(m.constant)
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
				mentions = append(mentions,
					mention{constant{atom.Text, atom.Level, rule.Scope.Around(int(atom.Level))}, atom, rule, read})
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
		Name:   name,
		Kind:   model.Constant,
		Scope:  scope,
		Level:  int(c.level),
		Fixed:  name == "" || name == FreeVariableHead,
		Detail: fmt.Sprintf("%s /level %d/", source.Shorten(syntax.SlashWithEscapes.SpellAtom(name), 60), c.level),
	}
}

// sameConstants holds the sets of constants that are one name to the user.
type sameConstants struct{ disjoint.Sets[constant] }

// joinNested joins an atom that right escapes push inwards with its like in each scope that it reaches.
func (s *sameConstants) joinNested(mentions []mention) {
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
				s.Join(m.constant, outer)
			}
		}
	}
}

// joinCopies joins the constants that a leaf is in each copy of its file, and returns one mention for each leaf.
func (s *sameConstants) joinCopies(mentions []mention) []mention {
	first := make(map[syntax.Node]constant, len(mentions))
	return slices.DeleteFunc(mentions, func(m mention) bool {
		earlier, copied := first[m.atom.Node]
		if copied {
			s.Join(m.constant, earlier)
		} else {
			first[m.atom.Node] = m.constant
		}
		return copied
	})
}
