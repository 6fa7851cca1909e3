package symbolverse

import (
	"slices"

	sv "github.com/symls/symls/internal/model/symbolverse"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// A survey is what the checks look up about a program's text, and what they have found so far.
type survey struct {
	program *sv.Program
	// rules are the valid ones.
	rules []*sv.Rule

	// reads holds each READ.
	reads *index
	// shapes counts the uses of each shape.
	shapes *table[usage]
	// startsInnerRead says, for each text, whether it heads a list inside a READ.
	startsInnerRead []bool
	// looseLengths holds the lengths of the READs that do not start with a constant.
	looseLengths      map[int32]bool
	rulesWithUnknowns int

	// doubtful holds the texts in the parts of the program that have errors. If lost, some parts cannot even be seen.
	doubtful map[string]bool
	lost     bool

	// blamed holds the rules that have a warning. What they were meant to read and write is not known.
	blamed, shadowed, dead map[*sv.Rule]bool
	// missedHeads holds the constants that a term with a warning was meant to start with.
	missedHeads map[sv.TextID]bool
}

// A usage counts READs, parts of READs and written terms. The outside writes are those in rules with another head.
type usage struct{ wholeReads, innerReads, writes, outsideWrites int32 }

func newSurvey(program *sv.Program) *survey {
	s := &survey{
		program:         program,
		reads:           newIndex(program),
		shapes:          newTable[usage](len(program.Texts)),
		startsInnerRead: make([]bool, len(program.Texts)),
		looseLengths:    map[int32]bool{},
		blamed:          map[*sv.Rule]bool{},
		shadowed:        map[*sv.Rule]bool{},
		dead:            map[*sv.Rule]bool{},
		missedHeads:     map[sv.TextID]bool{},
	}
	for _, rule := range program.Rules {
		if rule.Valid {
			s.rules = append(s.rules, rule)
			s.addRead(rule)
			s.addWrite(rule)
		}
	}
	if program.Incomplete {
		s.addDoubts()
	}
	return s
}

func (s *survey) addRead(rule *sv.Rule) {
	s.reads.add(readOf(rule))
	if !s.count(rule.Read, usage{wholeReads: 1}) {
		s.looseLengths[lengthOf(rule.Read)] = true
	}
	for part := range rule.Read.Walk() {
		if part == rule.Read {
			continue
		}
		s.count(part, usage{innerReads: 1})
		if head := part.Head(); head != nil {
			s.startsInnerRead[head.Text] = true
		}
	}
}

func (s *survey) addWrite(rule *sv.Rule) {
	own, _ := shapeOf(rule.Read)
	for part := range rule.Write.Walk() {
		if key, _ := shapeOf(part); key.text == own.text && key.level == own.level {
			s.count(part, usage{writes: 1})
		} else {
			s.count(part, usage{writes: 1, outsideWrites: 1})
		}
	}
	if slices.ContainsFunc(rule.Variables, func(variable sv.Variable) bool { return variable.Free() }) {
		s.rulesWithUnknowns++
	}
}

// count adds to the uses of a pattern's shape, and reports whether it has one.
func (s *survey) count(p *sv.Pattern, more usage) bool {
	key, ok := shapeOf(p)
	if !ok {
		return false
	}
	s.shapes.at(key).add(more)
	if p.Kind == sv.ListPattern {
		key.length = anyLength
		s.shapes.at(key).add(more)
	}
	return true
}

func (s *survey) addDoubts() {
	s.doubtful = map[string]bool{}
	hidesText := []string{
		sv.CodeFetchMissing, sv.CodeFetchCycle,
		syntax.CodeLimit, syntax.CodeNotText, syntax.CodeUnclosedComment, syntax.CodeUnclosedString,
	}
	s.lost = slices.ContainsFunc(s.program.Errors(), func(problem source.Diagnostic) bool {
		return slices.Contains(hidesText, problem.Code)
	})
	understood := make(map[syntax.Node]bool, len(s.rules))
	for _, rule := range s.rules {
		understood[rule.Form] = true
	}
	for _, imported := range s.program.Imports {
		understood[imported.Path.Parent()] = true
	}
	var doubt func(syntax.Node)
	doubt = func(node syntax.Node) {
		if node.IsLeaf() {
			s.doubtful[node.Text()] = true
		} else if !understood[node] {
			for _, child := range node.Children(0) {
				doubt(child)
			}
		}
	}
	for _, tree := range s.program.Trees() {
		doubt(tree.Root())
	}
	s.lost = s.lost || s.doubtful["FETCH"] || s.doubtful["FILE"]
}

// inDoubt reports whether a part of the program that has errors may read or write the pattern.
func (s *survey) inDoubt(p *sv.Pattern) bool {
	if !s.program.Incomplete {
		return false
	}
	lead := p.Lead()
	return s.lost || lead == nil || isVariable(lead) || s.doubtful[s.text(lead)]
}

// isCall reports whether some rule or built-in may apply to a written list or constant.
func (s *survey) isCall(p *sv.Pattern) bool {
	if s.looseLengths[atomLength] || s.looseLengths[lengthOf(p)] {
		return true
	}
	if head := p.Head(); head != nil && (head.Builtin != sv.NoBuiltin || s.isCall(head)) {
		return true
	}
	key, ok := shapeOf(p)
	return s.uses(key).wholeReads > 0 || !ok && len(p.Elements) > 0
}

// isEntry reports whether a rule of a fetched file reads what is written outside that file.
func (s *survey) isEntry(rule *sv.Rule) bool {
	tree := rule.Form.Tree()
	if tree == s.program.Tree {
		return false
	}
	outermost := rule.Scope
	for outermost.Parent != nil && outermost.Parent.Form.Tree() == tree {
		outermost = outermost.Parent
	}
	lead := rule.Read.Lead()
	return lead == nil || int(lead.Level) < outermost.Level
}

func (s *survey) uses(key shape) usage {
	if uses := s.shapes.find(key); uses != nil {
		return *uses
	}
	return usage{}
}

func (s *survey) text(atom *sv.Pattern) string { return s.program.Texts[atom.Text] }

func (u *usage) add(more usage) {
	u.wholeReads += more.wholeReads
	u.innerReads += more.innerReads
	u.writes += more.writes
	u.outsideWrites += more.outsideWrites
}

func (u usage) reads() int32 { return u.wholeReads + u.innerReads }
