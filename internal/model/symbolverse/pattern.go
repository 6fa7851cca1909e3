package symbolverse

import (
	"iter"
	"strings"

	"github.com/symls/symls/internal/syntax"
)

// A Pattern is what a rule reads or writes, or a part of that. It nests no deeper than syntax.MaxDepth.
type Pattern struct {
	Node syntax.Node
	// Elements are those of a list.
	Elements []Pattern
	// Text is that of a constant, or the name of a variable.
	Text TextID
	// Level is that of a constant or a variable, counted from the input's, which is 0.
	Level int32
	// Slot is a variable's index in its rule's Variables.
	Slot int32
	Kind PatternKind
	// Builtin is the one that a constant's text names, if any.
	Builtin Builtin
}

// A PatternKind is the shape of a pattern.
type PatternKind uint8

// The kinds of pattern.
const (
	ConstantPattern PatternKind = iota
	VariablePattern
	ListPattern
)

// Head returns the constant that starts a list, or nil.
func (p *Pattern) Head() *Pattern {
	if len(p.Elements) == 0 || p.Elements[0].Kind != ConstantPattern {
		return nil
	}
	return &p.Elements[0]
}

// Lead returns the atom that the pattern starts with, such as S in ((S X) Y), or nil if it starts with an empty list.
func (p *Pattern) Lead() *Pattern {
	for p.Kind == ListPattern {
		if len(p.Elements) == 0 {
			return nil
		}
		p = &p.Elements[0]
	}
	return p
}

// Walk yields the pattern and all that it holds, in the order of the text. A nil pattern yields nothing.
func (p *Pattern) Walk() iter.Seq[*Pattern] {
	return func(yield func(*Pattern) bool) { _ = p == nil || p.walk(yield) }
}

// Atoms yields the constants and variables of the pattern, in the order of the text.
func (p *Pattern) Atoms() iter.Seq[*Pattern] {
	return func(yield func(*Pattern) bool) {
		for part := range p.Walk() {
			if part.Kind != ListPattern && !yield(part) {
				return
			}
		}
	}
}

// Atoms yields the atoms of the rule's READ, with true, and then those of its WRITE, with false.
func (r *Rule) Atoms() iter.Seq2[*Pattern, bool] {
	return func(yield func(*Pattern, bool) bool) {
		for i, side := range [...][]*Pattern{r.ReadAtoms, r.WriteAtoms} {
			for _, atom := range side {
				if !yield(atom, i == 0) {
					return
				}
			}
		}
	}
}

// Escape returns an atom, spelt without escapes, with those that put it at a level when it stands in this scope.
func (s *Scope) Escape(spelling string, level int) string {
	return strings.Repeat(`\`, max(0, s.Level-level)) + spelling + strings.Repeat(`\`, max(0, level-s.Level))
}

func (p *Pattern) walk(yield func(*Pattern) bool) bool {
	if !yield(p) {
		return false
	}
	for i := range p.Elements {
		if !p.Elements[i].walk(yield) {
			return false
		}
	}
	return true
}
