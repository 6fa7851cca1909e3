package symbolprose

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/symls/symls/engines"
	engine "github.com/symls/symls/engines/symbolprose"
	"github.com/symls/symls/internal/model/modeltest"
	prose "github.com/symls/symls/internal/model/symbolprose"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

func build(text string) *prose.Program { return prose.Build(prose.Parse(source.NewFile("test", text))) }

type generator struct {
	*rand.Rand
	*prose.Dialect
}

func (g generator) pick(choices ...string) string { return choices[g.IntN(len(choices))] }

func (g generator) expression(depth int) string {
	switch n := g.IntN(12); {
	case n < 5:
		return g.pick(g.Params, g.Params, "<X>", "<Y>")
	case n < 10 || depth == 0:
		return g.pick(`"a"`, `"a"`, "b", "()", `("a")`, "<", "open", "opne")
	case n == 10:
		return "(" + g.expression(depth-1) + ")"
	case g.Subgraphs:
		return "(RUN stdlib (" + g.pick(
			`"first" `,
			`"rest" `,
			`"isatom" `,
			`"prepend" "a" `,
		) + g.expression(
			depth-1,
		) + "))"
	}
	return "(" + g.pick("HEADL ", "TAILL ", "HEADA ", "TAILA ", "CONSL a ", "CONSA a ") + g.expression(depth-1) + ")"
}

func (g generator) program() string {
	text, tests := "(GRAPH", []string{g.Params + ` "a"`, `"a" <X>`, "<X> <Y>", "<Y> ()"}
	if g.Declares {
		text += g.pick(" (VAR <X> <Y>)", " (VAR <X>)", "")
	}
	for i := range 2 + g.IntN(7) {
		body, from := "", g.Begin
		for range g.IntN(4) {
			switch g.IntN(5) {
			case 0:
				body += " (TEST " + g.expression(1) + " " + g.expression(1) + ")"
			case 1:
				body += " (TEST " + g.pick(tests...) + ")"
			default:
				body += " (" + g.Assign + " " + g.pick("<X>", "<Y>", g.Result) + " " + g.expression(1) + ")"
			}
		}
		if body != "" {
			body = "(" + g.Body + body + ")"
		}
		if i > 0 {
			from = g.pick(g.Begin, g.Begin, "p", "p", "q", "r")
		}
		text += fmt.Sprintf("\n(EDGE (SOURCE %s) %s (TARGET %s))",
			from, body, g.pick(g.End, g.End, "p", "q", "r", g.Begin))
	}
	return text + ")"
}

func run(t *testing.T, program *prose.Program, input string, observer engines.Observer) (string, error) {
	options := engines.Options{Limits: engines.Limits{Steps: 60, Output: 1 << 12}, Observer: observer}
	result, err := engine.Compile(program).Run(t.Context(), source.NewFile("input", input), options)
	return result.Output, err
}

func TestFindingsAgreeWithRuns(t *testing.T) {
	random, seen := rand.New(rand.NewPCG(4, 9)), map[string]int{}
	for i := range 2000 {
		text := generator{random, prose.DialectOf([]syntax.Reader{syntax.Slash, syntax.CStyle}[i%2])}.program()
		program := build(text)
		if problems := program.Errors(); len(problems) > 0 {
			t.Fatalf("%s in\n%s", problems[0].Message, text)
		}
		findings := Check(t.Context(), program)
		for _, finding := range findings {
			seen[finding.Code]++
		}
		for _, input := range []string{"a", "b", "()", "(a)", "(a b)", "<"} {
			if complaint := disagreement(t, program, findings, input); complaint != "" {
				t.Fatalf("with the input %s, %s:\n%s", input, complaint, text)
			}
		}
	}
	for _, code := range []string{
		codeShadowedEdge, codeUnreachableNode, codeImpossibleTest, codeUnsetVariable, codeNoResult, codeNoExit,
		codeNoEnd, codeUndeclaredVariable,
	} {
		if seen[code] < 20 {
			t.Errorf("only %d programs have %s", seen[code], code)
		}
	}
}

// disagreement runs a program and says how that contradicts its findings, if it does.
func disagreement(t *testing.T, program *prose.Program, findings []source.Diagnostic, input string) string {
	graph := program.Graphs[0]
	taken := map[source.Location]bool{}
	output, err := run(t, program, input, engines.ObserverFunc(func(event *engines.Event) error {
		taken[event.Location] = taken[event.Location] || event.Kind == engines.Reached
		return nil
	}))
	if plain, plainErr := run(t, program, input, nil); plain != output || fmt.Sprint(plainErr) != fmt.Sprint(err) {
		return "an observer changes the run"
	}
	has := func(codes ...string) bool {
		return slices.ContainsFunc(findings, func(d source.Diagnostic) bool { return slices.Contains(codes, d.Code) })
	}
	switch message := fmt.Sprint(err); {
	case err == nil && has(codeNoEnd, codeNoBegin):
		return "the run ends"
	case strings.Contains(message, "before it is set") && !has(codeUnsetVariable, codeUndeclaredVariable),
		strings.Contains(message, "without a result") && !has(codeNoResult),
		strings.Contains(message, "no edge leaves") && !has(codeDeadEnd),
		strings.Contains(output, "<X>") && graph.Variable("<X>") != nil &&
			!has(codeUnsetVariable, codeUndeclaredVariable):
		return "nothing warns of " + output + message
	}
	flow := FlowOf(program, graph)
	for _, edge := range graph.Edges {
		if taken[edge.Location()] && !flow.Takes(edge) {
			return "the edge " + edge.String() + " is taken"
		}
	}
	for _, finding := range findings {
		for _, edge := range graph.Edges {
			never := finding.Code == codeShadowedEdge || finding.Code == codeImpossibleTest ||
				finding.Code == codeUnreachableNode
			if never && taken[edge.Location()] && edge.Location().Covers(finding.Location.Span) {
				return finding.Message + ", but the edge is taken"
			}
			if finding.Code == codeNoExit && err == nil && taken[edge.Location()] &&
				edge.Target.Name == finding.Location.Text() {
				return finding.Message + ", but the run leaves it"
			}
		}
		for _, fix := range finding.Fixes {
			fixed, applyErr := program.Tree.File.Apply(fix.Edits)
			if applyErr != nil {
				return fix.Title + ": " + applyErr.Error()
			}
			if fix.Safe && err == nil {
				if after, _ := run(t, build(fixed), input, nil); after != output {
					return fix.Title + " changes the result"
				}
			}
		}
	}
	return ""
}

func examples(t testing.TB) []string {
	paths, _ := filepath.Glob("../../examples/symbolprose/*")
	texts := make([]string, len(paths))
	for i, path := range paths {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		texts[i] = string(text)
	}
	return texts
}

// While a program is being typed, what keeps it from running is all that is said.
func TestAnErrorRaisesNoFalseAlarm(t *testing.T) {
	for _, text := range examples(t) {
		for _, token := range build(text).Tree.Tokens() {
			if token.Kind.IsTrivia() {
				continue
			}
			program := build(text[:token.Start] + " " + text[token.End:])
			program.Names()
			if findings := Check(t.Context(), program); len(program.Errors()) > 0 && len(findings) > 0 {
				t.Errorf("without the %s at line %d: %s",
					text[token.Start:token.End], program.Tree.File.LineOf(token.Start)+1, findings[0].Message)
			}
		}
	}
}

func FuzzCheck(f *testing.F) {
	for _, text := range examples(f) {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		program := build(text)
		program.Names()
		for _, finding := range Check(t.Context(), program) {
			if finding.Location.File == nil {
				t.Fatalf("%s has no place", finding.Message)
			}
		}
	})
}

func BenchmarkTenThousandEdges(b *testing.B) {
	stages := modeltest.Stages[*prose.Program]{
		Parse: prose.Parse,
		Build: modeltest.WithoutImports(prose.Build),
		Check: Check,
	}
	const count = 10_000
	for name, edge := range map[string]func(i int) string{
		"chain": func(i int) string {
			return fmt.Sprintf("(SOURCE n%d) (MID (TEST (HEADL <X>) k%d) (HOLD <X> (TAILL <X>))) (TARGET n%d)",
				i/2, i, i/2+1)
		},
		"fan": func(i int) string { return fmt.Sprintf("(SOURCE n0) (MID (TEST <X> k%d)) (TARGET n%d)", i, count/2) },
		"variables": func(i int) string {
			return fmt.Sprintf("(SOURCE n%d) (MID (TEST <V%[1]d> k%d) (HOLD <V%d> <X>)) (TARGET n%[3]d)", i/2, i, i/2+1)
		},
		"islands": func(i int) string {
			return fmt.Sprintf("(SOURCE from%d) (MID (TEST <X> <Stray%[1]d>)) (TARGET to%[1]d)", i)
		},
	} {
		var text strings.Builder
		text.WriteString(
			"(GRAPH (EDGE (SOURCE begin) (MID (HOLD <X> <Params>) (HOLD <V0> a) (HOLD <Result> a)) (TARGET n0))\n",
		)
		for i := range count {
			text.WriteString("(EDGE " + edge(i) + ")\n")
		}
		fmt.Fprintf(&text, "(EDGE (SOURCE n%d) (TARGET end)))", count/2)
		b.Run(name, func(b *testing.B) { stages.Benchmark(b, text.String()) })
	}
}
