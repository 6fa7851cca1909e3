// Package symbolverse is the model of a Symbolverse program: its scopes, its rules with fetched files in place, the
// level of each atom, and which rules can see which.
package symbolverse

import (
	"sync"

	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/syntax"
)

// A Program is a file with all that it fetches. A file that is fetched twice gives its scopes and rules twice.
type Program struct {
	model.Base
	// Scopes and Rules are in the order of the text, which is the order in which rules are tried.
	Scopes []*Scope
	Rules  []*Rule
	// Texts holds the text of each atom of the patterns, once. A TextID is an index into it.
	Texts []string
	// Incomplete means that a rule is not Valid or is lost altogether, so that the program may read and write anything.
	Incomplete bool

	textIDs   map[string]TextID
	namesOnce sync.Once
	names     *model.Names
}

// A TextID stands for an atom's text within one program.
type TextID int32

// A Scope is a REWRITE.
type Scope struct {
	Form syntax.Node
	// Index is its place in the program's Scopes.
	Index int
	// Level is 1 for the outermost scope, whose Parent is nil.
	Level  int
	Parent *Scope
	// FirstRule and EndRule bound the indexes of the rules in it and in the scopes inside it.
	FirstRule, EndRule int

	// end is the index after the last scope inside this one.
	end int
}

// A Rule is a RULE.
type Rule struct {
	Form syntax.Node
	// Index is its place in the program's Rules.
	Index int
	Scope *Scope
	// Audience is the outermost scope of which every rule sees this one. So do the rules of the scopes around it.
	Audience *Scope
	// Declarations is the VAR form, or a hole.
	Declarations syntax.Node
	// Variables are in the order of their declarations, each once. A Pattern's Slot is an index into them.
	Variables []Variable
	// Read and Write are nil only if the rule is not Valid.
	Read, Write *Pattern
	// ReadAtoms and WriteAtoms are their constants and variables, in the order of the text.
	ReadAtoms, WriteAtoms []*Pattern
	// Valid means that there is no error in the rule. All the rules of a program without Errors are valid.
	Valid bool
}

// A Variable is a name that a rule declares.
type Variable struct {
	Name string
	// Declaration is the first atom of the VAR that has this name.
	Declaration syntax.Node
	Text        TextID
	// ReadLevel is the level of its last use in the READ.
	ReadLevel int32
	// AtomOnly means that the name does not start with a capital, so that it cannot stand for a list.
	AtomOnly bool
	// InRead and InWrite say which sides use it.
	InRead, InWrite bool
}

// LookupText returns the id of a text, if some pattern has it.
func (p *Program) LookupText(text string) (TextID, bool) {
	id, ok := p.textIDs[text]
	return id, ok
}

// Places implements model.Program. A rule's place is the Location of its Form.
func (p *Program) Places() []model.Place {
	places, seen := make([]model.Place, 0, len(p.Rules)), map[syntax.Node]bool{}
	for _, rule := range p.Rules {
		if !seen[rule.Form] {
			seen[rule.Form] = true
			places = append(places, model.Place{Location: rule.Form.Location(), What: "rule", Stops: true})
		}
	}
	return places
}

// Holds reports whether the other scope is this one or lies inside it.
func (s *Scope) Holds(other *Scope) bool { return s.Index <= other.Index && other.Index < s.end }

// Around returns the scope at the given level that holds this one, or the nearest to that level that there is.
func (s *Scope) Around(level int) *Scope {
	for s.Level > level && s.Parent != nil {
		s = s.Parent
	}
	return s
}

// Sees reports whether a rule is tried on what the rules of this scope write. A nil scope is the input, which sees all.
func (s *Scope) Sees(rule *Rule) bool {
	return s == nil || rule.Audience.Holds(s) || s.Holds(rule.Scope)
}

// Free reports whether the variable is written without having been read, and so becomes an unknown.
func (v *Variable) Free() bool { return v.InWrite && !v.InRead }
