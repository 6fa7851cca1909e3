package syntax

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/symls/symls/internal/source"
)

var allReaders = []Reader{Slash, SlashWithEscapes, CStyle, Lisp, Statements}

func parse(text string, reader Reader) *Tree {
	return Parse(source.NewFile("test", text), Grammar{Reader: reader})
}

func TestAtoms(t *testing.T) {
	for _, c := range []struct {
		reader Reader
		text   string
		want   []string
	}{
		{Slash, `a"b c"d/note/e`, []string{"a", "b c", "d", "e"}},
		{Slash, `NIL "" "NIL" \a it's`, []string{"", "", "NIL", `\a`, "it's"}},
		{Slash, `"\u00e9\n\/\ud83d\ude42\ud83d"`, []string{"é\n/🙂\uFFFD"}},
		{Slash, "a\u00A0b //// c /// title /// d", []string{"a", "b", "c", "d"}},
		{Slash, "  \"\"\"\r\n    one\r\n\ttwo\r\n\r\n \"\"\"\r\n  \"\"\" x", []string{"  one\n  two\n\n\"\"\"\n", "x"}},
		{Slash, "/////\n///\n ///// \n///// a", []string{"a"}},
		{SlashWithEscapes, `\\a b\ \"c d" "e"\\ f\g \NIL`, []string{"a", "b", "c d", "e", `f\g`, ""}},
		{CStyle, "a/b c// d\n/* ( */NIL 'it\\'s' \"s\" /", []string{"a/b", "c", "NIL", "it's", "s", "/"}},
		{CStyle, `v' v'' it's 5" 'a'b'c 'd''e'`, []string{"v'", "v''", "it's", `5"`, "a", "b'c", "d", "e"}},
		{CStyle, "v'''\nw", []string{"v'''", "w"}},
		{CStyle, "'''\nx\n'''", []string{"x\n"}},
		{Lisp, "a;b\n\"c\\t\" -1.5e3", []string{"a", "c\t", "-1.5e3"}},
	} {
		tree := parse(c.text, c.reader)
		var got []string
		for _, leaf := range tree.Root().Children(0) {
			got = append(got, leaf.Text())
		}
		if fmt.Sprintf("%q", got) != fmt.Sprintf("%q", c.want) || len(tree.Diagnostics) > 0 {
			t.Errorf("%q reads as %q with %v, want %q", c.text, got, tree.Diagnostics, c.want)
		}
	}
}

func TestOneMistakeGivesOneDiagnostic(t *testing.T) {
	for _, c := range []struct {
		reader          Reader
		text, code, fix string
	}{
		{Slash, "(a \"b (c))\n(d)", CodeUnclosedString, "(a \"b (c\"))\n(d)"},
		{Slash, "(a / b (c\n)", CodeUnclosedComment, "(a / b (c/\n)"},
		{Slash, "/// title\n(text\n///\n(a)", CodeUnclosedComment, ""},
		{Slash, "///\n(text\n  ///\n(a)", CodeUnclosedComment, "///\n(text\n///\n(a)"},
		{Slash, "(a \"\"\"\nb)", CodeUnclosedString, ""},
		{Slash, `(a "b\q")`, CodeBadString, `(a "b\\q")`},
		{Slash, `(a "it\'s")`, CodeBadString, `(a "it\\'s")`},
		{Slash, "(a “b (c” d’s)", CodeTypographicQuote, "(a \"b (c\" d’s)"},
		{SlashWithEscapes, `(a \(b))`, "symbolverse/malformed", ""},
		{CStyle, "(a ‘b’)", CodeTypographicQuote, "(a 'b')"},
		{CStyle, "(a /* b)", CodeUnclosedComment, ""},
		{Lisp, "(a ’b)", CodeTypographicQuote, "(a 'b)"},
		{Lisp, "(define (f x\n  (g x))\n(f 1)", CodeUnclosedList, "(define (f x)\n  (g x))\n(f 1)"},
		{Lisp, "(define (f x)\n  (g '(x))\n(f 1)", CodeUnclosedList, "(define (f x)\n  (g '(x)))\n(f 1)"},
		{Lisp, "(define (f x))\n  (g x))\n(f 1)", CodeUnexpectedClose, "(define (f x)\n  (g x))\n(f 1)"},
		{Lisp, strings.Repeat("(", 300_000), CodeLimit, ""},
		{Lisp, strings.Repeat("'", 300_000), CodeLimit, ""},
		{Slash, "(a\x00)", CodeNotText, ""},
	} {
		tree := parse(c.text, c.reader)
		if len(tree.Diagnostics) != 1 || tree.Diagnostics[0].Code != c.code {
			t.Errorf("%.40q gets %v, want only %s", c.text, messages(tree), c.code)
		} else if got := firstFix(tree); c.fix != "" && got != c.fix {
			t.Errorf("%q is fixed to %q, want %q", c.text, got, c.fix)
		}
	}
}

func messages(tree *Tree) (all []string) {
	for _, d := range tree.Diagnostics {
		all = append(all, fmt.Sprintf("%d: %s", d.Location.Line(), d.Message))
	}
	return all
}

func firstFix(tree *Tree) string {
	if len(tree.Diagnostics[0].Fixes) == 0 {
		return ""
	}
	text, _ := tree.File.Apply(tree.Diagnostics[0].Fixes[0].Edits)
	return text
}

func TestDepthAndListID(t *testing.T) {
	tree := parse("x (a (b) ()) y", Slash)
	var got []string
	for _, token := range tree.Tokens() {
		if !token.Kind.IsTrivia() {
			got = append(got, fmt.Sprint(tree.Lexeme(token), token.Depth, token.ListID))
		}
	}
	if want := "x0 0,(0 1,a1 1,(1 2,b2 2,)1 2,(1 3,)1 3,)0 1,y0 0"; strings.Join(got, ",") != want {
		t.Errorf("got %s, want %s", strings.Join(got, ","), want)
	}
}

var fragments = strings.Split(
	"(|(|)|)| |\n|\r|\r\n"+
		"|\t|  |a|NIL|\\|\"|\"\"\"|'|'''|/|//|///|/*|*/|;|`|,@|<|>|[|]|#|.|“|’|é|🙂|\u00A0|\xff|\\u12|1e",
	"|",
)

func randomText(random *rand.Rand) string {
	var text strings.Builder
	for range random.IntN(24) {
		text.WriteString(fragments[random.IntN(len(fragments))])
	}
	return text.String()
}

func TestAnyBytesParseAndPrintBack(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for range 4000 {
		checkLossless(t, []byte(randomText(random)))
	}
}

func FuzzReaders(f *testing.F) {
	f.Add([]byte("(RULE \\a \"b\" /c/ '''\n''' `(,d)) x<e f[1]>"))
	f.Fuzz(checkLossless)
}

func checkLossless(t *testing.T, data []byte) {
	file := source.Decode("test", data)
	forms := map[string]Form{"a": {Within: []string{"", "a"}, Arguments: 1}}
	for _, reader := range allReaders {
		tree := Parse(file, Grammar{Reader: reader, SingleForm: reader < Lisp, Forms: forms})
		var text strings.Builder
		for _, token := range tree.Tokens() {
			if token.Start >= token.End {
				t.Fatalf("reader %d: %q has an empty token", reader, data)
			}
			text.WriteString(tree.Lexeme(token))
		}
		if again, _ := file.Encoding.Encode(text.String()); string(again) != string(data) {
			t.Fatalf("reader %d: %q prints back as %q", reader, data, again)
		}
		for node := range tree.Root().Walk() {
			node.Text()
			if parent := node.Parent(); parent.Exists() &&
				(!parent.Span().Covers(node.Span()) || node.Broken() && !parent.Broken()) {
				t.Fatalf("reader %d: in %q, %q does not fit in %q", reader, data, node.Source(), parent.Source())
			}
			if node.IsLeaf() && tree.NodeAt(node.Span().Start) != node {
				t.Fatalf("reader %d: in %q, NodeAt misses %q", reader, data, node.Source())
			}
		}
		if tree.Root().Broken() && len(tree.Diagnostics) == 0 {
			t.Fatalf("reader %d: %q is broken, but gets no diagnostic", reader, data)
		}
	}
}

func TestAnAtomReadsBackAsItIsSpelt(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	for range 4000 {
		atom := strings.ToValidUTF8(source.Shorten(randomText(random), 1+random.IntN(5)), "")
		atom = strings.TrimSuffix(atom, "…")
		for _, reader := range []Reader{Slash, SlashWithEscapes, CStyle} {
			spelt := reader.SpellAtom(atom)
			list, problem := ParseTerm(source.NewFile("", "("+spelt+"\n)"), reader)
			if problem != nil || list.Len() != 1 || list.Child(0).Text() != atom {
				t.Fatalf("reader %d: %q is spelt %s, which reads as %q, %v",
					reader, atom, spelt, list.Child(0).Text(), problem)
			}
		}
	}
}
