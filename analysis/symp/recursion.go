package symp

// A definition can end if its body can: a list or a call when all its parts can, and an IF when its condition and one
// of its branches can. Each of these is a gate that opens when enough of its inputs have, so one pass from the gates
// that wait for nothing finds all that can end. What stays shut calls only what stays shut. The cause is a group of
// those that call one another and nothing else that is shut; the others only call into such a group, and are not
// reported.

import (
	"slices"

	"github.com/symls/symls/analysis"
	"github.com/symls/symls/internal/model/symp"
	"github.com/symls/symls/internal/source"
)

type gate struct {
	waiting int
	outputs []*gate
}

func checkRecursion(pass *analysis.Pass) any {
	definitions := pass.Program.(*symp.Program).Definitions
	endless := findEndless(definitions)
	if !slices.Contains(endless, true) {
		return nil
	}
	callers := make([][]int, len(definitions))
	for i, d := range definitions {
		for e := range d.Expressions() {
			if endless[i] && e.Binds() && endless[e.Callee.Index] {
				callers[e.Callee.Index] = append(callers[e.Callee.Index], i)
			}
		}
	}
	suspects := slices.DeleteFunc(slices.Clone(definitions), func(d *symp.Definition) bool { return !endless[d.Index] })
	floodBack := func(d *symp.Definition, marked []bool) bool { return markCallers(d.Index, callers, marked) }
	for _, cause := range analysis.Sinks(suspects, make([]bool, len(definitions)), floodBack) {
		pass.Report(diagnoseEndless(cause, endless))
	}
	return nil
}

func diagnoseEndless(d *symp.Definition, endless []bool) source.Diagnostic {
	name := symp.Spell(d.Name)
	diagnostic, through := source.Diagnose(codeEndlessRecursion, d.NameLeaf.Location(), ""), ""
	for e := range d.Expressions() {
		if e.Binds() && endless[e.Callee.Index] && len(diagnostic.Related) < 10 {
			diagnostic = diagnostic.WithNote(e.Node.Opening(), "this call never returns")
			if e.Callee != d {
				through = symp.Spell(e.Callee.Name)
			}
		}
	}
	diagnostic.Message = "every path through " + name + " calls it again, so it never ends"
	if through != "" {
		diagnostic.Message = name + " and " + through + " are in a circle of calls that has no way out"
	}
	diagnostic.Message += "; add a branch that gives a result"
	return diagnostic
}

// markCallers marks a definition and all that leads to it. It reports whether the definition was not yet marked.
func markCallers(start int, callers [][]int, marked []bool) bool {
	if marked[start] {
		return false
	}
	for pending := []int{start}; len(pending) > 0; {
		next := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if !marked[next] {
			marked[next], pending = true, append(pending, callers[next]...)
		}
	}
	return true
}

func findEndless(definitions []*symp.Definition) []bool {
	bodies := make([]gate, len(definitions))
	var open []*gate
	for i, d := range definitions {
		if d.Valid && d.Body != nil {
			connect(d.Body, &bodies[i], bodies)
		}
		if bodies[i].waiting == 0 {
			open = append(open, &bodies[i])
		}
	}
	for len(open) > 0 {
		next := open[len(open)-1]
		open = open[:len(open)-1]
		for _, output := range next.outputs {
			output.waiting--
			if output.waiting == 0 {
				open = append(open, output)
			}
		}
	}
	endless := make([]bool, len(definitions))
	for i := range bodies {
		endless[i] = bodies[i].waiting > 0
	}
	return endless
}

// connect makes a gate wait for what an expression needs in order to end.
func connect(e *symp.Expression, output *gate, bodies []gate) {
	switch {
	case !e.HasCall || !e.Complete():
	case e.Kind == symp.If:
		connect(&e.Arguments[0], output, bodies)
		if !e.Arguments[1].HasCall || !e.Arguments[2].HasCall {
			return
		}
		first, second := new(gate), new(gate)
		connect(&e.Arguments[1], first, bodies)
		connect(&e.Arguments[2], second, bodies)
		if first.waiting > 0 && second.waiting > 0 {
			either := &gate{waiting: 1, outputs: []*gate{output}}
			first.outputs, second.outputs = []*gate{either}, []*gate{either}
			output.waiting++
		}
	default:
		for i := range e.Arguments {
			connect(&e.Arguments[i], output, bodies)
		}
		if e.Binds() {
			callee := &bodies[e.Callee.Index]
			callee.outputs = append(callee.outputs, output)
			output.waiting++
		}
	}
}
