package ide

import (
	"slices"
	"strings"

	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// A Fold is a range of lines, from 0, of which all but the first can be hidden.
type Fold struct {
	First, Last int
	Comment     bool
}

// Folds returns a fold for each list, fence and run of comments that has several lines: the outermost of those that
// start on one line. A closer on a line of its own stays in view.
func (d Document) Folds() []Fold {
	var folds []Fold
	taken := map[int]bool{}
	add := func(span source.Span, comment bool) {
		first, last := d.File.LineOf(span.Start), d.File.LineOf(span.End)
		hasOnlyClosers := last > first && strings.Trim(d.File.Text[d.File.LineSpan(last).Start:span.End], " \t)") == ""
		if !comment && hasOnlyClosers {
			last--
		}
		if last > first && !taken[first] {
			taken[first] = true
			folds = append(folds, Fold{first, last, comment})
		}
	}
	for node := range d.Tree.Root().Walk() {
		if node.Kind() != syntax.Root {
			add(node.Span(), false)
		}
	}
	var run source.Span
	for _, token := range d.Tree.Tokens() {
		if token.Kind != syntax.Comment || !d.File.StartsLine(token.Start) {
			continue
		}
		if run.End == 0 || d.File.LineOf(token.Start) > d.File.LineOf(run.End)+1 {
			add(run, true)
			run.Start = token.Start
		}
		run.End = token.End
	}
	add(run, true)
	slices.SortFunc(folds, func(a, b Fold) int { return a.First - b.First })
	return folds
}
