package syntax

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/symls/symls/internal/source"
)

// scan splits the text into tokens.
func (p *parser) scan() {
	p.tokens = make([]token, 0, len(p.text)/3+1)
	var nesting nesting
	for p.offset < len(p.text) {
		start := p.offset
		switch end := p.skipSpace(start); {
		case end > start:
			p.emit(Space, end)
			continue
		case p.text[start] == '(':
			p.emit(LeftParen, start+1)
		case p.text[start] == ')':
			p.emit(RightParen, start+1)
		case p.Reader == CStyle:
			p.scanCStyle()
		case p.Reader == Lisp:
			p.scanLisp()
		default:
			p.scanSlash()
		}
		if last := &p.tokens[len(p.tokens)-1]; nesting.after(last.kind) > MaxDepth {
			p.report(source.Diagnose(CodeLimit, p.File.At(start, p.offset),
				"the nesting here is past the limit of %d levels, which cannot be raised; build a deeper value at run time", MaxDepth))
			last.kind, last.faulty = Unknown, true
			p.offset, p.parensUnreliable = len(p.text), true
		}
	}
}

// emit adds the token that runs from the current offset to end.
func (p *parser) emit(kind TokenKind, end int) {
	p.tokens = append(p.tokens, token{start: int32(p.offset), kind: kind})
	p.offset = end
}

func (p *parser) emitFaulty(kind TokenKind, end int) {
	p.emit(kind, end)
	p.tokens[len(p.tokens)-1].faulty = true
}

// nesting counts the lists and Lisp prefixes that are open.
type nesting struct {
	depth int
	// outside holds the depth to go back to at the end of each open list, and base that of the innermost list's elements.
	outside []int
	base    int
}

func (n *nesting) after(kind TokenKind) int {
	switch {
	case kind == LeftParen:
		n.outside = append(n.outside, n.base)
		n.depth++
		n.base = n.depth
	case kind == RightParen && len(n.outside) > 0:
		n.base, n.outside = n.outside[len(n.outside)-1], n.outside[:len(n.outside)-1]
		n.depth = n.base
	case kind.isPrefix():
		n.depth++
	case kind != Comment:
		n.depth = n.base
	}
	return n.depth
}

func isSpace(r rune) bool { return unicode.IsSpace(r) || r == '\uFEFF' }

func (p *parser) skipSpace(offset int) int {
	for offset < len(p.text) {
		switch c := p.text[offset]; {
		case c == ' ' || '\t' <= c && c <= '\r':
			offset++
		case c < utf8.RuneSelf:
			return offset
		default:
			r, size := utf8.DecodeRuneInString(p.text[offset:])
			if !isSpace(r) {
				return offset
			}
			offset += size
		}
	}
	return offset
}

// A byteSet is a set of ASCII characters.
type byteSet [utf8.RuneSelf]bool

// delimiters returns the set of what ends a bare word: white space, parentheses and the given characters.
func delimiters(characters string) *byteSet {
	var set byteSet
	for _, c := range characters + "() \t\n\v\f\r" {
		set[c] = true
	}
	return &set
}

// wordEnd returns the offset of the first delimiter or white space from offset on.
func wordEnd(text string, offset int, delimiters *byteSet) int {
	for offset < len(text) {
		if c := text[offset]; c < utf8.RuneSelf {
			if delimiters[c] {
				break
			}
			offset++
			continue
		}
		r, size := utf8.DecodeRuneInString(text[offset:])
		if isSpace(r) {
			break
		}
		offset += size
	}
	return offset
}

// runLength returns how often the byte c is repeated from offset on.
func runLength(text string, offset int, c byte) int {
	end := offset
	for end < len(text) && text[end] == c {
		end++
	}
	return end - offset
}

// findOnLine returns the offset of the next of the characters on this line, or else that of the line's end.
func (p *parser) findOnLine(offset int, characters string) (int, bool) {
	i := strings.IndexAny(p.text[offset:], characters+"\r\n")
	if i < 0 {
		return len(p.text), false
	}
	c := p.text[offset+i]
	return offset + i, c != '\r' && c != '\n'
}

func (p *parser) lineEnd(offset int) int {
	end, _ := p.findOnLine(offset, "")
	return end
}
