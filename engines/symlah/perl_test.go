package symlah

import (
	"bytes"
	"context"
	"encoding/json"
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/symls/symls/engines"
	"github.com/symls/symls/internal/source"
)

var patternCases = flag.Int("patterns", 3000, "the number of random patterns to compare with Perl")

// A patternCase is a substitution and a value to apply it to.
type patternCase struct{ Expression, Flags, Replacement, Value string }

// A patternAnswer holds the results of substitute and of split.
type patternAnswer struct {
	Invalid  bool
	Replaced string
	Pieces   []string
}

// A pattern gives Perl's result, or is refused.
func TestPatternsAgreeWithPerl(t *testing.T) {
	generator := patternGenerator{rand.New(rand.NewPCG(1, 2))}
	cases := make([]patternCase, *patternCases)
	for i := range cases {
		cases[i] = generator.patternCase()
	}
	compared := 0
	for i, want := range askPerl(t, cases) {
		got := askSymlah(t, cases[i])
		if want.Invalid || got.Invalid {
			continue
		}
		compared++
		if got.Replaced != want.Replaced || !slices.Equal(got.Pieces, want.Pieces) {
			t.Errorf("%q gives %q and %q, want %q and %q",
				cases[i], got.Replaced, got.Pieces, want.Replaced, want.Pieces)
		}
	}
	t.Logf("compared %d of %d", compared, len(cases))
	if compared < len(cases)*2/3 {
		t.Error("too many patterns were refused")
	}
}

func askPerl(t *testing.T, cases []patternCase) []patternAnswer {
	if _, err := exec.LookPath("perl"); err != nil && os.Getenv("CI") == "" {
		t.Skip("perl is not installed")
	}
	var input bytes.Buffer
	for _, c := range cases {
		if err := json.NewEncoder(&input).Encode(c); err != nil {
			t.Fatal(err)
		}
	}
	perl := exec.CommandContext(t.Context(), "perl", "testdata/patterns.pl")
	perl.Stdin, perl.Stderr = &input, os.Stderr
	output, err := perl.Output()
	if err != nil {
		t.Fatal(err)
	}
	answers, decoder := make([]patternAnswer, len(cases)), json.NewDecoder(bytes.NewReader(output))
	for i := range answers {
		if err := decoder.Decode(&answers[i]); err != nil {
			t.Fatal(err)
		}
	}
	return answers
}

var substituteAndSplit = Compile(build("piece<split value separator>\n<substitute value how>\n<output value piece>"))

func askSymlah(t *testing.T, c patternCase) patternAnswer {
	input := printItems([]item{
		{name: "value", value: c.Value},
		{name: "separator", value: "/" + c.Expression + "/" + c.Flags},
		{name: "how", value: "s/" + c.Expression + "/" + c.Replacement + "/" + c.Flags},
	})
	result, err := substituteAndSplit.Run(context.Background(), source.NewFile("", input), engines.Options{})
	if err != nil {
		return patternAnswer{Invalid: true}
	}
	items, err := parseData(source.NewFile("", result.Output))
	if err != nil {
		t.Fatal(err)
	}
	answer := patternAnswer{Replaced: items[0].value}
	for _, piece := range items[1:] {
		answer.Pieces = append(answer.Pieces, piece.value)
	}
	return answer
}

var (
	patternAtoms = strings.Fields(
		`a a a b b A 1 é É - _ . . \. \- \/ \# \n \t \e \0 \x61 \x{e9} \141 \o{142} \cJ \N{U+61}
		\d \D \w \W \s \S \h \H \v \V \N \R \X \pL \p{Lu} \P{L} \p{^Ll} \p{Alpha} \p{Upper} \p{Word} \p{Greek}
		[ab] [^a] [a-b1] [A-Z] [^\n] [\w-] [\W\d] [^\W_] [\s,] [\b] []a] [a\]] [.^$] [\x41-\x5a] [a[] [^\S\n] [\d-z]
		[[:alpha:]] [[:upper:]] [[:^lower:]] [^[:lower:]] [[:punct:]] [[:space:]] [[:alnum:]_] [[:print:]] [[:graph:]]
		\1 \2 \g1 \g{-1} \k<n> \k{n} (?P=n) } ] , a{ {a}`,
	)
	patternAnchors = append(
		strings.Fields(
			`^ ^ $ $ \A \z \Z \b \B (?i) (?-i) (?m) (?s) (?x) (?^) (?n) (?a) (?u) (?xx) (?#c) (?<=a) (?<!b)`,
		),
		" ",
		"#c\n",
	)
	patternGroups = strings.Fields(`( ( ( (?: (?: (?<n> (?'n' (?P<m> (?> (?= (?! (?i: (?-i: (?m: (?s: (?x: (?^: (?^i:`)
	// The counts lack {0}, with which Perl 5.36 itself can match a character.
	patternCounts = strings.Fields(`* + ? *? +? ?? *+ ++ ?+ {2} {1,2} {,2} {2,} {1,2}?`)
	replacements  = strings.Fields(`x Y - é $1 $2 ${1} $& $& $'- $+{n} \1 \U \L \F \u \l \E \n \t \b \e \0 \101 \12 \8
		\x4 \x41 \x{e9} \o{101} \cA \N{U+41} \\ \$ \@ \/ \- \q \d ` + "$`")
	valueCharacters = []rune("aaaabbbAB11 \n\n\t-_.,$/#éÉσΣ٣\u00a0\u0301\r")
)

const maxGroupDepth = 2

// A patternGenerator makes random substitutions.
type patternGenerator struct{ *rand.Rand }

func (g patternGenerator) oneOf(choices []string) string { return choices[g.IntN(len(choices))] }

func (g patternGenerator) repeat(least, most int, part func() string) string {
	var text strings.Builder
	for range least + g.IntN(most-least+1) {
		text.WriteString(part())
	}
	return text.String()
}

func (g patternGenerator) patternCase() patternCase {
	c := patternCase{
		Expression:  g.alternatives(maxGroupDepth),
		Replacement: "<" + g.repeat(0, 4, func() string { return g.oneOf(replacements) }) + ">",
		Value:       g.repeat(1, 8, func() string { return string(valueCharacters[g.IntN(len(valueCharacters))]) }),
	}
	for _, flag := range "gimsx" {
		if g.IntN(3) == 0 {
			c.Flags += string(flag)
		}
	}
	return c
}

func (g patternGenerator) alternatives(depth int) string {
	sequence := func() string { return g.repeat(1, 3, func() string { return g.element(depth) }) }
	if g.IntN(4) == 0 {
		return sequence() + "|" + sequence()
	}
	return sequence()
}

func (g patternGenerator) element(depth int) string {
	element := g.oneOf(patternAtoms)
	switch choice := g.IntN(10); {
	case choice < 2:
		return g.oneOf(patternAnchors)
	case choice == 2 && depth == maxGroupDepth && g.IntN(4) == 0:
		// A condition stands outside all groups, as Perl differs on a group that has not ended.
		element = g.oneOf([]string{"(?(1)", "(?(<n>)"}) + g.alternatives(0) + ")"
	case choice < 4 && depth > 0:
		element = fmt.Sprintf("%s%s)", g.oneOf(patternGroups), g.alternatives(depth-1))
	}
	if g.IntN(2) == 0 {
		element += g.oneOf(patternCounts)
	}
	return element
}
