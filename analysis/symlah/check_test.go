package symlah

import (
	"errors"
	"flag"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/symls/symls/engines"
	engine "github.com/symls/symls/engines/symlah"
	"github.com/symls/symls/internal/model/modeltest"
	"github.com/symls/symls/internal/model/symlah"
	"github.com/symls/symls/internal/source"
)

// The same cases are drawn each time, unless the command line gives another seed.
func init() { _ = flag.Set("rapid.seed", "1") }

func build(text string) *symlah.Program {
	files := modeltest.New(symlah.Parse, map[string]string{"main": text})
	return symlah.Build(files.Tree("main"), files)
}

// randomProgram draws statements that are labelled s0, s1 and so on. The condition "coin" changes as the program runs.
var randomProgram = rapid.Custom(func(t *rapid.T) string {
	count := rapid.IntRange(1, 12).Draw(t, "count")
	var text strings.Builder
	for i := range count {
		label := func() string { return fmt.Sprint("s", rapid.IntRange(0, count-1).Draw(t, "label")) }
		condition := rapid.SampledFrom([]string{"'1'", "''", "coin", "coin"}).Draw(t, "condition")
		fmt.Fprintf(&text, "s%d<%s>\n", i, rapid.SampledFrom([]string{
			"callif " + condition + " " + label(),
			"callif " + condition + " " + label() + " " + label(),
			"callif coin next",
			"assign next[1] '" + label() + "'",
			"return",
			"return",
			"exit " + condition,
			"discard coin[1]",
			"discard coin[1]",
			"associate a b",
			"associate a b",
			"associate a[1] b",
			"dissociate a b",
			"assign a[1, 2] b[1 to 3]",
			"assign a[1, 2] 'x' coin[1]",
		}).Draw(t, "statement"))
	}
	return text.String()
})

func TestFindingsAgreeWithTheEngine(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		program := build(randomProgram.Draw(t, "program"))
		coins := rapid.SliceOfN(rapid.SampledFrom([]string{"coin=1", "coin="}), 0, 8).Draw(t, "coins")
		var started, finished []source.Span
		observer := engines.ObserverFunc(func(event *engines.Event) error {
			switch event.Kind {
			case engines.Before:
				started = append(started, event.Location.Span)
			case engines.Stepped:
				finished = append(finished, event.Location.Span)
			}
			return nil
		})
		options := engines.Options{Observer: observer, Limits: engines.Limits{Steps: 100}}
		_, err := engine.Compile(program).Run(t.Context(), source.NewFile("", strings.Join(coins, "|")), options)
		if err != nil && !errors.As(err, new(*engines.Error)) {
			t.Fatal(err)
		}
		for _, finding := range Check(t.Context(), program) {
			switch finding.Code {
			case codeUnreachable:
				if slices.ContainsFunc(started, finding.Faded[0].Covers) {
					t.Fatalf("what is unreachable from line %d has run", finding.Location.Line())
				}
			case codeIndexCount, codeAssociationConflict:
				if slices.ContainsFunc(finished,
					func(statement source.Span) bool { return statement.Covers(finding.Location.Span) }) {
					t.Fatalf("line %d has succeeded despite %s", finding.Location.Line(), finding.Code)
				}
			}
		}
	})
}

func BenchmarkTenThousandStatements(b *testing.B) {
	stages := modeltest.Stages[*symlah.Program]{Parse: symlah.Parse, Build: symlah.Build, Check: Check}
	var text strings.Builder
	for i := range 2000 {
		fmt.Fprintf(
			&text,
			"n%d<add n%[1]d '1'>\nm%[1]d<less n%[1]d list[2 to 9]>\n<callif m%[1]d n%d>\n<associate list n%[1]d>\n"+
				"<assign list 'x' m%[1]d>\n",
			i,
			i*7%2000,
		)
	}
	stages.Benchmark(b, text.String())
}
