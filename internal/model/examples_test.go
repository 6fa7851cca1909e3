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
		{syntax.CStyle, "// input: a list\n// output: `x`\n// the-input: `y`", ""},
		{syntax.CStyle, "// input: `a`\n\n// output: `b`", "a"},
		{syntax.CStyle, "// input: `a/b` output: `c` output: `d`", "a/b>c"},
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

func TestJoinAlternatives(t *testing.T) {
	for terms, want := range map[string]string{"(f a x)|(f b x)": "(f a/b x)", "(f a)|b": "(f a)/b", "(f a)|(f a)": "(f a)/(f a)"} {
		if got := model.JoinAlternatives(strings.Split(terms, "|"), syntax.Slash); got != want {
			t.Errorf("%s joins to %s, want %s", terms, got, want)
		}
	}
}

func FuzzExamples(f *testing.F) {
	f.Add("///\ninput: `(f a/b)` output: ``x/\"y\"``\n///\n/* input: `` */ ; error: `z")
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
