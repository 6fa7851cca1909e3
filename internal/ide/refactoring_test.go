package ide

// These tests hold each refactoring to its promise: the program computes what it did.

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/symls/symls/internal/ide/assist"
	"github.com/symls/symls/internal/runner"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/workspace"
)

var programs = flag.String("folder", "../../examples", "the correct programs that the refactorings are tried on")

// forEachExample runs a test on each program in the examples folder.
func forEachExample(t *testing.T, test func(*testing.T, Document)) {
	folder, _ := filepath.Abs(*programs)
	folder = workspace.RealPath(folder)
	snapshot := workspace.New(workspace.Options{})
	paths, err := snapshot.Walk(t.Context(), folder)
	if err != nil || len(paths) == 0 {
		t.Fatal("no examples:", err)
	}
	snapshot = snapshot.WithMembers(paths)
	for _, unit := range snapshot.Units(paths) {
		t.Run(filepath.ToSlash(unit.File.Path[len(folder)+1:]),
			func(t *testing.T) { test(t, Document{snapshot, unit}) })
	}
}

func documentOf(t testing.TB, name, text string) Document {
	path := filepath.Join(string(filepath.Separator), "nowhere", name)
	snapshot := workspace.New(workspace.Options{}).
		With(workspace.Change{Path: path, Buffer: source.NewFile(path, text)})
	unit, err := snapshot.Unit(path)
	if err != nil {
		t.Fatal(err)
	}
	return Document{snapshot, unit}
}

// outcomes runs the examples of every program that holds the document, after some edits.
func (d Document) outcomes(t *testing.T, edits []source.Edit, describe func(runner.Outcome) string) (all []string) {
	after, err := d.applied(edits)
	if err != nil {
		t.Fatal(err)
	}
	for _, unit := range (Document{after, d.Unit}).programsHolding(d.File.Path) {
		for _, example := range unit.Examples {
			outcome, err := Runner(after, unit).RunExample(t.Context(), example)
			if err != nil {
				t.Fatal(err)
			}
			all = append(all, describe(outcome))
		}
	}
	return all
}

func wholeOutcome(o runner.Outcome) string {
	return fmt.Sprint(o.Status, " ", o.Output, " ", o.Message)
}

// selections yields the start of each list, and each run of two and of all the children of one.
func (d Document) selections() (all []source.Span) {
	for list := range d.Tree.Root().Walk() {
		if start := list.Span().Start; list.IsList() {
			all = append(all, source.Span{Start: start, End: start})
		}
		if list.Head() == "REWRITE" {
			all = append(all,
				source.Span{Start: list.Child(1).Span().Start, End: list.Child(list.Len() - 1).Span().End})
			for i, child := range list.Children(2) {
				all = append(all, source.Span{Start: list.Child(i - 1).Span().Start, End: child.Span().End})
			}
		}
	}
	return all
}

// tryRefactorings makes each of the language's own refactorings wherever it is offered, and counts them by kind.
func (d Document) tryRefactorings(t *testing.T, counts map[assist.ActionKind]int) {
	before, tried := d.outcomes(t, nil, wholeOutcome), map[string]bool{}
	for _, selection := range d.selections() {
		for _, r := range d.hooks().Refactorings {
			if r.Kind == assist.Wrap && selection.Start == selection.End &&
				d.Tree.NodeAt(selection.Start).Head() != "RULE" {
				continue
			}
			action, _ := d.propose(t.Context(), r, selection)
			text, _ := d.File.Apply(action.Edits)
			if len(action.Edits) == 0 || tried[text] {
				continue
			}
			tried[text] = true
			counts[r.Kind]++
			if after := d.outcomes(t, action.Edits, wholeOutcome); !slices.Equal(before, after) {
				t.Fatalf("%s changes %q to %q, from\n%s\nto\n%s", action.Title, before, after, d.File.Text, text)
			}
		}
	}
}

func wantEachTried(t *testing.T, counts map[assist.ActionKind]int, least int, kinds ...assist.ActionKind) {
	t.Log(counts)
	for _, kind := range kinds {
		if counts[kind] < least {
			t.Errorf("%s was tried only %d times", kind, counts[kind])
		}
	}
}

func TestRefactoringsKeepWhatTheExamplesCompute(t *testing.T) {
	t.Parallel()
	counts := map[assist.ActionKind]int{}
	forEachExample(t, func(t *testing.T, d Document) { d.tryRefactorings(t, counts) })
	wantEachTried(t, counts, 10, assist.Extract, assist.Inline, assist.Wrap)
}

// A name can show in a result, so only the verdicts must stay.
func TestRenamesKeepTheVerdictsOfTheExamples(t *testing.T) {
	t.Parallel()
	status := func(o runner.Outcome) string { return string(o.Status) }
	renamed, refused := 0, 0
	forEachExample(t, func(t *testing.T, d Document) {
		before := d.outcomes(t, nil, status)
		for _, symbol := range d.Root().Names().Symbols {
			if symbol.Fixed || len(symbol.Occurrences) == 0 || !d.owns(symbol.Occurrences[0].Location) {
				continue
			}
			name := "novel"
			if first := symbol.Name[:1]; first != strings.ToLower(first) {
				name = "Novel"
			}
			edits, err := d.Rename(t.Context(), symbol.Occurrences[0].Location.Start, name)
			if err != nil {
				// A name that a run computes, as from the letters of a word, cannot be renamed.
				refused++
				isComputed := strings.Contains(err.Error(), "is put together by a macro")
				if !isComputed && !strings.Contains(err.Error(), "ould change what the program does") {
					t.Errorf("%s: %v", symbol.Name, err)
				}
				continue
			}
			renamed++
			if len(edits) < len(symbol.Occurrences) {
				t.Errorf("%s has %d occurrences, but gets %d edits", symbol.Name, len(symbol.Occurrences), len(edits))
			} else if after := d.outcomes(t, edits, status); !slices.Equal(before, after) {
				t.Errorf("renaming %s changes %q to %q", symbol.Name, before, after)
			}
		}
	})
	t.Log(renamed, "renamed,", refused, "refused")
	if renamed < 5*refused {
		t.Error("too many renames are refused")
	}
}

func pick[T any](random *rand.Rand, choices ...T) T { return choices[random.IntN(len(choices))] }

// randomSymp has few names, so that they collide, and calls only earlier functions, so that every run ends.
func randomSymp(random *rand.Rand) string {
	var expression func(depth int, callees []string) string
	expression = func(depth int, callees []string) string {
		if depth == 0 || random.IntN(4) == 0 {
			return pick(random, "x", "y", "z", "x", "y", "true", "()", "(a b)", "'TAIL'", "first")
		}
		inner := func() string { return " " + expression(depth-1, callees) }
		switch random.IntN(9) {
		case 0:
			return "(IF" + inner() + inner() + inner() + ")"
		case 1:
			return "(" + pick(random, "CONS", "EQ", "") + inner() + inner() + ")"
		case 2, 3:
			return "(" + pick(random, "HEAD", "TAIL", "ISATOM", "") + inner() + ")"
		}
		return "(CALL " + pick(random, callees...) + inner() + inner() + ")"
	}
	function := func(name string, callees ...string) string {
		return fmt.Sprintf("(FUNCTION %s (PARAMS %s) (RESULT %s))\n",
			name, pick(random, "x y", "y x", "z x"), expression(2, callees))
	}
	return "// input: `(CALL main (a (b) c) ((d)))` input: `(CALL main true ())` input: `(CALL main first (true))`\n" +
		"(SYMP (FUNCTION first (PARAMS a b) (RESULT outer))\n" +
		"(ALIAS lib (SYMP (FUNCTION first (PARAMS a b) (RESULT a))" +
		" (FUNCTION apply (PARAMS f x) (RESULT (CALL f x x)))\n" +
		function("f", "first") + "))\n" +
		function("g", "first", "lib.f") + function("main", "g", "lib.f", "lib.apply") + ")\n"
}

// randomSymbolverse writes only heads that come later than the one it reads, so that every run ends.
func randomSymbolverse(random *rand.Rand) string {
	rule := func(level int) string {
		escape := func(atom string) string {
			return pick(random, atom, atom, `\`+atom, strings.Repeat(`\`, level)+atom,
				atom+strings.Repeat(`\`, 2-level))
		}
		head := random.IntN(3)
		read, written := escape(fmt.Sprint("h", head)), escape(fmt.Sprint("h", head+1))
		return fmt.Sprintf("(RULE (VAR X) (READ (EXP (%s %s))) (WRITE (EXP (%s %s))))\n",
			read, escape("X"), written, escape("X"))
	}
	return "/input: `(h0 ())` input: `(h0 (a (h1 b)))`/\n(REWRITE\n" +
		fmt.Sprintf(`(RULE (VAR X) (READ (EXP (\h0 \X))) (WRITE (EXP (%s %s))))`,
			pick(random, "h1", `h1\`), pick(random, "X", `X\`)) +
		rule(1) + rule(1) + "(REWRITE " + rule(2) + rule(2) + "))\n"
}

func TestRefactoringsKeepWhatRandomProgramsCompute(t *testing.T) {
	t.Parallel()
	random, counts := rand.New(rand.NewPCG(1, 2)), map[assist.ActionKind]int{}
	for range 80 {
		documentOf(t, "a.symp", randomSymp(random)).tryRefactorings(t, counts)
		documentOf(t, "a.symbolverse", randomSymbolverse(random)).tryRefactorings(t, counts)
	}
	wantEachTried(t, counts, 100, assist.Extract, assist.Inline, assist.Wrap)
}
