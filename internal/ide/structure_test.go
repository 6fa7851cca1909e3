package ide

import (
	"slices"
	"strings"
	"testing"

	"github.com/symls/symls/internal/ide/assist"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// words returns all that a tree holds but its parentheses and its white space.
func words(tree *syntax.Tree) (all []string) {
	for _, token := range tree.Tokens() {
		if token.Kind != syntax.LeftParen && token.Kind != syntax.RightParen {
			all = append(all, strings.Fields(tree.Lexeme(token))...)
		}
	}
	return all
}

// tryStructuralEdits makes each structural edit at a cursor, and checks that no word is changed, joined or split.
func (d Document) tryStructuralEdits(t *testing.T, offset int, counts map[assist.ActionKind]int) {
	before := words(d.Tree)
	for _, r := range structuralEdits {
		action, applies := d.propose(t.Context(), r, source.Span{Start: offset, End: offset})
		if !applies {
			continue
		}
		counts[r.Kind]++
		text, err := d.File.Apply(action.Edits)
		tree := syntax.Parse(source.NewFile("", text), syntax.Grammar{Reader: d.Tree.Reader})
		after := words(tree)
		isKept := slices.Equal(before, after)
		if r.Kind == Raise { // which drops the other elements
			isKept = !slices.ContainsFunc(after, func(word string) bool { return !slices.Contains(before, word) })
		}
		if err != nil || len(tree.Diagnostics) > 0 || !isKept {
			t.Fatalf("%s at %d gives %v and\n%s", action.Title, offset, err, text)
		}
	}
}

func TestStructuralEditsKeepTheWordsOfTheExamples(t *testing.T) {
	t.Parallel()
	counts := map[assist.ActionKind]int{}
	forEachExample(t, func(t *testing.T, d Document) {
		selections := d.selections()
		for i := 0; i < len(selections) && d.Tree.Reader != syntax.Statements; i += 11 {
			d.tryStructuralEdits(t, selections[i].Start+1, counts)
		}
	})
	wantEachTried(t, counts, 100, Slurp, Barf, Splice, Raise)
}

func TestStructuralEditsKeepTheWordsOfTightText(t *testing.T) {
	t.Parallel()
	counts := map[assist.ActionKind]int{}
	for name, text := range map[string]string{
		"a.symploke":    "(list (> i 0)(< a(b)c)d ( e )f '(g)h\n  (i ; note\n  )j (k >)l `(m ,(n)o) (\"p\")\"q\")",
		"a.symp":        "(SYMP (a(b)c ( > d)>e (f)'g' (h /* note */)i (j // note\n)k))",
		"a.symbolverse": `(REWRITE (a\(\b)c (> d)(e)f (g /note/)h (i)"j"))`,
	} {
		d := documentOf(t, name, text)
		for offset := range len(text) {
			d.tryStructuralEdits(t, offset, counts)
		}
	}
	wantEachTried(t, counts, 50, Slurp, Barf, Splice, Raise)
}

func TestStructuralEditsAreNotOfferedInAComment(t *testing.T) {
	for _, c := range []struct {
		name, text string
		offered    bool
	}{
		{"a.symploke", "(a (b ; no‸te\n c) d)", false},
		{"a.symploke", "(a (b ; note‸\n c) d)", false},
		{"a.symploke", "(a (b ‸; note\n c) d)", true},
		{"a.symp", "(SYMP (b /* no‸te */ c) d)", false},
		{"a.symp", "(SYMP (b /* note */‸ c) d)", true},
		{"a.symp", "(SYMP (b // note‸\n c) d)", false},
		{"a.symbolverse", "(REWRITE (b /no‸te/ c) d)", false},
		{"a.symbolverse", "(REWRITE (b /note/‸\n c) d)", true},
	} {
		before, after, _ := strings.Cut(c.text, "‸")
		actions, err := documentOf(t, c.name, before+after).Actions(t.Context(), ActionRequest{
			Selection: source.Span{Start: len(before), End: len(before)},
			Wanted:    func(kind assist.ActionKind) bool { return kind == Splice },
		}, Results{})
		if err != nil || (len(actions) > 0) != c.offered {
			t.Errorf("%q gets %d actions, and the error %v", c.text, len(actions), err)
		}
	}
}
