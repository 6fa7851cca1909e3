package pretty

import (
	"strings"

	"github.com/symls/symls/internal/source"
)

type kind uint8

const (
	atom kind = iota
	opening
	closing
)

type token struct {
	source.Span
	kind kind
	// last is the index of the last token of the element that this one starts.
	last int
}

// extent returns the text of the element that starts at a token.
func extent(tokens []token, i int) source.Span {
	return source.Span{Start: tokens[i].Start, End: tokens[tokens[i].last].End}
}

func (v Value) tokens() []token {
	if v.Separator != 0 {
		return v.fields()
	}
	var tokens []token
	var open []int
	for start := 0; start < len(v.Text); {
		t := token{Span: source.Span{Start: start, End: start + 1}, last: len(tokens)}
		switch v.Text[start] {
		case ' ', '\n':
			start++
			continue
		case ')':
			t.kind = closing
			if depth := len(open); depth > 0 {
				tokens[open[depth-1]].last = len(tokens)
				open = open[:depth-1]
			}
		case '(':
			t.kind = opening
		default:
			t.End = atomEnd(v.Text, start)
			if strings.HasPrefix(v.Text[start:], "#(") {
				t.kind = opening
				t.End++
			}
		}
		if t.kind == opening {
			open = append(open, len(tokens))
		}
		tokens, start = append(tokens, t), t.End
	}
	for _, unclosed := range open {
		tokens[unclosed].last = len(tokens) - 1
	}
	return tokens
}

// atomEnd returns where an atom ends. It may have quotes, or be a character such as #\(.
func atomEnd(text string, start int) int {
	inQuotes := false
	for i := start; i < len(text); i++ {
		switch c := text[i]; {
		case c == '\n':
			return i
		case c == '\\' && (inQuotes || i == start+1 && text[start] == '#'):
			if !strings.HasPrefix(text[i+1:], "\n") {
				i++
			}
		case c == '"':
			inQuotes = !inQuotes
		case !inQuotes && (c == ' ' || c == '(' || c == ')'):
			return i
		}
	}
	return len(text)
}

// fields returns an atom for each field. A backslash escapes the separator.
func (v Value) fields() []token {
	var tokens []token
	start := 0
	for i := 0; i < len(v.Text); i++ {
		switch v.Text[i] {
		case '\\':
			i++
		case v.Separator:
			tokens = append(tokens, token{Span: source.Span{Start: start, End: i}, last: len(tokens)})
			start = i + 1
		}
	}
	return append(tokens, token{Span: source.Span{Start: start, End: len(v.Text)}, last: len(tokens)})
}
