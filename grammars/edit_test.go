//go:build cgo

package grammars

import (
	"context"
	"math/rand/v2"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/google/go-cmp/cmp"
	sitter "github.com/smacker/go-tree-sitter"

	"github.com/symls/symls/internal/source"
)

// An editor parses again after each edit, reusing what it can. That goes wrong if a scanner keeps too little state: an
// edit far from a token can change a fence's indentation, or Symbolprose's dialect.
func TestParsingAfterAnEditIsLikeParsingAfresh(t *testing.T) {
	insertions := []string{" ", "\t", "\n", "/", `"`, "'", `\`, "a", "(INSTR)", "(SOURCE begin)"}
	for language, grammar := range parsers {
		parser := sitter.NewParser()
		parser.SetLanguage(grammar)
		for seed := range uint64(300) {
			random := rand.New(rand.NewPCG(seed, 2))
			before := randomProgram(language, seed)
			at := random.IntN(len(before))
			for !utf8.RuneStart(before[at]) {
				at--
			}
			insertion := insertions[random.IntN(len(insertions))]
			after := source.NewFile("", before[:at]+insertion+before[at:])
			afresh := mustParse(t, after, language).RootNode()

			old := mustParse(t, source.NewFile("", before), language)
			start, end := pointAt(after.Text, at), pointAt(after.Text, at+len(insertion))
			old.Edit(sitter.EditInput{
				StartIndex: uint32(at), OldEndIndex: uint32(at), NewEndIndex: uint32(at + len(insertion)),
				StartPoint: start, OldEndPoint: start, NewEndPoint: end,
			})
			edited, err := parser.ParseCtx(context.Background(), old, []byte(after.Text))
			if err != nil {
				t.Fatal(err)
			}
			if afresh.HasError() && edited.RootNode().HasError() {
				continue // the two may recover in different ways
			}
			diff := cmp.Diff(describe(theirParts(afresh), after), describe(theirParts(edited.RootNode()), after))
			if diff != "" {
				t.Fatalf("%s: inserting %q at %d in %q (-afresh +edited):\n%s", language, insertion, at, before, diff)
			}
		}
	}
}

func pointAt(text string, offset int) sitter.Point {
	before := text[:offset]
	return sitter.Point{
		Row:    uint32(strings.Count(before, "\n")),
		Column: uint32(offset - strings.LastIndex(before, "\n") - 1),
	}
}
