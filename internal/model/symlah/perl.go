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
	replacementPiece = regexp.MustCompile(`(?s)\\x\{[[:xdigit:]]{1,6}\}|\\x[[:xdigit:]]{2}|\\.|\$\d+|\$\{\d+\}|\$\+\{\w+\}|\$[&'` + "`" + `]|[$@]\{\s*[\\[]|[^\\$@]+|.`)
	controlEscapes   = map[byte]string{'n': "\n", 'r': "\r", 't': "\t", 'f': "\f", 'e': "\x1b", 'a': "\a"}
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

var (
	perlToken = regexp.MustCompile(`(?s)\\Q.*?(\\E|$)|\\g\{\w+\}|\\g\d+|\\k\{\w+\}|\\p\{\w+\}|\\.|\(\?P<|\(\?P=\w+\)|\[:\^?\w+:\]|\[\^?\]?|\]`)
	// classMembers holds what Perl's names for sets of characters stand for between [ and ].
	classMembers = map[string]string{
		"[:alpha:]": `\p{L}`, "[:digit:]": `0-9`, "[:alnum:]": `\p{L}\d`, "[:upper:]": `\p{Lu}`, "[:lower:]": `\p{Ll}`,
		"[:space:]": `\s`, "[:blank:]": `\t\p{Zs}`, "[:punct:]": "!-/:-@\\[-`{-~", "[:xdigit:]": `0-9A-Fa-f`, "[:word:]": `\w`,
		"[:cntrl:]": `\p{Cc}`, "[:print:]": `\P{C}`, "[:graph:]": `\p{L}\p{M}\p{N}\p{P}\p{S}`, "[:ascii:]": `\x00-\x7F`,
		"[:^alpha:]": `\P{L}`, "[:^digit:]": `\D`, "[:^upper:]": `\P{Lu}`, "[:^lower:]": `\P{Ll}`, "[:^space:]": `\S`, "[:^word:]": `\W`,
		`\h`: `\t\p{Zs}`, `\v`: `\n-\r\x85\u2028\u2029`, `\_`: `_`,
	}
	outsideClass = map[string]string{
		`\h`: `[\t\p{Zs}]`, `\H`: `[^\t\p{Zs}]`, `\v`: `[\n-\r\x85\u2028\u2029]`, `\N`: `[^\n]`, `\_`: `_`, `\<`: `<`, `\'`: `'`, `(?P<`: `(?<`,
	}
)

// translate respells what Perl writes in one way and regexp2, which follows .NET, in another.
func translate(expression string) string {
	if !mayNeedTranslation(expression) {
		return expression
	}
	inClass := false
	return perlToken.ReplaceAllStringFunc(expression, func(token string) string {
		switch members := membersOf(token); {
		case inClass && members != "":
			return members
		case members != "" && token[1] == 'p':
			return "[" + members + "]"
		case inClass && len(token) > 3 && strings.HasPrefix(token, "[:"):
			return `\p{` + strings.Replace(token[2:len(token)-2], "^", "not_", 1) + "}" // refused by name, where the library would pass over it
		case inClass && token[0] == '[':
			inClass = !strings.HasSuffix(token, "]")
			return `\` + token // .NET would subtract one class from another
		case inClass:
			inClass = token != "]"
		case token[0] == '[':
			inClass = !strings.HasSuffix(token, ":]")
		case outsideClass[token] != "":
			return outsideClass[token]
		case len(token) > 2 && (token[:2] == `\g` || token[:2] == `\k`):
			return `\k<` + strings.Trim(token[2:], "{}") + ">"
		case strings.HasPrefix(token, "(?P="):
			return `\k<` + token[4:len(token)-1] + ">"
		}
		return token
	})
}

// mayNeedTranslation is false for most patterns: those with only the usual escapes, and at most one [.
func mayNeedTranslation(expression string) bool {
	for _, escaped := range strings.Split(expression, `\`)[1:] {
		if escaped != "" && strings.IndexByte("QgkhHvN_<'p", escaped[0]) >= 0 {
			return true
		}
	}
	return strings.Count(expression, "[") > 1 || strings.Contains(expression, "(?P")
}

// membersOf also knows the POSIX classes as properties, such as \p{Alpha} and \p{IsLower}.
func membersOf(token string) string {
	if name, isProperty := strings.CutPrefix(token, `\p{`); isProperty {
		token = "[:" + strings.ToLower(strings.TrimPrefix(name[:len(name)-1], "Is")) + ":]"
	}
	return classMembers[token]
}
