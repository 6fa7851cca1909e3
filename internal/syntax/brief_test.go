package syntax

import (
	"strings"
	"testing"

	"github.com/symls/symls/internal/source"
)

func TestBriefIsTheSameForTidyAndUntidyText(t *testing.T) {
	for length := 50; length < 70; length++ {
		for _, rest := range []string{")", " b)", " (b c) d)"} {
			tidy := "(" + strings.Repeat("a", length) + rest
			want := Parse(source.NewFile("", "( "+tidy[1:]), Grammar{}).Root().Child(0).Brief()
			for _, text := range []string{tidy, tidy[:len(tidy)-1] + " )", strings.ReplaceAll(tidy, " ", " /why/\n ")} {
				if got := Parse(source.NewFile("", text), Grammar{}).Root().Child(0).Brief(); got != want {
					t.Errorf("%q gives %q, want %q", text, got, want)
				}
			}
		}
	}
}
