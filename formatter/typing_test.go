package formatter

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// The bar is the cursor, and what was typed is the last character before it that is not a space or a tab.
func TestTypingEdits(t *testing.T) {
	for _, test := range []struct{ reader, marked, want string }{
		{"slash", "(\n|", "(\n    "},
		{"slash", "(\n    REWRITE\n    (\n    |\n", "(\n    REWRITE\n    (\n        \n"},
		{"slash", "(\n    (\n        a\n        )|", "(\n    (\n        a\n    )"},
		{"slash", "(a\n|)", "(a\n    )"},
		{"slash", "(a\n    (b\n    |))", "(a\n    (b\n        ))"},
		{"slash", "(a\n    \n    |)", "(a\n\n    )"},
		{"slash", "(a b)\n   |", "(a b)\n"},
		{"slash", "a\n  )|", "a\n)"},

		// A file's own indent.
		{"slash", "(a\n  (b\n  |))", "(a\n  (b\n    ))"},
		{"slash", "(a\n\t(b\n\t|))", "(a\n\t(b\n\t\t))"},
		{"slash", "(a\n\t(b\n\t\t)|)", "(a\n\t(b\n\t))"},
		{"slash", "(a\n   b\n|)", "(a\n   b\n   )"},

		// Fences, strings, comments and padding stay as they were typed.
		{"slash", "(a\n  ///\n  \n |\n  ///)", "(a\n  ///\n  \n \n  ///)"},
		{"slash", "(a\n|\"\"\"\n b\n\"\"\")", "(a\n\"\"\"\n b\n\"\"\")"},
		{"slash", "(a\n  ///\n  |", "(a\n  ///\n  "},
		{"slash", "(a   (  b   c )|   d)", "(a   (  b   c )   d)"},
		{"slash", "(a \"b  )|\")", "(a \"b  )\")"},
		{"cstyle", "(a /* b\n |", "(a /* b\n "},
		{"cstyle", " \n\x00\n|", " \n\x00\n"},
		{"cstyle", "(a // (\r\n|b)", "(a // (\r\n    b)"},

		{"lisp", "(define (f x)\n|)", "(define (f x)\n  )"},
		{"lisp", "(define (f x)\n  (if '(a b)\n|", "(define (f x)\n  (if '(a b)\n      "},
		{"lisp", "(let ((a 1)\n|", "(let ((a 1)\n      "},
		{"lisp", "(let\n    ((a 1))\n|)", "(let\n    ((a 1))\n  )"},
		{"lisp", "'((a b\n|))", "'((a b\n   ))"},

		{"statements", "sum <add a b>\n<|>\n", "sum <add a b>\n    <>\n"},
		{"statements", "sum <add a b>\n    n<count  a>|", "sum <add a b>\nn   <count  a>"},
		{"statements", "sum <add a b>\n    |", "sum <add a b>\n"},
		{"statements", "sum <add a b>\n    \n|<last>", "sum <add a b>\n\n    <last>"},
		{"statements", "<last>\nsum<add a b>\n|\n<exit>", "    <last>\nsum <add a b>\n\n    <exit>"},
		{"statements", "<last>\nsum   <|>", "      <last>\nsum   <>"},
		{"statements", "sum<|>\nn <last>", "sum <>\nn   <last>"},
		{"statements", "# a\n  # b\nn <last> # c\nsum<|", "# a\n    # b\nn   <last> # c\nsum <"},
		{"statements", "n<last>\n<exit>\nsum<add a b>|", "n<last>\n<exit>\nsum<add a b>"},
		{"statements", "n <last>\n# <|", "n <last>\n# <"},
	} {
		before, after, _ := strings.Cut(test.marked, "|")
		tree, typed := parse(before+after, readers[test.reader]), strings.TrimRight(before, " \t")
		got, err := tree.File.Apply(TypingEdits(tree, len(before), typed[len(typed)-1:], optionsFor(tree)))
		if got != test.want {
			t.Errorf("%q gives %q, %v; want %q", test.marked, got, err, test.want)
		}
	}
}

func TestTypingGivesTheExamples(t *testing.T) {
	paths, _ := filepath.Glob("../examples/*/*.sym*")
	if len(paths) == 0 {
		t.Fatal("there are no examples")
	}
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		file := source.NewFile(path, string(data))
		tree := ParseProgram(file)
		if diff := cmp.Diff(file.Text, retype(t, tree)); diff != "" {
			t.Errorf("%s (-want +got):\n%s", path, diff)
		}
	}
}

// retype returns what comes of typing a program into an empty file. It types indentation only in comments and fences.
func retype(t *testing.T, program *syntax.Tree) string {
	original, text := newDocument(program, Options{}), ""
	press := func(key string) {
		tree := parse(text+key, program.Reader)
		var err error
		text, err = tree.File.Apply(TypingEdits(tree, len(tree.File.Text), key, optionsFor(tree)))
		if err != nil {
			t.Fatal(err)
		}
	}
	offset := 0
	for line := range strings.Lines(program.File.Text) {
		keys := strings.TrimLeft(line, " ")
		if original.isInsideToken(offset) || strings.HasPrefix(keys, "#") {
			keys = line
		}
		for i, key := range keys {
			if key == '\n' || key == '<' || key == ')' && i == 0 {
				press(string(key))
			} else {
				text += string(key)
			}
		}
		offset += len(line)
	}
	return text
}
