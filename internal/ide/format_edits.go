package ide

import (
	"slices"
	"strings"

	"github.com/symls/symls/formatter"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// formatted extends some edits of the document, so that they also format the lines from the first edit to the last. The
// result is many small edits, not one large one, so that the editor's cursor keeps its place.
func (d Document) formatted(edits []source.Edit) []source.Edit {
	text, err := d.File.Apply(edits)
	if err != nil {
		return nil
	}
	// A change is a span of the edited text, and the bytes that the text has gained by it.
	type change struct {
		source.Span
		growth int
	}
	var changes []change
	growth := 0
	for _, edit := range distinct(edits) {
		start, gained := edit.Location.Start+growth, len(edit.NewText)-len(edit.Location.Text())
		changes = append(changes, change{source.Span{Start: start, End: start + len(edit.NewText)}, gained})
		growth += gained
	}
	edited := source.NewFile(d.File.Path, text)
	touched := source.Span{Start: changes[0].Start, End: min(changes[len(changes)-1].End+1, len(text))}
	tree := syntax.Parse(edited, syntax.Grammar{Reader: d.Tree.Reader})
	layout, _ := formatter.RangeEdits(tree, touched, d.FormatOptions()) // what does not parse stays as it is
	for _, edit := range layout {
		changes = append(changes, change{Span: edit.Location.Span})
	}
	slices.SortStableFunc(changes, func(a, b change) int { return a.Start - b.Start })

	// Changes that touch become one edit of the original.
	var merged []source.Edit
	for growth = 0; len(changes) > 0; {
		span, start := changes[0].Span, changes[0].Start-growth
		for ; len(changes) > 0 && changes[0].Start <= span.End; changes = changes[1:] {
			span.End, growth = max(span.End, changes[0].End), growth+changes[0].growth
		}
		var replacement strings.Builder
		for ; len(layout) > 0 && layout[0].Location.End <= span.End; layout = layout[1:] {
			replacement.WriteString(text[span.Start:layout[0].Location.Start] + layout[0].NewText)
			span.Start = layout[0].Location.End
		}
		replacement.WriteString(text[span.Start:span.End])
		merged = append(merged, d.File.At(start, span.End-growth).Replace(replacement.String()))
	}
	return merged
}
