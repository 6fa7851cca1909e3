package analysis_test

import (
	"math/rand/v2"
	"path/filepath"
	"slices"
	"testing"

	"github.com/symls/symls/internal/language"
	"github.com/symls/symls/internal/syntax"
	"github.com/symls/symls/internal/workspace"
)

// TestSafeFixes makes a random mistake in an example program, and applies the safe fixes. No example that passed may
// change. If the mistake was in a keyword or a quote, and the fixes let the program run again, all must be as they were
// before the mistake.
func TestSafeFixes(t *testing.T) {
	for _, l := range language.All {
		p, random, fixed := loadProject(
			t,
			filepath.Join("..", "examples", string(l.ID)),
		), rand.New(
			rand.NewPCG(1, 2),
		), 0
		for _, unit := range p.snapshot.Units(p.paths) {
			path, choices := unit.File.Path, [][]mistake{
				mistakesOf(unit.Tree, l.Vocabulary(unit.Tree)),
				curledQuotes(unit.Tree),
			}
			for i := range 20 {
				mistakes := choices[i%5/4]
				if len(mistakes) == 0 {
					continue
				}
				s := mistakes[random.IntN(len(mistakes))]
				mistyped := p.with(s)
				after, counts, err := mistyped.Fix(t.Context(), []string{path})
				if err != nil {
					t.Fatal(err)
				} else if counts[path] == 0 {
					continue
				}
				fixed++
				want := slices.DeleteFunc(p.run(mistyped, path), func(result string) bool { return result == failure })
				if (s.kind == keywordMisspelt || s.kind == quoteCurled) && canRun(after, path) {
					want = p.results[path]
				}
				if got := p.run(after, path); len(got) < len(want) || !slices.Equal(got[:len(want)], want) {
					t.Errorf(
						"%s:%d: with %s for %s, the safe fixes lead to %q, not %q",
						path,
						s.edit.Location.Line(),
						s.edit.NewText,
						s.edit.Location.Text(),
						got,
						want,
					)
				}
			}
		}
		if t.Logf("%s: %d mistakes had a safe fix", l.Name, fixed); fixed < 5 {
			t.Errorf("too few mistakes in %s had a safe fix", l.Name)
		}
	}
}

const quoteCurled = "quote curled"

// curledQuotes are what a word processor makes of quotes.
func curledQuotes(tree *syntax.Tree) (mistakes []mistake) {
	for _, token := range tree.Tokens() {
		at := tree.File.At(token.Start, token.End)
		switch text := at.Text(); {
		case token.Kind == syntax.Quote:
			mistakes = append(mistakes, mistake{kind: quoteCurled, edit: at.Replace("‘")})
		case token.Kind != syntax.String && token.Kind != syntax.QuotedAtom:
		case text[0] == '"':
			mistakes = append(mistakes, mistake{kind: quoteCurled, edit: at.Replace("“" + text[1:len(text)-1] + "”")})
		case text[0] == '\'':
			mistakes = append(mistakes, mistake{kind: quoteCurled, edit: at.Replace("‘" + text[1:len(text)-1] + "’")})
		}
	}
	return mistakes
}

func canRun(snapshot *workspace.Snapshot, path string) bool {
	unit, err := snapshot.Unit(path)
	return err == nil && len(unit.Program.Common().Errors()) == 0
}
