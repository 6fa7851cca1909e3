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
	data := n.data()
	if data.kind != Leaf {
		return ""
	}
	text, reader := n.tree.lexeme(data.firstToken), n.tree.Reader
	if reader == SlashWithEscapes {
		left, right := countEscapes(text)
		text = text[left : len(text)-right]
	}
	switch kind := data.firstKind; {
	case kind == QuotedAtom || kind == String:
		return n.unquote(text)
	case text == "NIL" && kind == Atom && reader != CStyle:
		return ""
	}
	return text
}

// Escapes returns the number of backslashes before and after an atom of Symbolverse.
func (n Node) Escapes() (left, right int) {
	if !n.IsLeaf() || n.tree.Reader != SlashWithEscapes {
		return 0, 0
	}
	return countEscapes(n.tree.lexeme(n.data().firstToken))
}

// Body returns the location of a leaf without its escapes. Quotes are part of it.
func (n Node) Body() source.Location {
	at := n.Location()
	left, right := n.Escapes()
	at.Start += left
	at.End -= right
	return at
}

func countEscapes(text string) (left, right int) {
	left = runLength(text, 0, '\\')
	for left+right < len(text) && text[len(text)-1-right] == '\\' {
		right++
	}
	return left, right
}

// unquote returns the value of a leaf whose body, in quotes or in a fence, is the text.
func (n Node) unquote(text string) string {
	switch {
	case n.tree.Reader == Statements:
		return literalValue(text)
	case lineLength(text) < len(text):
		return fencedText(n.tree.File, n.Body().Span)
	case n.Broken():
		return strings.Trim(text, `"'`+typographicQuotes('"')+typographicQuotes('\''))
	}
	return unescape(text[1:len(text)-1], n.tree.Reader)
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
