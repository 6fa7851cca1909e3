package symls_test

import (
	"context"
	"runtime"
	"runtime/metrics"
	"strings"
	"testing"

	"github.com/symls/symls"
)

// Each program loops for ever. One keeps all that it makes, and the other nothing.
var memoryCases = []struct{ language, input, keeps, drops string }{
	{
		language: "symbolverse",
		input:    "(go a)",
		keeps:    `(REWRITE (RULE (VAR X) (READ (EXP (\go \X))) (WRITE (EXP (\go (\more \X))))))`,
		drops:    `(REWRITE (RULE (VAR X) (READ (EXP (\go \X))) (WRITE (EXP (\go (\more \a \b \c \d))))))`,
	},
	{
		language: "symbolprose",
		input:    "a",
		keeps: `(GRAPH (VAR <X>) (EDGE (SOURCE begin) (MID (HOLD <X> ())) (TARGET go))
			(EDGE (SOURCE go) (MID (HOLD <X> (<X> a a a a a a <Params>))) (TARGET go)))`,
		drops: `(GRAPH (VAR <X>) (EDGE (SOURCE begin) (TARGET go))
			(EDGE (SOURCE go) (MID (HOLD <X> (<Params> a a a a a a <Params>))) (TARGET go)))`,
	},
	{
		language: "symp",
		input:    "(CALL go a)",
		keeps:    "(SYMP (FUNCTION go (PARAMS x) (RESULT (CALL go (x x)))))",
		drops:    "(SYMP (FUNCTION go (PARAMS x) (RESULT (CALL go (HEAD (x x x))))))",
	},
	{
		language: "symploke",
		input:    "(go 1)",
		keeps:    "(define (go x) (go (list x x)))",
		drops:    "(define (go x) (go (car (list x x x x x x x x))))",
	},
	{
		language: "symlah",
		input:    "a=" + strings.Repeat("x", 50),
		keeps:    "top<discard b>\nb[1]<add a a>\n<assign all b>\n<callif '1' top>",
		drops:    "top<discard b all>\nb[1]<add a a>\n<assign all b>\n<callif '1' top>",
	},
}

func TestTheMemoryLimitIsOnWhatARunItselfKeeps(t *testing.T) {
	const limit = 1 << 20
	for _, c := range memoryCases {
		t.Run(c.language, func(t *testing.T) {
			run := func(ctx context.Context, text, want string, limits symls.Limits) int64 {
				t.Helper()
				result, err := symls.Run(ctx, symls.Program{Language: c.language, Text: []byte(text)}, c.input, limits)
				if err == nil || !strings.Contains(err.Error(), want) {
					t.Fatalf("the run ends with %v, want an error with %q", err, want)
				}
				return result.Steps
			}
			forcedBefore := forcedCollections()
			steps := run(t.Context(), c.keeps, "memory limit", symls.Limits{Memory: limit})

			host := &growingHost{Context: t.Context()}
			if again := run(host, c.keeps, "memory limit", symls.Limits{Memory: limit}); again != steps {
				t.Errorf("the run is stopped after %d steps in a process that grows, and after %d alone", again, steps)
			}
			run(&growingHost{Context: t.Context()}, c.drops, " steps;", symls.Limits{Memory: limit, Steps: 8 * steps})
			if len(host.kept) == 0 {
				t.Error("the process did not grow during the run")
			}
			if forced := forcedCollections() - forcedBefore; forced > 0 {
				t.Errorf("%d collections were forced on the process", forced)
			}
			runtime.KeepAlive(host)
		})
	}
}

// A growingHost is the context of a program that takes more memory for itself whenever a run polls it.
type growingHost struct {
	context.Context
	kept [][]byte
}

func (h *growingHost) Err() error {
	if len(h.kept) < 32 {
		h.kept = append(h.kept, make([]byte, 256<<10))
	}
	return h.Context.Err()
}

func forcedCollections() uint64 {
	sample := []metrics.Sample{{Name: "/gc/cycles/forced:gc-cycles"}}
	metrics.Read(sample)
	return sample[0].Value.Uint64()
}
