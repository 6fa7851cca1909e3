package formatter

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/rogpeppe/go-internal/txtar"

	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

var update = flag.Bool("update", false, "rewrite the expected output in testdata")

// TestLayouts formats the files in testdata/*.txtar. After a file's name may come a style or a width, and after the
// file comes "want".
func TestLayouts(t *testing.T) {
	paths, _ := filepath.Glob("testdata/*.txtar")
	for _, path := range paths {
		archive, err := txtar.ParseFile(path)
		if err != nil {
			t.Fatal(err)
		}
		var files []txtar.File
		for _, file := range archive.Files {
			if file.Name == "want" {
				continue
			}
			_, option, _ := strings.Cut(file.Name, " ")
			options := Options{Style: Style(option)}
			if width, err := strconv.Atoi(option); err == nil {
				options = Options{Width: width}
			}
			reader := readers[strings.TrimSuffix(filepath.Base(path), ".txtar")]
			got, err := formatText(string(file.Data), reader, options)
			if err != nil {
				t.Errorf("%s: %v", file.Name, err)
			}
			files = append(files, file, txtar.File{Name: "want", Data: []byte(got)})
		}
		got := txtar.Format(&txtar.Archive{Files: files})
		if *update {
			if err := os.WriteFile(path, got, 0o644); err != nil {
				t.Fatal(err)
			}
		} else if diff := cmp.Diff(string(txtar.Format(archive)), string(got)); diff != "" {
			t.Errorf("%s (-want +got):\n%s", path, diff)
		}
	}
}

// A project's "fmt --check" must not start to fail with a new release. The archive holds what the first release made of
// generated texts and of the texts in the other archives. It is never rewritten.
func TestReleasedLayoutsStay(t *testing.T) {
	archive, err := txtar.ParseFile("testdata/released/layouts.txtar")
	if err != nil || len(archive.Files) == 0 {
		t.Fatalf("no layouts: %v", err)
	}
	for _, file := range archive.Files {
		tree := ParseProgram(source.NewFile(file.Name, string(file.Data)))
		got, err := Format(tree, optionsFor(tree))
		if diff := cmp.Diff(string(file.Data), got); diff != "" {
			t.Errorf("%s: %v (-want +got):\n%s", file.Name, err, diff)
		}
	}
}

func TestWhiteSpace(t *testing.T) {
	for text, want := range map[string]string{
		"":                                       "",
		" \n\n":                                  "",
		"a":                                      "a\n",
		"(a\r\nb\nc)":                            "(a\r\n    b\r\n    c)\r\n",
		"'\t' // a\nbcdefg // b\n":               "'\t' // a\nbcdefg // b\n",
		"\uFEFF (a  b)":                          "\uFEFF(a b)\n",
		"(a\rb)":                                 "(a\r    b)\r",
		"(a\u00A0\tb\n)  // c \t\n\n":            "(a b) // c\n",
		"(a\n\t\t'''\n\t\t\tb \n\t\t \n\t\t''')": "(a\n\t'''\n\t\tb \n\t \n\t''')\n",
	} {
		if got, err := formatText(text, syntax.CStyle, Options{}); got != want {
			t.Errorf("%q gives %q, %v; want %q", text, got, err, want)
		}
	}
}

func TestIndent(t *testing.T) {
	for _, test := range []struct {
		reader     string
		setting    Indent
		text, want string
	}{
		{"cstyle", Indent{}, "(a\n  (b\n    c\nd))", "(a\n  (b\n    c\n    d))\n"},
		{"cstyle", Indent{}, "(a\n\t(b (c\n\td)))", "(a\n\t(b (c\n\t\t   d)))\n"},
		{"cstyle", Indent{}, "(a\n  b\n    c)", "(a\n    b\n    c)\n"},
		{"cstyle", Indent{}, "(a\n\tb\n    c\n    d)", "(a\n    b\n    c\n    d)\n"},
		{"slash", Indent{}, "(\n  a\n  (\n    b)\n)", "(\n  a\n  (\n    b\n  )\n)\n"},
		{"lisp", Indent{}, "(let ()\n    a)\n(f a\n b)", "(let ()\n    a)\n(f a\n   b)\n"},
		{"lisp", Indent{}, "(if a\n    b)\n(let ()\nc)", "(if a\n    b)\n(let ()\n  c)\n"},
		{"cstyle", FourSpaces, "(a\n\tb)", "(a\n    b)\n"},
		{"cstyle", TwoSpaces, "(a\n    b)", "(a\n  b)\n"},
		{"lisp", Tab, "(let ()\n  a)", "(let ()\n\ta)\n"},
		{"statements", Tab, "total <last>\n<last>", "total <last>\n      <last>\n"},
	} {
		if got, err := formatText(test.text, readers[test.reader], Options{Indent: test.setting}); got != test.want {
			t.Errorf("%q gives %q, %v; want %q", test.text, got, err, test.want)
		}
	}
}

func TestRefusals(t *testing.T) {
	nested := func(depth int, core string) string {
		return strings.Repeat("(", depth) + core + strings.Repeat(")", depth)
	}
	for text, want := range map[string]string{
		"\n(a (b)":       "f:2:1: (a … is never closed",
		"(a [b])":        "f:1:4: [b] is not part of the language",
		nested(1001, ""): "f:1:1001: the nesting here is past the formatter's limit",
		nested(1000, ""): "<nil>",
		nested(1000, strings.Repeat("a\n", 40_000)): "f:1:1: formatted, the file would be past the size limit",
	} {
		if _, err := Format(parse(text, syntax.Lisp), Options{}); !strings.HasPrefix(fmt.Sprint(err), want) {
			t.Errorf("%.20q: got %v, want %s", text, err, want)
		}
	}
}

func TestVerifyNoticesAnyChange(t *testing.T) {
	const text = "(a /b c/ \"\"\"\n d\n\"\"\")"
	for _, change := range [][2]string{
		{"a", "x"}, {"b c", "b  c"}, {"/b c/", ""}, {" d", "d"}, {")", ""}, {")", ") e"}, {"(a", "a ("},
	} {
		if verify(parse(text, syntax.Slash), strings.Replace(text, change[0], change[1], 1)) == nil {
			t.Errorf("changing %q to %q passes", change[0], change[1])
		}
	}
}

func TestValue(t *testing.T) {
	deep := strings.Repeat("(s ", 1_000_000) + "z" + strings.Repeat(")", 1_000_000)
	large := "(" + strings.Repeat("atom ", 1<<20) + "z)"
	for _, test := range []struct {
		reader        syntax.Reader
		printed, want string
	}{
		{syntax.Slash, "(a b)", "(a b)"},
		{syntax.Slash, "(tree (leaf one) (leaf two))", "(tree\n    (leaf one)\n    (leaf two))"},
		{syntax.Lisp, "(if (one two) (three . four))", "(if\n (one two)\n (three . four))"},
		{syntax.Lisp, "(10 20 30 40 50 60 70 80)", "(10 20 30 40 50 60\n 70 80)"},
		{syntax.Lisp, "displayed text, which is long", "displayed text, which is long"},
		{syntax.Statements, "a=one two|b=three four five", "a=one two|b=three four five"},
		{syntax.Slash, deep, deep},
		{syntax.Slash, large, large},
	} {
		if got := Value(test.printed, test.reader, 20); got != test.want {
			t.Errorf("%.40q gives %.80q, want %.80q", test.printed, got, test.want)
		}
	}
}

// BenchmarkFormat has parsing for a peer, since formatting includes one parse of its output.
func BenchmarkFormat(b *testing.B) {
	const tenLines = "/rules/\n(RULE (READ (EXP (f a))) (WRITE (EXP b)))\n" +
		"(RULE (VAR X) (READ (EXP (f  X))) (WRITE (EXP X)))\n\n" +
		"(\nRULE\n(VAR A B)\n  (READ (EXP (pair A B)))\n(WRITE (EXP (pair B A)))\n)\n"
	for _, lines := range []int{10_000, 100_000} {
		text := "(\nREWRITE\n" + strings.Repeat(tenLines, lines/10) + ")\n"
		tree := parse(text, syntax.SlashWithEscapes)
		b.Run(fmt.Sprintf("lines=%d/parse", lines), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				syntax.Parse(source.NewFile("", text), syntax.Grammar{Reader: tree.Reader})
			}
		})
		b.Run(fmt.Sprintf("lines=%d/format", lines), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				if _, err := Format(tree, optionsFor(tree)); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
