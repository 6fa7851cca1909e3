package term

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/symls/symls/engines"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

var printer = Printer{Reader: syntax.CStyle}

func testHeap(t *testing.T, limits engines.Limits) *Heap {
	return NewHeap(engines.NewMeter(t.Context(), limits), limits.Memory)
}

func read(t *testing.T, h *Heap, text string) *Term {
	node, err := engines.ReadTerm(source.NewFile("input", text), syntax.CStyle)
	if err != nil {
		t.Fatal(err)
	}
	return h.Read(node, Leaf)
}

func TestTermsPrintAsReadAndEqualOnlyThemselves(t *testing.T) {
	texts := []string{
		"a", `"a"`, "''", "()", "(())", "(a)", "(a b)", "(a (b))", "((a) b)", "((a) c)", "'a b'", "seven77", "seven78",
		"eight888", "eight889", "(eight888 ())", "(eight889 ())", `'\u0000'`,
	}
	h := testHeap(t, engines.Limits{})
	for _, a := range texts {
		if got, _ := printer.Print(read(t, h, a), h.meter); got != a {
			t.Errorf("%s prints as %s", a, got)
		}
		for _, b := range texts {
			if got := h.Equal(read(t, h, a), read(t, h, b)); got != (a == b) {
				t.Errorf("Equal(%s, %s) = %v", a, b, got)
			}
		}
	}
}

func TestChains(t *testing.T) {
	h := testHeap(t, engines.Limits{})
	value := printer.Value(h.Cons(True, h.Chain(False, Empty)))
	if got := value.Summary(80); got != "(true (false ()))" {
		t.Errorf("got %s", got)
	}
	if parts := value.Parts(1, 5); value.Len() != 2 || len(parts) != 1 || parts[0].Value.Summary(6) != "(fals…" {
		t.Errorf("got the parts %v", parts)
	}
}

func TestDeepAndSharedTerms(t *testing.T) {
	h := testHeap(t, engines.Limits{Output: 4 << 20})
	grow := func(times int, step func(*Term) *Term) *Term {
		value := Empty
		for range times {
			value = step(value)
		}
		return value
	}
	wrap := func(x *Term) *Term { return h.Cons(x, Empty) }
	double := func(x *Term) *Term { return h.List([]*Term{x, x}, Empty) }
	if !h.Equal(grow(1e6, wrap), grow(1e6, wrap)) || !h.Equal(grow(60, double), grow(60, double)) {
		t.Error("equal terms differ")
	}
	if text, _ := printer.Print(grow(1e6, wrap), h.meter); len(text) != 2e6+2 {
		t.Errorf("printed %d bytes", len(text))
	}
	if _, ok := printer.Print(grow(60, double), h.meter); ok {
		t.Error("printing passed the output limit")
	}
}

func TestJoinNeverChangesAnEarlierAtom(t *testing.T) {
	h, random := testHeap(t, engines.Limits{}), rand.New(rand.NewPCG(1, 2))
	atoms, texts := []*Term{NewAtom(Atom, strings.Repeat("é", 40))}, []string{strings.Repeat("é", 40)}
	for range 3000 {
		i, piece := max(0, len(atoms)-1-random.IntN(2)), string(rune('a'+random.IntN(26)))
		switch random.IntN(5) {
		case 0:
			atoms, texts = append(atoms, h.OtherCharacters(atoms[i])), append(texts, string([]rune(texts[i])[1:]))
		case 1, 2:
			atoms, texts = append(atoms, h.Join(atoms[i], h.Atom(Atom, piece))), append(texts, texts[i]+piece)
		default:
			atoms, texts = append(atoms, h.Join(h.Atom(Atom, piece), atoms[i])), append(texts, piece+texts[i])
		}
	}
	for i, atom := range atoms {
		if !SameAtom(atom, NewAtom(Atom, texts[i])) {
			t.Fatalf("atom %d is %s, want %s", i, atom.Text(), texts[i])
		}
	}
}

func TestMeasureCountsSharedPartsOnce(t *testing.T) {
	h := testHeap(t, engines.Limits{})
	doubled, nested := Empty, Empty
	for range 60 {
		doubled = h.List([]*Term{doubled, doubled}, Empty)
	}
	for range 100_000 {
		nested = h.List([]*Term{nested, True}, Empty)
	}
	long := h.Atom(Atom, strings.Repeat("x", 1000))
	for name, test := range map[string]struct {
		roots []*Term
		want  int
	}{
		"doubled":     {[]*Term{doubled, nil, doubled}, 120 * cellSize},
		"nested":      {[]*Term{nested}, 200_000*cellSize + atomSize + len("true")},
		"long slices": {[]*Term{h.Slice(long, 0, 100), h.WithKind(String, long)}, 2*atomSize + 1000},
		"short slice": {[]*Term{h.Slice(long, 0, 2)}, atomSize + 2},
	} {
		if got := Measure(test.roots); got != test.want {
			t.Errorf("%s: measured %d bytes, want %d", name, got, test.want)
		}
	}
}
