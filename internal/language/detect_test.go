package language

import (
	"testing"

	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

func TestDetect(t *testing.T) {
	for _, c := range []struct {
		path, text string
		want       syntax.Language
	}{
		{"a.SYMP", "", syntax.Symp},
		{"a.sv", "/ rules /\n(\n REWRITE", syntax.Symbolverse},
		{"a.sv", "(REWRTE (RULE (READ (EXP a", syntax.Symbolverse},
		{"a.sv", "// a counter\nmodule counter (input clk);\nendmodule\n", ""},
		{"a.sv", "", ""},
		{"greet", "# says hello\nname <assign x 'y'>\n", syntax.Symlah},
		{"Makefile", "all:\n\tcc <a.c >a\n", ""},
		{"index", "<html>\n<output>\n", ""},
		{"a.txt", "// it's one\n(SYMP (CONSTANT a b))", syntax.Symp},
		{"a.txt", "(GRAPH", syntax.Symbolprose},
	} {
		if got := Detect(source.NewFile(c.path, c.text)); got != c.want {
			t.Errorf("%s with %q is %q, want %q", c.path, c.text, got, c.want)
		}
	}
}

func TestGuess(t *testing.T) {
	for text, want := range map[string]syntax.Language{
		"(SYMP (CONSTANT a b))":                   syntax.Symp,
		"(GRAPH":                                  syntax.Symbolprose,
		"(REWRTE (RULE (READ (EXP a":              syntax.Symbolverse,
		"name <assign x 'y'>\n":                   syntax.Symlah,
		"; twice\n(define (twice n) (* 2 n))":     syntax.Symploke,
		"(greet 'Ada)\n(define (greet who) who)":  syntax.Symploke,
		"(coin push)":                             "",
		"Dear Ada, please define (in short) this": "",
		"": "",
	} {
		if got := Guess(text); got != want {
			t.Errorf("%q is %q, want %q", text, got, want)
		}
	}
}
