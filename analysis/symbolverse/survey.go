package symbolverse

import (
	"slices"

	"github.com/symls/symls/internal/model"
	sv "github.com/symls/symls/internal/model/symbolverse"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// A survey is what the checks look up about a program.
type survey struct {
	program *sv.Program
	// rules are the valid ones, and parts is the number of their lists and atoms.
	rules []*sv.Rule
	parts int

	// reads holds each READ and each list in one. writes holds each list in a WRITE, and each constant that is not a
	// head.
	reads, writes *index
	// shapes counts the uses of each shape, and texts those of each constant.
	shapes *table[usage]
	texts  []usage
	// loose holds the lengths of the READs that do not start with a constant.
	loose      map[int32]bool
	readsAtoms bool
	// movedTo lists the written variables that are moved, by their new level.
	movedTo       map[int32][]site
	makesUnknowns bool

	// doubtful holds the texts in the parts of the program that have errors. If lost, some parts cannot even be seen.
	doubtful map[string]bool
	lost     bool

	examples
}

type usage struct{ wholeReads, innerReads, writes int32 }

func newSurvey(program *sv.Program) *survey {
	examples := model.Ahead(func() examples { return readExamples(program) })
	s := &survey{
		program: program,
		shapes:  newTable[usage](len(program.Texts)),
		texts:   make([]usage, len(program.Texts)),
		loose:   map[int32]bool{},
		rules:   make([]*sv.Rule, 0, len(program.Rules)),
		movedTo: map[int32][]site{},
	}
	s.reads, s.writes = newIndex(program, isVariable), newIndex(program, s.mayChange)
	for _, rule := range program.Rules {
		if rule.Valid {
			s.rules = append(s.rules, rule)
			s.addRead(rule)
		}
	}
	// Which written parts may change is known only once all READs are.
	for _, rule := range s.rules {
		s.addMoves(rule)
		s.addWrite(site{rule.Write, rule}, false)
	}
	if program.Incomplete {
		s.addDoubts()
	}
	s.examples = examples()
	return s
}

func (s *survey) addRead(rule *sv.Rule) {
	s.readsAtoms = s.readsAtoms || rule.Read.Kind != sv.ListPattern
	for part := range rule.Read.Walk() {
		s.parts++
		if part == rule.Read || part.Kind == sv.ListPattern {
			s.reads.add(site{part, rule})
		}
		if part != rule.Read {
			s.count(part, usage{innerReads: 1})
		} else if !s.count(part, usage{wholeReads: 1}) {
			s.loose[lengthOf(part)] = true
		}
	}
}

func (s *survey) addMoves(rule *sv.Rule) {
	for _, atom := range rule.WriteAtoms {
		if written := (site{atom, rule}); written.isMoved() {
			s.makesUnknowns = s.makesUnknowns || rule.Variables[atom.Slot].Free()
			s.movedTo[atom.Level] = append(s.movedTo[atom.Level], written)
		}
	}
}

func (s *survey) addWrite(part site, isHead bool) {
	s.parts++
	if s.count(part.Pattern, usage{writes: 1}); !isHead && !isVariable(part.Pattern) {
		s.writes.add(part)
	}
	for i := range part.Elements {
		s.addWrite(site{&part.Elements[i], part.rule}, i == 0 && part.Head() != nil)
	}
}

// count adds to the uses of a pattern's shape, and reports whether it has one.
func (s *survey) count(p *sv.Pattern, more usage) bool {
	key, ok := shapeOf(p)
	if !ok {
		return false
	}
	s.shapes.at(key).add(more)
	if p.Kind == sv.ConstantPattern {
		s.texts[p.Text].add(more)
	} else {
		key.length = anyLength
		s.shapes.at(key).add(more)
	}
	return true
}

func (s *survey) addDoubts() {
	s.doubtful = map[string]bool{}
	s.lost = slices.ContainsFunc(s.program.Errors(), func(problem source.Diagnostic) bool {
		return slices.Contains([]string{
			sv.CodeFetchMissing,
			sv.CodeFetchCycle,
			syntax.CodeLimit,
			syntax.CodeNotText,
			syntax.CodeUnclosedComment,
			syntax.CodeUnclosedString,
		}, problem.Code)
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

// mayChange reports whether a written part can turn out as something other than it looks.
func (s *survey) mayChange(p *sv.Pattern) bool { return isVariable(p) || s.isCall(p) }

// isCall reports whether some rule or built-in may apply to a written list or constant.
func (s *survey) isCall(p *sv.Pattern) bool {
	if len(s.loose) > 0 && (s.loose[atomLength] || s.loose[lengthOf(p)]) {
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
	u.wholeReads, u.innerReads, u.writes = u.wholeReads+more.wholeReads, u.innerReads+more.innerReads, u.writes+more.writes
}

func (u usage) reads() int32 { return u.wholeReads + u.innerReads }
