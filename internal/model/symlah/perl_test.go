package symlah

import (
	"errors"
	"testing"
)

// The matches are those of Perl 5.36.
func TestPatternsMatchAsInPerl(t *testing.T) {
	for _, test := range [][3]string{
		{`/a$/`, "a\n", "a"},
		{`/a\z|b/`, "a\nb", "b"},
		{`/\d[[:digit:]]/`, "x٣٣", "٣٣"},
		{`/(?<n>a)(b)\1\2/`, "abab", "abab"},
		{`/(?P<n>a)(?P=n)\g{n}\k{n}/`, "aaaaa", "aaaa"},
		{`/(a)(?:x)(?<=x)(b)\g{-2}\g-1(c)/`, "axbabc", "axbabc"},
		{`/(?<n>a)?(?(<n>)b|c)/`, "ab", "ab"},
		{`/a++a|b/`, "aab", "b"},
		{`/a{,2}b{ 1, 2 }/`, "aabbb", "aabb"},
		{`/a{,}{}/`, "a{,}{}", "a{,}{}"},
		{`/[[:^alpha:]][[:^digit:]1]/`, "a1b", "1b"},
		{`/[[:punct:]]+/`, "a¡$", "¡$"},
		{`/[.-\w]+/`, ",a-.", "a-."},
		{`/[+-\h]+/`, ",+- ", "+- "},
		{`/[[:xdigit:]-z]+/`, "ga-z", "a-z"},
		{`/[a-z-[b]]/`, "b]", "b]"},
		{`/[]a][^]a][[]/`, "]b[", "]b["},
		{`/[\H]\V[\V]\v/`, " a b\n", "a b\n"},
		{`/\N{U+61}\o{142}\x9\N{2}\é[\_]/`, "ab\txyé_", "ab\txyé_"},
		{`/\p{^L}/`, "a1", "1"},
		{`/(?#[)\h/`, "a b", " "},
		{"/a # [ \\K\n \\h/x", "a b", "a "},
		{`/\Q[\K\E\h/`, `[\K `, `[\K `},
	} {
		pattern, err := ParsePattern(test[0], AsPattern)
		if err != nil {
			t.Errorf("%s: %v", test[0], err)
		} else if match, err := pattern.Regexp().FindStringMatch(test[1]); match == nil || match.String() != test[2] {
			t.Errorf("%s in %q gives %v, %v; want %q", test[0], test[1], match, err, test[2])
		}
	}
}

func TestWhatPatternsLackIsRefusedInItsPlace(t *testing.T) {
	for text, want := range map[string]string{
		`/a[[:alhpa:]]/`: `[:alhpa:]`, `/[[:^punct:]]/`: `[:^punct:]`, `/a\b{wb}/`: `\b{wb}`,
		`/\N{DIGIT ONE}/`: `\N{DIGIT ONE}`, `/a(*SKIP)/`: `(*SKIP`, `/(?|a)/`: `(?|`, `/a(?R)?/`: `(?R`,
	} {
		_, err := ParsePattern(text, AsPattern)
		if problem, ok := errors.AsType[*PatternError](err); !ok || text[problem.Start:problem.End] != want {
			t.Errorf("%s gives %#v, want an error at %s", text, err, want)
		}
	}
}

// FuzzPattern requires that both forms of a pattern that is accepted compile.
func FuzzPattern(f *testing.F) {
	for _, text := range []string{
		`/\Q+/`, `/a#b/x`, `/(?x)a#[/`, `/(?<n>a)|(?<n>b)\k<n>(?(<n>)c)/`, `/(?^i:[\Q]\E^])^/m`,
	} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if pattern, err := ParsePattern(text, AsPattern); err == nil {
			pattern.Regexp()
			pattern.Advancing()
		}
	})
}
