package formatter

import (
	"strings"
	"unicode"

	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// reindent rewrites a fence or a block comment for a first line with the given indentation. All its lines move by the
// same amount, which keeps a fenced atom's value and the line that closes it. The new last line is returned.
func (d *document) reindent(i, indent int) (lastLine string) {
	from := d.writtenIndent(int(d.items[i].start))
	line, rest, more := cutLine(d.lexeme(i))
	var text strings.Builder
	text.WriteString(trimEnd(line))
	for more && d.rewrittenSize+text.Len() <= source.MaxSize {
		line, rest, more = cutLine(rest)
		body, beyond := cutIndent(line, from)
		if d.items[i].kind == syntax.Comment {
			body = trimEnd(body)
		}
		lastLine = ""
		if body != "" || beyond > 0 && d.items[i].kind != syntax.Comment {
			lastLine = d.indent.text(max(0, indent+min(0, beyond))) + spaces(max(0, beyond)) + body
		}
		text.WriteString(d.lineEnd)
		text.WriteString(lastLine)
	}
	d.rewritten[i] = text.String()
	d.rewrittenSize += text.Len()
	return lastLine
}

// cutIndent takes up to width columns of indentation off a line. Beyond is the number of columns too many that it took,
// because of a tab, and is negative if the line had too few.
func cutIndent(line string, width int) (body string, beyond int) {
	for beyond = -width; beyond < 0 && line != "" && syntax.IndentWidth(line[:1]) > 0; line = line[1:] {
		beyond += syntax.IndentWidth(line[:1])
	}
	return line, beyond
}

// isPinned reports whether a fence holds a line that would close it if only it were indented more. Moving such a fence
// to the left could bring the two together.
func isPinned(text string, indent int) bool {
	line, rest, more := cutLine(text)
	mark := strings.TrimLeft(trimEnd(line), `\`)
	if len(mark) < 3 || strings.HasPrefix(mark, "/*") {
		return false
	}
	for more {
		line, rest, more = cutLine(rest)
		if after, found := strings.CutPrefix(strings.TrimLeft(line, " \t"), mark); found &&
			syntax.IndentWidth(line) < indent && !strings.HasPrefix(after, mark[:1]) {
			return true
		}
	}
	return false
}

// cutLine splits text at its first line end.
func cutLine(text string) (line, rest string, found bool) {
	for i := range len(text) {
		switch text[i] {
		case '\r':
			return text[:i], strings.TrimPrefix(text[i+1:], "\n"), true
		case '\n':
			return text[:i], text[i+1:], true
		}
	}
	return text, "", false
}

func trimEnd(text string) string { return strings.TrimRightFunc(text, unicode.IsSpace) }
