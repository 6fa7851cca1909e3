package syntax

import (
	"strings"
	"testing"
)

// The bar is where a closer was dropped. TestFixRestoresADroppedCloser, in internal/language, tries whole programs.
func TestMissingCloser(t *testing.T) {
	for _, test := range []struct {
		why    string
		reader Reader
		marked string
	}{
		{"the next form is not indented", Lisp, "(f (g x) (h x)|\n(f (g y) (h y))\n"},
		{"the next line is left of the opener", Lisp, "(f (a b c|\n  (d e)\n  g)\n"},
		{"other calls have one argument", Slash, "(pair (size a| b)\n(size c)\n(pair d e)\n"},
		{"nobody writes a space after an opener", Slash, "(a (| b c)"},
		{"a comment keeps its line", Slash, "(\n    a\n    (\n        b /why/|\n    c\n)"},
	} {
		closer := ")"
		if strings.HasPrefix(test.marked, "(\n") {
			closer = "\n    )"
		}
		tree := parse(strings.Replace(test.marked, "|", "", 1), test.reader)
		if got, want := firstFix(tree), strings.Replace(test.marked, "|", closer, 1); got != want {
			t.Errorf("%s: got %q, want %q", test.why, got, want)
		}
	}
}

// BenchmarkRecovery has the parse of the whole text for a peer.
func BenchmarkRecovery(b *testing.B) {
	const rule = "    (RULE (VAR A B) (READ (EXP (f A B))) (WRITE (EXP (g B A))))\n"
	rules := strings.Repeat(rule, 5000)
	for name, middle := range map[string]string{"whole": rule, "dropped": strings.Replace(rule, "B)))", "B))", 1)} {
		text := "(REWRITE\n" + rules + middle + rules + ")\n"
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				parse(text, Slash)
			}
		})
	}
}
