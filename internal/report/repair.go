package report

import (
	"slices"
	"strconv"
	"strings"

	"github.com/symls/symls/internal/repair"
	"github.com/symls/symls/internal/runner"
	"github.com/symls/symls/internal/source"
)

// Suggestions writes what a search for a repair found. If that is nothing, it says so.
func (p *Printer) Suggestions(indent string, result repair.Result) {
	p.Printf("%s%s\n", indent, SuggestionsHeading(result))
	for _, suggestion := range result.Suggestions {
		p.Suggestion(indent, suggestion)
	}
	p.Tie(indent, result)
}

// SuggestionsHeading returns the line that introduces what a search for a repair found.
func SuggestionsHeading(result repair.Result) string {
	switch count := len(result.Suggestions); {
	case count == 0 && result.TimedOut:
		return "the search for an edit ran out of time; symls test --repair searches longer"
	case count == 0:
		return "found no small edit that makes the examples pass; symls test --repair searches longer"
	case count == 1:
		return "the examples pass after this edit:"
	}
	return "the examples pass after any one of these edits, the likeliest first:"
}

// Suggestion writes an edit with its place, and the lines that it changes as they are before and after.
func (p *Printer) Suggestion(indent string, suggestion repair.Suggestion) {
	p.Printf("%s%s: %s\n", indent, p.Paint(Bold, p.Place(suggestion.Location)), source.Printable(suggestion.Advice()))
	edits := slices.SortedFunc(slices.Values(suggestion.Edits), func(a, b source.Edit) int {
		return a.Location.Compare(b.Location)
	})
	for len(edits) > 0 {
		count := 1
		for count < len(edits) && sharesLine(edits[count-1].Location, edits[count].Location) {
			count++
		}
		p.change(indent+"  ", edits[:count])
		edits = edits[count:]
	}
}

func sharesLine(first, second source.Location) bool {
	return first.File == second.File && first.File.LineOf(first.End) == second.File.LineOf(second.Start)
}

// change writes the lines that some neighbouring edits touch.
func (p *Printer) change(indent string, edits []source.Edit) {
	first, last := edits[0].Location, edits[len(edits)-1].Location
	file := first.File
	start, end := file.LineSpan(file.LineOf(first.Start)).Start, file.LineSpan(file.LineOf(last.End)).End
	text, _ := file.Apply(edits) // the search has applied them already
	after := source.NewFile(file.Path, text)
	growth := len(text) - len(file.Text)
	p.changedLines(indent, "-", Red, file.At(start, end), first.Start)
	p.changedLines(indent, "+", Green, after.At(start, max(start, end+growth)), first.Start)
}

// changedLines writes the first few lines of a location. A long line is cut to the part around an offset.
func (p *Printer) changedLines(indent, sign string, style Style, at source.Location, offset int) {
	const most = 6
	first, last := at.File.LineOf(at.Start), at.File.LineOf(at.End)
	width := len(strconv.Itoa(first + most))
	for line := first; line <= last; line++ {
		if line == first+most {
			p.Printf("%s%*s %s\n", indent, width, "", p.Paint(style, sign+" …"))
			return
		}
		from := max(offset, at.File.LineSpan(line).Start)
		text, _ := at.File.At(from, max(from, at.File.LineSpan(line).End)).Excerpt()
		p.Printf("%s%*d %s\n", indent, width, line+1, p.Paint(style, strings.TrimRight(sign+" "+text, " ")))
	}
}

// Tie says which of the suggestions fit equally well, if any do, and how to tell them apart.
func (p *Printer) Tie(indent string, result repair.Result) {
	if result.Tied == 0 {
		return
	}
	which := "these edits"
	if result.Tied < len(result.Suggestions) {
		which = "the first two"
	}
	d := result.Distinction
	if d == nil {
		p.Printf("%s%s fit the examples equally well, and no input was found that tells them apart\n", indent, which)
		return
	}
	p.Printf("%s%s fit the examples equally well; to tell them apart, add an example with the input\n", indent, which)
	p.Printf("%s  %s\n", indent, source.Printable(d.Input))
	for i, outcome := range d.Outcomes {
		ending := "gives " + runner.Brief(outcome.Output)
		if outcome.Failure != nil {
			ending = "fails: " + runner.Brief(outcome.Message)
		}
		p.Printf("%s  after the %s edit it %s\n", indent, [...]string{"first", "second", "third"}[i], ending)
	}
}
