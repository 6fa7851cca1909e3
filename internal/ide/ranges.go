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
		if line := d.File.LineSpan(
			last,
		); !comment && last > first &&
			strings.Trim(d.File.Text[line.Start:span.End], " \t)") == "" {
			last--
		}
		if last > first && !taken[first] {
			taken[first], folds = true, append(folds, Fold{first, last, comment})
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

// Selections returns ever larger spans around a cursor: a name, its token, a list's elements, the list, and so on.
func (d Document) Selections(offset int) []source.Span {
	const most = 100
	var spans []source.Span
	add := func(span source.Span) {
		if n := len(spans); n == 0 && span.Contains(offset) || n > 0 && span != spans[n-1] && span.Covers(spans[n-1]) {
			spans = append(spans, span)
		}
	}
	node := d.leafAt(offset)
	if node.Exists() {
		add(node.Body().Span)
	} else if node = d.Tree.NodeAt(offset); d.Tree.TokenCount() > 0 {
		if token := d.Tree.Token(d.Tree.TokenAt(offset)); token.Kind == syntax.Comment {
			add(token.Span)
		}
	}
	for ; node.Exists() && len(spans) < most; node = node.Parent() {
		if node.IsList() && node.Len() > 0 {
			add(source.Span{Start: node.Child(0).Span().Start, End: node.Child(node.Len() - 1).Span().End})
		}
		add(node.Span())
	}
	return spans
}
