package symlah

import (
	"cmp"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/dlclark/regexp2/v2"

	"github.com/symls/symls/internal/source"
)

const perlEscape = `\\Q.*?(\\E|$)|\\[NopPx]\{[^}]*\}|\\x[[:xdigit:]]{0,2}|\\c.|`

var (
	perlToken = regexp.MustCompile(`(?s)^(` + perlEscape + strings.Join([]string{
		// Back-references, named boundaries and other escapes.
		`\\[gkbB]\{-?[a-zA-Z_]\w*\}`, `\\k<\w+>`, `\\k'\w+'`, `\\g\{-?\d+\}`, `\\g-?\d+`, `\\.`,
		// Comments, conditions, flags and the openers of groups.
		`\(\?#[^)]*\)`, `\(\?P=\w+\)`, `\(\?\([<']?\w+[>']?\)`, `\(\?<[=!]`, `\(\?[\^a-z-]+[:)]`,
		`\(\?P?<\w+>`, `\(\?'\w+'`, `\(\?[|R:=!>(]?`, `\(\*[A-Z{]+`,
		// The opener of a class, a count, and plain text.
		`\[\^?\]?`, `\{ *\d* *(, *\d* *)?\}`, `[\w ]+`, `.`,
	}, "|") + `)`)
	perlClassToken = regexp.MustCompile(`(?s)^(` + perlEscape + `\\.|\[:\^?\w+:\]|.)`)
	// plainExpression matches most expressions, which need no translation: those with only the usual escapes, groups,
	// classes and counts.
	plainExpression = regexp.MustCompile(
		`^([^\\\[({]|\\[dDsSwWnt.$^*+?|/\\(){}\[\]]|\([^?*(\[\\{]|\[\^?[\w ,.+-]+\]|\{\d+(,\d*)?\})*$`)
	namedGroup  = regexp.MustCompile(`^\(\?(P?<\w+>|'\w+')$`)
	inlineFlags = regexp.MustCompile(`^\(\?(\^?)([a-z]*)-?([a-z]*)[:)]$`)
	// perlLacking is what has no translation. regexp2 would take some of it for plain text.
	perlLacking = regexp.MustCompile(`^(\[:.+:\]|\\[bB]\{.*|\\N\{ *[^\d, ].*|\(\?([|R]|\w*xx.*)?|\(\*.+)$`)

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
	// names counts the groups so far that have each name.
	names map[string]int
	// spaced says whether the flag x holds, for the whole expression and for each open group.
	spaced []bool
}

// translate returns an expression for regexp2, or else the place of something that it lacks.
func translate(expression string, options regexp2.RegexOptions) (translated string, lacking source.Span) {
	if plainExpression.MatchString(expression) && options&regexp2.Multiline == 0 {
		return expression, source.Span{}
	}
	var result strings.Builder
	t := translator{rest: expression, names: map[string]int{}}
	t.spaced = []bool{options&regexp2.IgnorePatternWhitespace != 0}
	for t.rest != "" {
		tokens, respell := perlToken, (*translator).outside
		if t.inClass {
			tokens, respell = perlClassToken, (*translator).inside
		} else if t.spaced[len(t.spaced)-1] && t.rest[0] == '#' {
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

// followFlags keeps t.spaced current.
func (t *translator) followFlags(token string) {
	top := len(t.spaced) - 1
	isWhole := strings.HasSuffix(token, ")") && !strings.HasPrefix(token, "(?(")
	switch {
	case token == ")":
		t.spaced = t.spaced[:max(1, top)]
	case token[0] == '(' && !isWhole:
		t.spaced = append(t.spaced, t.spaced[top])
		top++
	}
	if flags := inlineFlags.FindStringSubmatch(token); flags != nil {
		reset, on, off := flags[1] != "", flags[2], flags[3]
		kept := t.spaced[top] && !reset && !strings.Contains(off, "x")
		t.spaced[top] = kept || strings.Contains(on, "x")
	}
}

func (t *translator) outside(token string) string {
	t.followFlags(token)
	switch token {
	case "[", "[^", "[]", "[^]":
		t.inClass = true
	case "(":
		t.groups++
	case "^":
		return `(?:\A|^(?!\z))` // For Perl, no line starts after the text's last line break.
	}
	switch {
	case strings.HasPrefix(token, "(?^"):
		return resetFlags(token)
	case strings.HasPrefix(token, `\Q`) && !strings.HasSuffix(token[2:], `\E`):
		return token + `\E` // The expression may be put inside a larger one.
	case namedGroup.MatchString(token):
		name := strings.Trim(strings.TrimPrefix(token[2:], "P"), "<'>")
		t.groups++
		t.names[name]++
		return "(?<" + uniqueName(name, t.names[name]) + ">"
	case strings.HasPrefix(token, `\p{`) && membersOf(token) != "":
		return "[" + membersOf(token) + "]"
	case strings.HasPrefix(token, "(?("):
		return "(?(" + t.condition(strings.Trim(token, "(?<'>)")) + ")"
	case strings.HasPrefix(token, "(?P="):
		return t.backReference(token[4 : len(token)-1])
	case len(token) > 2 && (token[:2] == `\g` || token[:2] == `\k`):
		group := strings.Trim(token[2:], "{<'>}")
		if back, err := strconv.Atoi(group); err == nil && -t.groups <= back && back < 0 {
			group = strconv.Itoa(t.groups + 1 + back)
		}
		return t.backReference(group)
	case token[0] == '{' && strings.ContainsAny(token, "0123456789"):
		return strings.Replace(strings.ReplaceAll(token, " ", ""), "{,", "{0,", 1)
	case strings.HasPrefix(token, `\N{`) && strings.Trim(token[3:], "0123456789, ") == "}":
		return `[^\n]` + t.outside(token[2:])
	}
	return cmp.Or(outsideClass[token], character(token))
}

// resetFlags respells (?^flags) or (?^flags:, which switches off the flags that it does not name.
func resetFlags(token string) string {
	on, closer := token[len("(?^"):len(token)-1], token[len(token)-1:]
	off := ""
	for _, flag := range "imnsx" {
		if !strings.ContainsRune(on, flag) {
			off += string(flag)
		}
	}
	return "(?" + on + "-" + off + closer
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
