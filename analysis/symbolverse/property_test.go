package symbolverse_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/symls/symls/engines"
	engine "github.com/symls/symls/engines/symbolverse"
	"github.com/symls/symls/internal/model"
	sv "github.com/symls/symls/internal/model/symbolverse"
	"github.com/symls/symls/internal/source"
)

var programs = flag.Int("programs", 1500, "the number of random programs")

// TestFindingsHoldOnRandomPrograms holds the findings that claim certainty, and the fixes, to what the engine does.
func TestFindingsHoldOnRandomPrograms(t *testing.T) {
	tried := map[string]int{}
	for seed := range *programs {
		g := generator{rand.New(rand.NewPCG(uint64(seed), 0))}
		program := buildText(g.scope(1))
		text, found := program.Tree.File.Text, findings(t, program)
		if errors := program.Errors(); len(errors) > 0 {
			t.Fatalf("%s in\n%s", errors[0].Message, text)
		}
		inputs := g.inputs(program)
		runs := runAll(t, program, inputs)
		for _, finding := range found {
			for i, run := range runs {
				fired := slices.ContainsFunc(run.fired,
					func(rule source.Location) bool { return rule.Covers(finding.Location.Span) })
				switch code := strings.TrimPrefix(finding.Code, "symbolverse/"); {
				case code == "dead-rule" || code == "shadowed-rule":
					tried[code]++
					if fired {
						t.Fatalf("%s at line %d, but it fires on %s in\n%s",
							code, finding.Location.Line(), inputs[i], text)
					}
				case code == "looping-rule" && fired:
					tried[code]++
					if run.ended {
						t.Fatalf("%s at line %d, but it ends on %s in\n%s",
							code, finding.Location.Line(), inputs[i], text)
					}
				}
			}
			for _, fix := range finding.Fixes {
				fixedText, err := program.Tree.File.Apply(fix.Edits)
				fixed := buildText(fixedText)
				if err != nil || fixedText == text || len(fixed.Errors()) > 0 {
					t.Fatalf("the fix %q at line %d does not work (%v) in\n%s",
						fix.Title, finding.Location.Line(), err, text)
				}
				if !fix.Safe {
					continue
				}
				tried["safe fix"]++
				if !slices.EqualFunc(runs, runAll(t, fixed, inputs),
					func(a, b run) bool { return a.output == b.output }) {
					t.Fatalf("the safe fix %q changes a result of\n%s", fix.Title, text)
				}
			}
		}
	}
	for _, claim := range []string{"dead-rule", "shadowed-rule", "looping-rule", "safe fix"} {
		t.Logf("%s: put to the test %d times", claim, tried[claim])
		if tried[claim] < 100 {
			t.Errorf("the random programs seldom give %s", claim)
		}
	}
}

type run struct {
	output string
	ended  bool
	fired  []source.Location
}

func runAll(t *testing.T, program *sv.Program, inputs []string) []run {
	compiled, runs := engine.Compile(program), make([]run, len(inputs))
	for i, input := range inputs {
		observer := engines.ObserverFunc(func(event *engines.Event) error {
			if event.Kind == engines.Before && !slices.Contains(runs[i].fired, event.Location) {
				runs[i].fired = append(runs[i].fired, event.Location)
			}
			return nil
		})
		limits := engines.Limits{Steps: 12, Memory: smallLimits.Memory, Output: smallLimits.Output}
		result, err := compiled.Run(t.Context(), source.NewFile(model.InputPath, input),
			engines.Options{Limits: limits, Observer: observer})
		runs[i].output, runs[i].ended = result.Output, err == nil
	}
	return runs
}

// A generator draws on few names, so that rules often meet.
type generator struct{ *rand.Rand }

var (
	constants = []string{"a", "b", "f", "ab"}
	variables = []string{"X", "Y", "z"}
)

func (g generator) scope(level int) string {
	text := "(REWRITE"
	for range 1 + g.IntN(6/level) {
		if level < 3 && g.IntN(5) == 0 {
			text += "\n" + g.scope(level+1)
		} else {
			text += "\n" + g.rule(&sv.Scope{Level: level})
		}
	}
	return text + ")"
}

func (g generator) rule(scope *sv.Scope) string {
	readLevel := g.IntN(scope.Level + 1)
	writeLevel := g.pick3(readLevel, readLevel, g.IntN(scope.Level+2))
	read, usable := g.term(scope, readLevel, 2, slices.Concat(constants, variables)), slices.Clone(constants)
	for _, variable := range variables {
		if strings.Contains(read, variable) || g.IntN(30) == 0 {
			usable = append(usable, variable, variable)
		}
	}
	if g.IntN(8) == 0 {
		usable = append(usable, sv.BuiltinNames[1+g.IntN(len(sv.BuiltinNames)-1)])
	}
	write, declarations := g.term(scope, writeLevel, 2, usable), ""
	for _, variable := range variables {
		if strings.Contains(read+write, variable) || g.IntN(40) == 0 {
			declarations += " " + variable
		}
	}
	if declarations != "" {
		declarations = "(VAR" + declarations + ") "
	}
	return fmt.Sprintf("(RULE %s(READ (EXP %s)) (WRITE (EXP %s)))", declarations, read, write)
}

func (g generator) pick3(a, b, c int) int { return [...]int{a, b, c}[g.IntN(3)] }

func (g generator) term(scope *sv.Scope, level, depth int, atoms []string) string {
	if depth == 0 || g.IntN(2*depth) == 0 || depth == 1 && g.IntN(2) == 0 {
		if g.IntN(15) == 0 {
			level = g.IntN(scope.Level + 1)
		}
		return scope.Escape(atoms[g.IntN(len(atoms))], level)
	}
	elements := make([]string, g.pick3(2, 2, g.IntN(4)))
	for i := range elements {
		elements[i] = g.term(scope, level, depth-1, atoms)
	}
	return "(" + strings.Join(elements, " ") + ")"
}

// inputs returns random terms, and READs with their variables filled in, some of them by other READs.
func (g generator) inputs(program *sv.Program) []string {
	var inputs []string
	for range 3 {
		inputs = append(inputs, g.term(&sv.Scope{}, 0, 2, constants))
	}
	for range 10 {
		read := program.Rules[g.IntN(len(program.Rules))].Read.Node.Source()
		inputs = append(
			inputs,
			strings.NewReplacer(`\`, "", "X", inputs[g.IntN(len(inputs))], "Y", inputs[g.IntN(3)], "z", "a").
				Replace(read),
		)
	}
	return inputs
}
