package symp

// A typo in the name of a definition shows as unknown names at all its calls. What points to the definition is that
// nothing refers to it.

import (
	"maps"
	"slices"
	"strings"

	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/model/symp"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/spelling"
	"github.com/symls/symls/internal/syntax"
)

// unreferenced holds the definitions that neither the program nor its examples refer to.
type unreferenced struct {
	byName map[string][]*symp.Definition
	index  *spelling.Index
}

func (c *checker) findUnreferenced() *unreferenced {
	referenced := map[syntax.Node]bool{}
	for _, symbol := range c.program.Names().Symbols {
		if symbol.Kind != model.Parameter && len(symbol.Occurrences) > 1 {
			referenced[symbol.Occurrences[0].Leaf] = true
		}
	}
	for _, given := range c.values.examples {
		for call := range (&symp.Definition{Body: given.input}).Expressions() {
			if call.Callee != nil {
				referenced[call.Callee.NameLeaf] = true
			}
		}
	}
	u := &unreferenced{byName: map[string][]*symp.Definition{}}
	for _, d := range c.program.Definitions {
		if d.NameLeaf.Exists() && !referenced[d.NameLeaf] {
			u.byName[d.Name] = append(u.byName[d.Name], d)
		}
	}
	u.index = spelling.NewIndex(slices.Sorted(maps.Keys(u.byName)))
	return u
}

// misspeltDefinition returns the unreferenced definition or alias that an unknown name would lead to but for one edit,
// or nil.
func (c *checker) misspeltDefinition(found symp.Resolution) *symp.Definition {
	if c.unreferenced == nil {
		c.unreferenced = c.findUnreferenced()
	}
	name, _, dotted := strings.Cut(found.Rest, ".")
	for _, near := range c.unreferenced.index.Typos(name) {
		for _, d := range c.unreferenced.byName[near] {
			isInSight := d.Module == found.Module || found.Module.Lookup(near) == d
			if c.Spend() && isInSight && dotted == (d.Kind == symp.Alias) {
				return d
			}
		}
	}
	return nil
}

// fixingDefinition adds the fix that renames the definition which an unknown name seems to mean, if there is one. It
// comes first unless the name looks like the typo of the two.
func (c *checker) fixingDefinition(diagnostic source.Diagnostic, found symp.Resolution) source.Diagnostic {
	d := c.misspeltDefinition(found)
	if d == nil {
		return diagnostic
	}
	at := d.NameLeaf.Location()
	if !slices.ContainsFunc(diagnostic.Related, func(note source.Note) bool { return note.Location == at }) {
		diagnostic = diagnostic.WithNote(at, "%s is defined here, and never used", symp.Spell(d.Name))
	}
	name, _, _ := strings.Cut(found.Rest, ".")
	fix := renaming(d, name)
	if text := at.File.Text; strings.Count(text, name) > strings.Count(d.Name, name)+1 {
		diagnostic.Fixes = append([]source.Fix{fix}, diagnostic.Fixes...)
	} else {
		diagnostic.Fixes = append(slices.Clip(diagnostic.Fixes), fix)
	}
	return diagnostic
}

func renaming(d *symp.Definition, name string) source.Fix {
	return source.Fix{
		Title: "Rename the " + d.Kind.String() + " to " + symp.Spell(name),
		Edits: []source.Edit{d.NameLeaf.Location().Replace(syntax.CStyle.SpellAtom(name))},
	}
}

// checkExampleCalls finds a misspelt definition that only the examples call.
func (c *checker) checkExampleCalls() {
	for _, given := range c.values.examples {
		for e := range (&symp.Definition{Body: given.input}).Expressions() {
			for i := range e.Arguments {
				isCalled := e.Kind == symp.Call && (i == 0 || len(c.program.Passed(e, i).Calls) > 0)
				if name := &e.Arguments[i]; isCalled && name.Kind == symp.Atom {
					c.checkExampleCall(name.Node.Text(), given.at)
				}
			}
		}
	}
}

func (c *checker) checkExampleCall(name string, example source.Location) {
	found := c.program.Root.Resolve(name)
	if found.Definition != nil || found.Doubtful {
		return
	}
	d := c.misspeltDefinition(found)
	if d == nil {
		return
	}
	meant, _, _ := strings.Cut(found.Rest, ".")
	diagnostic := source.Diagnose(codeUnknownFunction, d.NameLeaf.Location(),
		"nothing uses %s, and an example calls %s, which is not defined; did you mean %s?",
		symp.Spell(d.Name), symp.Spell(name), symp.Spell(meant)).
		WithNote(example, "this example calls it")
	diagnostic.Fixes = []source.Fix{renaming(d, meant)}
	c.Report(diagnostic)
}
