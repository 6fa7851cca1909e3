package syntax

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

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
