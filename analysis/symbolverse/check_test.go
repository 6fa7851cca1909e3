package symbolverse_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/symls/symls/analysis/symbolverse"
	"github.com/symls/symls/engines"
	"github.com/symls/symls/internal/model/modeltest"
	sv "github.com/symls/symls/internal/model/symbolverse"
	"github.com/symls/symls/internal/source"
)

var smallLimits = engines.Limits{Steps: 1000, Memory: 4 << 20, Output: 1 << 16}

func build(texts map[string]string, name string) *sv.Program {
	files := modeltest.New(sv.Parse, texts)
	return sv.Build(files.Tree(name), files)
}

func buildText(text string) *sv.Program { return build(map[string]string{"main.sv": text}, "main.sv") }

func findings(t testing.TB, program *sv.Program) []source.Diagnostic {
	return append(program.Errors(), symbolverse.Check(t.Context(), program)...)
}

// largePrograms gives the rule with the number %[1]d, which feeds the one with the number %[2]d.
var largePrograms = map[string]string{
	"many heads": `(RULE (VAR X Y) (READ (EXP (step%[1]d X Y))) (WRITE (EXP (step%[2]d Y (s X)))))`,
	"one head":   `(RULE (VAR X) (READ (EXP (walk X (at k%[1]d)))) (WRITE (EXP (walk (s X) (at k%[2]d)))))`,
	"a table":    `(RULE (READ (EXP (\next \k%[1]d))) (WRITE (EXP \k%[2]d)))`,
}

func largeProgram(rule, last string) string {
	var text strings.Builder
	text.WriteString(`(REWRITE (RULE (VAR X) (READ (EXP (\go \X))) (WRITE (EXP (step0 X (walk X (at k0))))))` + "\n")
	for i := range 10_000 {
		fmt.Fprintf(&text, rule+"\n", i, i+1)
	}
	return text.String() + last + ")"
}

func TestTheEffortSufficesForALargeProgram(t *testing.T) {
	const problems = `
		(RULE (VAR X) (READ (EXP (\spin \X))) (WRITE (EXP (\spin \X))))
		(RULE (READ (EXP (\spin \top))) (WRITE (EXP \ok)))
		(RULE (READ (EXP \ring)) (WRITE (EXP (bell\ twice\))))
		(RULE (READ (EXP (bell twice))) (WRITE (EXP \ok)))`
	for name, rule := range largePrograms {
		var codes []string
		for _, finding := range findings(t, buildText(largeProgram(rule, problems))) {
			codes = append(codes, strings.TrimPrefix(finding.Code, "symbolverse/"))
		}
		if got := strings.Join(codes, " "); got != "shadowed-rule escape-mismatch looping-rule" {
			t.Errorf("%s: got %s", name, source.Shorten(got, 200))
		}
	}
}

func BenchmarkTenThousandRules(b *testing.B) {
	stages := modeltest.Stages[*sv.Program]{Parse: sv.Parse, Build: sv.Build, Check: symbolverse.Check}
	for name, rule := range largePrograms {
		b.Run(name, func(b *testing.B) { stages.Benchmark(b, largeProgram(rule, "")) })
	}
}
