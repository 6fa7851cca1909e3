package symlah

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/dlclark/regexp2/v2"
)

// A Piece is a part of a substitution's text.
type Piece struct {
	Kind PieceKind
	Text string
	// Groups holds the numbers of groups, of which the first that matched counts. The whole match is group 0.
	Groups []int
}

// A PieceKind is what a piece stands for.
type PieceKind uint8

// The kinds of piece.
const (
	PlainText PieceKind = iota
	GroupText
	TextBefore
	TextAfter
	// CaseStart and CaseEnd nest like brackets around pieces whose case is changed. The Text of both is the letter of
	// \U, \L, \F, \u or \l.
	CaseStart
	CaseEnd
)

var (
	replacementToken = regexp.MustCompile(`(?s)` + strings.Join([]string{
		`\\[Nox]\{[^}]*\}`, `\\x[[:xdigit:]]{0,2}`, `\\0[0-7]{0,2}`, `\\[1-7][0-7]{1,2}`, `\\c[ -~]`, `\\.`,
		`\$\d+`, `\$\{\d+\}`, `\$\+\{\w+\}`, "\\$[+&'`]", `[$@]\{\s*[\\[]`,
		`[^\\$@]+`, `.`,
	}, "|"))
	controlEscapes = map[string]string{"n": "\n", "r": "\r", "t": "\t", "f": "\f", "e": "\x1b", "a": "\a", "b": "\b"}
)

// A replacementParser turns the text of a substitution into pieces.
type replacementParser struct {
	expression func() *regexp2.Regexp
	pieces     []Piece
	// open holds the letters of the case changes that are in force, outermost first.
	open []string
}

// parseReplacement reads the text of a substitution, which stands at the given offset of its pattern.
func parseReplacement(text string, offset int, expression func() *regexp2.Regexp) ([]Piece, error) {
	if text != "" && !strings.ContainsAny(text, `\$@`) {
		return []Piece{{Text: text}}, nil
	}
	p := replacementParser{expression: expression}
	tokens := replacementToken.FindAllString(text, -1)
	for i := 0; i < len(tokens); i++ {
		// As in Perl, a case change with nothing in it is dropped, and \L\u means \u\L.
		if i+1 < len(tokens) && startsCaseChange(tokens[i]) {
			switch pair := tokens[i] + tokens[i+1]; {
			case tokens[i+1] == `\E`:
				offset += len(pair)
				i++
				continue
			case pair == `\L\u` || pair == `\U\l`:
				tokens[i], tokens[i+1] = tokens[i+1], tokens[i]
			}
		}
		token := tokens[i]
		if refusal := p.add(token); refusal != "" {
			return nil, patternError(offset, offset+len(token), refusal, token)
		}
		offset += len(token)
	}
	for len(p.open) > 0 {
		p.closeCase()
	}
	return p.pieces, nil
}

func startsCaseChange(token string) bool {
	return len(token) == 2 && token[0] == '\\' && strings.Contains("ULFul", token[1:])
}

// add appends the pieces for a token. If the token is refused, it returns the format of the message.
func (p *replacementParser) add(token string) (refusal string) {
	piece := Piece{Text: token}
	switch {
	case len(token) == 1 || !strings.ContainsAny(token[:1], `\$@`):
	case token == `\Q` || token == "$+":
		return `a substitution cannot have %s here; write a group as $1, or put a \ before the sign if it is text`
	case startsCaseChange(token):
		p.openCase(token[1:])
		return ""
	case token == `\E`:
		p.endCase()
		return ""
	case len(token) == 2 && token[0] == '\\' && '1' <= token[1] && token[1] <= '9':
		piece = Piece{Kind: GroupText, Groups: []int{int(token[1] - '0')}}
	case token[0] == '\\':
		text, valid := unescape(token[1:])
		if !valid {
			return `%s names no character that Symlah knows; write the character itself, or its number as in \x{263A}`
		}
		piece.Text = text
	case token == "$&":
		piece = Piece{Kind: GroupText, Groups: []int{0}}
	case token == "$`":
		piece = Piece{Kind: TextBefore}
	case token == "$'":
		piece = Piece{Kind: TextAfter}
	case strings.ContainsAny(token, `\[`):
		return "%s would run code, which Symlah does not allow"
	case token[1] == '+':
		piece = Piece{Kind: GroupText, Groups: groupsNamed(p.expression(), strings.Trim(token, "$+{}"))}
	default:
		// A number that is too large gives the largest there is, which is no group either.
		number, _ := strconv.Atoi(strings.Trim(token, "${}"))
		piece = Piece{Kind: GroupText, Groups: []int{number}}
	}
	p.pieces = append(p.pieces, piece)
	return ""
}

// changesAll reports whether a case change is for all the letters up to \E, and not just the first.
func changesAll(letter string) bool { return letter != "u" && letter != "l" }

func (p *replacementParser) openCase(letter string) {
	for changesAll(letter) && slices.ContainsFunc(p.open, changesAll) {
		p.closeCase()
	}
	p.open = append(p.open, letter)
	p.pieces = append(p.pieces, Piece{Kind: CaseStart, Text: letter})
}

// endCase closes the innermost \U, \L or \F, and whatever is open inside it.
func (p *replacementParser) endCase() {
	for len(p.open) > 0 {
		letter := p.closeCase()
		if changesAll(letter) {
			return
		}
	}
}

func (p *replacementParser) closeCase() (letter string) {
	letter, p.open = p.open[len(p.open)-1], p.open[:len(p.open)-1]
	p.pieces = append(p.pieces, Piece{Kind: CaseEnd, Text: letter})
	return letter
}

// unescape returns the character that an escape, given without its backslash, stands for.
func unescape(escape string) (text string, valid bool) {
	switch first := escape[0]; {
	case controlEscapes[escape] != "":
		return controlEscapes[escape], true
	case first == 'x':
		return characterOf("0"+strings.Trim(escape[1:], "{ }"), 16)
	case first == 'o':
		return characterOf(strings.Trim(escape[1:], "{ }"), 8)
	case '0' <= first && first <= '7':
		return characterOf(escape, 8)
	case first == 'N':
		digits, isNumber := strings.CutPrefix(strings.Trim(escape[1:], "{ }"), "U+")
		text, valid = characterOf(digits, 16)
		return text, valid && isNumber
	case first == 'c' && len(escape) == 2:
		return string(unicode.ToUpper(rune(escape[1])) ^ 0x40), true
	}
	return escape, escape != "c"
}

func characterOf(digits string, base int) (text string, valid bool) {
	code, err := strconv.ParseInt(digits, base, 32)
	return string(rune(code)), err == nil && utf8.ValidRune(rune(code))
}
