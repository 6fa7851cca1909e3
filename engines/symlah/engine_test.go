package symlah

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/symls/symls/engines"
	"github.com/symls/symls/engines/symlah/store"
	"github.com/symls/symls/internal/model/modeltest"
	"github.com/symls/symls/internal/model/symlah"
	"github.com/symls/symls/internal/source"
)

func build(text string) *symlah.Program {
	files := modeltest.New(symlah.Parse, map[string]string{"main": text, "other": "<assign log i>\nn<count log>"})
	return symlah.Build(files.Tree("main"), files)
}

func run(text, input string, options engines.Options) (string, error) {
	program := build(text)
	if problems := program.Errors(); len(problems) > 0 {
		return "", errors.New(problems[0].Message)
	}
	result, err := Compile(program).Run(context.Background(), source.NewFile("", input), options)
	return result.Output, err
}

func TestTheClockIsReadOnce(t *testing.T) {
	now := time.Date(2031, time.February, 3, 4, 5, 6, 0, time.UTC)
	got, err := run("a<now>\nb<whence>\n<output a b>", "", engines.Options{Now: now})
	if got != "a=04:05:06 03/02/31|b=1927857906" {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestEvaluate(t *testing.T) {
	wanted := []struct {
		frame              int
		expression, answer string
	}{
		{0, "I", "'b'"},
		{1, "i", "no values"},
		{1, "size", "'2'"},
		{0, "size", "no values"},
		{0, "list[2 to 1 step -1]", "'b' 'a'"},
		{0, "'x y'", "'x y'"},
		{1, "<less size '3'>", "'1'"},
		{0, "equal i list", "'list[2]'"},
		{0, "<discard list>", "changes nothing"},
		{0, "list[0]", "no place 0"},
		{0, "divide '1' '0'", "by zero"},
		{0, "", "takes 1 argument"},
	}
	answers := make([]string, len(wanted))
	observer := engines.ObserverFunc(func(event *engines.Event) error {
		for i, w := range wanted {
			if event.Kind != engines.Before || event.Depth == 0 {
				break
			}
			if value, err := event.State.Evaluate(t.Context(), w.frame, w.expression, engines.Limits{}); err != nil {
				answers[i] = err.Error()
			} else {
				answers[i] = value.Summary(80)
			}
		}
		return nil
	})
	got, err := run("size<count list>\n<foreach i list 'other'>\n<output list log>", "list=a|list=b",
		engines.Options{Observer: observer})
	if got != "list=a|list=b|log=a|log=b" {
		t.Errorf("the run gives %q, %v", got, err)
	}
	for i, w := range wanted {
		if !strings.Contains(answers[i], w.answer) {
			t.Errorf("%s in frame %d gives %s, want %s", w.expression, w.frame, answers[i], w.answer)
		}
	}
}

// storingStatement draws statements whose whole effect is on the store.
var storingStatement = rapid.Custom(func(t *rapid.T) string {
	form := rapid.SampledFrom([]string{
		"<assign V 'x' '' 'y'>",
		"<assign V V>",
		"<assign V[N] 'z'>",
		"<assign V V[N].V>",
		"<discard V>",
		"<discard V[N, N]>",
		"<substitute V 's/x|^$/$&w/'>",
		"<associate V V>",
		"<associate V[N] V[N, N]>",
		"<associate V[N] V>",
		"<associate V[N] V[N].V>",
		"<dissociate V V>",
		"<dissociate V[N] V[N]>",
		"a[N]<count V><persist a>",
		"b<split 'p q' '/ /'><persist b>",
		"p<deref 'V'><persist p>",
		"<assign p 'through'>",
	}).Draw(t, "form")
	return strings.Map(func(r rune) rune {
		switch r {
		case 'V':
			return rapid.SampledFrom([]rune("abc")).Draw(t, "variable")
		case 'N':
			return rapid.SampledFrom([]rune("12345")).Draw(t, "place")
		}
		return r
	}, form)
})

func TestRunsOnAStoreAddUpToOneRunWithout(t *testing.T) {
	const report = "\nr1<relations a>\nr2<relations b>\nr3<relations c>\n<output a b c p r1 r2 r3>"
	opened, err := store.Open(t.TempDir())
	if err != nil {
		t.Fatal(err)
	}
	defer opened.Close()
	check := func(t *rapid.T, onStore engines.Options) {
		succeeded := ""
		_, err := run("<dissociate a a b c><dissociate b a b c><dissociate c a b c>", "a=!|b=!|c=!|p=!", onStore)
		for _, statements := range rapid.SliceOfN(rapid.SliceOfN(storingStatement, 1, 4), 1, 12).Draw(t, "runs") {
			text := strings.Join(statements, "\n") + "\n"
			if _, err := run(text, "", onStore); err == nil {
				succeeded += text
			}
		}
		got, gotErr := run(report, "", onStore)
		want, wantErr := run(succeeded+report, "", engines.Options{})
		err = errors.Join(err, gotErr, wantErr)
		if got != want || err != nil {
			t.Fatalf("after\n%s\nthe store gives %q; want %q, %v", succeeded, got, want, err)
		}
	}
	// All the cases share one commit, so that the disk is not waited for.
	err = opened.Update(func(lent engines.Store) {
		rapid.Check(t, func(t *rapid.T) { check(t, engines.Options{Store: lent}) })
	})
	if err != nil {
		t.Fatal(err)
	}
}

// A countingStore has one long variable, and counts what is asked of it.
type countingStore struct{ items int }

func (*countingStore) Len(list engines.List) (int, error) {
	if list.Kind != engines.Values {
		return 0, nil
	}
	return 50_000_000, nil
}

func (s *countingStore) Read(_ engines.List, from, to int) ([]string, error) {
	s.items += to - from
	return make([]string, to-from), nil
}

func (s *countingStore) Write(changes []engines.Change) error {
	for _, change := range changes {
		s.items += len(change.Append) + len(change.Replace)
	}
	return nil
}

func TestALongVariableIsNeitherLoadedNorRewritten(t *testing.T) {
	counting := &countingStore{}
	got, err := run("<assign log 'new'>\n<assign log[7] log[9]>\nn<count log>\n<output n log[n]>", "",
		engines.Options{Store: counting})
	if got != "n=50000001|log=new" || counting.items != 3 {
		t.Errorf("got %q, %v, and %d items were read or written", got, err, counting.items)
	}
}

func FuzzRun(f *testing.F) {
	f.Add("top<assign a a b[1 to 9 step 2]>\nn[2]<add a '1'>\n<callif n top>", "a=1|b=2(c=3)")
	f.Add(
		"<associate a[1] a[1].b b[2]>\np<deref 'a.b'>\n<discard p[1]>\nr<relations a>\n<dissociate a[1] b[2]>\n"+
			"<output a b p r>",
		"a=x(b=y|b=z)",
	)
	f.Add(
		"<unique a>\n<substitute a 's/(.)/\\u$1$`/g'>\ns<split a b>\n<for i [1, a] 'other'>\n<linkif s 'main'>\n"+
			"<persist a>",
		"a=3|b=/x*/",
	)
	f.Fuzz(func(t *testing.T, text, input string) {
		program := build(text)
		program.Names()
		if len(program.Errors()) > 0 {
			return
		}
		describe := engines.ObserverFunc(func(event *engines.Event) error {
			event.State.Describe()
			return nil
		})
		limits := engines.Limits{Steps: 200, Memory: 8 << 20, Output: 1 << 16, Time: time.Second}
		result, err := Compile(
			program,
		).Run(t.Context(), source.NewFile("", input), engines.Options{Limits: limits, Observer: describe})
		if problem, ok := errors.AsType[*engines.Error](err); err != nil && (!ok || problem.Location.File == nil) {
			t.Fatalf("the error %v has no place", err)
		}
		if again, err := ReprintData(source.NewFile("", result.Output)); err != nil || again != result.Output {
			t.Fatalf("the output %q reads back as %q, %v", result.Output, again, err)
		}
	})
}

func BenchmarkMillionSteps(b *testing.B) {
	programs := map[string]string{
		"counting": "i[1]<add i '1'>\nodd[1]<mod i '2'>\nmore<less i '250000'>\n<callif more i>",
		"calling":  "<for i [1 to 333333] 'other'>",
	}
	observers := map[string]engines.Observer{
		"unobserved": nil,
		"observed":   engines.ObserverFunc(func(*engines.Event) error { return nil }),
	}
	for name, text := range programs {
		for how, observer := range observers {
			b.Run(fmt.Sprint(name, "/", how), func(b *testing.B) {
				for b.Loop() {
					_, err := run(text, "", engines.Options{Observer: observer, Limits: engines.DefaultLimits()})
					if err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}
