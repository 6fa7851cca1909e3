package symlah

// This is the front end of the flow analysis. A variable is one place, which holds all the values that any of its
// positions can have at any time, in any of the linked programs.

import (
	"strings"

	"github.com/symls/symls/analysis"
	"github.com/symls/symls/analysis/internal/flow"
	"github.com/symls/symls/internal/model/symlah"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// The variants of a built value say what names it may spell.
const (
	anyText int32 = iota
	// composed is for a text that is put together with the help of its statement's literals.
	composed
	// nameless is for a number, a time, or a text such as v[2] that follows a rename of v.
	nameless
)

func variantOfResult(op symlah.Op) int32 {
	switch op {
	case symlah.Split, symlah.Last, symlah.Deref:
		return anyText
	case symlah.Add:
		return composed
	}
	return nameless
}

// values is the flow of values through a program.
type values struct {
	*flow.Graph
	*names
	variables map[string]*flow.Place
	// searched holds what a match or a substitute looks at, and so what the groups of last are taken from.
	searched *flow.Place
	// indirect holds what is written through a pointer, which any variable may be given.
	indirect *flow.Place
	// lookups are the arguments whose values are taken for names.
	lookups []lookup
}

func newValues(pass *analysis.Pass, n *names) *values {
	var trees []*syntax.Tree
	for _, body := range n.checked {
		trees = append(trees, body.Tree)
	}
	v := &values{Graph: flow.New(pass, trees), names: n, variables: map[string]*flow.Place{}}
	v.searched, v.indirect = v.Place(), v.Place()
	for _, example := range v.Examples(trees...) {
		for _, given := range itemsOf(example.Input.Text) {
			v.Add(v.variable(given.key), v.Atom(v.Given(given.value, example.InputAt), 0))
		}
		if example.Expected == nil || example.ExpectsError {
			continue
		}
		for _, expected := range itemsOf(example.Expected.Text) {
			v.Expect(expected.value, example.ExpectedAt)
		}
	}
	for _, body := range n.checked {
		for i := range body.Statements {
			v.addStatement(body, &body.Statements[i])
		}
	}
	v.Finish()
	return v
}

func (v *values) variable(key string) *flow.Place {
	place := v.variables[key]
	if place != nil {
		return place
	}
	place = v.Place()
	v.variables[key] = place
	v.Flow(v.indirect, place)
	entry := v.of(key)
	if entry.mentions > 0 {
		v.Label(entry.first.Leaf, place)
	}
	// Only a label's result is sure not to come from the input or the store. A pointer may lead anywhere.
	if entry.sets == 0 || entry.isAssigned || entry.isInput || v.uses[symlah.Deref] {
		v.Flow(v.Unknown(flow.Input, 0), place)
	}
	return place
}

// argument returns the place of an argument's values.
func (v *values) argument(a *symlah.Argument, role flow.Role) *flow.Place {
	switch {
	case a.Literal != nil:
		return v.Holding(v.Atom(v.Constant(a.Node, role), 0))
	case a.Reference != nil:
		return v.variable(a.Reference[len(a.Reference)-1].Key)
	}
	return v.Unknown(flow.Built, nameless)
}

func (v *values) write(target *symlah.Argument, written *flow.Place) {
	v.Flow(written, v.argument(target, flow.Written))
	if parts := target.Reference; parts != nil && v.of(parts[len(parts)-1].Key).mayBePointer {
		v.Flow(written, v.indirect)
	}
}

func (v *values) addStatement(body *symlah.Body, s *symlah.Statement) {
	if s.Invalid {
		return
	}
	operand := func(i int) *flow.Place { return v.argument(&s.Arguments[i], flow.Written) }
	var result *flow.Place
	switch s.Op {
	case symlah.Assign:
		for i := 1; i < len(s.Arguments); i++ {
			v.write(&s.Arguments[0], operand(i))
		}
	case symlah.ForEach, symlah.For:
		v.Flow(operand(1), operand(0))
	case symlah.Output:
		for i := range s.Arguments {
			v.Output(operand(i))
		}
	case symlah.Equal:
		v.Compare(v.argument(&s.Arguments[0], flow.Tested), v.argument(&s.Arguments[1], flow.Tested))
	case symlah.Match:
		v.Flow(operand(0), v.searched)
	case symlah.Substitute:
		v.Flow(operand(0), v.searched)
		v.write(&s.Arguments[0], v.Build(s.Node, composed))
	case symlah.Split:
		result = v.wordsIn(operand(0))
	case symlah.Last:
		result = v.wordsIn(v.searched)
	case symlah.Add:
		if len(s.Arguments) == 1 {
			result = operand(0)
		}
	case symlah.Deref:
		if s.Arguments[0].Literal == nil {
			v.lookups = append(v.lookups, lookup{s, nil, operand(0)})
		}
	case symlah.CallIf:
		v.addComputedJumps(body, s)
	}
	if s.Label != nil && s.Op.HasResult() {
		label := v.variable(s.Label[0].Key)
		v.Flow(v.Build(s.Node, variantOfResult(s.Op)), label)
		if result != nil {
			v.Flow(result, label)
		}
	}
}

// wordsIn returns the place of the words in the examples' values at a place, which are the likeliest pieces of them.
func (v *values) wordsIn(place *flow.Place) *flow.Place {
	words, seen := v.Place(), map[string]bool{}
	v.Watch(place, func(shape *flow.Shape) {
		if shape.Kind != flow.Atom || shape.Role != flow.Given {
			return
		}
		for word := range strings.FieldsFuncSeq(shape.Text, isNotInWord) {
			if !seen[word] {
				seen[word] = true
				v.Add(words, v.Atom(v.Given(word, shape.Location()), 0))
			}
		}
	})
	return words
}

// addComputedJumps counts a value as matched if a jump finds a label by it.
func (v *values) addComputedJumps(body *symlah.Body, s *symlah.Statement) {
	for i := 1; i < len(s.Arguments); i++ {
		if target := &s.Arguments[i]; target.Jump == symlah.NoJump && target.Reference != nil {
			v.lookups = append(v.lookups, lookup{s, body, v.argument(target, flow.Written)})
			v.Watch(v.argument(target, flow.Written), func(shape *flow.Shape) {
				if shape.Kind == flow.Atom {
					_, isLabel := body.Labels[symlah.Key(shape.Text)]
					shape.Matched = shape.Matched || isLabel
				}
			})
		}
	}
}

func checkLiterals(pass *analysis.Pass) any {
	v := analysis.ResultOf[*values](pass, valueFlow)
	if !v.IsComplete() {
		return nil
	}
	respell := func(constant *flow.Constant, text string) source.Edit {
		return constant.Location().Replace(syntax.QuoteLiteral(text))
	}
	for _, typo := range v.Typos(func(*flow.Constant) bool { return true }) {
		// Literals are mostly data, such as people's names, in which only a comparison shows a typo.
		if typo.Meets {
			pass.Report(v.Diagnose(typo, codeMisspeltLiteral, respell))
		}
	}
	return nil
}
