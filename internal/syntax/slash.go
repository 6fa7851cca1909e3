package syntax

import "github.com/symls/symls/internal/source"

var slashDelimiters = delimiters(`"/`)

// scanSlash reads a comment or an atom of Symbolverse or Symbolprose.
func (p *parser) scanSlash() {
	if p.text[p.offset] == '/' {
		p.scanSlashComment()
		return
	}
	body := p.offset + p.escapesAt(p.offset)
	if end, valid, quoted := p.quotedAt(body, `"`); quoted {
		p.emitQuoted(QuotedAtom, end+p.escapesAt(end), valid)
		return
	}
	end := wordEnd(p.text, body, slashDelimiters)
	if end > body {
		p.emit(Atom, end)
		return
	}
	p.report(source.Diagnose("symbolverse/malformed", p.File.At(p.offset, end),
		"a backslash must touch an atom; to move a list to another level, escape each atom in it"))
	p.emitInvalid(Unknown, end)
}

func (p *parser) escapesAt(offset int) int {
	if p.Reader != SlashWithEscapes {
		return 0
	}
	return runLength(p.text, offset, '\\')
}

func (p *parser) scanSlashComment() {
	start := p.offset
	run := runLength(p.text, start, '/')
	if run%2 == 0 {
		p.emit(Comment, start+run)
		return
	}
	if p.opensFence(start, run) {
		end, _ := p.fenceEnd(start, run, CodeUnclosedComment)
		p.emit(Comment, end)
		return
	}
	end, closed := p.findOnLine(start+run, "/")
	if closed {
		// Empty comments that touch this one are part of it, as in "/// title ///".
		p.emit(Comment, end+1+runLength(p.text, end+1, '/')/2*2)
		return
	}
	opener := p.File.At(start, start+run)
	if run == 1 {
		p.report(source.Diagnose(CodeUnclosedComment, opener,
			"this / starts a comment, which needs a closing / on the same line; an atom that holds a / needs quotes").
			WithFix("Close the comment", p.File.At(end, end).InsertAfter("/")))
	} else {
		p.report(source.Diagnose(
			CodeUnclosedComment,
			opener,
			"%s starts a comment over several lines only with nothing after it on its line, and another at the same "+
				"indentation ends it; move the text to the next line",
			source.Shorten(opener.Text(), 20),
		))
		if closer, found := p.closingFence(start, run); found {
			end = closer + run
		}
	}
	p.parensUnreliable = true
	p.emitInvalid(Comment, end)
}
