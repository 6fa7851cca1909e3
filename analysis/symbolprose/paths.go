package symbolprose

// A path on which a variable stays unset may be one that no run takes, because a flag or an earlier edge rules it out.
// So before such a path is reported, it is sought again with what the tests and assignments on the way say about
// constants. Forgetting a fact only lets more paths through, which is how the search is widened.

import (
	"slices"

	prose "github.com/symls/symls/internal/model/symbolprose"
)

// A fact says that an expression's value is, or is not, that of a constant expression.
type fact struct {
	subject, constant *prose.Expression
	isEqual           bool
}

func (f fact) isSame(other fact) bool {
	return f.isEqual == other.isEqual && sameExpression(f.constant, other.constant) &&
		sameExpression(f.subject, other.subject)
}

// facts hold at one point of a path. Paths share them, so they are never changed in place.
type facts []fact

func (known facts) with(f fact) facts {
	const most = 12
	if len(known) == most {
		oldest := max(0, slices.IndexFunc(known, func(old fact) bool { return !old.isEqual }))
		known = slices.Delete(slices.Clone(known), oldest, oldest+1)
	}
	return append(slices.Clip(known), f)
}

func (known facts) includes(others facts) bool {
	return !slices.ContainsFunc(others, func(f fact) bool { return !slices.ContainsFunc(known, f.isSame) })
}

// valueOf returns the constant expression that has the value of another, or nil.
func (known facts) valueOf(e *prose.Expression) *prose.Expression {
	if isConstant(e) {
		return e
	}
	for _, f := range known {
		if f.isEqual && sameExpression(f.subject, e) {
			return f.constant
		}
	}
	return nil
}

func isConstant(e *prose.Expression) bool {
	for part := range e.Walk() {
		if part.Kind != prose.Constant && part.Kind != prose.List {
			return false
		}
	}
	return true
}

func mentions(e *prose.Expression, variable *prose.Variable) bool {
	for part := range e.Walk() {
		if part.Variable == variable {
			return true
		}
	}
	return false
}

func (known facts) afterAssignment(assignment *prose.Instruction) facts {
	target, value := &assignment.Left, known.valueOf(&assignment.Right)
	kept := slices.DeleteFunc(slices.Clone(known), func(f fact) bool { return mentions(f.subject, target.Variable) })
	if value != nil {
		return kept.with(fact{target, value, true})
	}
	return kept
}

// An outcome says whether a test may pass, or fail, and what is known if it does.
type outcome struct {
	isPossible bool
	known      facts
}

func (known facts) afterTest(test *prose.Instruction) (passed, failed outcome) {
	var learnt facts
	undecided := 0
	for _, sides := range pairsOf(&test.Left, &test.Right) {
		subject, constant := sides[0], known.valueOf(sides[1])
		if constant == nil {
			subject, constant = sides[1], known.valueOf(sides[0])
		}
		value := known.valueOf(subject)
		switch {
		case sameExpression(sides[0], sides[1]) || value != nil && sameExpression(value, constant):
		case constant == nil:
			undecided++
		case value != nil || slices.ContainsFunc(known, fact{subject, constant, false}.isSame):
			return outcome{}, outcome{true, known}
		default:
			undecided++
			learnt = append(learnt, fact{subject, constant, true})
		}
	}
	passed, failed = outcome{true, known}, outcome{undecided > 0, known}
	for _, f := range learnt {
		passed.known = passed.known.with(f)
	}
	if undecided == 1 && len(learnt) == 1 {
		failed.known = known.with(fact{learnt[0].subject, learnt[0].constant, false})
	}
	return passed, failed
}

// A trail is the edges that a path has taken, from the last to the first.
type trail struct {
	edge   *prose.Edge
	before *trail
}

// An attempt is a path that is about to try the first of some edges, and the others if that is given up.
type attempt struct {
	edges []*prose.Edge
	known facts
	taken *trail
}

// A pathSearch follows the paths on which one variable is neither set nor read.
type pathSearch struct {
	*assignment
	variable *prose.Variable
	bit      uint64
	worklist []attempt
	tried    map[*prose.Edge][]facts
	// reading holds a path to each edge that reads the variable, and ending one to each that ends the run.
	reading, ending map[*prose.Edge]*trail
}

// searchPaths returns nil if the searches of this graph have taken too long.
func (a *assignment) searchPaths(variable *prose.Variable, bit uint64) *pathSearch {
	s := &pathSearch{
		assignment: a, variable: variable, bit: bit,
		tried:   map[*prose.Edge][]facts{},
		reading: map[*prose.Edge]*trail{},
		ending:  map[*prose.Edge]*trail{},
	}
	s.add(attempt{edges: a.graph.Begin.Out})
	for ; len(s.worklist) > 0; s.worklist = s.worklist[1:] {
		a.attemptsLeft--
		if a.attemptsLeft < 0 {
			return nil
		}
		s.try(s.worklist[0])
	}
	return s
}

func (s *pathSearch) add(next attempt) {
	const mostPerEdge = 16
	if len(next.edges) == 0 || s.beforeEdge[next.edges[0].Index]&s.bit == 0 {
		return
	}
	edge := next.edges[0]
	if slices.ContainsFunc(s.tried[edge], next.known.includes) {
		return
	}
	if len(s.tried[edge]) >= mostPerEdge {
		// Only what holds on every path so far is kept. That can shrink only a few times more.
		for _, earlier := range s.tried[edge] {
			isNew := func(f fact) bool { return !slices.ContainsFunc(earlier, f.isSame) }
			next.known = slices.DeleteFunc(slices.Clone(next.known), isNew)
		}
	}
	s.tried[edge] = append(s.tried[edge], next.known)
	s.worklist = append(s.worklist, next)
}

func (s *pathSearch) try(a attempt) {
	edge, known := a.edges[0], a.known
	for i := range edge.Instructions[:s.edges[edge.Index].possible] {
		instruction := &edge.Instructions[i]
		switch {
		case mentions(&instruction.Right, s.variable) || instruction.IsTest && mentions(&instruction.Left, s.variable):
			keepFirst(s.reading, edge, a.taken)
			return
		case instruction.IsTest:
			passed, failed := known.afterTest(instruction)
			if failed.isPossible {
				s.add(attempt{a.edges[1:], failed.known, a.taken})
			}
			if !passed.isPossible {
				return
			}
			known = passed.known
		case instruction.Left.Variable == s.variable || s.miswritten[instruction.Left.Variable] == s.variable:
			return
		default:
			known = known.afterAssignment(instruction)
		}
	}
	switch target := edge.Target; {
	case !s.edges[edge.Index].taken:
	case target == s.graph.End:
		keepFirst(s.ending, edge, a.taken)
	default:
		s.add(attempt{target.Out, known, &trail{edge, a.taken}})
		if s.leadsBack[target.Index] && s.whenLeft[target.Index]&s.bit == 0 {
			s.add(attempt{a.edges[1:], nil, a.taken}) // any variable may have changed before the run comes back
		}
	}
}

func keepFirst(paths map[*prose.Edge]*trail, edge *prose.Edge, path *trail) {
	if _, found := paths[edge]; !found {
		paths[edge] = path
	}
}
