package syntax

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/symls/symls/internal/source"
)

// quotedAt reads the text in quotes or in a fence that starts at the offset, if there is one. It is valid if nothing
// had to be reported.
func (p *parser) quotedAt(start int, quote string) (end int, valid, quoted bool) {
	if start == len(p.text) {
		return 0, false, false
	}
	if c := p.text[start]; c != quote[0] {
		r, _ := utf8.DecodeRuneInString(p.text[start:])
		if c >= utf8.RuneSelf &&
			strings.ContainsRune(typographicQuotes(quote[0]), r) {
			return p.typographicEnd(start, quote), false, true
		}
		return 0, false, false
	}
	// Only the first quote of a run can open a fence, which also keeps a long run from being measured again and again.
	if p.Reader != Lisp && (start == 0 || p.text[start-1] != quote[0]) {
		if run := runLength(p.text, start, quote[0]); p.opensFence(start, run) {
			end, valid = p.fenceEnd(start, run, CodeUnclosedString)
			return end, valid, true
		}
	}
	end, valid = p.stringEnd(start, quote)
	return end, valid, true
}

// emitQuoted adds the token for what quotedAt has read.
func (p *parser) emitQuoted(kind TokenKind, end int, valid bool) {
	p.emit(kind, end)
	p.tokens[len(p.tokens)-1].invalid = !valid
}

func (p *parser) stringEnd(start int, quote string) (end int, valid bool) {
	firstReport, stops := len(p.Diagnostics), quote+`\`
	valid = true
	for offset := start + 1; ; {
		at, found := p.findOnLine(offset, stops)
		if !found {
			p.Diagnostics = p.Diagnostics[:firstReport]
			return p.unclosedStringEnd(start, at, quote), false
		}
		if p.text[at] == quote[0] {
			return at + 1, valid
		}
		_, size := decodeEscape(p.text[at:], p.Reader)
		if size == 0 {
			valid, size = false, 1
			p.reportBadEscape(at)
		}
		offset = at + size
	}
}

// unclosedStringEnd leaves out the closers at the end of the line, which are seldom meant as text.
func (p *parser) unclosedStringEnd(start, lineEnd int, quote string) int {
	end := start + len(strings.TrimRight(p.text[start:lineEnd], ") \t"))
	p.report(source.Diagnose(CodeUnclosedString, p.File.At(start, start+1),
		"this %s is not closed on its line; add the closing one, and write a line break as \\n", quote).
		WithFix("Insert the closing "+quote, p.File.At(end, end).InsertAfter(quote)))
	p.parensUnreliable = true
	return end
}

func (p *parser) reportBadEscape(at int) {
	r, size := utf8.DecodeRuneInString(p.text[at+1:])
	if r == '\r' || r == '\n' {
		size = 0
	}
	escape := p.File.At(at, at+1+size)
	advice := `write \\ for a backslash, or one of \" \/ \b \f \n \r \t \uXXXX`
	if r == 'u' {
		advice = `it needs four hexadecimal digits, as in \u00e9`
	}
	p.report(source.Diagnose(CodeBadString, escape, "%s is not an escape; %s", escape.Text(), advice).
		WithFix("Double the backslash", escape.InsertBefore(`\`)))
}

// decodeEscape returns the UTF-16 code unit that the escape at the start of text stands for, and its length, which is
// 0 if it is not an escape.
func decodeEscape(text string, reader Reader) (rune, int) {
	if len(text) < 2 {
		return 0, 0
	}
	if i := strings.IndexByte(`"\/bfnrt`, text[1]); i >= 0 {
		return rune("\"\\/\b\f\n\r\t"[i]), 2
	}
	if text[1] == '\'' && reader == CStyle {
		return '\'', 2
	}
	if text[1] == 'u' && len(text) >= 6 {
		if code, err := strconv.ParseUint(text[2:6], 16, 16); err == nil {
			return rune(code), 6
		}
	}
	return 0, 0
}

// typographicQuotes returns what a word processor puts in place of a straight quote.
func typographicQuotes(straight byte) string {
	if straight == '"' {
		return "“”„"
	}
	return "‘’‚"
}

func (p *parser) typographicEnd(start int, quote string) int {
	r, size := utf8.DecodeRuneInString(p.text[start:])
	opener := p.File.At(start, start+size)
	diagnostic := source.Diagnose(CodeTypographicQuote, opener, "%c is a typographic quote; write %s instead", r, quote)
	at, closed := p.findOnLine(opener.End, quote+typographicQuotes(quote[0]))
	if !closed {
		p.report(diagnostic.WithFix("Use a straight quote", opener.Replace(quote)))
		p.parensUnreliable = true
		return start + len(strings.TrimRight(p.text[start:at], ") \t"))
	}
	_, size = utf8.DecodeRuneInString(p.text[at:])
	p.report(
		diagnostic.WithSafeFix("Use straight quotes", opener.Replace(quote), p.File.At(at, at+size).Replace(quote)),
	)
	return at + size
}
