package symp

// This is the front end of the flow analysis. The input can call any function with any arguments, so each definition
// has one instance whose parameters hold the input too. A small function is also analysed anew for each call of it,
// since helpers such as map and second would otherwise mix the values of all their callers.

import (
	"slices"

	"github.com/symls/symls/analysis"
	"github.com/symls/symls/analysis/internal/flow"
	"github.com/symls/symls/internal/model/symp"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// The variants of an atom.
const (
	bare int32 = iota
	quoted
)

// values is the flow of values through a program.
type values struct {
	*flow.Graph
	program *symp.Program

	// shared and sizes are by a definition's Index. A size is a number of expressions.
	shared []instance
	sizes  []int
	// copying is the number of expressions that may still be analysed anew.
	copying int

	// places has the values of the calls, HEADs and TAILs of the shared instances, and tests their EQs with a constant.
	places map[*symp.Expression]*flow.Place
	tests  []test
	// examples are the inputs of the examples that are meant to succeed.
	examples []example

	atoms map[syntax.Node]*flow.Place
	// truth holds true, and truthValues true and false.
	truth, truthValues *flow.Place
	// computedNames are the shapes that arrive where a call computes its name. One may be repeated.
	computedNames []*flow.Shape
	// called holds the places whose atoms are called as names.
	called map[*flow.Place]*symp.Module
}

type test struct {
	constant, subject *symp.Expression
	subjects          *flow.Place
}

type example struct {
	input *symp.Expression
	at    source.Location
}

// An instance is the parameters and the result of a definition, for some of its calls.
type instance struct {
	definition *symp.Definition
	module     *symp.Module
	parameters []*flow.Place
	result     *flow.Place
	// depth counts the calls that lead to it from a shared instance.
	depth int
	// example is where the expression is written, if it is an example's input.
	example source.Location
}

func newValues(pass *analysis.Pass) *values {
	program := pass.Program.(*symp.Program)
	const copyingAllowance = 20_000
	v := &values{
		Graph: flow.New(pass, program.Trees()), program: program, copying: copyingAllowance,
		shared: make([]instance, len(program.Definitions)),
		sizes:  make([]int, len(program.Definitions)),
		places: map[*symp.Expression]*flow.Place{},
		atoms:  map[syntax.Node]*flow.Place{},
		called: map[*flow.Place]*symp.Module{},
	}
	yes, no := v.Atom(v.Supplied("true"), bare), v.Atom(v.Supplied("false"), bare)
	v.truth, v.truthValues = v.Holding(yes), v.Holding(yes, no)
	for i, d := range program.Definitions {
		v.shared[i] = v.newInstance(d, 0)
		for range d.Expressions() {
			v.sizes[i]++
		}
	}
	v.readExamples()
	for i, d := range program.Definitions {
		in := &v.shared[i]
		for _, parameter := range in.parameters {
			v.Flow(v.Unknown(flow.Input, bare), parameter)
		}
		if d.Valid && d.Body != nil {
			v.Flow(v.evaluate(d.Body, in), in.result)
		} else {
			v.Flow(v.Unknown(flow.Anything, bare), in.result)
		}
		v.Output(in.result)
	}
	v.Solve()
	v.compareComputedNames()
	v.joinCalledAndCompared()
	v.Finish()
	return v
}

func (v *values) newInstance(d *symp.Definition, depth int) instance {
	in := instance{definition: d, module: d.Module, result: v.Place(), depth: depth}
	for _, leaf := range d.Parameters {
		in.parameters = append(in.parameters, v.Place())
		v.Label(leaf, in.parameters[len(in.parameters)-1])
	}
	return in
}

func (v *values) readExamples() {
	modules := map[*syntax.Tree]*symp.Module{v.program.Tree: v.program.Root}
	for _, d := range v.program.Definitions {
		if tree := d.Form.Tree(); modules[tree] == nil {
			modules[tree] = d.Module
		}
	}
	for _, tree := range v.program.Trees() {
		for _, given := range v.Examples(tree) {
			term := v.ReadExample(given, syntax.CStyle)
			if !term.Exists() || modules[tree] == nil {
				continue
			}
			input := modules[tree].Read(term, nil)
			v.Output(v.evaluate(input, &instance{module: modules[tree], example: given.InputAt}))
			if !given.ExpectsError && tree == v.program.Tree {
				v.examples = append(v.examples, example{input, given.InputAt})
			}
		}
	}
}

// evaluate returns the place of an expression's values.
func (v *values) evaluate(e *symp.Expression, in *instance) *flow.Place {
	switch {
	case e.Kind == symp.Atom || e.Kind == symp.String:
		return v.atom(e, in, flow.Written)
	case e.Kind == symp.Parameter:
		return in.parameters[e.Parameter]
	case e.Is(symp.Eq):
		return v.evaluateEq(e, in)
	}
	arguments := make([]*flow.Place, len(e.Arguments))
	for i := range arguments {
		if isName := i == 0 && e.Kind == symp.Call && e.Arguments[0].Kind == symp.Atom; !isName {
			arguments[i] = v.evaluate(&e.Arguments[i], in)
		}
	}
	if !e.Complete() {
		return v.Unknown(flow.Anything, bare)
	}
	place := v.apply(e, arguments, in)
	if in.isShared() && (e.Kind == symp.Call || e.Kind == symp.Head || e.Kind == symp.Tail) {
		v.places[e] = place
	}
	return place
}

func (in *instance) isShared() bool { return in.depth == 0 && in.definition != nil }

func (v *values) atom(e *symp.Expression, in *instance, role flow.Role) *flow.Place {
	variant := bare
	if e.Kind == symp.String {
		variant = quoted
	}
	if in.definition == nil {
		return v.GivenTerm(e.Node, in.example, variant)
	}
	if v.atoms[e.Node] == nil {
		v.atoms[e.Node] = v.Holding(v.Atom(v.Constant(e.Node, role), variant))
	}
	return v.atoms[e.Node]
}

func (v *values) evaluateEq(e *symp.Expression, in *instance) *flow.Place {
	var sides [2]*flow.Place
	isConstant := func(side *symp.Expression) bool { return side.Kind == symp.Atom || side.Kind == symp.String }
	for i := range sides {
		if side := &e.Arguments[i]; isConstant(side) {
			sides[i] = v.atom(side, in, flow.Tested)
		} else {
			sides[i] = v.evaluate(side, in)
		}
	}
	v.Compare(sides[0], sides[1])
	for i := range sides {
		if isConstant(&e.Arguments[i]) && in.isShared() {
			v.tests = append(v.tests, test{&e.Arguments[i], &e.Arguments[1-i], sides[1-i]})
		}
	}
	return v.truthValues
}

func (v *values) apply(e *symp.Expression, arguments []*flow.Place, in *instance) *flow.Place {
	switch e.Kind {
	case symp.List:
		return v.List(e.Node, arguments...)
	case symp.Call:
		return v.evaluateCall(e, arguments, in)
	case symp.If:
		v.Compare(arguments[0], v.truth)
		return v.Union(arguments[1], arguments[2])
	case symp.Head:
		return v.Head(arguments[0])
	case symp.Tail:
		return v.Tail(arguments[0])
	case symp.Cons:
		return v.Holding(v.Pair(arguments[0], arguments[1], e.Node))
	case symp.ToList:
		return v.ListOfAny(e.Node, v.Build(e.Node, bare, v.Filter(arguments[0], (*flow.Shape).MayBeAtom)))
	case symp.ToAtom:
		return v.Build(e.Node, bare, arguments[0])
	}
	return v.truthValues
}

func (v *values) evaluateCall(e *symp.Expression, arguments []*flow.Place, in *instance) *flow.Place {
	if e.Arguments[0].Kind == symp.Atom {
		return v.call(e.Callee, arguments[1:], in)
	}
	result := v.Place()
	v.called[arguments[0]] = in.module
	var callees []*symp.Definition
	v.Watch(arguments[0], func(name *flow.Shape) {
		v.computedNames = append(v.computedNames, name)
		switch {
		case name.Kind == flow.Input:
			v.Add(result, name)
		case !name.IsKnown():
			v.Flow(v.call(nil, arguments[1:], in), result)
		case name.Kind == flow.Atom:
			callee := in.module.Lookup(name.Text)
			name.Matched = name.Matched || callee != nil
			if callee != nil && !slices.Contains(callees, callee) {
				callees = append(callees, callee)
				v.Flow(v.call(callee, arguments[1:], in), result)
			}
		}
	})
	return result
}

// compareComputedNames says that a computed name may be meant as that of any definition. It is said once for all calls,
// as each comparison costs the number of definitions.
func (v *values) compareComputedNames() {
	if len(v.called) == 0 {
		return
	}
	var computed, defined []*flow.Shape
	seen := map[*flow.Shape]bool{}
	for _, name := range v.computedNames {
		if !seen[name] {
			seen[name] = true
			computed = append(computed, name)
		}
	}
	for _, d := range v.program.Definitions {
		if d.Kind != symp.Alias && d.NameLeaf.Exists() {
			name := v.Constant(d.NameLeaf, flow.Tested)
			name.Matched, name.IsDefinition = true, true
			defined = append(defined, v.Atom(name, bare))
		}
	}
	v.Compare(v.Holding(computed...), v.Holding(defined...))
}

// call returns the place of a call's result. The callee is nil if it is not known.
func (v *values) call(callee *symp.Definition, arguments []*flow.Place, from *instance) *flow.Place {
	const smallSize, deepest = 40, 2
	if callee == nil || !callee.Valid || callee.Body == nil || len(arguments) != len(callee.Parameters) {
		for _, argument := range arguments {
			v.Escape(argument)
		}
		return v.Unknown(flow.Anything, bare)
	}
	target, size := &v.shared[callee.Index], v.sizes[callee.Index]
	switch {
	case callee == from.definition:
		target = from
	case len(arguments) > 0 && size <= smallSize && from.depth < deepest && size <= v.copying:
		v.copying -= size
		target = new(v.newInstance(callee, from.depth+1))
		v.Flow(v.evaluate(callee.Body, target), target.result)
	}
	for i, argument := range arguments {
		v.Flow(argument, target.parameters[i])
	}
	return target.result
}

// joinCalledAndCompared ties a constant to the definition of that name, if it is compared with what is then called. The
// input may pass that name, though the program never does.
func (v *values) joinCalledAndCompared() {
	for _, t := range v.tests {
		if module := v.called[t.subjects]; module != nil {
			if d := module.Lookup(t.constant.Node.Text()); d != nil && d.Name == t.constant.Node.Text() {
				v.ConstantAt(d.NameLeaf).Join(v.ConstantAt(t.constant.Node))
			}
		}
	}
}

// sortsOf returns the sorts of value that a call, a HEAD or a TAIL can give.
func (v *values) sortsOf(e *symp.Expression) sorts {
	if v.places[e] == nil || !v.IsComplete() {
		return anything
	}
	var found sorts
	for _, shape := range v.places[e].Shapes() {
		switch {
		case shape.Kind == flow.Atom && shape.Variant == quoted:
			found |= stringSort
		case shape.Kind == flow.Atom || shape.Kind == flow.Built:
			found |= atomSort
		case shape.Kind == flow.Empty:
			found |= emptySort
		case shape.Kind == flow.Pair:
			found |= pairSort
		default:
			return anything
		}
	}
	if found == 0 {
		return anything // it never gives a value, which has a finding of its own
	}
	return found
}

// withOrigin adds to a diagnostic where the values of an expression are written, if that is elsewhere.
func (v *values) withOrigin(diagnostic source.Diagnostic, e *symp.Expression) source.Diagnostic {
	if place := v.places[e]; place != nil {
		return flow.WithOrigins(diagnostic, place)
	}
	return diagnostic
}
