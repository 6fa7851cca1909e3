package syntax

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/symls/symls/internal/source"
)

// SpellAtom returns an atom as this reader needs it written: in quotes only if it would not read back without.
func (r Reader) SpellAtom(text string) string {
	switch {
	case r == CStyle && (text == "" || cStyleAtomEnd(text, 0) < len(text) || looksQuoted(text, '"', '\'')):
		return QuoteText(text, '\'')
	case r == CStyle:
		return text
	case text == "":
		return "NIL"
	case text == "NIL" || wordEnd(text, 0, slashDelimiters) < len(text) || looksQuoted(text, '"'),
		r == SlashWithEscapes && (text[0] == '\\' || text[len(text)-1] == '\\'):
		return QuoteText(text, '"')
	}
	return text
}

// QuoteText returns text between the given quotes, with JSON's escapes where they are needed.
func QuoteText(text string, quote byte) string {
	quoted := append(make([]byte, 0, len(text)+2), quote)
	for _, r := range text {
		if i := strings.IndexRune("\\\b\f\n\r\t", r); i >= 0 {
			quoted = append(quoted, '\\', `\bfnrt`[i])
		} else if r == rune(quote) {
			quoted = append(quoted, '\\', quote)
		} else if source.ControlsDisplay(r) {
			quoted = fmt.Appendf(quoted, `\u%04x`, r)
		} else {
			quoted = utf8.AppendRune(quoted, r)
		}
	}
	return string(append(quoted, quote))
}

// Canonical returns a term of the slash or the C-style reader as an engine would print it: on one line, with single
// spaces, and with no comments or needless quotes.
func (n Node) Canonical() string {
	var text strings.Builder
	n.writeCanonical(&text)
	return text.String()
}

func (n Node) writeCanonical(text *strings.Builder) {
	switch {
	case n.IsList():
		text.WriteByte('(')
		for i, child := range n.Children(0) {
			if i > 0 {
				text.WriteByte(' ')
			}
			child.writeCanonical(text)
		}
		text.WriteByte(')')
	case n.TokenKind() == String:
		text.WriteString(QuoteText(n.Text(), '"'))
	case n.IsLeaf():
		left, right := n.Escapes()
		text.WriteString(strings.Repeat(`\`, left) + n.tree.Reader.SpellAtom(n.Text()) + strings.Repeat(`\`, right))
	}
}

// looksQuoted reports whether a bare atom would be taken for one in straight or typographic quotes, or could not be
// seen.
func looksQuoted(text string, quotes ...byte) bool {
	first, _ := utf8.DecodeRuneInString(text)
	for _, quote := range quotes {
		if first == rune(quote) || first >= utf8.RuneSelf && strings.ContainsRune(typographicQuotes(quote), first) {
			return true
		}
	}
	return strings.ContainsFunc(text, source.ControlsDisplay)
}
