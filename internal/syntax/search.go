package syntax

import (
	"slices"

	"github.com/symls/symls/internal/source"
)

// HasList reports whether the reader finds a list that starts with one of the given rows of up to three tokens. It
// builds no tree and stops at the first match, so it is a cheap way to tell a file's dialect.
func (r Reader) HasList(file *source.File, starts ...[]string) bool {
	p := &parser{Tree: &Tree{File: file, Reader: r}, text: file.Text}
	var row []string
	// The list is usually near the start, so the text is scanned a part at a time.
	const partLength = 4 << 10
	for seen := 0; p.offset < len(p.text); {
		p.scanUpTo(p.offset + partLength)
		for ; seen < len(p.tokens); seen++ {
			token := p.Token(seen)
			token.End = min(token.End, p.offset)
			if token.Kind == LeftParen {
				row = append(row[:0], "(")
			} else if !token.Kind.IsTrivia() && 0 < len(row) && len(row) < 4 {
				row = append(row, p.Lexeme(token))
				if slices.ContainsFunc(starts, func(start []string) bool { return slices.Equal(row[1:], start) }) {
					return true
				}
			}
		}
	}
	return false
}
