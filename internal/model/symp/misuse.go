package symp

// The checks and the engine find the same mistakes, one before a run and one during it, and say them in the same words.

import (
	"fmt"
	"strings"

	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/spelling"
	"github.com/symls/symls/internal/syntax"
)

// Spell returns a name for use in a message.
func Spell(name string) string { return syntax.CStyle.SpellAtom(source.Shorten(name, 60)) }

// IncompleteMessage says what is wrong with a primitive that is not Complete.
func (e *Expression) IncompleteMessage() string {
	keyword := Vocabulary.Lookup(e.Node.Head())
	if e.Kind == Call {
		return "CALL needs the name of a function or a constant; write " + keyword.Usage
	}
	return fmt.Sprintf("%s takes %s, but gets %d; write %s",
		keyword.Name, spelling.Count(keyword.MinArguments, "argument"), len(e.Arguments), keyword.Usage)
}

// Takes says what arguments the definition takes, when it is called by the given name.
func (d *Definition) Takes(name string) string {
	if d.Kind == Constant {
		return Spell(name) + " is a constant and takes no arguments"
	}
	return fmt.Sprintf("%s takes %s (%s)", Spell(name), spelling.Count(len(d.Parameters), "argument"),
		source.Shorten(source.Printable(strings.Join(d.ParameterNames(), " ")), 60))
}

// Unknown says what is missing, for a name that leads to no definition.
func (r Resolution) Unknown(name string) string {
	what, missing := "function or constant", r.Rest
	if alias, _, dotted := strings.Cut(r.Rest, "."); dotted {
		what, missing = "alias", alias
	}
	if r.Rest == name {
		return fmt.Sprintf("there is no %s named %s", what, Spell(missing))
	}
	return fmt.Sprintf("%s has no %s named %s", Spell(name[:len(name)-len(r.Rest)-1]), what, Spell(missing))
}

// Suggest returns the name that a CALL in this module most likely means by one that leads nowhere, or "".
func (m *Module) Suggest(name string) string {
	visible := func(yield func(string) bool) {
		for outer := m; outer != nil && outer.yieldNames("", yield); {
			outer = outer.Outer()
		}
	}
	// What follows the known aliases is the mistake, and only its length says how much may be wrong with it.
	found := m.Resolve(name)
	if prefix := strings.TrimSuffix(name, found.Rest); prefix != "" {
		near := spelling.Nearest(found.Rest, func(yield func(string) bool) { found.Module.yieldNames("", yield) })
		if near != "" {
			return prefix + near
		}
	} else if near := spelling.Nearest(name, visible); near != "" {
		return near
	}
	last := name[strings.LastIndexByte(name, '.')+1:]
	for candidate := range visible {
		if candidate == last || strings.HasSuffix(candidate, "."+last) {
			return candidate
		}
	}
	return ""
}

func (m *Module) yieldNames(prefix string, yield func(string) bool) bool {
	for _, d := range m.Definitions {
		if d.NameLeaf.Exists() && d.Kind != Alias && !yield(prefix+d.Name) {
			return false
		}
	}
	for _, d := range m.Definitions {
		if d.Kind == Alias && d.First() == d && !d.Target.yieldNames(prefix+d.Name+".", yield) {
			return false
		}
	}
	return true
}
