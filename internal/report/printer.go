// Package report writes findings, errors and explanations for people, and findings as JSON and SARIF for programs.
package report

import (
	"fmt"
	"io"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/symls/symls/analysis"
	"github.com/symls/symls/engines"
	"github.com/symls/symls/internal/explain"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/workspace"
)

// A Style is a terminal's code for a colour or a weight.
type Style string

// The styles.
const (
	Bold   Style = "1"
	Faint  Style = "2"
	Red    Style = "1;31"
	Green  Style = "1;32"
	Yellow Style = "1;33"
	Cyan   Style = "1;36"
)

var severityStyles = map[analysis.Severity]Style{analysis.Error: Red, analysis.Warning: Yellow, analysis.Hint: Cyan}

// A Printer writes reports.
type Printer struct {
	io.Writer
	Colour bool
	// Folder is the real path that files are named from.
	Folder string
}

// Printf writes formatted text. An error shows when the writer is flushed or closed.
func (p *Printer) Printf(format string, args ...any) { fmt.Fprintf(p, format, args...) }

// Paint returns text in a style, if there is colour.
func (p *Printer) Paint(style Style, text string) string {
	if !p.Colour {
		return text
	}
	return "\x1b[" + string(style) + "m" + text + "\x1b[0m"
}

// Path returns the shortest name of a file.
func (p *Printer) Path(path string) string {
	if relative, err := filepath.Rel(p.Folder, path); err == nil && len(relative) < len(path) {
		return relative
	}
	return path
}

// Place returns a location as file:line:column.
func (p *Printer) Place(at source.Location) string {
	return at.Place(source.Printable(p.Path(at.File.Path)))
}

// Finding writes a diagnostic with its source line, its related places and its fixes.
func (p *Printer) Finding(finding workspace.Finding) {
	style := severityStyles[finding.Severity]
	p.Printf("%s: %s: %s %s\n", p.Paint(Bold, p.Place(finding.Location)), p.Paint(style, finding.Severity.String()),
		source.Printable(finding.Message), p.Paint(Faint, "["+finding.Code+"]"))
	p.Excerpt("", finding.Location, style)
	p.notes("  ", finding.Related)
	for _, fix := range finding.Fixes {
		label := "fix:"
		if fix.Safe {
			label = "safe fix:"
		}
		p.Printf("  %s %s\n", p.Paint(Green, label), source.Printable(fix.Title))
	}
}

// Failure writes the error of a run, with its source line and what led there.
func (p *Printer) Failure(indent string, failure *engines.Error) {
	p.Printf("%s%s: %s\n", indent, p.Paint(Bold, p.Place(failure.Location)), source.Printable(failure.Message))
	p.Excerpt(indent, failure.Location, Red)
	p.notes(indent+"  ", failure.Trail)
}

// Answer writes the answer to "why".
func (p *Printer) Answer(answer explain.Answer) {
	p.explanation(answer.Explanation)
	if answer.Repairs != nil {
		p.Printf("\n")
		p.Suggestions("", *answer.Repairs)
	}
}

func (p *Printer) explanation(explanation engines.Explanation) {
	p.Printf("%s\n", source.Printable(explanation.Outcome))
	for _, remark := range explanation.Remarks {
		indent := strings.Repeat("  ", remark.Depth)
		if remark.Depth == 0 {
			p.Printf("\n")
		}
		if remark.Location.File == nil {
			p.Printf("%s%s\n", indent, source.Printable(remark.Text))
			continue
		}
		p.Printf("%s%s: %s\n", indent, p.Paint(Bold, p.Place(remark.Location)), source.Printable(remark.Text))
		p.Excerpt(indent, remark.Location, Cyan)
	}
}

// Excerpt writes the first line of a location, with the place marked.
func (p *Printer) Excerpt(indent string, at source.Location, style Style) {
	line, carets := at.Excerpt()
	if strings.TrimSpace(line) == "" {
		return
	}
	number := strconv.Itoa(at.Line())
	margin := func(text string) string { return p.Paint(Faint, fmt.Sprintf("%s  %*s |", indent, len(number), text)) }
	p.Printf("%s %s\n%s %s\n", margin(number), strings.TrimRight(line, " "), margin(""), p.Paint(style, carets))
}

// notes writes remarks about other places, one a line. Equal ones in a row, as in a recursion, share a line.
func (p *Printer) notes(indent string, notes []source.Note) {
	for len(notes) > 0 {
		note, count := notes[0], 1
		for count < len(notes) && notes[count] == note {
			count++
		}
		line := source.Printable(note.Message)
		if note.Location.File != nil {
			line = p.Place(note.Location) + ": " + line
		}
		if count > 1 {
			line += fmt.Sprintf(" (%d times)", count)
		}
		p.Printf("%s%s\n", indent, line)
		notes = notes[count:]
	}
}
