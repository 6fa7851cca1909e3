package pretty

import (
	"strings"
	"testing"
	"unicode/utf8"
)

// show writes lines with « and » around what is marked.
func show(lines []Line) string {
	var text strings.Builder
	for _, line := range lines {
		for i, part := range line {
			if i%2 == 1 {
				part = "«" + part + "»"
			}
			text.WriteString(part)
		}
		text.WriteByte('\n')
	}
	return strings.TrimSuffix(text.String(), "\n")
}

func TestLayout(t *testing.T) {
	long := strings.Repeat("x", 25)
	for text, want := range map[string]string{
		"":                   "",
		"(a (b c) ())":       "(a (b c) ())",
		"shown\n\n  (1 2)":   "shown\n\n  (1 2)",
		"a\x1b[2Jb":          "a<U+001B>[2Jb",
		"(L L L L)":          "(L L\n  L L)",
		"(f (g L) (L L) z)":  "(f\n  (g L)\n  (L L)\n  z)",
		`("( L" #\( #(L L))`: "(\"( L\" #\\(\n  #(L L))",
		") (a (L L L…":       ") (a\n  (L L\n    L…",
	} {
		text, want = strings.ReplaceAll(text, "L", long), strings.ReplaceAll(want, "L", long)
		if got := show(Value{Text: text}.Lines()); got != want {
			t.Errorf("%q: got\n%s\nwant\n%s", text, got, want)
		}
	}
}

func TestDifference(t *testing.T) {
	for _, c := range []struct {
		first, second string
		separator     byte
	}{
		{"(a (b c))", "(a (b c))", 0},
		{"(«a» (b «c») d)", "(«x» (b «(c)») d)", 0},
		{"(a b c)", "(a «x y» b c)", 0},
		{"«(1)»", "«#(1)»", 0},
		{"", "«done»", 0},
		{"(a (b «c…»", "(a (b «d…»", 0},
		{"a=(1|\n«b=2\\|3»", "a=(1|\n«b=2»", '|'},
	} {
		plain := strings.NewReplacer("«", "", "»", "", "\n", "").Replace
		first := Value{Text: plain(c.first), Separator: c.separator}
		second := Value{Text: plain(c.second), Separator: c.separator}
		MarkDifference(&first, &second)
		if a, b := show(first.Lines()), show(second.Lines()); a != c.first || b != c.second {
			t.Errorf("got %q and %q, want %q and %q", a, b, c.first, c.second)
		}
	}
}

func TestADeepValueStaysSmall(t *testing.T) {
	const depth = 200_000
	nest := func(core string) Value {
		return Value{Text: strings.Repeat("(s ", depth) + core + strings.Repeat(")", depth)}
	}
	first, second := nest("zero"), nest("one")
	MarkDifference(&first, &second)
	text := show(first.Lines())
	if !strings.Contains(text, "«zero»") || strings.Count(text, "«") != 1 || len(text) > 12*len(first.Text) {
		t.Errorf("the layout has %d bytes and %d marks", len(text), strings.Count(text, "«"))
	}
}

func FuzzLayoutKeepsTheText(f *testing.F) {
	f.Add(`(a "b \" c" #\) (d))`, "(a (b", false)
	f.Add("a=1|b=\\", "|", true)
	f.Add(strings.Repeat("é", longestLine), "))", false)
	f.Fuzz(func(t *testing.T, text, other string, hasFields bool) {
		first, second := Value{Text: text}, Value{Text: other}
		if hasFields {
			first.Separator, second.Separator = '|', '|'
		}
		MarkDifference(&first, &second)
		got := show(first.Lines())
		isOdd := func(r rune) bool { return r != '\n' && r != 'é' && (r < ' ' || r > '~') }
		bare := strings.NewReplacer(" ", "", "\n", "", "«", "", "»", "").Replace
		if !utf8.ValidString(got) || !strings.ContainsFunc(text, isOdd) && bare(got) != bare(text) {
			t.Errorf("%q became %q", text, got)
		}
	})
}
