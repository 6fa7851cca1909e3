package symp

import (
	"context"
	"errors"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/symls/symls/engines"
	"github.com/symls/symls/internal/model/modeltest"
	"github.com/symls/symls/internal/model/symp"
	"github.com/symls/symls/internal/source"
)

func build(text string) *symp.Program {
	files := modeltest.New(symp.Parse, map[string]string{"main.symp": text})
	return symp.Build(files.Tree("main.symp"), files)
}

const copier = `(SYMP (FUNCTION copy (PARAMS xs)
	(RESULT (IF (EQ xs ()) xs (CONS (HEAD xs) (CALL copy (TAIL xs)))))))`

func TestStopsShowTheirFrames(t *testing.T) {
	var got []string
	observer := engines.ObserverFunc(func(event *engines.Event) error {
		if event.Kind != engines.Before {
			return nil
		}
		stop := fmt.Sprint(event.Depth, " ", event.Location.Text())
		for i := range event.State.FrameCount() {
			value, err := event.State.Evaluate(t.Context(), i, "(CONS top xs)", engines.Limits{})
			if err != nil {
				return err
			}
			stop += " | " + event.State.Frame(i).Name + " " + value.Summary(20)
		}
		got = append(got, stop)
		return nil
	})
	result, err := Compile(
		build(copier),
	).Run(t.Context(), source.NewFile("input", "(CALL copy (p))"), engines.Options{Observer: observer})
	want := []string{
		"0 (CALL copy (p)) | the input (top xs)",
		"1 (CALL copy (TAIL xs)) | copy (top p) | the input (top xs)",
		"2 xs | copy (top) | copy (top p) | the input (top xs)",
	}
	if diff := cmp.Diff(want, got); diff != "" || err != nil || result.Output != "(p)" {
		t.Error(result, err, diff)
	}
}

func TestLargeRuns(t *testing.T) {
	engine := Compile(build(`(SYMP
		(FUNCTION hoard (PARAMS x) (RESULT (CALL hoard (x x))))
		(FUNCTION dive (PARAMS x) (RESULT ((CALL dive x))))
		(FUNCTION stretch (PARAMS x) (RESULT (CALL stretch (TOATOM (x x)))))
		(FUNCTION share (PARAMS n x) (RESULT (IF (EQ n ()) x (CALL share (TAIL n) (x x)))))
		(FUNCTION nest (PARAMS n) (RESULT (IF (EQ n ()) core ((CALL nest (TAIL n)))))))`))
	run := func(input string, limits engines.Limits) (engines.Result, error) {
		return engine.Run(t.Context(), source.NewFile("input", input), engines.Options{Limits: limits})
	}
	for input, want := range map[string]string{
		"(CALL hoard p)": "memory limit", "(CALL dive p)": "memory limit", "(CALL stretch p)": "memory limit",
		"(CALL share (TOLIST " + strings.Repeat("i", 60) + ") p)": "output limit",
	} {
		_, err := run(input, engines.Limits{Memory: 8 << 20, Output: 1 << 20})
		if err == nil ||
			!strings.Contains(err.Error(), want) {
			t.Errorf("%s gives %v, want the %s", input, err, want)
		}
	}
	result, err := run("(CALL nest (TOLIST "+strings.Repeat("i", 1e6)+"))", engines.DefaultLimits())
	if result.Output != strings.Repeat("(", 1e6)+"core"+strings.Repeat(")", 1e6) {
		t.Errorf("a value a million deep prints as %d bytes: %v", len(result.Output), err)
	}
}

func TestCancellation(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	go cancel()
	_, err := Compile(
		build("(SYMP (CONSTANT c (CALL c)))"),
	).Run(ctx, source.NewFile("input", "(CALL c)"), engines.Options{})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func FuzzRun(f *testing.F) {
	f.Add(copier, "(CALL copy (TOLIST abc))")
	f.Add("(SYMP (ALIAS a (SYMP (FUNCTION f (PARAMS g x) (RESULT (CALL g g (x x)))))))", "(CALL a.f f (TOATOM (p q)))")
	f.Add("(SYMP (CONSTANT c (IF (ISATOM (CALL c 1)) (HEAD) \"s\")))", "(CALL (HEAD (c)))")
	f.Fuzz(func(t *testing.T, text, input string) {
		program := build(text)
		program.Names()
		program.Places()
		if len(program.Errors()) > 0 {
			return
		}
		engine, options := Compile(
			program,
		), engines.Options{
			Limits: engines.Limits{Steps: 300, Memory: 16 << 20, Output: 1 << 16},
		}
		plain, err := engine.Run(t.Context(), source.NewFile("input", input), options)
		var failure *engines.Error
		if err != nil && (!errors.As(err, &failure) || failure.Location.File == nil) {
			t.Fatalf("the error %v has no place", err)
		}
		options.Observer = engines.ObserverFunc(func(event *engines.Event) error {
			event.State.Describe()
			event.State.Frame(event.State.FrameCount() - 1)
			return nil
		})
		observed, _ := engine.Run(t.Context(), source.NewFile("input", input), options)
		if observed.Output != plain.Output {
			t.Errorf("got %s with an observer, and %s without", observed.Output, plain.Output)
		}
	})
}

func BenchmarkMillion(b *testing.B) {
	input := source.NewFile("input", "(CALL main ("+strings.Repeat("i ", 19)+"))")
	for _, name := range []string{"reverse", "map"} {
		text, err := os.ReadFile("../../bench/programs/symp/" + name + ".symp")
		if err != nil {
			b.Fatal(err)
		}
		engine := Compile(build(string(text)))
		idle := engines.ObserverFunc(func(*engines.Event) error { return nil })
		for _, observer := range []engines.Observer{nil, idle} {
			b.Run(fmt.Sprintf("%s/observed=%v", name, observer != nil), func(b *testing.B) {
				var result engines.Result
				for b.Loop() {
					result, err = engine.Run(b.Context(), input,
						engines.Options{Limits: engines.DefaultLimits(), Observer: observer})
					if err != nil {
						b.Fatal(err)
					}
				}
				b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(int64(b.N)*result.Steps), "ns/step")
			})
		}
	}
}
