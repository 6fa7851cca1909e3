package model

import (
	"strings"

	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// Names holds a program's definitions, references and scopes. Every language gives them in this one shape, so that each
// editor feature is written once.
type Names struct {
	// Symbols are in the order of the text, a parent before its children.
	Symbols []*Symbol
}

// A Symbol is something that has a name, or a part of a program that belongs in its outline.
type Symbol struct {
	Name string
	Kind SymbolKind
	// Detail is one line of code or plain text that sums it up, such as "(FUNCTION map (PARAMS f xs))".
	Detail string
	// Parameters names the arguments of something that is called. One that takes all the rest ends in "…".
	Parameters []string
	// Form is the whole definition. It is a hole if there is none, as for a name that exists by being used.
	Form syntax.Node
	// Scope is where the name can be used. The zero value means the whole program.
	Scope source.Location
	// Parent is the symbol that holds this one in the outline, or nil.
	Parent *Symbol
	// Fixed means that the language gives the name, as with Symbolprose's "begin", so that it cannot be renamed.
	Fixed bool
	// Level is the level of a constant or of a scope in Symbolverse.
	Level       int
	Occurrences []Occurrence
}

// A SymbolKind is what sort of thing a symbol is.
type SymbolKind uint8

// The kinds of symbol.
const (
	Variable SymbolKind = iota
	Parameter
	Constant
	Function
	Macro
	// Module is a scope, an alias, a graph or a program.
	Module
	// Label is a node of a graph, or a statement's label.
	Label
	// Rule is a rule or an edge. Its name only describes it, and it has no occurrences.
	Rule
)

// An Occurrence is a place where a symbol's name is written.
type Occurrence struct {
	// Leaf is the token that holds the name.
	Leaf syntax.Node
	// Location is the name within the leaf: without escapes, and only its own part of a dotted name. Quotes are
	// included if the name is all that they hold.
	Location source.Location
	Role     Role
	// Within is the function, graph, rule or edge that holds the occurrence, or nil. It is the caller of a Call.
	Within *Symbol
}

// A Role is what an occurrence does with its symbol.
type Role uint8

// The roles. "Go to definition" leads to the Definitions, or else to the Writes.
const (
	Read Role = iota
	Write
	Call
	Definition
)

// Add appends a symbol and returns it.
func (n *Names) Add(symbol *Symbol) *Symbol {
	n.Symbols = append(n.Symbols, symbol)
	return symbol
}

// Occurs records that a leaf is the symbol's name.
func (s *Symbol) Occurs(leaf syntax.Node, role Role, within *Symbol) {
	s.Occurrences = append(s.Occurrences, Occurrence{leaf, leaf.Body(), role, within})
}

// Doc returns the text of the comments that stand directly above the symbol's form.
func (s *Symbol) Doc() string {
	if !s.Form.Exists() {
		return ""
	}
	first, _ := s.Form.TokenRange()
	block, ok := commentBlockBefore(s.Form.Tree(), first)
	if !ok {
		return ""
	}
	lines := strings.Split(strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(block.text), "\n")
	for i, line := range lines {
		lines[i] = strings.TrimSpace(line)
	}
	return strings.TrimSpace(strings.Join(lines, "\n"))
}
