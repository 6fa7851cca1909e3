//go:build cgo

package grammars

import (
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/symls/symls/internal/language"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// The queries and the TextMate grammars spell out words that each language's vocabulary defines.
func TestGrammarsKnowEveryKeyword(t *testing.T) {
	for _, l := range language.All {
		textMate, err := os.ReadFile("textmate/" + string(l.ID) + ".tmLanguage.json")
		if err != nil {
			t.Fatal(err)
		}
		// The second text is in Symbolprose's 2025 dialect.
		for _, text := range []string{"", "(INSTR)"} {
			for name := range l.Vocabulary(l.Parse(source.NewFile("", text))).Names() {
				got := highlightOfHead(t, l.ID, name)
				if !strings.HasPrefix(got, "keyword") &&
					!strings.HasSuffix(got, ".builtin") {
					t.Errorf("%s: highlights.scm makes %s a %q", l.Name, name, got)
				}
				inJSON := strings.ReplaceAll(regexp.QuoteMeta(name), `\`, `\\`)
				if !regexp.MustCompile(`[(:|]` + regexp.QuoteMeta(inJSON) + `[|)]`).Match(textMate) {
					t.Errorf("%s: textmate/languages.js lacks %s", l.Name, name)
				}
			}
		}
	}
}

func highlightOfHead(t *testing.T, id syntax.Language, name string) string {
	t.Helper()
	text := "(" + name + ")"
	if id == syntax.Symlah {
		text = "<" + name + ">"
	}
	captures, err := Highlight(t.Context(), source.NewFile("", text), id)
	if err != nil {
		t.Fatal(err)
	}
	return captures[1].Name
}
