package syntax

import (
	"strings"

	"github.com/symls/symls/internal/source"
)

// TabWidth is the number of columns that a tab counts for in indentation.
const TabWidth = 4

// IndentWidth returns the number of columns that the spaces and tabs at the start of a line fill.
func IndentWidth(line string) (width int) {
	for i := range len(line) {
		switch line[i] {
		case ' ':
			width++
		case '\t':
			width += TabWidth
		default:
			return width
		}
	}
	return width
}

// trimBlanks returns the text without the spaces, tabs and no-break spaces at its start.
func trimBlanks(text string) string {
	for {
		if text != "" && (text[0] == ' ' || text[0] == '\t') {
			text = text[1:]
		} else if rest, found := strings.CutPrefix(text, "\u00A0"); found {
			text = rest
		} else {
			return text
		}
	}
}

// opensFence reports whether the run of slashes or quotes at start is the first line of a fence.
func (p *parser) opensFence(start, run int) bool {
	if run < 3 || run%2 == 0 {
		return false
	}
	rest := trimBlanks(p.text[start+run:])
	return rest == "" || rest[0] == '\n' || rest[0] == '\r'
}

// fenceEnd returns where the fence that opens at start ends, and whether it is properly closed.
func (p *parser) fenceEnd(start, run int, code string) (end int, closed bool) {
	if closer, found := p.closingFence(start, run); found {
		return closer + run, true
	}
	p.parensUnreliable = true
	opener := p.File.At(start, start+run)
	mark := source.Shorten(opener.Text(), 20)
	closer, found := p.nextFence(start, run, func(string) bool { return true })
	if !found {
		p.report(source.Diagnose(code, opener,
			"this %s is never closed; end it with a line that has %s at the same indentation", mark, mark))
		return len(p.text), false
	}
	at, indentation := p.File.At(closer, closer+run), p.File.Indentation(closer)
	wanted := p.File.Indentation(start)
	p.report(source.Diagnose(code, opener,
		"this %s is never closed: the one at line %d has another indentation; give the two lines the same",
		mark, at.Line()).
		WithNote(at, "indented by %d, not by %d", IndentWidth(indentation), IndentWidth(wanted)).
		WithFix("Align the closing "+mark, p.File.At(closer-len(indentation), closer).Replace(wanted)))
	return closer + run, false
}

func (p *parser) closingFence(start, run int) (offset int, found bool) {
	width := IndentWidth(p.File.Indentation(start))
	return p.nextFence(start, run, func(line string) bool { return IndentWidth(line) == width })
}

// nextFence finds the next line that accept takes and that starts with a run like the one at start.
func (p *parser) nextFence(start, run int, accept func(line string) bool) (offset int, found bool) {
	if len(p.Diagnostics) >= maxDiagnostics {
		return 0, false // each search that fails reads the rest of the file
	}
	for line := p.File.LineOf(start) + 1; line < p.File.LineCount(); line++ {
		span := p.File.LineSpan(line)
		text := p.text[span.Start:span.End]
		body := strings.TrimLeft(text, " \t")
		if runLength(body, 0, p.text[start]) == run && accept(text) {
			return span.End - len(body), true
		}
	}
	return 0, false
}

// fencedText returns the value of the fence that fills the span.
func fencedText(file *source.File, span source.Span) string {
	width := IndentWidth(file.Indentation(span.Start))
	var value strings.Builder
	for line, last := file.LineOf(span.Start)+1, file.LineOf(span.End); line < last; line++ {
		text := source.Location{File: file, Span: file.LineSpan(line)}.Text()
		removed := 0
		for removed < width && text != "" && IndentWidth(text[:1]) > 0 {
			removed += IndentWidth(text[:1])
			text = text[1:]
		}
		value.WriteString(strings.Repeat(" ", max(0, removed-width)))
		value.WriteString(text)
		value.WriteByte('\n')
	}
	return value.String()
}
