package spelling

import (
	"slices"
	"testing"
)

func TestNearest(t *testing.T) {
	known := []string{"WRITE", "READ", "length", "x", "go", "reverse-onto"}
	for name, want := range map[string]string{
		"WIRTE": "WRITE", "read": "READ", "legnth": "length", "X": "x", "y": "", "no": "", "revrse-ont": "reverse-onto", "width": "", "READ": "", "": "",
	} {
		if got := Nearest(name, slices.Values(known)); got != want {
			t.Errorf("%q is nearest to %q, want %q", name, got, want)
		}
	}
}

func TestIsMistyped(t *testing.T) {
	for pair, want := range map[[2]string]bool{
		{"lefft", "left"}: true, {"form", "from"}: true, {"lst", "list"}: true, {"custoner", "customer"}: true, {"custopmer", "customer"}: true,
		{"lift", "left"}: false, {"items", "item"}: false, {"item", "items"}: false, {"mount", "amount"}: false, {"cart", "cat"}: false,
		{"node11", "node1"}: false, {"row21", "row12"}: false, {"player1x", "player2x"}: false, {"stack", "stack"}: false, {"", ""}: false,
	} {
		if IsMistyped(pair[0], pair[1]) != want {
			t.Errorf("IsMistyped(%q, %q) is not %v", pair[0], pair[1], want)
		}
	}
}

func TestIsPlainTypo(t *testing.T) {
	for pair, want := range map[[2]string]bool{
		{"lefft", "left"}: true, {"stakc", "stack"}: true, {"formla", "formula"}: true,
		{"too", "to"}: false, {"from", "form"}: false, {"let", "left"}: false, {"formula", "formulas"}: false, {"items", "item"}: false,
		{"stack", "stack"}: false, {"", ""}: false,
	} {
		if IsPlainTypo(pair[0], pair[1]) != want {
			t.Errorf("IsPlainTypo(%q, %q) is not %v", pair[0], pair[1], want)
		}
	}
}
