package symploke

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/symls/symls/engines"
	engine "github.com/symls/symls/engines/symploke"
	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/model/modeltest"
	lang "github.com/symls/symls/internal/model/symploke"
	"github.com/symls/symls/internal/model/symploke/symploketest"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

func build(text string) *lang.Program {
	return lang.Build(lang.Parse(source.NewFile("/a.symploke", text)), nil, engine.NewExpander)
}

func errorsIn(t *testing.T, program *lang.Program) []source.Diagnostic {
	isHint := func(d source.Diagnostic) bool { return d.Code == codeUnusedBinding }
	return slices.DeleteFunc(Check(t.Context(), program), isHint)
}

func TestValidProgramsGetNoErrorAndSurviveTheirFixes(t *testing.T) {
	fixes := 0
	for seed := range uint64(200) {
		text := symploketest.Program(rand.New(rand.NewPCG(seed, 2)))
		program := build(text)
		if found := errorsIn(t, program); len(found) > 0 {
			t.Fatalf("%s in\n%s", found[0].Message, text)
		}
		// A binding that is called unused can be renamed with no effect.
		var edits []source.Edit
		for _, hint := range Check(t.Context(), program) {
			for _, fix := range hint.Fixes {
				edits, fixes = append(edits, fix.Edits...), fixes+1
			}
		}
		fixed, err := program.Tree.File.Apply(edits)
		want, _ := engine.Compile(program).Run(t.Context(), nil, engines.Options{})
		got, runErr := engine.Compile(build(fixed)).Run(t.Context(), nil, engines.Options{})
		if err != nil || runErr != nil || got.Output != want.Output {
			t.Fatalf("after its fixes (%v, %v) this gives %s, not %s:\n%s", err, runErr, got.Output, want.Output, fixed)
		}
	}
	if fixes == 0 {
		t.Error("no program had an unused binding")
	}
}

// TestACallWithAnErrorNeverSucceeds damages random programs, and watches whether a call that is reported gets through.
func TestACallWithAnErrorNeverSucceeds(t *testing.T) {
	reported := 0
	for seed := range uint64(600) {
		random := rand.New(rand.NewPCG(seed, 3))
		tree := build(symploketest.Program(random)).Tree
		nodes := slices.Collect(tree.Root().Walk())[1:]
		mistake := nodes[random.IntN(len(nodes))].Location().
			Replace([]string{"", "5", `"s"`, "unknown", "car", "1 2"}[random.IntN(6)])
		text, _ := tree.File.Apply([]source.Edit{mistake})
		program := build(text)
		found := slices.DeleteFunc(errorsIn(t, program), func(d source.Diagnostic) bool {
			return !slices.Contains([]string{codeUnboundSymbol, codeArity, codeNotCallable, codeTypeMismatch}, d.Code)
		})
		if len(program.Errors()) > 0 || len(found) == 0 {
			continue
		}
		reported++
		doomed := map[source.Location]string{}
		for _, d := range found {
			node := program.Tree.NodeAt(d.Location.Start)
			if d.Code == codeTypeMismatch || d.Code == codeUnboundSymbol {
				for node = node.Parent(); !node.IsList() && node.Exists(); {
					node = node.Parent()
				}
			}
			// A finding at the call of a macro is about only one of the steps that are taken there.
			if node.Head() != "both" {
				doomed[node.Location()] = d.Message
			}
		}
		observer := engines.ObserverFunc(func(event *engines.Event) error {
			if message := doomed[event.Location]; event.Kind == engines.Stepped && message != "" {
				t.Fatalf("%s ran, though %s, in\n%s", event.Location.Text(), message, text)
			}
			return nil
		})
		limits := engines.Limits{Steps: 20_000, Output: 1 << 20}
		_, _ = engine.Compile(program).Run(t.Context(), nil, engines.Options{Observer: observer, Limits: limits})
	}
	if reported < 100 {
		t.Errorf("only %d mistakes were reported", reported)
	}
}

func BenchmarkLargeFile(b *testing.B) {
	stages := modeltest.Stages[*lang.Program]{
		Parse: lang.Parse,
		Build: func(tree *syntax.Tree, files model.Files) *lang.Program {
			return lang.Build(tree, files, engine.NewExpander)
		},
		Check: Check,
	}
	var text strings.Builder
	for i := range 10_000 {
		fmt.Fprintf(&text, "(define (f%d n items) (if (< n 1) items (f%d (- n 1) (cons \"step\" items))))\n", i, i/2)
	}
	stages.Benchmark(b, text.String())
}
