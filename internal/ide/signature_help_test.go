package ide

import (
	"strings"
	"testing"
)

func TestARestParameterStaysActive(t *testing.T) {
	const text = "(define (tagged tag . items) (cons tag items))\n(tagged 1 2 3 4)"
	d := documentOf(t, "main.symploke", text)
	for argument, want := range map[string]int{"1": 0, "2": 1, "3": 1, "4": 1} {
		if got, ok := d.SignatureAt(strings.Index(text, argument)); !ok || got.Active != want {
			t.Errorf("at %s, parameter %d of %s is active, want %d", argument, got.Active, got.Label, want)
		}
	}
}
