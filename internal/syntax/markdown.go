package syntax

import (
	"regexp"
	"slices"
	"strings"

	"github.com/symls/symls/internal/source"
)

// CodeMarkdownFence is the code of the error for the lines that Markdown puts around a program.
const CodeMarkdownFence = "syntax/markdown-fence"

var markdownFence = regexp.MustCompile("\\A(?:`{3,}|~{3,})[ \t]*[\\w.+-]*[ \t]*\\z")

// scanMarkdownFence reads a line such as "```lisp" as a comment, and reports it. All such lines of a file share one
// error, whose fix removes them. Inside a list the line may be an atom, so there it can only close an earlier fence.
func (p *parser) scanMarkdownFence() bool {
	start := p.offset
	if !strings.HasPrefix(p.text[start:], "```") && !strings.HasPrefix(p.text[start:], "~~~") {
		return false
	}
	if p.grammar.NoComments || !p.File.StartsLine(start) {
		return false
	}
	at := p.File.At(start, p.lineEnd(start))
	isWholeText := len(strings.TrimSpace(p.text)) <= len(at.Text())
	if isWholeText || !markdownFence.MatchString(at.Text()) {
		return false
	}
	earlier := slices.IndexFunc(p.Diagnostics, func(d source.Diagnostic) bool { return d.Code == CodeMarkdownFence })
	switch {
	case earlier >= 0:
		fix := &p.Diagnostics[earlier].Fixes[0]
		fix.Edits = append(fix.Edits, at.Remove())
	case p.nesting.depth > 0:
		return false
	default:
		p.report(source.Diagnose(CodeMarkdownFence, at,
			"this is a Markdown code fence, which was copied along with the text; remove it").
			WithSafeFix("Remove the Markdown fences", at.Remove()))
	}
	p.emit(Comment, at.End)
	return true
}
