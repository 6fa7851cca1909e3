package syntax

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/symls/symls/internal/source"
)

// scan splits the text into tokens.
func (p *parser) scan() {
	p.tokens = make([]token, 0, estimateTokens(p.text))
	p.nesting.outside = make([]int, 0, 8)
	p.scanUpTo(len(p.text))
}

// scanUpTo adds the tokens that start before the offset.
func (p *parser) scanUpTo(offset int) {
	text, nesting := p.text[:min(offset, len(p.text))], &p.nesting
	for p.offset < len(text) {
		start := p.offset
		switch c := text[start]; {
		case c == '(':
			p.emit(LeftParen, start+1)
			nesting.open()
		case c == ')':
			p.emit(RightParen, start+1)
			nesting.close()
		case 'a' <= c|0x20 && c|0x20 <= 'z':
			p.scanWord()
			nesting.afterLeaf()
		default:
			if end := p.skipSpace(start); end > start {
				p.emit(Space, end)
				continue
			}
			p.scanOther()
		}
		if nesting.depth > MaxDepth {
			p.refuseNesting(start)
		}
	}
}

// estimateTokens errs on the high side for most programs, because to grow the tokens costs more than room that is not used.
func estimateTokens(text string) int {
	return min(len(text), len(text)/16+9*strings.Count(text, "(")/2) + 8
}

// scanWord is the short way for what starts with an ASCII letter, which is most of any program.
func (p *parser) scanWord() {
	switch p.Reader {
	case CStyle:
		p.emit(Atom, cStyleAtomEnd(p.text, p.offset))
	case Lisp:
		p.scanLispWord()
	default:
		p.emit(Atom, wordEnd(p.text, p.offset, slashDelimiters))
	}
}

func (p *parser) scanOther() {
	switch p.Reader {
	case CStyle:
		p.scanCStyle()
	case Lisp:
		p.scanLisp()
	default:
		p.scanSlash()
	}
	if kind := p.tokens[len(p.tokens)-1].kind; kind.isPrefix() {
		p.nesting.depth++
		p.nesting.nodes++
	} else if kind != Comment {
		p.nesting.afterLeaf()
	}
}

// refuseNesting makes the rest of the text part of the last token, which starts at the offset.
func (p *parser) refuseNesting(start int) {
	p.report(source.Diagnose(CodeLimit, p.File.At(start, p.offset),
		"the nesting here is past the limit of %d levels, which cannot be raised; build a deeper value at run time", MaxDepth))
	last := &p.tokens[len(p.tokens)-1]
	last.kind, last.faulty = Unknown, true
	p.offset, p.parensUnreliable = len(p.text), true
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
	// nodes is the number of lists, prefixes and leaves so far, and sawStray whether a closer has had no opener.
	nodes    int
	sawStray bool
}

func (n *nesting) open() {
	n.outside = append(n.outside, n.base)
	n.depth++
	n.base = n.depth
	n.nodes++
}

func (n *nesting) close() {
	if last := len(n.outside) - 1; last >= 0 {
		n.base, n.outside = n.outside[last], n.outside[:last]
	} else {
		n.sawStray = true
	}
	n.depth = n.base
}

func (n *nesting) afterLeaf() {
	n.depth = n.base
	n.nodes++
}

func (n *nesting) balanced() bool { return len(n.outside) == 0 && !n.sawStray }

func isSpace(r rune) bool { return unicode.IsSpace(r) || r == '\uFEFF' }

func (p *parser) skipSpace(offset int) int {
	text := p.text
	for offset < len(text) {
		switch c := text[offset]; {
		case c == ' ' || '\t' <= c && c <= '\r':
			offset++
		case c < utf8.RuneSelf:
			return offset
		default:
			r, size := utf8.DecodeRuneInString(text[offset:])
			if !isSpace(r) {
				return offset
			}
			offset += size
		}
	}
	return offset
}

// A byteSet holds the bytes at which a word may end: some ASCII characters, and all others, which need a closer look.
type byteSet [256]bool

// delimiters returns the set of what ends a bare word: white space, parentheses and the given characters.
func delimiters(characters string) *byteSet {
	var set byteSet
	for _, c := range characters + "() \t\n\v\f\r" {
		set[c] = true
	}
	for c := utf8.RuneSelf; c < len(set); c++ {
		set[c] = true
	}
	return &set
}

// wordEnd returns the offset of the first delimiter or white space from offset on.
func wordEnd(text string, offset int, delimiters *byteSet) int {
	for {
		for offset < len(text) && !delimiters[text[offset]] {
			offset++
		}
		if offset == len(text) || text[offset] < utf8.RuneSelf {
			return offset
		}
		r, size := utf8.DecodeRuneInString(text[offset:])
		if isSpace(r) {
			return offset
		}
		offset += size
	}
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

func (p *parser) lineEnd(offset int) int { return offset + lineLength(p.text[offset:]) }

// lineLength returns the length of a text's first line. It searches in short stretches, for a text may have only one of
// the two line ends.
func lineLength(text string) int {
	const stretchLength = 128
	for start := 0; start < len(text); start += stretchLength {
		stretch, _, ended := strings.Cut(text[start:min(start+stretchLength, len(text))], "\n")
		if i := strings.IndexByte(stretch, '\r'); i >= 0 {
			return start + i
		} else if ended {
			return start + len(stretch)
		}
	}
	return len(text)
}
