package symp

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/symls/symls/engines"
	engine "github.com/symls/symls/engines/symp"
	"github.com/symls/symls/internal/model/modeltest"
	"github.com/symls/symls/internal/model/symp"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

func build(text string) *symp.Program {
	files := modeltest.New(symp.Parse, map[string]string{"main.symp": text})
	return symp.Build(files.Tree("main.symp"), files)
}

type generator struct{ *rand.Rand }

func (g generator) pick(choices ...string) string { return choices[g.IntN(len(choices))] }

// expression fills in a random form, where each ? is an expression and each @ a function's name.
func (g generator) expression(depth int) string {
	if depth == 0 {
		return g.pick("x", "x", "x", "y", "y", "y", "()", "true", "(p q)", "f", `"s"`)
	}
	form := g.pick("?", "(IF ? ? ?)", "(IF (EQ x ()) ? ?)", "(IF (ISATOM y) ? ?)", "(IF (EQ ? ?) ? ?)", "(EQ ? ?)",
		"(CONS ? ?)", "(? ?)", "(CALL @ ? ?)", "(CALL @ ? ?)",
		g.pick("(HEAD ?)", "(TAIL ?)", "(TOLIST ?)", "(TOATOM ?)", "(CALL ? ? ?)", "(CALL @ ?)"))
	var text strings.Builder
	for _, c := range form {
		switch c {
		case '?':
			text.WriteString(g.expression(g.IntN(depth)))
		case '@':
			text.WriteString(g.pick("f", "g", "h"))
		default:
			text.WriteRune(c)
		}
	}
	return text.String()
}

// A reference is a slow and literal evaluator, whose values are atom, text, []any and chain. It records what it finds.
type reference struct {
	functions map[string]syntax.Node
	steps     int
	// passed has the places that gave a value, and isTrue those that gave true.
	passed, isTrue map[source.Location]bool
}

type (
	atom  string
	text  string
	chain [2]any
)

const maxSteps = 12

func (r *reference) evaluate(node syntax.Node, parameters map[string]any) any {
	value := r.compute(node, parameters)
	r.passed[node.Location()] = true
	if value == atom("true") {
		r.isTrue[node.Location()] = true
	}
	return value
}

func (r *reference) compute(node syntax.Node, parameters map[string]any) any {
	switch {
	case node.TokenKind() == syntax.String:
		return text(node.Text())
	case node.IsLeaf() && parameters[node.Text()] != nil:
		return parameters[node.Text()]
	case node.IsLeaf():
		return atom(node.Text())
	case node.Head() == "IF" && r.evaluate(node.Child(1), parameters) == atom("true"):
		return r.evaluate(node.Child(2), parameters)
	case node.Head() == "IF":
		return r.evaluate(node.Child(3), parameters)
	}
	values := []any{}
	for _, child := range node.Children(0) {
		values = append(values, r.evaluate(child, parameters))
	}
	switch node.Head() {
	case "CALL":
		function := r.functions[string(values[1].(atom))]
		r.steps++
		if !function.Exists() || len(values) != 4 || r.steps > maxSteps {
			panic("no call")
		}
		defer func() { r.passed[function.Child(1).Location()] = r.passed[function.Child(3).Child(1).Location()] }()
		return r.evaluate(function.Child(3).Child(1), map[string]any{"x": values[2], "y": values[3]})
	case "EQ":
		return atom(fmt.Sprint(show(values[1]) == show(values[2]) && (isAtom(values[1]) || show(values[1]) == "()")))
	case "ISATOM":
		return atom(fmt.Sprint(isAtom(values[1])))
	case "CONS":
		if list, ok := values[2].([]any); ok {
			return append([]any{values[1]}, list...)
		}
		return chain{values[1], values[2]}
	case "HEAD":
		return split(values[1])[0]
	case "TAIL":
		return split(values[1])[1]
	case "TOLIST":
		var rest any = []any{}
		for _, c := range slices.Backward([]rune(letters(values[1]))) {
			rest = chain{atom(c), rest}
		}
		return rest
	case "TOATOM":
		return atom(join(values[1]))
	}
	return values
}

func isAtom(value any) bool { return show(value)[0] != '(' }

func letters(value any) string {
	if s, ok := value.(text); ok {
		return string(s)
	}
	return string(value.(atom))
}

func split(value any) chain {
	if list, ok := value.([]any); ok {
		return chain{list[0], list[1:]}
	}
	return value.(chain)
}

func join(value any) string {
	if list, ok := value.([]any); ok && len(list) == 0 {
		return ""
	} else if len(list) == 1 && !isAtom(list[0]) {
		return join(list[0])
	}
	parts := split(value)
	if isAtom(parts[1]) {
		return letters(parts[0]) + letters(parts[1])
	}
	return letters(parts[0]) + join(parts[1])
}

func show(value any) string {
	switch value := value.(type) {
	case atom:
		return syntax.CStyle.SpellAtom(string(value))
	case text:
		return syntax.QuoteText(string(value), '"')
	case chain:
		return show(value[:])
	}
	var elements []string
	for _, element := range value.([]any) {
		elements = append(elements, show(element))
	}
	return "(" + strings.Join(elements, " ") + ")"
}

// run gives "" for a run that fails.
func (r *reference) run(input *source.File) string {
	defer func() { _ = recover() }()
	node, _ := syntax.ParseTerm(input, syntax.CStyle)
	r.steps = 0
	return show(r.evaluate(node, nil))
}

func TestEngineAndFindingsAgreeWithAReference(t *testing.T) {
	g, seen := generator{rand.New(rand.NewPCG(7, 11))}, map[string]int{}
	for range 1500 {
		text := "(SYMP"
		for _, name := range []string{"f", "g", "h"} {
			text += fmt.Sprintf(" (FUNCTION %s (PARAMS x y) (RESULT %s))", name, g.expression(3))
		}
		program := build(text + ")")
		r := &reference{
			functions: map[string]syntax.Node{},
			passed:    map[source.Location]bool{},
			isTrue:    map[source.Location]bool{},
		}
		for _, d := range program.Definitions {
			r.functions[d.Name] = d.Form
		}
		compiled := engine.Compile(program)
		for range 6 {
			input := source.NewFile("input",
				fmt.Sprintf("(CALL %s %s %s)", g.pick("f", "g", "h"), g.expression(0), g.expression(0)))
			got, err := compiled.Run(t.Context(), input, engines.Options{Limits: engines.Limits{Steps: maxSteps}})
			if want := r.run(input); got.Output != want || err != nil && !errors.As(err, new(*engines.Error)) {
				t.Fatalf("%s\n%s gives %s (%v), want %s", text, input.Text, got.Output, err, want)
			} else if err == nil {
				seen["a result"]++
			}
		}
		for _, finding := range Check(t.Context(), program) {
			seen[finding.Code]++
			at := finding.Location
			user := program.Tree.NodeAt(at.Start).Parent()
			for !user.IsList() || symp.Vocabulary.Lookup(user.Head()) == nil {
				user = user.Parent()
			}
			if finding.Code == codeAlwaysFalse && r.isTrue[at] ||
				finding.Code == codeBadArgument && r.passed[user.Location()] ||
				finding.Code == codeEndlessRecursion && r.passed[at] ||
				finding.Code == codeArity && at.Text()[0] == '(' && r.passed[at] {
				t.Fatalf("%s\nfalse alarm at %s: %s", text, at.Text(), finding.Message)
			}
		}
	}
	for _, what := range []string{"a result", codeAlwaysFalse, codeBadArgument, codeEndlessRecursion, codeArity} {
		if seen[what] < 100 {
			t.Errorf("only %d cases of %s", seen[what], what)
		}
	}
}

func FuzzCheck(f *testing.F) {
	for _, code := range Codes {
		f.Add(code.Wrong)
	}
	f.Fuzz(func(t *testing.T, text string) {
		program := build(text)
		program.Names()
		for _, finding := range Check(t.Context(), program) {
			for _, fix := range finding.Fixes {
				if _, err := program.Tree.File.Apply(fix.Edits); err != nil {
					t.Error(err)
				}
			}
		}
	})
}

func BenchmarkTenThousandFunctions(b *testing.B) {
	stages := modeltest.Stages[*symp.Program]{Parse: symp.Parse, Build: symp.Build, Check: Check}
	var text strings.Builder
	for i := range 10_000 {
		fmt.Fprintf(&text,
			"(FUNCTION f%d (PARAMS g xs) (RESULT (IF (EQ xs ()) end (CONS (CALL g xs) (CALL f%d g (TAIL xs))))))\n",
			i, i/2)
	}
	stages.Benchmark(b, "(SYMP\n"+text.String()+")")
}
