package spelling

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestNearest(t *testing.T) {
	known := []string{"WRITE", "READ", "length", "x", "go", "reverse-onto"}
	for name, want := range map[string]string{
		"WIRTE": "WRITE", "read": "READ", "legnth": "length", "X": "x", "y": "", "no": "",
		"revrse-ont": "reverse-onto", "width": "", "READ": "", "": "",
	} {
		if got := Nearest(name, slices.Values(known)); got != want {
			t.Errorf("%q is nearest to %q, want %q", name, got, want)
		}
	}
}

func TestConfidence(t *testing.T) {
	for want, pairs := range [...][][2]string{
		0:      {{"stack", "stack"}, {"", "x"}, {"min", "max"}, {"stkac", "stack"}},
		Weak:   {{"x", "y"}, {"items", "item"}, {"parsed", "parse"}, {"row21", "row12"}, {"lhs", "rhs"}, {"é", "è"}},
		Fair:   {{"lift", "left"}, {"List", "list"}, {"axc", "acc"}, {"XX", "X"}, {"tota", "total"}},
		Strong: {{"stakc", "stack"}, {"lefft", "left"}, {"fakse", "false"}, {"lst", "list"}, {"custumer", "customer"}},
	} {
		for _, pair := range pairs {
			if got := Confidence(pair[0], pair[1]); got != want {
				t.Errorf("%q for %q has the confidence %d, want %d", pair[0], pair[1], got, want)
			}
		}
	}
}

func TestTheIndexFindsEveryTypo(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var names []string
	for range 400 {
		name := ""
		for range 1 + random.IntN(5) {
			name += []string{"a", "b", "A", "é"}[random.IntN(4)]
		}
		names = append(names, name)
	}
	slices.Sort(names)
	names = slices.Compact(names)
	index := NewIndex(names)
	for _, word := range names {
		want := slices.DeleteFunc(slices.Clone(names), func(name string) bool { return !IsTypo(word, name) })
		if got := index.Typos(word); !slices.Equal(got, want) {
			t.Fatalf("%q gives %q, want %q", word, got, want)
		}
	}
}
