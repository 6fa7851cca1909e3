package analysis_test

import (
	"math/rand/v2"
	"path/filepath"
	"slices"
	"testing"

	"github.com/symls/symls/internal/language"
	"github.com/symls/symls/internal/mutate"
	"github.com/symls/symls/internal/syntax"
	"github.com/symls/symls/internal/workspace"
)

// TestSafeFixes makes a random mistake in an example program, and applies the safe fixes. No example that passed may
// change. If the mistake was in a keyword or a quote, and the fixes let the program run again, all must be as they were
// before the mistake.
func TestSafeFixes(t *testing.T) {
	for _, l := range language.All {
		p := loadProject(t, filepath.Join("..", "examples", string(l.ID)))
		random, fixed := rand.New(rand.NewPCG(1, 2)), 0
		for _, unit := range p.snapshot.Units(p.paths) {
			mistakes, quotes := mutate.All(unit.Tree, l.Vocabulary(unit.Tree)), curledQuotes(unit.Tree)
			keywords := slices.DeleteFunc(slices.Clone(mistakes), func(m mutate.Mistake) bool {
				return m.Kind != mutate.KeywordMisspelt
			})
			for _, choices := range slices.Repeat([][]mutate.Mistake{mistakes, mistakes, keywords, quotes}, 5) {
				if len(choices) > 0 && p.trySafeFixes(choices[random.IntN(len(choices))]) {
					fixed++
				}
			}
		}
		if fixed < 5 {
			t.Errorf("only %d mistakes in %s had a safe fix", fixed, l.Name)
		}
	}
}

// trySafeFixes reports whether the mistake has any.
func (p project) trySafeFixes(m mutate.Mistake) bool {
	path, mistyped := m.Edit.Location.File.Path, p.with(m)
	after, counts, err := mistyped.Fix(p.t.Context(), []string{path})
	if err != nil {
		p.t.Fatal(err)
	}
	if counts[path] == 0 {
		return false
	}
	want := slices.DeleteFunc(p.run(mistyped, path), func(result string) bool { return result == failure })
	if (m.Kind == mutate.KeywordMisspelt || m.Kind == quoteCurled) && canRun(after, path) {
		want = p.results[path]
	}
	if got := p.run(after, path); len(got) < len(want) || !slices.Equal(got[:len(want)], want) {
		p.t.Errorf("%s: the safe fixes lead to %q, not %q", describe(m), got, want)
	}
	return true
}

const quoteCurled = "quote curled"

// curledQuotes are what a word processor makes of quotes.
func curledQuotes(tree *syntax.Tree) (mistakes []mutate.Mistake) {
	for _, token := range tree.Tokens() {
		at := tree.File.At(token.Start, token.End)
		switch text := at.Text(); {
		case token.Kind == syntax.Quote:
			mistakes = append(mistakes, mutate.Mistake{Kind: quoteCurled, Edit: at.Replace("‘")})
		case token.Kind != syntax.String && token.Kind != syntax.QuotedAtom:
		case text[0] == '"':
			mistakes = append(mistakes,
				mutate.Mistake{Kind: quoteCurled, Edit: at.Replace("“" + text[1:len(text)-1] + "”")})
		case text[0] == '\'':
			mistakes = append(mistakes,
				mutate.Mistake{Kind: quoteCurled, Edit: at.Replace("‘" + text[1:len(text)-1] + "’")})
		}
	}
	return mistakes
}

func canRun(snapshot *workspace.Snapshot, path string) bool {
	unit, err := snapshot.Unit(path)
	return err == nil && len(unit.Program.Common().Errors()) == 0
}
