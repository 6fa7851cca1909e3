package syntax

import (
	"strings"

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

// estimateTokens errs on the high side for most programs, because to grow the tokens costs more than room that is not
// used.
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
	if p.scanMarkdownFence() {
		return
	}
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
		"the nesting here is past the limit of %d levels, which cannot be raised; build a deeper value at run time",
		MaxDepth))
	last := &p.tokens[len(p.tokens)-1]
	last.kind, last.invalid = Unknown, true
	p.offset, p.parensUnreliable = len(p.text), true
}

// emit adds the token that runs from the current offset to end.
func (p *parser) emit(kind TokenKind, end int) {
	p.tokens = append(p.tokens, token{start: int32(p.offset), kind: kind})
	p.offset = end
}

func (p *parser) emitInvalid(kind TokenKind, end int) {
	p.emit(kind, end)
	p.tokens[len(p.tokens)-1].invalid = true
}

// nesting counts the lists and Lisp prefixes that are open.
type nesting struct {
	depth int
	// outside holds the depth to go back to at the end of each open list, and base that of the innermost list's
	// elements.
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
