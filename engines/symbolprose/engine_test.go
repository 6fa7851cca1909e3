package symbolprose

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/symls/symls/engines"
	prose "github.com/symls/symls/internal/model/symbolprose"
	"github.com/symls/symls/internal/source"
)

func file(text string) *source.File { return source.NewFile("test", text) }

func compile(t testing.TB, text string) *Engine {
	t.Helper()
	program := prose.Build(prose.Parse(file(text)))
	if problems := program.Errors(); len(problems) > 0 {
		t.Fatal(problems[0].Message)
	}
	return Compile(program)
}

func read(t testing.TB, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func outcome(result engines.Result, err error) string {
	if err != nil {
		return "error: " + err.Error()
	}
	return result.Output
}

// The function is named once in the text and once by a value, which are separate routes to it.
func TestLibrary(t *testing.T) {
	cases := [][2]string{
		{`"add" 0.1 0.2`, "0.30000000000000004"},
		{`"sub" 1 1`, "0"},
		{`"mul" -1 0`, "0"},
		{`"mul" 1e10 1e10`, "100000000000000000000"},
		{`"mul" 1e11 1e10`, "1e+21"},
		{`"div" 1 1e7`, "1e-7"},
		{`"div" 1 1e6`, "0.000001"},
		{`"div" -1 0`, "-Infinity"},
		{`"div" 0 0`, "NaN"},
		{`"add" 9007199254740992 2`, "9007199254740994"},
		{`"add" Infinity 1e999`, "Infinity"},
		{`"mod" -7 2`, "-1"},
		{`"pow" 2 0.5`, "1.4142135623730951"},
		{`"pow" 1 Infinity`, "NaN"},
		{`"log" 1`, "0"},
		{`"leq" 9 10`, "true"},
		{`"leq" NaN 1`, "false"},
		{`"isatom" ()`, "false"},
		{`"isatom" ""`, "true"},
		{`"strlen" "é🙂"`, "2"},
		{`"strcat" a " b"`, "'a b'"},
		{`"charat" "é🙂z" 1`, "🙂"},
		{`"charat" ab 2`, "''"},
		{`"charat" ab -1`, "''"},
		{`"substr" "é🙂yz" 1 3`, "🙂y"},
		{`"substr" abc -5 Infinity`, "abc"},
		{`"substr" abc 2 1`, "''"},
		{`"strcmp" 9 10`, "1"},
		{`"strcmp" a ab`, "-1"},
		{`"first" ((a) b)`, "(a)"},
		{`"rest" (a)`, "()"},
		{`"lstlen" (a (b c))`, "2"},
		{`"nth" 1 (a b)`, "b"},
		{`"nth" 2 (a b)`, "()"},
		{`"prepend" (a) (b)`, "((a) b)"},
		{`"append" (a) (b)`, "(a (b))"},
		{`"concat" (a) (b c)`, "(a b c)"},
		{`"add" 1 0x10`, "error: add needs two numbers, but gets 1 and 0x10"},
		{`"log" ""`, `error: log needs a number, but gets ""`},
		{`"rest" ()`, "error: rest needs a list that is not empty, but gets ()"},
		{`"nth" 0.5 (a)`, "error: nth needs a whole number and a list, but gets 0.5 and (a)"},
		{`"substr" (a) 0 1`, "error: substr needs a string and two whole numbers, but gets (a) and 0 and 1"},
		{`"append" a b`, "error: append needs a list and a value, but gets a and b"},
		{`"lstlen"`, `error: lstlen takes 1 argument (list), but gets 0; write (RUN stdlib ("lstlen" list))`},
		{`"frist" (a)`, `error: stdlib has no function "frist"; did you mean "first"?`},
	}
	for _, c := range cases {
		for _, body := range []string{"(ASGN RESULT (RUN stdlib (@)))", "(ASGN call (@)) (ASGN RESULT (RUN " +
			"stdlib call))"} {
			engine := compile(t,
				"(GRAPH (EDGE (SOURCE BEGIN) (INSTR "+strings.Replace(body, "@", c[0], 1)+") (TARGET END)))")
			if got := outcome(engine.Run(t.Context(), file("()"), engines.Options{})); got != c[1] {
				t.Errorf("%s gives %s, want %s", c[0], got, c[1])
			}
		}
	}
}

func TestEachDescribedBuiltinIsImplemented(t *testing.T) {
	var names []string
	for _, f := range library {
		names = append(names, f.name)
	}
	if described := slices.Collect(prose.Stdlib.Names()); !slices.Equal(names, described) {
		t.Errorf("the library has %v, and its description %v", names, described)
	}
}

func TestEvaluateInEachFrame(t *testing.T) {
	engine := compile(t, `(GRAPH
		(COMPUTE (NAME wrap) (GRAPH (EDGE (SOURCE BEGIN) (INSTR (ASGN RESULT (PARAMS))) (TARGET END))))
		(EDGE (SOURCE BEGIN) (INSTR (ASGN x "1") (ASGN RESULT (RUN wrap (x x)))) (TARGET END)))`)
	var got []string
	observer := engines.ObserverFunc(func(event *engines.Event) error {
		if event.Kind != engines.Before || event.Depth == 0 {
			return nil
		}
		for frame := range event.State.FrameCount() {
			got = append(got, event.State.Frame(frame).Name, event.State.Frame(frame).Location.Text())
			for _, text := range []string{"(RUN wrap (x PARAMS))", `(TEST x "1")`, "(RUN none x)"} {
				if value, err := event.State.Evaluate(t.Context(), frame, text, engines.DefaultLimits()); err != nil {
					got = append(got, "error")
				} else {
					got = append(got, value.Summary(80))
				}
			}
		}
		return nil
	})
	got = append(got, outcome(engine.Run(t.Context(), file("in"), engines.Options{Observer: observer})))
	want := []string{
		"wrap at BEGIN", "(ASGN RESULT (PARAMS))", `((x ("1" "1")))`, "false", "error",
		"BEGIN", "(RUN wrap (x x))", `(("1" "in"))`, "true", "error", "((1 1))",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestAnEndlessRunCanBeCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	observer := engines.ObserverFunc(func(*engines.Event) error { cancel(); return nil })
	_, err := compile(
		t,
		"(GRAPH (EDGE (SOURCE begin) (TARGET begin)))",
	).Run(ctx, file("x"), engines.Options{Observer: observer})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func FuzzRun(f *testing.F) {
	paths, _ := filepath.Glob("../../examples/symbolprose/*")
	for _, path := range paths {
		f.Add(read(f, path), "(+ 1 (coin))")
	}
	f.Fuzz(func(t *testing.T, text, input string) {
		program := prose.Build(prose.Parse(file(text)))
		if len(program.Errors()) > 0 {
			return
		}
		engine, options := Compile(
			program,
		), engines.Options{
			Limits: engines.Limits{Steps: 300, Memory: 16 << 20, Output: 1 << 12},
		}
		_, err := engine.Run(t.Context(), file(input), options)
		if failure, ok := errors.AsType[*engines.Error](err); err != nil && (!ok || failure.Location.File == nil) {
			t.Fatalf("an error without a place: %v", err)
		}
		if _, explainErr := engine.Explain(t.Context(), file(input), nil, options); err == nil && explainErr != nil {
			t.Fatal(explainErr)
		}
	})
}

func BenchmarkAMillionElements(b *testing.B) {
	idle := engines.ObserverFunc(func(*engines.Event) error { return nil })
	for _, c := range []struct {
		name, program string
		observer      engines.Observer
	}{{"reverse", "reverse", nil}, {"map", "map", nil}, {"observed", "reverse", idle}} {
		b.Run(c.name, func(b *testing.B) {
			engine := compile(b, read(b, "../../bench/programs/symbolprose/"+c.program+".symbolprose"))
			for b.Loop() {
				result, err := engine.Run(b.Context(), file("11110100001001000000"),
					engines.Options{Limits: engines.DefaultLimits(), Observer: c.observer})
				if err != nil {
					b.Fatal(err)
				}
				b.ReportMetric(float64(result.Steps), "steps/op")
			}
		})
	}
}
