package syntax

import (
	"strings"
	"unicode/utf8"

	"github.com/symls/symls/internal/source"
)

var (
	statementPunctuation = [...]TokenKind{
		'<': LeftAngle, '>': RightAngle, '[': LeftBracket, ']': RightBracket, ',': Comma, '.': Dot,
	}
	statementDelimiters = func() *byteSet {
		set := delimiters(`<>[],.'"#`)
		set['('], set[')'] = false, false
		return set
	}()
)

// scanStatements splits a Symlah text into tokens. A literal that is not valid is only marked, for the parser to
// report.
func (p *parser) scanStatements() {
	p.tokens = make([]token, 0, min(len(p.text), len(p.text)/16+10*strings.Count(p.text, "<"))+8)
	// lastCloser is the offset of the line's last ">", which tells a "#" inside a statement from a comment after one
	// that is not closed.
	inStatement, inIndex, lineEnd, lastCloser := false, false, -1, -1
	for p.offset < len(p.text) {
		start, c := p.offset, p.text[p.offset]
		if end := p.skipSpace(start); end > start {
			p.emit(Space, end)
			continue
		}
		if p.scanMarkdownFence() {
			continue
		}
		if start > lineEnd {
			inStatement, inIndex, lineEnd = false, false, p.lineEnd(start)
			lastCloser = start + strings.LastIndexByte(p.text[start:lineEnd], '>')
		}
		switch first, _ := utf8.DecodeRuneInString(p.text[start:]); {
		case c == '#' && (!inStatement || start > lastCloser):
			p.emit(Comment, lineEnd)
		case c == '#':
			p.emit(Unknown, start+1)
		case c == '\'' || c == '"' || c >= utf8.RuneSelf && closingQuotes(first) != "":
			p.scanLiteral(lineEnd, lastCloser)
		case c < utf8.RuneSelf && statementDelimiters[c]:
			p.emit(statementPunctuation[c], start+1)
			inStatement, inIndex = c == '<' || inStatement && c != '>', c == '[' || inIndex && c != ']' && c != '>'
		default:
			end := wordEnd(p.text, start, statementDelimiters)
			if inIndex && isInteger(p.text[start:end]) {
				p.emit(Int, end)
			} else {
				p.emit(Word, end)
			}
		}
	}
}

// scanLiteral reads what is in quotes of any sort. One that is not closed leaves out the ">" that ends its line.
func (p *parser) scanLiteral(lineEnd, lastCloser int) {
	length, closed := literalLength(p.text[p.offset:lineEnd])
	end := p.offset + length
	if !closed && lastCloser > p.offset {
		end = lastCloser
	}
	if closed && p.text[p.offset] == '\'' {
		p.emit(String, end)
	} else {
		p.emitInvalid(String, end)
	}
}

// literalLength measures the literal at the start of a line's rest.
func literalLength(text string) (length int, closed bool) {
	opener, length := utf8.DecodeRuneInString(text)
	for {
		i := strings.IndexAny(text[length:], closingQuotes(opener))
		if i < 0 {
			return len(text), false
		}
		_, size := utf8.DecodeRuneInString(text[length+i:])
		length += i + size
		if opener != '\'' || !strings.HasPrefix(text[length:], "'") {
			return length, true
		}
		length++
	}
}

// closingQuotes returns the quotes that end a literal which starts with the given one, or "" if it is no quote.
func closingQuotes(opener rune) string {
	switch opener {
	case '\'':
		return "'"
	case '"':
		return `"`
	}
	for _, straight := range []byte{'\'', '"'} {
		if curly := typographicQuotes(straight); strings.ContainsRune(curly, opener) {
			return curly + string(straight)
		}
	}
	return ""
}

// literalValue returns what a Symlah literal stands for, or would if its quotes were right.
func literalValue(literal string) string {
	_, first := utf8.DecodeRuneInString(literal)
	if _, closed := literalLength(literal); closed {
		_, last := utf8.DecodeLastRuneInString(literal)
		literal = literal[:len(literal)-last]
	}
	return strings.ReplaceAll(literal[first:], "''", "'")
}

// QuoteLiteral returns the Symlah literal for a value that has no line break.
func QuoteLiteral(value string) string { return "'" + strings.ReplaceAll(value, "'", "''") + "'" }

func diagnoseLiteral(at source.Location) source.Diagnostic {
	quote, size := utf8.DecodeRuneInString(at.Text())
	opener, fixed := at.File.At(at.Start, at.Start+size), at.Replace(QuoteLiteral(literalValue(at.Text())))
	switch quote {
	case '\'':
		return source.Diagnose(CodeUnclosedString, opener,
			"this ' is not closed on its line; add the closing one, and write a quote inside a literal as ''").
			WithFix("Insert the closing '", at.InsertAfter("'"))
	case '"':
		return source.Diagnose(codeMalformedStatement, at, "a literal is written in single quotes").
			WithSafeFix("Use single quotes", fixed)
	}
	return source.Diagnose(CodeTypographicQuote, opener, "%c is a typographic quote; write ' instead", quote).
		WithSafeFix("Use straight quotes", fixed)
}

func isInteger(word string) bool {
	if word[0] == '-' || word[0] == '+' {
		word = word[1:]
	}
	return word != "" && strings.Trim(word, "0123456789") == ""
}
