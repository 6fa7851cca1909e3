package symploke

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/symls/symls/engines"
	lang "github.com/symls/symls/internal/model/symploke"
	"github.com/symls/symls/internal/model/symploke/symploketest"
	"github.com/symls/symls/internal/source"
)

var idle = engines.ObserverFunc(func(*engines.Event) error { return nil })

func build(text string) *lang.Program {
	return lang.Build(lang.Parse(source.NewFile("/a.symploke", text)), nil, NewExpander)
}

func compile(t testing.TB, text string) *Engine {
	t.Helper()
	program := build(text)
	if problems := program.Errors(); len(problems) > 0 {
		t.Fatalf("%s in\n%s", problems[0].Message, text)
	}
	return Compile(program)
}

func compileBenchmark(t testing.TB, name string) *Engine {
	text, err := os.ReadFile("../../bench/programs/symploke/" + name + ".symploke")
	if err != nil {
		t.Fatal(err)
	}
	return compile(t, string(text))
}

func input(text string) *source.File { return source.NewFile("<input>", text) }

func stat(result engines.Result, name string) int64 {
	return result.Stats[slices.IndexFunc(result.Stats, func(s engines.Stat) bool { return s.Name == name })].Value
}

func TestCollectorAndObserverChangeNoResult(t *testing.T) {
	circumstances := map[string]engines.Options{
		"stress":               {StressCollector: true},
		"an observer":          {Observer: idle},
		"stress and observer":  {Observer: idle, StressCollector: true},
		"a small young space ": {Limits: engines.Limits{Memory: 1 << 20}},
	}
	for seed := range uint64(200) {
		text := symploketest.Program(rand.New(rand.NewPCG(seed, 1)))
		engine := compile(t, text)
		want, err := engine.Run(t.Context(), nil, engines.Options{})
		if err != nil {
			t.Fatalf("seed %d: %v in\n%s", seed, err, text)
		}
		for name, options := range circumstances {
			got, err := engine.Run(t.Context(), nil, options)
			if err != nil || got.Output != want.Output || got.Steps != want.Steps {
				t.Fatalf("seed %d: with %s, %q after %d steps (%v), not %q after %d, from\n%s",
					seed, name, got.Output, got.Steps, err, want.Output, want.Steps, text)
			}
			collections := stat(got, "minor collections") + stat(got, "major collections")
			if options.StressCollector && collections < got.Steps {
				t.Fatalf("seed %d: only %d collections in %d steps", seed, collections, got.Steps)
			}
		}
	}
}

func TestGarbageInBothGenerationsTakesNoRoom(t *testing.T) {
	result, err := compileBenchmark(t, "churn").Run(t.Context(), input("(churn 5000)"), engines.Options{})
	if err != nil || stat(result, "bytes promoted") < 64<<20 || stat(result, "peak heap bytes") > 32<<20 {
		t.Errorf("the run gave %v, with %v", err, result.Stats)
	}
}

func TestAMillionDeepPrints(t *testing.T) {
	engine := compile(t, "(define (nest n) (if (= n 0) 'a (list (nest (- n 1)))))")
	result, err := engine.Run(t.Context(), input("(nest 1000000)"), engines.Options{})
	if err != nil || result.Output != strings.Repeat("(", 1e6)+"a"+strings.Repeat(")", 1e6) {
		t.Errorf("the run gave %v and %d bytes", err, len(result.Output))
	}
}

func TestSessionOutlivesItsFailures(t *testing.T) {
	session := compile(t, "(define (hoard items) (hoard (cons 1 items)))").NewSession()
	options := engines.Options{Limits: engines.Limits{Memory: 2 << 20}}
	for _, step := range [][2]string{
		{"(define kept '(1 2))", "kept"}, {"(hoard '())", "memory limit"}, {"(define fresh (cdr kept))", "fresh"},
		{"(defmacro bad () (car 1))", "bad"}, {"(list (bad))", "car needs"}, {"(gc) (append kept fresh)", "(1 2 2)"},
	} {
		result, err := session.Run(t.Context(), input(step[0]), options)
		if err != nil {
			result.Output = err.Error()
		}
		if !strings.Contains(result.Output, step[1]) {
			t.Errorf("%s gave %s, not %s", step[0], result.Output, step[1])
		}
	}
}

func TestCancellation(t *testing.T) {
	ctx, cancel := context.WithTimeout(t.Context(), time.Millisecond)
	defer cancel()
	_, err := compile(t, "(let again () (again))").Run(ctx, nil, engines.Options{})
	if !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("the run gave %v", err)
	}
}

// Each of these functions captures the variables of all those around it, so their code is far larger than their text.
func TestCompilingObeysTheLimits(t *testing.T) {
	const depth = 4000
	var heads, names strings.Builder
	for i := range depth {
		fmt.Fprintf(&heads, "(lambda (v%d) ", i)
		fmt.Fprintf(&names, " v%d", i)
	}
	engine := compile(t, heads.String()+"(list"+names.String()+strings.Repeat(")", depth+1))
	for _, limits := range []engines.Limits{{Memory: 8 << 20}, {Time: time.Millisecond}} {
		_, err := engine.Run(t.Context(), nil, engines.Options{Limits: limits})
		if failure, ok := errors.AsType[*engines.Error](err); !ok || !failure.Limit {
			t.Errorf("with %+v, the run gives %v", limits, err)
		}
	}
}

func TestValues(t *testing.T) {
	engine := compile(t, "(define a 2) (* a a) (defmacro def (n) `(define ,n 1)) (def b) (make-vector 99 b) (car a) 5")
	values, err := engine.Values(t.Context(), engines.DefaultLimits(), 8)
	var got []string
	for _, shown := range values {
		got = append(got, shown.Form.Source()+" = "+shown.Value)
	}
	if err == nil || !slices.Equal(got, []string{"(* a a) = 4", "(make-vector 99 b) = #(1 1 1…"}) {
		t.Errorf("the values are %q, and the error is %v", got, err)
	}
}

func TestEvaluateSeesAFrameAndChangesNothing(t *testing.T) {
	engine := compile(t, `(define log (list 0))
		(define (adder n) (lambda (items) (let ((first (car items))) (+ n first))))
		(define (outer items) (list ((adder 10) items) items log (gensym)))`)
	var got []string
	observer := engines.ObserverFunc(func(event *engines.Event) error {
		if event.Kind != engines.Before || event.State.Describe() != "(+ 10 5)" {
			return nil
		}
		var values []engines.Value
		for frame, expression := range []string{
			"(begin (set-car! items 9) (set! + -) (gensym) (list n first items (+ 3 1)))",
			"(begin (set-car! log 1) (gc) items)",
		} {
			v, err := event.State.Evaluate(t.Context(), frame, expression, engines.DefaultLimits())
			if err != nil {
				return err
			}
			values = append(values, v)
		}
		_, err := event.State.Evaluate(t.Context(), 0, "(let again () (again))", engines.Limits{Steps: 9})
		got = append(got, values[0].Summary(40), values[1].Summary(40), err.Error()[:25])
		return nil
	})
	result, err := engine.Run(t.Context(), input("(outer (list 5))"), engines.Options{Observer: observer})
	want := []string{"(10 5 (9) 2)", "(5)", "the run reached the limit"}
	if err != nil || result.Output != "(15 (5) (0) #g1)" || !slices.Equal(got, want) {
		t.Errorf("the run gave %q and %v, and the expressions %q", result.Output, err, got)
	}
}

func TestReprint(t *testing.T) {
	for text, want := range map[string]string{
		"( a\n  'b . +1.50 )":  "(a (quote b) . 1.5)",
		`#( 007 "\u0041" )`:    `#(7 "A")`,
		"#0=(1 .  #0#)":        "#0=(1 . #0#)",
		"hi\n#<function  car>": "hi #<function car>",
	} {
		if got, err := Reprint(input(text)); err != nil || got != want {
			t.Errorf("%q reprints as %q (%v), not %q", text, got, err, want)
		}
	}
}

func FuzzRun(f *testing.F) {
	f.Add(symploketest.Program(rand.New(rand.NewPCG(1, 1))))
	f.Add("(defmacro m (a . b) `(let* ((x ,a)) (define y x) ,@b y)) " +
		"(let f ((n 3)) (cond ((m n)) (else (eval '(begin 1 2)))))")
	f.Add(`(let ((v (vector 1 "é"))) (defmacro k () '(set! v 1)) (vector-set! v 0 v) ` +
		`(apply map list '((1) (2))) (and (k) (or v)))`)
	f.Add("(letrec ((f (lambda (l) (do ((i 0 (+ i 1)) (l l)) ((= i 2) (sort l <)) (case i ((0 a) 1) (else 2)))))) " +
		"(unless #f (fold-right cons '() (f (iota 3 2 -1)))))")
	f.Add("(define (name s) (string->symbol (symbol->string s))) " +
		"(defmacro d (n) `(defmacro ,(name n) (x) `(when ,x ,,car 1.5))) (d do) (define (g) (do (do 1)))")
	f.Add("(define (f . r) (defconst c (if r 1)) (filter car `((,c) . ,r))) (f (gc) (error 'a))")
	f.Fuzz(func(t *testing.T, text string) {
		program := build(text)
		program.Names()
		program.Places()
		if len(program.Errors()) > 0 {
			return
		}
		limits := engines.Limits{Steps: 1000, Memory: 8 << 20, Output: 1 << 16}
		curious := engines.ObserverFunc(func(event *engines.Event) error {
			event.State.Describe()
			event.State.Frame(event.State.FrameCount() - 1)
			event.State.Frame(0)
			return nil
		})
		want, wantErr := Compile(program).Run(t.Context(), nil, engines.Options{Limits: limits})
		stressed := engines.Options{Limits: limits, Observer: curious, StressCollector: true}
		got, gotErr := Compile(program).Run(t.Context(), nil, stressed)
		for _, err := range []error{wantErr, gotErr} {
			if failure, ok := errors.AsType[*engines.Error](err); err != nil && (!ok || failure.Location.File == nil) {
				t.Fatalf("%v has no place", err)
			} else if ok && failure.Limit {
				return
			}
		}
		if got.Output != want.Output || (gotErr == nil) != (wantErr == nil) {
			t.Fatalf("under stress the run gives %q and %v, not %q and %v", got.Output, gotErr, want.Output, wantErr)
		}
	})
}

func BenchmarkRun(b *testing.B) {
	for _, call := range []string{"fibonacci 27", "tak 24 16 8", "trees 12", "churn 1000"} {
		name, _, _ := strings.Cut(call, " ")
		b.Run(name, func(b *testing.B) { benchmark(b, name, "("+call+")", engines.Options{}) })
	}
	observed := engines.Options{Observer: idle}
	b.Run("observed", func(b *testing.B) { benchmark(b, "fibonacci", "(fibonacci 25)", observed) })
	b.Run("start", func(b *testing.B) { benchmark(b, "fibonacci", "(fibonacci 1)", engines.Options{}) })
}

func benchmark(b *testing.B, name, call string, options engines.Options) {
	engine, steps := compileBenchmark(b, name), int64(0)
	for b.Loop() {
		result, err := engine.NewSession().Run(b.Context(), input(call), options)
		steps += result.Steps
		if err != nil {
			b.Fatal(err)
		}
	}
	b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(steps), "ns/step")
}
