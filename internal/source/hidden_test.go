package source_test

import (
	"testing"

	"github.com/symls/symls/internal/source"
)

func TestPrintableEscapes(t *testing.T) {
	for text, want := range map[string]string{
		"a\x1b[31m\u009b":      "a<U+001B>[31m<U+009B>",
		"a\u202eb\u2066\u2028": "a<U+202E>b<U+2066><U+2028>",
		"he\u200bl\u200dlo":    "he<U+200B>l<U+200D>lo",
		"שלום\u200f":           "שלום<U+200F>",
		"a\tb\nc\xff":          "a    b c\ufffd",
	} {
		if got := source.Printable(text); got != want {
			t.Errorf("%+q prints as %+q, want %+q", text, got, want)
		}
	}
}

func TestPrintableKeepsWhatScriptsNeed(t *testing.T) {
	for _, text := range []string{
		"می\u200cروم", "क्\u200dष", "ไป\u200bมา", "👩\u200d🔬", "❤\ufe0f\u200d🔥", "1\ufe0f\u20e3", "e\u0301",
		"🏴\U000E0067\U000E0062\U000E0073\U000E0063\U000E0074\U000E007F",
	} {
		if got := source.Printable(text); got != text {
			t.Errorf("%+q prints as %+q", text, got)
		}
	}
}

func TestHiddenDifference(t *testing.T) {
	for _, c := range [][4]string{
		{"yes", "yes\u200b", "nothing", "U+200B (zero-width space)"},
		{"(c\u0430t 1)", "(cat 2)", "U+0430 (Cyrillic \u0430)", "U+0061 (Latin a)"},
		{"café", "cafe\u0301", "U+00E9 (Latin é)", "U+0065 (Latin e) and U+0301 (combining mark)"},
		{"a b", "a\u00a0b", "U+0020 (space)", "U+00A0 (no-break space)"},
		{"-1", "−1", "U+002D (-)", "U+2212 (minus sign)"},
		{"ﬁle", "file", "U+FB01 (Latin ﬁ)", "U+0066 (Latin f)"},
		{"café", "cafe", "", ""},
		{"café", "cafè", "", ""},
		{"α", "a", "", ""},
		{"x²", "x2", "", ""},
		{"a", "ab", "", ""},
		{"a", "a", "", ""},
	} {
		inA, inB, found := source.HiddenDifference(c[0], c[1])
		if inA != c[2] || inB != c[3] || found != (c[2] != "") {
			t.Errorf("%+q and %+q differ in %q and %q, want %q and %q", c[0], c[1], inA, inB, c[2], c[3])
		}
	}
}
