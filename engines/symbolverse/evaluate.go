package symbolverse

import (
	"context"
	"errors"
	"slices"
	"strconv"

	"github.com/symls/symls/engines"
	model "github.com/symls/symls/internal/model/symbolverse"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// Evaluate implements engines.State. The expression is a term, which is rewritten as if the frame's rule had written
// it, except that a variable without escapes keeps its level. Or it is two terms with == or != between them, whose
// normal forms are compared without regard to level.
func (s *State) Evaluate(
	ctx context.Context,
	frame int,
	expression string,
	limits engines.Limits,
) (engines.Value, error) {
	file := source.NewFile("expression", expression)
	tree := syntax.Parse(file, syntax.Grammar{Reader: syntax.SlashWithEscapes})
	forms, operator := tree.Root(), tree.Root().Child(1).Source()
	if len(tree.Diagnostics) > 0 {
		return nil, engines.Errorf(tree.Diagnostics[0].Location, "%s", tree.Diagnostics[0].Message)
	}
	if forms.Len() != 1 && (forms.Len() != 3 || operator != "==" && operator != "!=") {
		return nil, engines.Errorf(file.At(0, len(expression)), "expected one term, or two with == or != between them")
	}

	// The work is done on a copy of the heap, so that the run's terms stay where they are.
	e := evaluator{machine: s.newMachine(ctx, limits), asWriter: noWriter, compares: forms.Len() == 3}
	viewpoint := 0
	e.resizeHeap(s.top + firstHeapWords)
	e.top, e.full = copy(e.heap, s.heap[:s.top]), len(e.heap)
	e.madeTexts, e.generation = slices.Clip(s.madeTexts), s.generation+1
	if frame < len(s.firings) {
		f := s.firings[len(s.firings)-1-frame]
		e.asWriter, e.history = f.rule, slices.Clone(s.bindings(f))
		viewpoint = s.rules[f.rule].source.Scope.Level
	}
	var value engines.Value
	err := engines.Catch(func() {
		e.push(e.normalize(e.build(forms.Child(0)), e.asWriter))
		if forms.Len() == 1 {
			value = Term{m: e.machine, term: e.stack[0], viewpoint: viewpoint}
			return
		}
		right := e.normalize(e.build(forms.Child(2)), e.asWriter)
		same := Term{m: e.machine, term: e.stack[0]}.Same(Term{m: e.machine, term: right})
		e.check(e.meter.Err() == nil)
		value = engines.Text(strconv.FormatBool(same == (operator == "==")))
	})
	if problem, ok := errors.AsType[*engines.Error](err); ok && problem.Location.File == nil {
		problem.Location = file.At(0, len(expression))
	}
	return value, err
}

// An evaluator builds terms as the WRITE of a rule would. The terms of the rule's variables are in its history.
type evaluator struct {
	*machine
	asWriter int32
	// compares means that levels will not count, so that an atom can take another if its own is not in use.
	compares bool
}

func (e evaluator) build(node syntax.Node) term {
	if node.IsList() {
		var elements []term
		for _, child := range node.Children(0) {
			elements = append(elements, e.build(child))
		}
		return e.list(elements...)
	}
	left, right := node.Escapes()
	scope, slot := &model.Scope{}, -1
	if e.asWriter != noWriter {
		r := e.rules[e.asWriter]
		scope, slot = r.source.Scope, slices.IndexFunc(r.variables,
			func(v variable) bool { return v.name == node.Text() })
	}
	if slot >= 0 && left+right == 0 {
		return e.history[slot]
	}
	depth := scope.Level - left + right
	level, used := e.levelAt(int32(depth))
	if !used && e.compares {
		level, used = e.levelAt(0)
	}
	if !used {
		e.fail(engines.Errorf(node.Location(),
			"%s would be at level %d, where the program has no atoms; write its escapes as the rule would",
			node.Brief(), depth))
	}
	if slot >= 0 {
		return e.move(e.history[slot], level)
	}
	return e.atom(node.Text(), level)
}
