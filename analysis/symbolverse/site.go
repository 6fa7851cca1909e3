package symbolverse

import sv "github.com/symls/symls/internal/model/symbolverse"

// A site is a part of a rule's READ or WRITE.
type site struct {
	*sv.Pattern
	rule *sv.Rule
}

// A shape is the head and length of a list, or the text of a constant, with its level.
type shape struct {
	text   sv.TextID
	length int32
	level  int32
}

const (
	atomLength = -1
	// anyLength in a shape counts the lists of all lengths together.
	anyLength = -2
	// anyText stands for some atom.
	anyText sv.TextID = -1
)

func (s site) isWholeRead() bool { return s.Pattern == s.rule.Read }

func (s site) element(index int) site { return site{&s.Elements[index], s.rule} }

// atomOnly reports whether the site is a variable that cannot stand for a list.
func (s site) atomOnly() bool { return isVariable(s.Pattern) && s.rule.Variables[s.Slot].AtomOnly }

// isMoved reports whether a written site is a variable that changes level or is free, so that its term may be rewritten
// anew.
func (s site) isMoved() bool {
	return isVariable(s.Pattern) && (s.rule.Variables[s.Slot].ReadLevel != s.Level || s.rule.Variables[s.Slot].Free())
}

// mayMeetNewRules reports whether a written variable's term may be rewritten anew: at a new level, or in the sight of a
// new writer.
func (s site) mayMeetNewRules() bool {
	return s.isMoved() || int(s.Level) > s.rule.Scope.Level || isVariable(s.rule.Read)
}

// isIn reports whether the site is a part of another.
func (s site) isIn(other site) bool {
	return s.Node.Tree() == other.Node.Tree() && other.Node.Span().Covers(s.Node.Span())
}

func readOf(rule *sv.Rule) site { return site{rule.Read, rule} }

func isVariable(p *sv.Pattern) bool { return p.Kind == sv.VariablePattern }

func isBuiltinCall(p *sv.Pattern) bool { return p.Head() != nil && p.Head().Builtin != sv.NoBuiltin }

func shapeOf(p *sv.Pattern) (shape, bool) {
	if p.Kind == sv.ConstantPattern {
		return shape{p.Text, atomLength, p.Level}, true
	}
	if head := p.Head(); head != nil {
		return shape{head.Text, lengthOf(p), head.Level}, true
	}
	return shape{}, false
}

func lengthOf(p *sv.Pattern) int32 {
	if p.Kind != sv.ListPattern {
		return atomLength
	}
	return int32(len(p.Elements))
}

// allAt reports whether every atom of the pattern is at the level.
func allAt(p *sv.Pattern, level int32) bool {
	if p.Kind != sv.ListPattern {
		return p.Level == level
	}
	for i := range p.Elements {
		if !allAt(&p.Elements[i], level) {
			return false
		}
	}
	return true
}
