package formatter

import (
	"fmt"
	"strings"
	"testing"

	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

func TestEditsAreSmall(t *testing.T) {
	tree := parse("(a   b \r\n\r\n\r\n  c\r\n)", syntax.CStyle)
	edits, err := Edits(tree, optionsFor(tree))
	var got strings.Builder
	for _, edit := range edits {
		fmt.Fprintf(&got, "%d:%q>%q ", edit.Location.Start, edit.Location.Text(), edit.NewText)
	}
	if want := `3:"  ">"" 6:" \r\n">"" 16:"\r\n">"" 19:"">"\r\n" `; got.String() != want {
		t.Errorf("got %s, %v\nwant %s", &got, err, want)
	}
}

// The range is between the bars.
func TestRangeEdits(t *testing.T) {
	for marked, want := range map[string]string{
		"(a  b\n|c  d \n|e  f)\n":       "(a  b\n    c d\ne  f)\n",
		"(a  b\nc|  |d\ne  f)":          "(a  b\n    c d\ne  f)",
		"(a  b\n|c|\n)\n(d  e)\n":       "(a  b\n    c)\n(d  e)\n",
		"(a  b\n'''\n|x|\n'''\nc  d)\n": "(a  b\n    '''\n    x\n    '''\nc  d)\n",
		"(a  b\n\n||\n\nc  d)\n":        "(a  b\n\nc  d)\n",
		"|(a  b)\n(c  d)|":              "(a b)\n(c d)\n",
	} {
		text := strings.ReplaceAll(marked, "|", "")
		tree := parse(text, syntax.CStyle)
		span := source.Span{Start: strings.Index(marked, "|"), End: strings.LastIndex(marked, "|") - 1}
		edits, err := RangeEdits(tree, span, optionsFor(tree))
		if got, _ := tree.File.Apply(edits); got != want {
			t.Errorf("%q gives %q, %v; want %q", marked, got, err, want)
		}
	}
}
