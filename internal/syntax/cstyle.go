package syntax

import (
	"strings"

	"github.com/symls/symls/internal/source"
)

// A quote is not among the delimiters: it opens a text only at the start of a token, so v' is a name.
var cStyleDelimiters = delimiters("/")

// scanCStyle reads a comment, an atom or a string of Symp or of Symbolprose's 2025 dialect.
func (p *parser) scanCStyle() {
	start := p.offset
	switch rest := p.text[start:]; {
	case strings.HasPrefix(rest, "//"):
		p.emit(Comment, p.lineEnd(start))
	case strings.HasPrefix(rest, "/*"):
		if length := strings.Index(rest[2:], "*/"); length >= 0 {
			p.emit(Comment, start+length+4)
			return
		}
		p.report(source.Diagnose(CodeUnclosedComment, p.File.At(start, start+2),
			"this comment is never closed; end it with */"))
		p.parensUnreliable = true
		p.emitInvalid(Comment, len(p.text))
	default:
		if end, valid, quoted := p.quotedAt(start, `"`); quoted {
			p.emitQuoted(String, end, valid)
		} else if end, valid, quoted := p.quotedAt(start, `'`); quoted {
			p.emitQuoted(QuotedAtom, end, valid)
		} else {
			p.emit(Atom, cStyleAtomEnd(p.text, start))
		}
	}
}

func cStyleAtomEnd(text string, offset int) int {
	for {
		offset = wordEnd(text, offset, cStyleDelimiters)
		if rest := text[offset:]; !strings.HasPrefix(rest, "/") || strings.HasPrefix(rest, "//") ||
			strings.HasPrefix(rest, "/*") {
			return offset
		}
		offset++
	}
}
