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
