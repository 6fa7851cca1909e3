package symlah

import (
	"regexp"
	"strconv"
	"strings"

	"github.com/dlclark/regexp2/v2"
)

// A Piece is a part of a substitution's text.
type Piece struct {
	Kind PieceKind
	Text string
	// Group is the number of a group, 0 for the whole match.
	Group int
}

// A PieceKind is what a piece stands for.
type PieceKind uint8

// The kinds of piece.
const (
	PlainText PieceKind = iota
	GroupText
	TextBefore
	TextAfter
	// CaseChange has the letter of \U, \L, \E, \u or \l as its Text.
	CaseChange
)

var (
	replacementPiece = regexp.MustCompile(
		`(?s)\\x\{[[:xdigit:]]{1,6}\}|\\x[[:xdigit:]]{2}|\\.|\$\d+|\$\{\d+\}|\$\+\{\w+\}|\$[+&'` + "`" + `]|[$@]\{\s*[\\[]|[^\\$@]+|.`,
	)
	controlEscapes = map[byte]string{'n': "\n", 'r': "\r", 't': "\t", 'f': "\f", 'e': "\x1b", 'a': "\a"}
)

// parseReplacement reads the text of a substitution, which stands at the given offset of its pattern.
func parseReplacement(text string, offset int, expression func() *regexp2.Regexp) ([]Piece, error) {
	if text != "" && !strings.ContainsAny(text, `\$@`) {
		return []Piece{{Text: text}}, nil
	}
	var pieces []Piece
	for _, at := range replacementPiece.FindAllStringIndex(text, -1) {
		word := text[at[0]:at[1]]
		piece := Piece{Text: word}
		switch {
		case len(word) == 1 || !strings.ContainsAny(word[:1], `\$@`):
		case word == `\Q` || word == "$+":
			return nil, patternError(
				offset+at[0],
				offset+at[1],
				`a substitution cannot have %s here; write a group as $1, or put a \ before the sign if it is text`,
				word,
			)
		case word[0] == '\\':
			piece = escapedPiece(word[1:])
		case word == "$&":
			piece = Piece{Kind: GroupText}
		case word == "$`":
			piece = Piece{Kind: TextBefore}
		case word == "$'":
			piece = Piece{Kind: TextAfter}
		case strings.ContainsAny(word, `\[`):
			return nil, patternError(offset+at[0], offset+at[1], "%s would run code, which Symlah does not allow", word)
		case word[1] == '+':
			piece = Piece{Kind: GroupText, Group: expression().GroupNumberFromName(word[3 : len(word)-1])}
		default:
			// A number that is too large gives the largest there is, which is no group either.
			number, _ := strconv.Atoi(strings.Trim(word, "${}"))
			piece = Piece{Kind: GroupText, Group: number}
		}
		pieces = append(pieces, piece)
	}
	return pieces, nil
}

func escapedPiece(escaped string) Piece {
	switch c := escaped[0]; {
	case controlEscapes[c] != "":
		return Piece{Text: controlEscapes[c]}
	case '1' <= c && c <= '9':
		return Piece{Kind: GroupText, Group: int(c - '0')}
	case strings.Contains("ULEul", escaped):
		return Piece{Kind: CaseChange, Text: escaped}
	case c == 'x' && len(escaped) > 1:
		code, _ := strconv.ParseInt(strings.Trim(escaped, "x{}"), 16, 32)
		return Piece{Text: string(rune(code))}
	}
	return Piece{Text: escaped}
}
