package symbolverse_test

import (
	"errors"
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/symls/symls/engines"
	"github.com/symls/symls/engines/symbolverse"
	explain "github.com/symls/symls/internal/explain/symbolverse"
	model "github.com/symls/symls/internal/model/symbolverse"
	"github.com/symls/symls/internal/source"
)

var programCount = flag.Int("programs", 2000, "the number of random programs to try")

// Results and step counts must agree, whether the run is compiled, observed, or collected at every chance.
func TestAgreesWithLiteralEngine(t *testing.T) {
	const maxSteps, inputs = 30, 4
	reached := map[string]int{}
	for seed := range *programCount {
		g := newGenerator(uint64(seed))
		text := g.scope(1)
		program := build(t, text)
		plain, stressed := symbolverse.Compile(program), symbolverse.Compile(program)
		symbolverse.CollectAlways(stressed)
		for range inputs {
			input := source.NewFile("input", g.input())
			l := &literal{program: program, maxSteps: maxSteps, effort: 5000, shares: true}
			want, ok := l.run(t, input)
			if !ok {
				continue
			}
			if l.stepsSaved > 0 && want != "endless" {
				reached["a shared subterm"]++
				unshared := &literal{program: program, maxSteps: 100 * maxSteps, effort: 50000}
				if result, ok := unshared.run(t, input); ok && result != want {
					t.Fatalf("seed %d:\n%s\non %s, sharing gives %s, not %s", seed, text, input.Text, want, result)
				}
			}
			for what, happened := range map[string]bool{
				"several steps": l.steps >= 3 && l.steps < maxSteps, "the step limit": l.steps == maxSteps,
				"a solution": l.solutions > 0, "a built-in": l.builtins > 0, "a rule out of sight": l.unseen > 0,
			} {
				if happened {
					reached[what]++
				}
			}
			for _, way := range []struct {
				name     string
				engine   *symbolverse.Engine
				observer engines.Observer
			}{{"plain", plain, nil}, {"observed", plain, idle}, {"stressed", stressed, nil}, {"both", stressed, idle}} {
				result, err := way.engine.Run(t.Context(), input,
					engines.Options{Limits: engines.Limits{Steps: maxSteps}, Observer: way.observer})
				if problem, ok := errors.AsType[*engines.Error](err); ok && problem.Limit {
					result.Output, err = "endless", nil
				}
				if err != nil || result.Output != want || result.Steps != int64(l.steps) {
					t.Fatalf("seed %d, %s:\n%s\non   %s\ngot  %s in %d steps (%v)\nwant %s in %d steps",
						seed, way.name, text, input.Text, result.Output, result.Steps, err, want, l.steps)
				}
			}
		}
	}
	t.Log(reached)
	cases := []string{"several steps", "the step limit", "a solution", "a built-in", "a rule out of sight"}
	for _, what := range cases {
		if reached[what] < *programCount/20 {
			t.Errorf("only %d runs came to %s", reached[what], what)
		}
	}
	if shared := reached["a shared subterm"]; shared < *programCount/100 {
		t.Errorf("only %d runs ended with steps saved by sharing", shared)
	}
}

var idle = engines.ObserverFunc(func(*engines.Event) error { return nil })

// run reports false if the terms grow too large for this engine.
func (l *literal) run(t *testing.T, input *source.File) (output string, ok bool) {
	node, err := symbolverse.ReadInput(input)
	if err != nil {
		t.Fatal(err)
	}
	defer func() {
		switch cause := recover(); cause {
		case outOfSteps{}:
			output, ok = "endless", true
		case nil, tooLarge{}:
		default:
			panic(cause)
		}
	}()
	return l.normal(l.read(node), nil, written{}).String(), true
}

// A generator writes programs whose rules are likely to feed each other: it draws on few names, and often takes a term
// that it has made before as the outline of the next.
type generator struct {
	*rand.Rand
	// The odds, out of 100, of a built-in, a free variable and an atom at a level of its own.
	builtins, free, stray int
	reads                 []value
}

func newGenerator(seed uint64) *generator {
	g := &generator{Rand: rand.New(rand.NewPCG(seed, 1))}
	g.builtins, g.free, g.stray = pick(g, 0, 10, 40), pick(g, 0, 0, 15, 40), pick(g, 0, 3, 15)
	return g
}

func pick[T any](g *generator, choices ...T) T { return choices[g.IntN(len(choices))] }

func (g *generator) chance(percent int) bool { return g.IntN(100) < percent }

var variableNames = []string{"X", "Y", "Z", "v"}

func (g *generator) scope(level int) string {
	var items []string
	for range 2 + g.IntN(4) {
		if level < 3 && g.chance(55-15*level) {
			items = append(items, g.scope(level+1))
		} else {
			items = append(items, g.rule(&model.Scope{Level: level}))
		}
	}
	return "(REWRITE\n" + strings.Join(items, "\n") + ")"
}

func (g *generator) rule(scope *model.Scope) string {
	someLevel := func() int { return pick(g, 0, 0, scope.Level, scope.Level, scope.Level-1, g.IntN(4)) }
	var bound []string
	read := g.term(2, someLevel(), 0, func(level int) value {
		bound = append(bound, pick(g, variableNames...))
		return atom(bound[len(bound)-1], level)
	})
	if slices.Contains(variableNames, read.text) && g.chance(85) {
		read = list(atom("f", read.level), read)
	}
	variable := func(level int) value {
		switch {
		case g.chance(g.free):
			return atom(pick(g, variableNames...), level)
		case len(bound) == 0:
			return atom("a", level)
		}
		return atom(pick(g, bound...), level)
	}
	write := g.term(3, someLevel(), g.builtins, variable)
	if len(g.reads) > 0 && g.chance(15) {
		call := refill(pick(g, g.reads...), variable)
		write = pick(g, list(call, call), list(list(call), write, list(call, call), list(call)))
	}
	g.reads = append(g.reads, read)
	return fmt.Sprintf("(RULE (VAR X Y Z v) (READ (EXP %s)) (WRITE (EXP %s)))", spell(read, scope), spell(write, scope))
}

func (g *generator) term(depth, level, builtins int, variable func(level int) value) value {
	if g.chance(g.stray) {
		level = g.IntN(4)
	}
	inner := func(level int) value { return g.term(depth-1, level, builtins, variable) }
	switch {
	case depth <= 0 || g.chance(55-20*depth):
		if g.chance(65) {
			return variable(level)
		}
		return atom(pick(g, "a", "a", "b", "ab", "f", "", "é"), level)
	case g.chance(builtins):
		b := model.Builtin(1 + g.IntN(len(model.BuiltinNames)-1))
		call := list(atom(model.BuiltinNames[b], level))
		for range b.Arity() {
			call.elements = append(call.elements, inner(level))
		}
		return call
	case len(g.reads) > 0 && g.chance(15*depth):
		return refill(pick(g, g.reads...), inner)
	}
	made := list()
	if g.chance(85) {
		made.elements = append(made.elements, atom(pick(g, "f", "g", "h"), level))
	}
	count := pick(g, 0, 1, 1, 1, 2, 2)
	if builtins > 0 && g.chance(6) {
		count, depth = 14+g.IntN(5), 1 // about where lists become chains
	}
	for range count {
		made.elements = append(made.elements, inner(level))
	}
	return made
}

// refill puts new terms in place of the variables of a READ.
func refill(v value, inner func(level int) value) value {
	if v.isList {
		return v.mapped(func(e value) value { return refill(e, inner) })
	} else if slices.Contains(variableNames, v.text) {
		return inner(v.level)
	}
	return v
}

func (g *generator) input() string {
	return g.term(3, 0, g.builtins/4, func(int) value {
		if g.chance(g.free) {
			return list(atom("FREEVAR", 0), atom(pick(g, "X[0]", "v[1]"), 0))
		}
		return atom(pick(g, "a", "b"), 0)
	}).movedTo(0).String()
}

func spell(v value, scope *model.Scope) string {
	if !v.isList {
		return scope.Escape(v.movedTo(0).String(), v.level)
	}
	var parts []string
	for _, element := range v.elements {
		parts = append(parts, spell(element, scope))
	}
	return "(" + strings.Join(parts, " ") + ")"
}

// Whatever the program, there is an explanation, and its edits can be applied.
func TestExplainsRandomPrograms(t *testing.T) {
	fixes := 0
	for seed := range *programCount / 16 {
		g := newGenerator(uint64(seed))
		program, input := build(t, g.scope(1)), source.NewFile("input", g.input())
		expected := pick(g, nil, source.NewFile("expected", g.input()))
		explanation, err := explain.Explain(t.Context(), program, input, expected,
			engines.Options{Limits: engines.Limits{Steps: 30, Memory: 1 << 20, Output: 1 << 12}})
		if err != nil || len(explanation.Remarks) == 0 && expected == nil {
			t.Fatalf("seed %d: %v, %v", seed, explanation, err)
		}
		for _, remark := range explanation.Remarks {
			if remark.Fix != nil {
				fixes++
				text, err := program.Tree.File.Apply(remark.Fix.Edits)
				if err != nil || text == program.Tree.File.Text {
					t.Fatalf("seed %d: %s gives %s, %v", seed, remark.Fix.Title, text, err)
				}
			}
		}
	}
	if fixes == 0 {
		t.Error("no edit was proposed")
	}
}
