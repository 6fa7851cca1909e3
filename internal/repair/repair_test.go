package repair

import (
	"context"
	"errors"
	"path/filepath"
	"reflect"
	"regexp"
	"runtime"
	"testing"
	"time"

	"github.com/rogpeppe/go-internal/txtar"

	"github.com/symls/symls/engines"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/workspace"
)

var mistakeMark = regexp.MustCompile(`«(.*?)→(.*?)»`)

// requestFor returns the request to repair the first of some files, which are given as names and texts in turn.
func requestFor(t *testing.T, files ...string) Request {
	t.Helper()
	folder := workspace.RealPath(t.TempDir())
	var changes []workspace.Change
	for i := 0; i < len(files); i += 2 {
		path := filepath.Join(folder, files[i])
		changes = append(changes, workspace.Change{Path: path, Buffer: source.NewFile(path, files[i+1])})
	}
	snapshot := workspace.New(workspace.Options{}).With(changes...)
	unit, err := snapshot.Unit(changes[0].Path)
	if err != nil {
		t.Fatal(err)
	}
	effort := Effort{Candidates: Quick.Candidates}
	return Request{Snapshot: snapshot, Unit: unit, Limits: engines.DefaultLimits(), Effort: effort}
}

func mustSearch(t *testing.T, request Request) Result {
	t.Helper()
	result, err := Search(t.Context(), request)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func titles(result Result) (titles []string) {
	for _, s := range result.Suggestions {
		titles = append(titles, s.Location.Place(filepath.Base(s.Location.File.Path))+": "+s.Title)
	}
	return titles
}

func forEachFile(t *testing.T, archive string, test func(t *testing.T, name, text string)) {
	parsed, err := txtar.ParseFile(archive)
	if err != nil {
		t.Fatal(err)
	}
	for _, file := range parsed.Files {
		t.Run(file.Name, func(t *testing.T) { test(t, file.Name, string(file.Data)) })
	}
}

func TestRestores(t *testing.T) {
	forEachFile(t, "testdata/restored.txtar", func(t *testing.T, name, text string) {
		right := requestFor(t, name, mistakeMark.ReplaceAllString(text, "$1"))
		request := requestFor(t, name, mistakeMark.ReplaceAllString(text, "$2"))
		result := mustSearch(t, request)
		if len(result.Suggestions) == 0 {
			t.Fatalf("none of %d edits passes", result.Tried)
		}
		repaired, err := request.Unit.File.Apply(result.Suggestions[0].Edits)
		if err != nil || tokensOf(requestFor(t, name, repaired).Unit.Tree) != tokensOf(right.Unit.Tree) {
			t.Errorf("the suggestions are %q (%v)", titles(result), err)
		}
	})
}

func TestDoesNotWriteTheResult(t *testing.T) {
	forEachFile(t, "testdata/refused.txtar", func(t *testing.T, name, text string) {
		if result := mustSearch(t, requestFor(t, name, text)); result.Tried == 0 || len(result.Suggestions) > 0 {
			t.Errorf("of %d edits, %q are suggested", result.Tried, titles(result))
		}
	})
}

func TestHeedsTheOtherUsersOfAnImport(t *testing.T) {
	const library = "(SYMP (FUNCTION pick (PARAMS a b) (RESULT a)))"
	user := func(expected string) string {
		return "// input: `(CALL lib.pick x y)` output: `" + expected + "`\n(SYMP (ALIAS lib (FILE 'lib.symp')))"
	}
	alone := mustSearch(t, requestFor(t, "main.symp", user("y"), "lib.symp", library))
	if got := titles(alone); len(got) == 0 || filepath.Base(alone.Suggestions[0].Location.File.Path) != "lib.symp" {
		t.Errorf("the suggestions are %q, and none in the library is first", got)
	}
	shared := mustSearch(t, requestFor(t, "main.symp", user("y"), "lib.symp", library, "other.symp", user("x")))
	if got := titles(shared); len(got) > 0 {
		t.Errorf("the suggestions %q break the other program", got)
	}
}

const ambiguous = "; input: `(f 2 2)` output: `4`\n(define (f a b) (- a b))\n"

func TestATieComesWithAnInputThatBreaksIt(t *testing.T) {
	result := mustSearch(t, requestFor(t, "a.symploke", ambiguous))
	d := result.Distinction
	if result.Tied < 2 || d == nil {
		t.Fatalf("of %q, %d are tied, and the input is %v", titles(result), result.Tied, d)
	}
	if d.Outcomes[0].Output == d.Outcomes[1].Output {
		t.Errorf("%s gives %s after both edits", d.Input, d.Outcomes[0].Output)
	}
}

func TestTheAnswerDoesNotDependOnTheProcessors(t *testing.T) {
	request := requestFor(t, "a.symploke", ambiguous)
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	one := mustSearch(t, request)
	runtime.GOMAXPROCS(4)
	if four := mustSearch(t, request); !reflect.DeepEqual(one, four) {
		t.Errorf("one processor gives %q of %d, and four %q of %d", titles(one), one.Tried, titles(four), four.Tried)
	}
}

func TestStopsWhenItIsToldTo(t *testing.T) {
	request := requestFor(t, "a.symploke", ambiguous)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if result, err := Search(ctx, request); !errors.Is(err, context.Canceled) || result.Tried > 0 {
		t.Errorf("a cancelled search tries %d edits, and gives %v", result.Tried, err)
	}
	request.Effort.Time = time.Nanosecond
	if result := mustSearch(t, request); !result.TimedOut || result.Tried > 0 {
		t.Errorf("a search without time gives %+v", result)
	}
}
