package syntax

import (
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/symls/symls/internal/source"
)

// Text returns the value of a leaf: without escapes, quotes or fence, and "" for the slash reader's NIL. It is "" for
// any other node.
func (n Node) Text() string {
	if !n.IsLeaf() {
		return ""
	}
	body, reader := n.Body(), n.tree.Reader
	text := body.Text()
	switch kind := n.TokenKind(); {
	case kind == String && reader == Statements:
		return literalValue(text)
	case kind == Atom && text == "NIL" && reader != CStyle:
		return ""
	case kind != QuotedAtom && kind != String:
		return text
	case strings.ContainsAny(text, "\r\n"):
		return fencedText(body.File, body.Span)
	case n.Broken():
		return strings.Trim(text, `"'`+typographicQuotes('"')+typographicQuotes('\''))
	}
	return unescape(text[1:len(text)-1], reader)
}

// Escapes returns the number of backslashes before and after an atom of Symbolverse.
func (n Node) Escapes() (left, right int) {
	if !n.IsLeaf() || n.tree.Reader != SlashWithEscapes {
		return 0, 0
	}
	text := n.Source()
	left = runLength(text, 0, '\\')
	for left+right < len(text) && text[len(text)-1-right] == '\\' {
		right++
	}
	return left, right
}

// Body returns the location of a leaf without its escapes. Quotes are part of it.
func (n Node) Body() source.Location {
	at := n.Location()
	left, right := n.Escapes()
	at.Start += left
	at.End -= right
	return at
}

func unescape(text string, reader Reader) string {
	if !strings.Contains(text, `\`) {
		return text
	}
	value := make([]byte, 0, len(text))
	for {
		plain, _, found := strings.Cut(text, `\`)
		value, text = append(value, plain...), text[len(plain):]
		if !found {
			return string(value)
		}
		r, size := decodeEscape(text, reader)
		text = text[size:]
		if utf16.IsSurrogate(r) && strings.HasPrefix(text, `\`) {
			low, size := decodeEscape(text, reader)
			if pair := utf16.DecodeRune(r, low); pair != utf8.RuneError {
				r, text = pair, text[size:]
			}
		}
		value = utf8.AppendRune(value, r)
	}
}
