package language

import (
	"iter"
	"slices"
	"strings"
	"sync"

	"github.com/symls/symls/analysis"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/spelling"
)

// Codes returns the definition of every diagnostic: the common ones, and then each language's.
func Codes() []analysis.Code {
	codes := slices.Concat(analysis.CommonCodes, analysis.TextCodes)
	for _, language := range All {
		for _, code := range language.Codes {
			if code.Extension == "" {
				code.Extension = language.Extensions[0]
			}
			codes = append(codes, code)
		}
	}
	return codes
}

// LookupCode returns the definition of the diagnostic with the given code.
func LookupCode(name string) (analysis.Code, bool) {
	code, ok := codesByName()[name]
	return code, ok
}

// CodeNames yields every code.
func CodeNames() iter.Seq[string] {
	return func(yield func(string) bool) {
		for _, code := range Codes() {
			if !yield(code.Name) {
				return
			}
		}
	}
}

var codesByName = sync.OnceValue(func() map[string]analysis.Code {
	byName := map[string]analysis.Code{}
	for _, code := range Codes() {
		byName[code.Name] = code
	}
	return byName
})

// UnknownCode returns the message for a code that does not exist.
func UnknownCode(name string) string {
	advice := `"symls explain" lists them all`
	near := spelling.Nearest(name, CodeNames())
	for code := range CodeNames() {
		if near == "" && strings.HasSuffix(code, "/"+name) {
			near = code
		}
	}
	if near != "" {
		advice = "did you mean " + near + "?"
	}
	return "there is no diagnostic with the code " + source.Printable(name) + "; " + advice
}
