package engines

import (
	"strings"

	"github.com/symls/symls/internal/source"
)

// Abridge cuts a printed term to about limit characters, between two of its elements if it can, and closes what is left
// open, so that the text after it does not seem to be inside. The term may have been cut already, by source.Shorten.
func Abridge(term string, limit int) string {
	text, isCut := strings.CutSuffix(source.Shorten(term, limit), "…")
	if !isCut {
		return text
	}
	var depth, cut, depthAtCut int
	inQuotes := false
	for i := 0; i < len(text); i++ {
		switch c := text[i]; {
		case c == '\\' && (inQuotes || i > 0 && text[i-1] == '#'):
			i++ // an escape in a string, or a character of Symploke
		case c == '"':
			inQuotes = !inQuotes
		case inQuotes:
		case c == ')':
			depth--
		case c == '(':
			depth++
		case c == ' ':
			cut, depthAtCut = i+1, depth
		}
	}
	if cut > 0 {
		return text[:cut] + "…" + strings.Repeat(")", max(depthAtCut, 0))
	}
	text += "…"
	if inQuotes {
		text += `"`
	}
	return text + strings.Repeat(")", max(depth, 0))
}
