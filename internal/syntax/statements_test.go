package syntax_test

import (
	"flag"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// The same cases are drawn each time, unless the command line gives another seed.
func init() { _ = flag.Set("rapid.seed", "1") }

func parseStatements(text string) *syntax.Tree {
	return syntax.Parse(source.NewFile("main.symlah", text), syntax.Grammar{Reader: syntax.Statements})
}

func statementShape(n syntax.Node) string {
	if n.IsLeaf() {
		return n.Text()
	}
	var parts []string
	for _, child := range n.Children(0) {
		parts = append(parts, statementShape(child))
	}
	brackets := map[syntax.NodeKind]string{
		syntax.Root: "  ", syntax.Statement: "{}", syntax.List: "<>",
		syntax.Reference: "()", syntax.Index: "[]", syntax.Range: "//",
	}[n.Kind()]
	return strings.TrimSpace(brackets[:1] + strings.Join(parts, " ") + brackets[1:])
}

func TestStatements(t *testing.T) {
	for _, c := range []struct{ text, shape, code string }{
		{"sum [2] < add a[1,n].b 'o''clock' '#>' > # note", "{(sum [2]) <add (a [1 n] b) o'clock #>>}", ""},
		{"<FOR i[9 to 1 STEP -2] 'p'><return>", "{<FOR (i) /9 1 -2/ p>} {<return>}", ""},
		{"<count a # note\n<exit>", "{<count (a)>} {<exit>}", "syntax/unclosed-list"},
		{"<assign a 'x>\r<exit>", "{<assign (a) x>} {<exit>}", "syntax/unclosed-string"},
		{"<assign a ‘x y’>", "{<assign (a) x y>}", "syntax/typographic-quote"},
		{`<assign a "x">`, "{<assign (a) x>}", "symlah/malformed"},
		{"<exit>>\n<exit>", "{<exit>} {} {<exit>}", "syntax/unexpected-close"},
		{"// <exit>\n<exit>", "{} {<exit>}", "symlah/malformed"},
		{"<count a[1 2]>\n<exit>", "{<count (a [1])>} {<exit>}", "symlah/malformed"},
	} {
		tree := parseStatements(c.text)
		var codes []string
		for _, diagnostic := range tree.Diagnostics {
			codes = append(codes, diagnostic.Code)
		}
		if shape, code := statementShape(tree.Root()), strings.Join(codes, " "); shape != c.shape || code != c.code {
			t.Errorf("%q gives %s with %q, want %s with %q", c.text, shape, code, c.shape, c.code)
		}
	}
}

func TestStatementsKeepAnyTextAndAMistakeCostsOneLine(t *testing.T) {
	pieces := rapid.SampledFrom(strings.Split(`<|>|[|]|,|.|'|"|‘|’|#| |a|1|for|to|step|é|(`, "|"))
	rapid.Check(t, func(t *rapid.T) {
		text := strings.Join(rapid.SliceOf(pieces).Draw(t, "line"), "") + "\nend<exit>"
		tree, joined := parseStatements(text), ""
		for _, token := range tree.Tokens() {
			joined += tree.Lexeme(token)
		}
		for node := range tree.Root().Walk() {
			node.Text()
			if node.Parent().Exists() && !node.Parent().Span().Covers(node.Span()) {
				t.Fatalf("%q is outside its parent", node.Source())
			}
		}
		last := tree.Root().Child(tree.Root().Len() - 1)
		if joined != text || last.Source() != "end<exit>" || last.Broken() || len(tree.Diagnostics) > 1 ||
			tree.Root().Broken() != (len(tree.Diagnostics) == 1) {
			t.Fatalf("tokens %q, last statement %q, diagnostics %v", joined, last.Source(), tree.Diagnostics)
		}
	})
}
