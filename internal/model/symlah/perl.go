package symlah

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/symls/symls/internal/source"
)

const perlEscape = `\\Q.*?(\\E|$)|\\[NopPx]\{[^}]*\}|\\x[[:xdigit:]]{0,2}|\\c.|`

var (
	perlToken = regexp.MustCompile(`(?s)^(` + perlEscape + `\\[gkbB]\{-?[a-zA-Z_]\w*\}|\\g\{-?\d+\}|\\g-?\d+|\\.|` +
		`\(\?#[^)]*\)|\(\?P=\w+\)|\(\?\([<']?\w+[>']?\)|\(\?<[=!]|\(\?P?<|\(\?[|'R]?|\(\*[A-Z]+|\[\^?\]?|\{ *\d* *(, *\d* *)?\}|[\w ]+|.)`)
	perlClassToken = regexp.MustCompile(`(?s)^(` + perlEscape + `\\.|\[:\^?\w+:\]|.)`)
	// perlLacking is what has no translation. regexp2 would take some of it for plain text.
	perlLacking = regexp.MustCompile(`^(\[:.+:\]|\\[bB]\{.*|\\N\{ *[^\d, ].*|\(\?[|R]|\(\*.+)$`)

	// classMembers holds what Perl's names for sets of characters stand for between [ and ].
	classMembers = map[string]string{
		"[:alpha:]":  `\p{L}`,
		"[:digit:]":  `\d`,
		"[:alnum:]":  `\p{L}\d`,
		"[:upper:]":  `\p{Lu}`,
		"[:lower:]":  `\p{Ll}`,
		"[:space:]":  `\s`,
		"[:blank:]":  `\t\p{Zs}`,
		"[:punct:]":  "!-/:-@\\[-`{-~\\p{P}",
		"[:xdigit:]": `0-9A-Fa-f`,
		"[:word:]":   `\w`,
		"[:cntrl:]":  `\p{Cc}`,
		"[:print:]":  `\P{C}`,
		"[:graph:]":  `\p{L}\p{M}\p{N}\p{P}\p{S}`,
		"[:ascii:]":  `\x00-\x7F`,
		"[:^alpha:]": `\P{L}`,
		"[:^digit:]": `\D`,
		"[:^upper:]": `\P{Lu}`,
		"[:^lower:]": `\P{Ll}`,
		"[:^space:]": `\S`,
		"[:^word:]":  `\W`,
		"[:^cntrl:]": `\P{Cc}`,
		"[:^print:]": `\p{C}`,
		"[:^ascii:]": `\x80-\x{10FFFF}`,
		`\h`:         `\t\p{Zs}`,
		`\H`:         `\S\n-\r\x85\u2028\u2029`,
		`\v`:         `\n-\r\x85\u2028\u2029`,
		`\V`:         `\S\t\p{Zs}`,
		`\d`:         `\d`,
		`\s`:         `\s`,
		`\w`:         `\w`,
	}
	outsideClass = map[string]string{
		`\h`: `[\t\p{Zs}]`,
		`\H`: `[^\t\p{Zs}]`,
		`\v`: `[\n-\r\x85\u2028\u2029]`,
		`\V`: `[^\n-\r\x85\u2028\u2029]`,
		`\N`: `[^\n]`,
		`\<`: `<`,
		`\'`: `'`,
	}
)

// A translator respells what Perl writes in one way and regexp2, which follows .NET, in another.
type translator struct {
	// rest is what follows the token, and previous is the token before it.
	rest, previous string
	inClass        bool
	groups         int
}

// translate returns an expression for regexp2, or else the place of something that it lacks. Spaced is the flag x.
func translate(expression string, spaced bool) (translated string, lacking source.Span) {
	if !mayNeedTranslation(expression) {
		return expression, source.Span{}
	}
	var result strings.Builder
	for t := (translator{rest: expression}); t.rest != ""; {
		tokens, respell := perlToken, (*translator).outside
		if t.inClass {
			tokens, respell = perlClassToken, (*translator).inside
		} else if spaced && t.rest[0] == '#' {
			_, t.rest, _ = strings.Cut(t.rest, "\n")
			result.WriteByte('\n')
			continue
		}
		start, token := len(expression)-len(t.rest), tokens.FindString(t.rest)
		t.rest = t.rest[len(token):]
		respelled := respell(&t, token)
		if respelled == token && perlLacking.MatchString(token) {
			return "", source.Span{Start: start, End: start + len(token)}
		}
		result.WriteString(respelled)
		t.previous = token
	}
	return result.String(), source.Span{}
}

// mayNeedTranslation is false for most patterns: those with only the usual escapes, groups and counts, and at most one
// [.
func mayNeedTranslation(expression string) bool {
	for _, escaped := range strings.Split(expression, `\`)[1:] {
		if escaped != "" && (strings.IndexByte("QgkhHvVN_<'pox", escaped[0]) >= 0 || escaped[0] >= utf8.RuneSelf) {
			return true
		}
	}
	has := func(part string) bool { return strings.Contains(expression, part) }
	return strings.Count(expression, "[") > 1 || has("{") && has(" ") ||
		slices.ContainsFunc([]string{"(?P", "(?(", "(?|", "(?R", "(*", "{,", `\b{`, `\B{`, `-\`}, has)
}

// membersOf also knows the POSIX classes as properties, such as \p{Alpha} and \p{IsLower}.
func membersOf(token string) string {
	if name, isProperty := strings.CutPrefix(token, `\p{`); isProperty && !strings.HasPrefix(name, "^") {
		token = "[:" + strings.ToLower(strings.TrimPrefix(name[:len(name)-1], "Is")) + ":]"
	}
	return classMembers[token]
}

func (t *translator) inside(token string) string {
	switch {
	case token == "]":
		t.inClass = false
	case token == "[":
		return `\[` // .NET would subtract one class from another
	case token == "-" && (classMembers[t.previous] != "" || classMembers[perlClassToken.FindString(t.rest)] != ""):
		return `\-` // a set is not the end of a range
	}
	return cmp.Or(membersOf(token), character(token))
}

func (t *translator) outside(token string) string {
	switch token {
	case "[", "[^", "[]", "[^]":
		t.inClass = true
	case "(", "(?<", "(?P<", "(?'":
		t.groups++
		return strings.Replace(token, "P", "", 1)
	}
	switch {
	case strings.HasPrefix(token, `\p{`) && membersOf(token) != "":
		return "[" + membersOf(token) + "]"
	case strings.HasPrefix(token, "(?("):
		return "(?(" + strings.Trim(token, "(?<'>)") + ")"
	case strings.HasPrefix(token, "(?P="):
		return `\k<` + token[4:len(token)-1] + ">"
	case len(token) > 2 && (token[:2] == `\g` || token[:2] == `\k`):
		group := strings.Trim(token[2:], "{}")
		if back, err := strconv.Atoi(group); err == nil && -t.groups <= back && back < 0 {
			group = strconv.Itoa(t.groups + 1 + back)
		}
		return `\k<` + group + ">"
	case token[0] == '{' && strings.ContainsAny(token, "0123456789"):
		return strings.Replace(strings.ReplaceAll(token, " ", ""), "{,", "{0,", 1)
	case strings.HasPrefix(token, `\N{`) && strings.Trim(token[3:], "0123456789, ") == "}":
		return `[^\n]` + t.outside(token[2:])
	}
	return cmp.Or(outsideClass[token], character(token))
}

// character respells an escape that means the same inside a class and outside.
func character(token string) string {
	escaped, isEscape := strings.CutPrefix(token, `\`)
	switch {
	case !isEscape || escaped == "":
	case escaped == "_" || escaped[0] >= utf8.RuneSelf:
		return `\x{` + strconv.FormatInt(int64([]rune(escaped)[0]), 16) + "}"
	case escaped[0] == 'x' && len(escaped) < len("x00"):
		return `\x{0` + escaped[1:] + "}"
	case strings.HasPrefix(escaped, "N{U+"):
		return `\x{` + escaped[4:]
	case strings.HasPrefix(escaped, "o{"):
		if code, err := strconv.ParseInt(strings.Trim(escaped, "o{}"), 8, 32); err == nil {
			return `\x{` + strconv.FormatInt(code, 16) + "}"
		}
	case strings.HasPrefix(escaped, "p{^"):
		return `\P{` + escaped[3:]
	}
	return token
}
