package formatter

import (
	"fmt"
	"strings"
	"testing"

	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

func TestEditsAreSmall(t *testing.T) {
	edits, err := Edits(parse("(a   b \r\n\r\n\r\n  c\r\n)", syntax.CStyle), Options{})
	var got strings.Builder
	for _, edit := range edits {
		fmt.Fprintf(&got, "%d:%q>%q ", edit.Location.Start, edit.Location.Text(), edit.NewText)
	}
	if want := `3:"  ">"" 6:" \r\n">"" 15:"">"  " 16:"\r\n">"" 19:"">"\r\n" `; got.String() != want {
		t.Errorf("got %s, %v\nwant %s", &got, err, want)
	}
}

// The range is between the bars.
func TestRangeEdits(t *testing.T) {
	for marked, want := range map[string]string{
		"(a  b\n|c  d \n|e  f)\n":       "(a  b\n    c d\ne  f)\n",
		"(a  b\nc|  |d\ne  f)":          "(a  b\n    c d\ne  f)",
		"(a  b\n|c|\n)\n(d  e)\n":       "(a  b\n    c)\n(d  e)\n",
		"(a  b\n'''\n|x|\n'''\nc  d)\n": "(a  b\n    '''\n    x\n    '''\nc  d)\n",
		"(a  b\n\n||\n\nc  d)\n":        "(a  b\n\nc  d)\n",
		"|(a  b)\n(c  d)|":              "(a b)\n(c d)\n",
	} {
		text := strings.ReplaceAll(marked, "|", "")
		tree := parse(text, syntax.CStyle)
		edits, err := RangeEdits(
			tree,
			source.Span{Start: strings.Index(marked, "|"), End: strings.LastIndex(marked, "|") - 1},
			Options{},
		)
		if got, _ := tree.File.Apply(edits); got != want {
			t.Errorf("%q gives %q, %v; want %q", marked, got, err, want)
		}
	}
}

// The bar is the cursor, and what was typed is the last character before it that is not a space.
func TestTypingEdits(t *testing.T) {
	for _, test := range []struct{ reader, marked, want string }{
		{"slash", "(\n|", "(\n    "},
		{"slash", "(\n    REWRITE\n    (\n    |\n", "(\n    REWRITE\n    (\n        \n"},
		{"slash", "(\n    (\n        a\n        )|", "(\n    (\n        a\n    )"},
		{"slash", "(a\n    |)", "(a\n)"},
		{"slash", "(a b)\n   |", "(a b)\n"},
		{"slash", "(a\n  ///\n |\n  ///)", "(a\n  ///\n \n  ///)"},
		{"slash", "(a\n|\"\"\"\n b\n\"\"\")", "(a\n\"\"\"\n b\n\"\"\")"},
		{"slash", "(a\n  ///\n  |", "(a\n  ///\n  "},
		{"slash", "(a   (  b   c )|   d)", "(a   (b c)   d)"},
		{"slash", "(a   (  b   c )|", "(a   (b c)"},
		{"slash", "(a \"b  )|\")", "(a \"b  )\")"},
		{"slash", "a\n  )|", "a\n)"},
		{"cstyle", "(a /* b\n |", "(a /* b\n "},
		{"cstyle", " \n\x00\n|", " \n\x00\n"},
		{"cstyle", "(a // (\r\n|b)", "(a // (\r\n    b)"},
		{"lisp", "(define (f x)\n|", "(define (f x)\n  "},
		{"lisp", "(define (f x)\n  (if '(a b)\n|", "(define (f x)\n  (if '(a b)\n      "},
		{"lisp", "(let ((a 1)\n|", "(let ((a 1)\n      "},
		{"statements", "sum<add a b>\n< output  sum >|\n<oops", "sum<add a b>\n    <output sum>\n<oops"},
		{"statements", "    <last>\nsum<add a  b>\n|", "    <last>\nsum <add a b>\n"},
		{"statements", "<add  a, b>|", "<add  a, b>"},
	} {
		before, after, _ := strings.Cut(test.marked, "|")
		tree, typed := parse(before+after, readers[test.reader]), strings.TrimRight(before, " ")
		if got, _ := tree.File.Apply(
			TypingEdits(tree, len(before), typed[len(typed)-1:], Options{}),
		); got != test.want {
			t.Errorf("%q gives %q, want %q", test.marked, got, test.want)
		}
	}
}
