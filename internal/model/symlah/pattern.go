package symlah

import (
	"errors"
	"fmt"
	"strings"
	"sync"
	"time"
	"unicode/utf8"

	"github.com/dlclark/regexp2/v2"
	regexpsyntax "github.com/dlclark/regexp2/v2/syntax"

	"github.com/symls/symls/internal/source"
)

// SearchTime is the longest that one search for a pattern may take. A search cannot be interrupted, so this is also how
// long a run may take to notice that it must stop.
const SearchTime = time.Second

const (
	maxPatternLength = 10_000
	// maxBacktracking is enough for a group that is repeated over a value of a few million characters.
	maxBacktracking = 1 << 24
)

// A Pattern is /…/flags or s/…/…/flags. Many goroutines may use it.
type Pattern struct {
	// Regexp compiles the expression when it is first needed: to check one takes only a parse.
	Regexp func() *regexp2.Regexp
	// Advancing is the same expression, but its matches must end past the place where the search begins.
	Advancing   func() *regexp2.Regexp
	Global      bool
	Substitutes bool
	Replacement []Piece
}

// A PatternError says what is wrong with a span of a pattern's text.
type PatternError struct {
	source.Span
	Message string
}

func (e *PatternError) Error() string { return e.Message }

func patternError(start, end int, format string, args ...any) error {
	return &PatternError{source.Span{Start: start, End: end}, fmt.Sprintf(format, args...)}
}

var patternFlags = map[rune]regexp2.RegexOptions{
	'g': regexp2.None,
	'i': regexp2.IgnoreCase,
	'm': regexp2.Multiline,
	's': regexp2.Singleline,
	'x': regexp2.IgnorePatternWhitespace,
}

// ParsePattern reads a pattern that is used AsPattern, AsSeparator or AsSubstitution. The error is a *PatternError.
func ParsePattern(text string, use Use) (*Pattern, error) {
	p, opener, form := &Pattern{Substitutes: use == AsSubstitution}, "/", "a pattern is written /pattern/flags"
	if p.Substitutes {
		opener, form = "s/", "a substitution is written s/pattern/text/flags"
	} else if strings.HasPrefix(text, "m/") {
		opener = "m/"
	}
	if len(text) > maxPatternLength {
		return nil, patternError(0, len(text),
			"the pattern is past the limit of %d bytes, which cannot be raised", maxPatternLength)
	}
	if !strings.HasPrefix(text, opener) {
		return nil, patternError(0, len(text), "%s, but this one does not start with %s", form, opener)
	}
	end := nextSlash(text, len(opener))
	last := end
	if p.Substitutes && end < len(text) {
		last = nextSlash(text, end+1)
	}
	if last == len(text) {
		return nil, patternError(0, len(text), "%s, but this one lacks a /", form)
	}
	options, err := parseFlags(text, last+1)
	if err != nil {
		return nil, err
	}
	p.Global = strings.Contains(text[last:], "g")
	expression := text[len(opener):end]
	if use == AsSeparator && expression == "^" {
		options |= regexp2.Multiline // Perl's split has this one special case.
	}
	translated, err := check(expression, len(opener), options)
	if err != nil {
		return nil, err
	}
	p.Regexp = compileOnce(translated, options)
	// The expression may end in a comment. The line break ends that, and (?x) keeps it from being matched.
	p.Advancing = compileOnce("(?:"+translated+"(?x)\n)(?!\\G)", options)
	if p.Substitutes {
		p.Replacement, err = parseReplacement(text[end+1:last], end+1, p.Regexp)
		if err != nil {
			return nil, err
		}
	}
	return p, nil
}

// compileOnce returns what compiles a valid expression on the first call.
func compileOnce(expression string, options regexp2.RegexOptions) func() *regexp2.Regexp {
	return sync.OnceValue(func() *regexp2.Regexp {
		compiled := regexp2.MustCompile(expression, options,
			regexp2.OptionMaintainCaptureOrder(), regexp2.OptionMaxBacktrackingStackSize(maxBacktracking))
		compiled.MatchTimeout = SearchTime
		return compiled
	})
}

func nextSlash(text string, offset int) int {
	for ; offset < len(text) && text[offset] != '/'; offset++ {
		if text[offset] == '\\' {
			offset++
		}
	}
	return min(offset, len(text))
}

func parseFlags(text string, start int) (regexp2.RegexOptions, error) {
	options := regexp2.None
	if i := strings.IndexByte(text[start:], '/'); i >= 0 {
		return 0, patternError(start-1, start, `this / ends the pattern too soon; write \/ for a slash inside it`)
	}
	for i, flag := range text[start:] {
		option, known := patternFlags[flag]
		if _, size := utf8.DecodeRuneInString(text[start+i:]); flag == 'e' {
			return 0, patternError(start+i, start+i+size, "the flag e would run code, which Symlah does not allow")
		} else if !known {
			return 0, patternError(start+i, start+i+size, "%q is not a flag; the flags are g, i, m, s and x", flag)
		}
		options |= option
	}
	return options, nil
}

// check parses an expression that stands at the given offset of its pattern, and returns it in regexp2's syntax.
func check(expression string, offset int, options regexp2.RegexOptions) (translated string, err error) {
	translated, lacking := translate(expression, options)
	if lacking.End > 0 {
		for _, code := range []string{"(?{", "(??{", "(*{"} {
			if strings.HasPrefix(expression[lacking.Start:], code) {
				start := offset + lacking.Start
				return "", patternError(start, start+len(code), "%s would run code, which Symlah does not allow", code)
			}
		}
		part := source.Printable(source.Shorten(expression[lacking.Start:lacking.End], 40))
		return "", patternError(offset+lacking.Start, offset+lacking.End,
			"Symlah's patterns have no %s; write it in another way", part)
	}
	try := func(end int) error {
		beginning, _ := translate(expression[:end], options)
		_, err := regexpsyntax.Parse(beginning,
			regexpsyntax.ParseOptions{RegexOptions: regexpsyntax.RegexOptions(options), MaintainCaptureOrder: true})
		return err
	}
	err = try(len(expression))
	if err == nil {
		return translated, nil
	}
	problem, isSyntax := errors.AsType[*regexpsyntax.Error](err)
	if !isSyntax {
		return "", patternError(offset, offset+len(expression), "the pattern is not valid: %v", err)
	}
	span := locate(expression, problem.Code, func(end int) regexpsyntax.ErrorCode {
		if problem, failed := errors.AsType[*regexpsyntax.Error](try(end)); failed {
			return problem.Code
		}
		return ""
	})
	return "", patternError(offset+span.Start, offset+span.End, "%s", describePatternError(problem))
}

// locate finds the offending character, which the library does not tell, by compiling the expression's beginnings. What
// is never closed starts where the longest beginning without that error ends. Any other error is where it first shows.
func locate(
	expression string,
	code regexpsyntax.ErrorCode,
	errorUpTo func(end int) regexpsyntax.ErrorCode,
) source.Span {
	const longest = 300
	span := source.Span{End: len(expression)}
	for start := 0; start < len(expression) && len(expression) <= longest; {
		_, size := utf8.DecodeRuneInString(expression[start:])
		here := source.Span{Start: start, End: start + size}
		switch code {
		case regexpsyntax.ErrMissingParen:
			if errorUpTo(start) == "" {
				span = here
			}
		case regexpsyntax.ErrUnterminatedBracket:
			if expression[start] == '[' && errorUpTo(start) != code {
				span = here
			}
		default:
			if errorUpTo(here.End) == code {
				return here
			}
		}
		start = here.End
	}
	return span
}

func describePatternError(problem *regexpsyntax.Error) string {
	switch problem.Code {
	case regexpsyntax.ErrMissingParen:
		return `a ( in the pattern is never closed; add the ), or write \( for the character`
	case regexpsyntax.ErrUnexpectedParen:
		return `a ) in the pattern has no ( to match; write \) for the character`
	case regexpsyntax.ErrUnterminatedBracket:
		return `a [ in the pattern is never closed; add the ], or write \[ for the character`
	case regexpsyntax.ErrMissingRepeatArgument:
		return `a *, + or ? in the pattern has nothing to repeat; put a \ before it for the character`
	}
	if problem.Code == regexpsyntax.ErrUnrecognizedEscape && fmt.Sprint(problem.Args...) == "K" {
		return `Symlah does not have \K; put what comes before it in a look-behind, (?<=…), which may be of any length`
	}
	cause := problem.Code.String()
	if len(problem.Args) > 0 {
		cause = fmt.Sprintf(cause, problem.Args...)
	}
	return "the pattern is not valid: " + source.Printable(source.Shorten(cause, 120))
}
