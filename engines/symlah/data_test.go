package symlah

import (
	"flag"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/symls/symls/internal/source"
)

// The same cases are drawn each time, unless the command line gives another seed.
func init() { _ = flag.Set("rapid.seed", "1") }

var awkwardValue = rapid.Custom(func(t *rapid.T) string {
	pieces := rapid.SampledFrom([]string{`\`, "|", "(", ")", "=", "!", "\n", "\r", " ", "n", "k=", "é"})
	return strings.Join(rapid.SliceOfN(pieces, 0, 6).Draw(t, "pieces"), "")
})

func TestDataReadsBackAsItWasPrinted(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var items []item
		for deepest := 0; rapid.IntRange(0, 7).Draw(t, "more") > 0; {
			it := item{
				name:  rapid.SampledFrom([]string{"a", "Bee", "größe2"}).Draw(t, "name"),
				kind:  itemKind(rapid.IntRange(0, int(groupItem)).Draw(t, "kind")),
				depth: rapid.IntRange(0, deepest).Draw(t, "depth"),
			}
			if it.kind == valueItem {
				it.value = awkwardValue.Draw(t, "value")
			}
			items, deepest = append(items, it), it.depth+1
		}
		text := printItems(items)
		for _, lineEnd := range []string{"", "\n", "\r\n", "\r", "\n\n  \r\n"} {
			if read, err := parseData(source.NewFile("", text+lineEnd)); err != nil || !slices.Equal(read, items) {
				t.Fatalf("%q reads as %+v, %v; want %+v", text+lineEnd, read, err, items)
			}
		}
	})
}

func TestGroupsNestToAnyDepth(t *testing.T) {
	const depth = 200_000
	text := strings.Repeat("a=1(", depth) + "b=2" + strings.Repeat(")", depth)
	if printed, err := ReprintData(source.NewFile("", text)); err != nil || printed != text {
		t.Errorf("the text does not print as it was read: %v", err)
	}
}

func FuzzData(f *testing.F) {
	for _, seed := range []string{"", "a=1|a=!|b=\\!", "a=x(b(c=f(y))|d=\\n)| e =(", "a(", "a=\\"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		items, err := parseData(source.NewFile("", text))
		if err != nil {
			return
		}
		if again, err := parseData(source.NewFile("", printItems(items))); err != nil || !slices.Equal(again, items) {
			t.Errorf("%q prints as %q, which reads as %+v, %v", text, printItems(items), again, err)
		}
	})
}
