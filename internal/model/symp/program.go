// Package symp is the model of a Symp program: its modules, their definitions, and expressions with resolved names.
package symp

import (
	"iter"
	"strings"

	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/syntax"
)

// The codes of the errors that keep a program from running.
const (
	CodeMalformed     = "symp/malformed"
	CodeImportMissing = "symp/import-missing"
	CodeImportCycle   = "symp/import-cycle"
)

// A Program is a file with all that it imports.
type Program struct {
	model.Base
	Root *Module
	// Definitions are those of every module in the order of the text, an alias before what it holds.
	Definitions []*Definition

	names func() *model.Names
	flow  func() *flow
}

// A Module is one SYMP form in one setting. A name can mean something of the importer's, so a file that is aliased
// twice gives two modules, whose definitions have the same syntax nodes.
type Module struct {
	// Form is a hole if the module could not be read.
	Form syntax.Node
	// Alias is what names the module, or nil for the root.
	Alias       *Definition
	Definitions []*Definition
	// Incomplete means that an error may hide some of its definitions.
	Incomplete bool

	callables, aliases map[string]*Definition
	longestAlias       int
}

// A Definition is a function, a constant or an alias.
type Definition struct {
	Kind           DefinitionKind
	Name           string
	Form, NameLeaf syntax.Node
	// Module holds the definition, and Index is its place in the program's Definitions.
	Module *Module
	Index  int
	// Parameters are the leaves that name a function's parameters.
	Parameters []syntax.Node
	// Body is nil for an alias, and where it is missing.
	Body *Expression
	// Target is the module that an alias names.
	Target *Module
	// Valid means that the form has no syntax error and fits the grammar.
	Valid bool
}

// A DefinitionKind is what sort of thing is defined.
type DefinitionKind uint8

// The kinds of definition.
const (
	Function DefinitionKind = iota
	Constant
	Alias
)

func (k DefinitionKind) String() string { return [...]string{"function", "constant", "alias"}[k] }

// Names implements model.Program.
func (p *Program) Names() *model.Names { return p.names() }

// Outer returns the module that aliases this one, or nil.
func (m *Module) Outer() *Module {
	if m.Alias == nil {
		return nil
	}
	return m.Alias.Module
}

// Lookup returns the function or constant that a CALL in this module means by a name, or nil.
func (m *Module) Lookup(name string) *Definition {
	for ; m != nil; m = m.Outer() {
		if inner, rest := m.descend(name); inner.callables[rest] != nil {
			return inner.callables[rest]
		}
	}
	return nil
}

// Resolve says how far a name leads.
func (m *Module) Resolve(name string) Resolution {
	best := Resolution{Module: m, Rest: name}
	for ; m != nil; m = m.Outer() {
		inner, rest := m.descend(name)
		if found := inner.callables[rest]; found != nil {
			return Resolution{Definition: found, Module: inner, Rest: rest}
		}
		if len(rest) < len(best.Rest) {
			best.Module, best.Rest = inner, rest
		}
		best.Doubtful = best.Doubtful || inner.Incomplete
	}
	return best
}

// A Resolution is where a name leads.
type Resolution struct {
	// Definition is nil if there is none.
	Definition *Definition
	// Module is where the name's aliases lead, and Rest is what follows them.
	Module *Module
	Rest   string
	// Doubtful means that an error elsewhere may be why there is no definition.
	Doubtful bool
}

// First returns the definition that wins among those of a module that have the same name: the first. Aliases have names
// of their own.
func (d *Definition) First() *Definition { return d.Module.namespace(d.Kind)[d.Name] }

// QualifiedName returns the definition's name with the aliases that lead to it from the root.
func (d *Definition) QualifiedName() string {
	if d.Module.Alias == nil {
		return d.Name
	}
	return d.Module.Alias.QualifiedName() + "." + d.Name
}

// ParameterNames returns the names of a function's parameters.
func (d *Definition) ParameterNames() []string {
	names := make([]string, len(d.Parameters))
	for i, parameter := range d.Parameters {
		names[i] = parameter.Text()
	}
	return names
}

// Expressions yields every expression of the definition, each before its parts.
func (d *Definition) Expressions() iter.Seq[*Expression] {
	return func(yield func(*Expression) bool) { _ = d.Body == nil || d.Body.walk(yield) }
}

// descend follows the aliases that a name starts with.
func (m *Module) descend(name string) (*Module, string) {
	for from := 0; m.callables[name] == nil; {
		dot := strings.IndexByte(name[from:], '.')
		if dot < 0 || from+dot > m.longestAlias {
			break
		}
		from += dot + 1
		if alias := m.aliases[name[:from-1]]; alias != nil {
			m, name, from = alias.Target, name[from:], 0
		}
	}
	return m, name
}

func (m *Module) namespace(kind DefinitionKind) map[string]*Definition {
	if kind == Alias {
		return m.aliases
	}
	return m.callables
}
