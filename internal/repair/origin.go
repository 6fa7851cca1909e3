package repair

// Values do not record where they were made, since that would slow every run. So the origin of the wrong part of a
// result is found by experiment: an expression is replaced by a marker, and if the marker then stands in the result
// exactly where the wrong part stood, that part came from this expression.

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/runner"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

const (
	marker = "symls marker"
	// maxProbes bounds the expressions that are replaced.
	maxProbes = 160
)

// A Mismatch is the first part of a result that is not as expected.
type Mismatch struct {
	Actual, Expected string
	// Origin is the place in the program that made the actual part. Its File is nil if that is not known.
	Origin source.Location
}

// FindMismatch compares the result of an example with the expected one. It reports false unless the run gives a result
// within the effort, and that is not the expected one.
func FindMismatch(ctx context.Context, request Request, example model.Example) (Mismatch, bool) {
	j := newJudge(ctx, request)
	defer j.close()
	t := j.firstRun(j.main(), example)
	if !t.gaveWrongResult() {
		return Mismatch{}, false
	}
	j.learnFrom(t.outcome)
	part := j.wrongPart(t)
	return Mismatch{part.actual, part.expected, j.findOrigin(newIndex(j), t)}, true
}

func (t *test) gaveWrongResult() bool { return t.outcome.Status == runner.Failed && !t.ExpectsError }

// A part is the smallest piece of a result that holds its first difference from the expected one.
type part struct {
	actual, expected string
	// path has the indexes that lead to it from the whole result, if isTerm.
	path   []int
	isTerm bool
}

func (j *judge) wrongPart(t *test) part {
	actual, expected := j.readResult(t.outcome.Output), j.readResult(t.outcome.Expected)
	if !actual.Exists() || !expected.Exists() {
		return wrongField(t.outcome.Output, t.outcome.Expected)
	}
	var path []int
	for actual.IsList() && expected.IsList() && actual.Len() == expected.Len() {
		i := 0
		for i < actual.Len()-1 && actual.Child(i).Source() == expected.Child(i).Source() {
			i++
		}
		actual, expected, path = actual.Child(i), expected.Child(i), append(path, i)
	}
	return part{actual.Source(), expected.Source(), path, true}
}

// readResult returns a printed result as a term, or a hole if it is not one.
func (j *judge) readResult(text string) syntax.Node {
	if j.Unit.Tree.Reader == syntax.Statements {
		return syntax.Node{}
	}
	term, _ := syntax.ParseTerm(source.NewFile(model.ExpectedPath, text), j.Unit.Tree.Reader)
	return term
}

// wrongField compares two results that are not terms, by their lines or their fields.
func wrongField(actual, expected string) part {
	fields := func(text string) []string {
		return append(strings.FieldsFunc(text, func(r rune) bool { return r == '|' || r == '\n' }), "")
	}
	got, wanted, i := fields(actual), fields(expected), 0
	for i < min(len(got), len(wanted))-1 && got[i] == wanted[i] {
		i++
	}
	return part{actual: got[i], expected: wanted[i]}
}

// findOrigin returns the place that made the wrong part of an example's result, or the zero location.
func (j *judge) findOrigin(code *index, t *test) source.Location {
	if !t.gaveWrongResult() {
		return source.Location{}
	}
	wrong, executed := j.wrongPart(t), executedElements(j, code, t)
	if !wrong.isTerm {
		return lastWrite(code, executed, wrong).Location()
	}
	executed = slices.DeleteFunc(executed, func(node syntax.Node) bool {
		return code.isClause(node) || code.keyword(node) != nil ||
			code.uses[node].role != model.Read && !code.isData(node)
	})
	// A constant that spells the wrong part is its likeliest origin.
	slices.SortStableFunc(executed, func(a, b syntax.Node) int {
		return compareBools(b.Source() == wrong.actual, a.Source() == wrong.actual)
	})
	executed = executed[:min(maxProbes, len(executed))]
	shows := inParallel(executed, j.atOnce(0), func(node syntax.Node) bool {
		return j.markerShows(t, node, wrong.path)
	})
	var sources []syntax.Node
	for i, node := range executed {
		if shows[i] {
			sources = append(sources, node)
		}
	}
	return likeliestOrigin(code, sources).Location()
}

// isData reports whether a leaf is a constant that no rule is named for.
func (x *index) isData(leaf syntax.Node) bool {
	u := x.uses[leaf]
	return u.symbol != nil && u.symbol.Kind == model.Constant && u.role == model.Write
}

func compareBools(a, b bool) int {
	switch {
	case a == b:
		return 0
	case a:
		return 1
	}
	return -1
}

// executedElements returns the elements of the places that a run reached, the latest first.
func executedElements(j *judge, code *index, t *test) []syntax.Node {
	last := map[syntax.Node]int{}
	for _, place := range j.Unit.Program.Places() {
		last[code.nodeAt(place.Location)] = t.reached[place.Location]
	}
	var executed []syntax.Node
	for _, node := range code.elements {
		if _, isPlace := last[node]; !isPlace && node.Parent().Exists() {
			last[node] = last[enclosingList(node)]
		}
		if last[node] > 0 {
			executed = append(executed, node)
		}
	}
	slices.SortStableFunc(executed, func(a, b syntax.Node) int { return cmp.Compare(last[b], last[a]) })
	return executed
}

func (j *judge) markerShows(t *test, node syntax.Node, path []int) bool {
	if j.stopped() {
		return false
	}
	first := node
	for first.Len() > 0 {
		first = first.Child(0)
	}
	edit := node.Location().Replace(escapesOf(first).around(syntax.QuoteText(marker, '"')))
	outcome := j.apply([]source.Edit{edit}).run(t, 0, nil)
	if !strings.Contains(outcome.Output, marker) {
		return false
	}
	result := j.readResult(outcome.Output)
	for _, i := range path {
		result = result.Child(i)
	}
	return result.Text() == marker
}

// likeliestOrigin chooses among the expressions that the wrong part came through, which are given the latest first. It
// prefers one that makes a value to a variable or a call, which only pass one on.
func likeliestOrigin(code *index, sources []syntax.Node) syntax.Node {
	var innermost []syntax.Node
	for _, node := range sources {
		holds := func(other syntax.Node) bool {
			return other != node && other.Tree() == node.Tree() && node.Span().Covers(other.Span())
		}
		if !slices.ContainsFunc(sources, holds) {
			innermost = append(innermost, node)
		}
	}
	for _, node := range innermost {
		isCall := code.uses[node.Child(0)].role == model.Call || code.uses[node.Child(1)].role == model.Call
		if !isCall && !code.isVariable(node) {
			return node
		}
	}
	if len(innermost) == 0 {
		return syntax.Node{}
	}
	return innermost[0]
}

// lastWrite returns the statement that last set the variable which a wrong field names, or a hole.
func lastWrite(code *index, executed []syntax.Node, wrong part) syntax.Node {
	name, _, _ := strings.Cut(wrong.actual, "=")
	for _, node := range executed {
		for _, leaf := range leavesOf(node) {
			role := code.uses[leaf].role
			sets := role == model.Write || role == model.Definition
			if sets && code.isVariable(leaf) && strings.EqualFold(leaf.Text(), name) {
				return enclosingList(node)
			}
		}
	}
	return syntax.Node{}
}
