package symbolverse_test

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/symls/symls/engines"
	"github.com/symls/symls/engines/symbolverse"
	"github.com/symls/symls/internal/model/modeltest"
	model "github.com/symls/symls/internal/model/symbolverse"
	"github.com/symls/symls/internal/source"
)

func load(text string) *model.Program {
	files := modeltest.New(model.Parse, map[string]string{"main.sv": text})
	return model.Build(files.Tree("main.sv"), files)
}

func build(t testing.TB, text string) *model.Program {
	t.Helper()
	program := load(text)
	if errors := program.Errors(); len(errors) > 0 {
		t.Fatalf("%s\nline %d: %s", text, errors[0].Location.Line(), errors[0].Message)
	}
	return program
}

var arrow = regexp.MustCompile(`(?m)^\s*(.*) -> (.*)$`)

// rules compiles a program that has a line "READ -> WRITE" for each rule.
func rules(t testing.TB, text string) *symbolverse.Engine {
	return symbolverse.Compile(build(t,
		"(REWRITE"+arrow.ReplaceAllString(text, "(RULE (VAR N X Y T a) (READ (EXP $1)) (WRITE (EXP $2)))")+"\n)"))
}

func run(ctx context.Context, engine engines.Engine, input string, options engines.Options) (engines.Result, error) {
	return engine.Run(ctx, source.NewFile("input", input), options)
}

func peano(n int) string { return strings.Repeat("(s ", n) + "z" + strings.Repeat(")", n) }

const large = `
	(\deep \N) -> (power N (s z))
	(power z X) -> X
	(power (s N) X) -> (power N (twice X))
	(twice z) -> z
	(twice (s N)) -> (s (s (twice N)))
	(\show X) -> \X
	(\same X X) -> \yes
	(\wide X) -> (spread X ())
	(spread z X) -> X
	(spread (s N) X) -> (spread N (CONSL e X))
	(\count X) -> (gather X z)
	(gather () N) -> N
	(gather X N) -> (gather (TAILL X) (s N))
	(\shared \N \X) -> (share N X)
	(share z X) -> X
	(share (s N) X) -> (share N (X X))
	(\first X) -> (\done (HEADL (\moved \X)))
	\unknown -> \T
	(\solve X (X X)) -> \solved
	(\long \N) -> (join N e)
	(join (s N) a) -> (join N (CONSA a a))
	(\fill \X) -> (\fill (\X \X \X))
	(\sink \X) -> (\s (\sink \X))
	\spin -> \spin
	(\churn \a) -> (\churn (TAILA (CONSA \a \e)))`

func TestLargeTerms(t *testing.T) {
	engine := rules(t, large)
	million, sixty := peano(20), peano(60)
	for name, c := range map[string]struct{ input, want string }{
		"a million deep is moved and printed": {"(show (deep " + million + "))", peano(1 << 20)},
		"a million deep is compared":          {fmt.Sprintf("(same (deep %s) (deep %[1]s))", million), "yes"},
		"a long list shares its tails": {
			fmt.Sprintf("(same (count (wide (deep %s))) (deep %[1]s))", peano(18)), "yes",
		},
		"shared parts are compared once": {fmt.Sprintf("(same (shared %s e) (shared %[1]s e))", sixty), "yes"},
		"shared parts are moved once":    {"(first (shared " + sixty + " e))", "(done moved)"},
		"shared unknowns are solved once": {
			fmt.Sprintf("(same (shared %s unknown) (shared %[1]s e))", sixty), "yes",
		},
	} {
		t.Run(name, func(t *testing.T) {
			result, err := run(t.Context(), engine, c.input, engines.Options{Limits: engines.DefaultLimits()})
			if err != nil || result.Output != c.want {
				t.Errorf("got %.80s, %v", result.Output, err)
			}
		})
	}
}

func TestEqualSubtermsAreRewrittenOnce(t *testing.T) {
	engine := rules(t, `
		(\deep \N) -> (\got (deep N))
		(deep z) -> leaf
		(deep (s N)) -> (both (id (deep N)) (deep N))
		(id X) -> X
		(both X X) -> X
		(\moved \X) -> (\pair X X)
		\atoms -> (\pair two two)
		two -> (both one one)
		one -> leaf
		\fresh -> (\pair new new)
		new -> \T
		\between -> (\all one new one)`)
	for input, want := range map[string]engines.Result{
		"(deep " + peano(60) + ")": {Output: `(got leaf\)`, Steps: 182},
		"(moved (id e))":           {Output: `(pair e\ e\)`, Steps: 2},
		"atoms":                    {Output: `(pair leaf\ leaf\)`, Steps: 4},
		"fresh":                    {Output: "(pair (FREEVAR T[0]) (FREEVAR T[1]))", Steps: 3},
		"between":                  {Output: `(all leaf\ (FREEVAR T[0]) leaf\)`, Steps: 4},
	} {
		for _, observer := range []engines.Observer{nil, idle} {
			options := engines.Options{Limits: engines.Limits{Steps: 1000}, Observer: observer}
			got, err := run(t.Context(), engine, input, options)
			if err != nil || got.Output != want.Output || got.Steps != want.Steps {
				t.Errorf("%.30s: got %s in %d steps (%v), want %v", input, got.Output, got.Steps, err, want)
			}
		}
	}
}

func TestLimits(t *testing.T) {
	engine := rules(t, large)
	limits := engines.Limits{Steps: 500_000, Memory: 4 << 20, Output: 1 << 16}
	for input, want := range map[string]string{
		"spin":     "--max-steps",
		"(fill e)": "--max-memory",
		"(sink e)": "--max-memory",
		// Texts that are dropped do not count.
		"(churn " + strings.Repeat("e", 100) + ")": "--max-steps",
		"(long " + peano(60) + ")":                 "--max-memory",
		"(shared " + peano(60) + " e)":             "--max-output",
	} {
		for _, observer := range []engines.Observer{nil, idle} {
			_, err := run(t.Context(), engine, input, engines.Options{Limits: limits, Observer: observer})
			problem, ok := errors.AsType[*engines.Error](err)
			if !ok || !problem.Limit || problem.Location.File == nil || !strings.Contains(problem.Message, want) {
				t.Errorf("%.30s: got %v, want a limit with %s", input, err, want)
			}
		}
	}
}

func TestCancellation(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	go cancel()
	if _, err := run(ctx, rules(t, large), "spin", engines.Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

// No rule ever matches here, so the run takes no step.
func TestMatchesThatFailCanBeCancelled(t *testing.T) {
	const depth = 2000
	read := strings.Repeat(`(\f `, depth+1) + `\X` + strings.Repeat(")", depth+1)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	input := strings.Repeat("(f ", depth) + "a" + strings.Repeat(")", depth)
	engine := rules(t, read+` -> \X`)
	if _, err := run(ctx, engine, input, engines.Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

// Scopes share pending bits once there are more of them than bits.
func TestManyPrivateScopes(t *testing.T) {
	var text, input, want strings.Builder
	for i := range 100 {
		fmt.Fprintf(&text, "\n(REWRITE\n\\\\ask%d -> (own%[1]d own%d)\nown%[1]d -> \\\\seen\n)", i, (i+i/3+1)%100)
		fmt.Fprintf(&input, " ask%d", i)
		if other := (i + i/3 + 1) % 100; other != i {
			fmt.Fprintf(&want, ` (seen own%d\\)`, other)
		}
	}
	result, err := run(t.Context(), rules(t, text.String()), "(all"+input.String()+")", engines.Options{})
	if err != nil || result.Output != "(all"+want.String()+")" {
		t.Errorf("got %s, %v", result.Output, err)
	}
}

func FuzzRun(f *testing.F) {
	for seed := range uint64(8) {
		g := newGenerator(seed)
		f.Add(g.scope(1), g.input())
	}
	f.Fuzz(func(t *testing.T, text, input string) {
		program := load(text)
		if len(program.Errors()) > 0 {
			return
		}
		engine, limits := symbolverse.Compile(program), engines.Limits{Steps: 300, Memory: 8 << 20, Output: 1 << 16}
		plain, plainErr := run(t.Context(), engine, input, engines.Options{Limits: limits})
		observed, observedErr := run(t.Context(), engine, input, engines.Options{Limits: limits, Observer: idle})
		if plainErr == nil && observedErr == nil && (plain.Output != observed.Output || plain.Steps != observed.Steps) {
			t.Errorf("%v, but when observed %v", plain, observed)
		}
	})
}

func BenchmarkPrograms(b *testing.B) {
	paths, _ := filepath.Glob("../../bench/programs/symbolverse/*.symbolverse")
	for _, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			b.Fatal(err)
		}
		example := regexp.MustCompile("input: `(.*)`\noutput: `(.*)`").FindStringSubmatch(string(text))
		engine := symbolverse.Compile(build(b, string(text)))
		for way, observer := range map[string]engines.Observer{"plain": nil, "observed": idle} {
			b.Run(way+"/"+strings.TrimSuffix(filepath.Base(path), ".symbolverse"), func(b *testing.B) {
				var steps int64
				for b.Loop() {
					result, err := run(b.Context(), engine, example[1], engines.Options{Observer: observer})
					if err != nil || result.Output != example[2] {
						b.Fatalf("got %s, %v", result.Output, err)
					}
					steps += result.Steps
				}
				b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(steps), "ns/step")
			})
		}
	}
}
