package engines

import "testing"

func TestAbridge(t *testing.T) {
	for term, want := range map[string]string{
		"(a (b c))":             "(a (b c))",
		"(one (two three))":     "(one (two …))",
		"((one) (twotwotwo))":   "((one) …)",
		`(a ") \" ) ) ) ) )")`:  "(a …)",
		`(a\) (b\ ccccccccc))`:  `(a\) (b\ …)`,
		`(#\( b ccccccccccccc)`: `(#\( b …)`,
		`("a long, long text")`: `("a long, lon…")`,
		"(a (b…":                "(a …)",
	} {
		if got := Abridge(term, 14); got != want {
			t.Errorf("%s gives %s, want %s", term, got, want)
		}
	}
}
