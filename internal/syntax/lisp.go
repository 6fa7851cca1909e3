package syntax

import (
	"regexp"
	"strings"
	"unicode/utf8"

	"github.com/symls/symls/internal/source"
)

var (
	lispDelimiters = delimiters("\";'`,")
	// A word that holds a bracket or a brace means nothing.
	lispWordStops = delimiters("\";'`,[]{}")
	lispFloat     = regexp.MustCompile(`^[+-]?(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?$`)
	lispPrefixes  = [utf8.RuneSelf]TokenKind{'\'': Quote, '`': Quasiquote, ',': Unquote}
)

// scanLisp reads a token of Symploke.
func (p *parser) scanLisp() {
	start := p.offset
	r, size := utf8.DecodeRuneInString(p.text[start:])
	switch {
	case r == ';' && p.grammar.NoComments:
		p.emit(Unknown, start+1)
	case r == ';':
		p.emit(Comment, p.lineEnd(start))
	case strings.HasPrefix(p.text[start:], ",@"):
		p.emit(UnquoteSplicing, start+2)
	case r < utf8.RuneSelf && lispPrefixes[r].isPrefix():
		p.emit(lispPrefixes[r], start+1)
	case strings.ContainsRune(typographicQuotes('\''), r):
		at := p.File.At(start, start+size)
		p.report(source.Diagnose(CodeTypographicQuote, at, "%c is a typographic quote; write ' instead", r).
			WithSafeFix("Use a straight quote", at.Replace("'")))
		p.emitInvalid(Quote, start+size)
	default:
		if end, valid, quoted := p.quotedAt(start, `"`); quoted {
			p.emitQuoted(String, end, valid)
			return
		}
		p.scanLispWord()
	}
}

func (p *parser) scanLispWord() {
	end := wordEnd(p.text, p.offset, lispWordStops)
	if end < len(p.text) && !lispDelimiters[p.text[end]] {
		p.emit(Unknown, wordEnd(p.text, end, lispDelimiters))
		return
	}
	p.emit(lispWordKind(p.text[p.offset:end]), end)
}

func lispWordKind(word string) TokenKind {
	if word[0] > '9' {
		return Word
	}
	switch word {
	case "+":
		return PlusOp
	case "-":
		return MinusOp
	case "*":
		return MultOp
	case "/":
		return DivOp
	case ".":
		return Dot
	case "#t", "#f":
		return Bool
	}
	unsigned := word
	if word[0] == '+' || word[0] == '-' {
		unsigned = word[1:]
	}
	switch first := unsigned[0]; {
	case word[0] == '#':
		return Unknown
	case first != '.' && (first < '0' || first > '9'):
		return Word
	case strings.Trim(unsigned, "0123456789") == "":
		return Int
	case lispFloat.MatchString(word):
		return Float
	}
	return Word
}
