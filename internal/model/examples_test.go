package model_test

import (
	"strings"
	"testing"

	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

func examplesIn(text string, reader syntax.Reader) []model.Example {
	return model.Examples(syntax.Parse(source.NewFile("test", text), syntax.Grammar{Reader: reader}))
}

func TestExamples(t *testing.T) {
	for _, c := range []struct {
		reader     syntax.Reader
		text, want string
	}{
		{syntax.CStyle, "// Input: `a` OUTPUT : `b`\n// input: `c`\n// input: `d` error: `e`", "a>b; c; d!e"},
		{syntax.CStyle, "// input: `(a\n//   b)`\n// output: `c`", "(a b)>c"},
		{syntax.CStyle, "/*\n * input: `(a\n *   b)`\n */", "(a b)"},
		{syntax.CStyle, "// input: a list\n// output: a list\n// the-input: `y`", ""},
		{syntax.CStyle, "// input: `a/b` output: `c`", "a/b>c"},
		{syntax.CStyle, "// input: `a", "error"},
		{syntax.CStyle, "\"input: `a`\"", ""},
		{syntax.Lisp, ";; input: ``(f `(a ,b))`` output: `1`", "(f `(a ,b))>1"},
		{syntax.Statements, "# input: `` output: ``\n# input: `` output: `k=v`", ">; >k=v"},
		{syntax.Slash, "/ input: `a` /\n/ output: `b` /", "a>b"},
		{syntax.Slash, "///\ninput: `(f a/b \"c/d\")`\noutput: `(g x)/y`\n///", `(f a "c/d")>(g x); (f b "c/d")>y`},
		{syntax.Slash, "///\ninput: `(f a/b c/d)` error: `x/y`\n///", "(f a c)!x/y; (f b d)!x/y"},
		{syntax.Slash, "///\ninput: `a/b` output: `x/y/z`\n///", "error"},
		{syntax.Slash, "///\ninput: `(a/b c/d/e)`\n///", "error"},
		{syntax.Slash, "///\ninput: `(a / note / b)`\n///", "(a / note / b)"},

		// Results that are written in another way, but can mean nothing else.
		{syntax.CStyle, "// input: `a`\n\n// output: `b`", "a>b"},
		{syntax.CStyle, "// input: `a`\r\n\r\n// so\r\n\r\n/* Expected output: `b` */", "a>b"},
		{syntax.Lisp, "; input: `a` expected: `b`\n; input: `c`,\n; Result: `d`", "a>b; c>d"},
		{syntax.Lisp, "; input: `a` => `b`\n; input: `c`\n\n; → `d`", "a>b; c>d"},
		{syntax.Lisp, "; input:\u2003`a` output\u202f:\u200b `b`\n; input： `c` error：`d`", "a>b; c!d"},
		{syntax.Statements, "# input: `k=v`\n# - **output:** `k=w`", "k=v>k=w"},
		{syntax.Slash, "/ input: `a` -> `b` /", "a>b"},

		// Results that would not be compared.
		{syntax.Lisp, "; input: `a` ouput: `b`", "error"},
		{syntax.Lisp, "; input: `a`\n; a remark\n; eror: `b` at once", "error"},
		{syntax.Lisp, "; input: `a` output `b`", "error"},
		{syntax.Lisp, "; input: `a` `b`", "error"},
		{syntax.Lisp, "; input: `a` Ausgabe: `b`", "error"},
		{syntax.Lisp, "; input: `a` should be `b`.", "error"},
		{syntax.Lisp, "; input: `a` output: 2\n; input: `b` output: `3`", "error; b>3"},
		{syntax.Lisp, "; input: `a`\n\n; output: ‘2’", "error"},
		{syntax.Lisp, "; input: `a` => (1 2)", "error"},
		{syntax.Lisp, "; input: `a` output:", "error"},
		{syntax.Statements, "# input: `k=v output: `k=w`", "error"},
		{syntax.CStyle, "// output: `x`", "error"},
		{syntax.CStyle, "// inptu: `a` output: `x`, as usual", "error"},
		{syntax.CStyle, "// input: `a`\n// input: b output: `x`", "a; error"},
		{syntax.CStyle, "// input: `a`\ncode\n// output: `x`", "a; error"},
		{syntax.CStyle, "// input: `a` output: `c` output: `d`", "a>c; error"},

		// Prose.
		{syntax.Lisp, "; input: `a` uses `b`\n; see: `c`\n; Look at the output: it is long.", "a"},
		{syntax.Lisp, "; input: `a` -> must not crash\n; ======", "a"},
		{syntax.Lisp, "; input: `a`\n; Returns: `#t` if it is there", "a"},
		{syntax.Lisp, "; input: `a`\n\n; input: a list\n; output: its length", "a"},
		{syntax.Lisp, "; output: `#t` or `#f`\n; It stops with the error: `odd`", ""},
		{syntax.Lisp, "; input: `a` output: `the error: ` and so on", "a>the error: "},
	} {
		var got []string
		for _, example := range examplesIn(c.text, c.reader) {
			text := strings.Join(strings.Fields(example.Input.Text), " ")
			switch {
			case example.Problem != nil:
				text = "error"
			case example.ExpectsError:
				text += "!" + example.Expected.Text
			case example.Expected != nil:
				text += ">" + example.Expected.Text
			}
			got = append(got, text)
		}
		if strings.Join(got, "; ") != c.want {
			t.Errorf("%q has %q, want %q", c.text, got, c.want)
		}
	}
}

func TestFixesOfMalformedExamples(t *testing.T) {
	for text, want := range map[string]string{
		"/* input: `a` ouput: `b` */":     "/* input: `a` output: `b` */",
		"/* input: `a` throws `b` */":     "/* input: `a` error: `b` */",
		"/* input: `a` `b` */":            "/* input: `a` output: `b` */",
		"/* input: `a` => (b c) */":       "/* input: `a` output: `(b c)` */",
		"// input: `a`\n// output: ‘b’\n": "// input: `a`\n// output: `b`\n",
	} {
		problem := examplesIn(text, syntax.CStyle)[0].Problem
		got, err := problem.Location.File.Apply(problem.Fixes[len(problem.Fixes)-1].Edits)
		if err != nil || got != want {
			t.Errorf("%q is fixed to %q (%v), want %q", text, got, err, want)
		}
	}
}

func TestJoinAlternatives(t *testing.T) {
	for terms, want := range map[string]string{
		"(f a x)|(f b x)": "(f a/b x)",
		"(f a)|b":         "(f a)/b",
		"(f a)|(f a)":     "(f a)/(f a)",
	} {
		if got := model.JoinAlternatives(strings.Split(terms, "|"), syntax.Slash); got != want {
			t.Errorf("%s joins to %s, want %s", terms, got, want)
		}
	}
}

func FuzzExamples(f *testing.F) {
	f.Add("///\ninput: `(f a/b)` output: ``x/\"y\"``\n///\n/* input: `` */ ; error: `z")
	f.Add("; input: `a` => `b`\n; input: `c`\n\n; ouput: 2\n; output: `d`")
	f.Fuzz(func(t *testing.T, text string) {
		for _, reader := range []syntax.Reader{syntax.SlashWithEscapes, syntax.CStyle, syntax.Lisp, syntax.Statements} {
			for _, example := range examplesIn(text, reader) {
				if whole := (source.Span{End: len(text)}); !whole.Covers(example.Location.Span) ||
					!example.Location.Covers(example.InputAt.Span) {
					t.Fatalf("the example at %v has its input at %v", example.Location.Span, example.InputAt.Span)
				}
			}
		}
	})
}
