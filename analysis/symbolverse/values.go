package symbolverse

// This is the front end of the flow analysis. A written term flows to the READs that are in sight and can match it, and
// a rule's result flows back to where the term stood. The examples' inputs are treated as written terms.
//
// The analysis makes two assumptions, without which every value would be mixed with the remains of every call. A call
// that no rule takes means that the run has failed, so it is not followed further, unless its head is also used as
// data. And a term that is built at run time, or comes from an input that no example shows, calls only those rules that
// nothing else calls.

import (
	"slices"
	"strings"

	"github.com/symls/symls/analysis"
	"github.com/symls/symls/analysis/internal/flow"
	sv "github.com/symls/symls/internal/model/symbolverse"
	"github.com/symls/symls/internal/syntax"
)

// values is the flow of terms through a program.
type values struct {
	*flow.Graph
	*survey
	pass *analysis.Pass

	// readers has each rule's part in the flow, by its Index.
	readers []reader
	// functions holds the rules by the constant that they start with, and loose those that start with none.
	functions map[function][]*sv.Rule
	loose     []*sv.Rule

	// written lists the lists of the WRITEs, and their constants other than heads.
	written []site
	// takers gives the rules that can fire on each of those, and arguments the places of a list's elements.
	takers    map[*sv.Pattern][]*sv.Rule
	arguments map[*sv.Pattern][]*flow.Place
	// carriesInput holds the levels that a variable can bring parts of the input to.
	carriesInput map[int32]bool
	// evaluatesInput holds those of them at which the input is meant to call rules.
	evaluatesInput map[int32]bool
	// expectsEscapes means that an example's output has atoms of inner levels.
	expectsEscapes bool

	moves
	widened map[function]bool
	// builtCalls holds, for functions without a word, a built atom that may be the name of any rule of that level.
	builtCalls map[function]*flow.Shape
}

// A function is the constant that some rules start with.
type function struct {
	word   *flow.Word
	level  int32
	isList bool
}

// A reader is a rule as the flow analysis sees it.
type reader struct {
	pattern *flow.Pattern
	// repeats has an entry for each use of a variable in the READ after its first. Each takes one more slot.
	repeats []*sv.Pattern
	// shared is the instance of the rule for all the terms that do not get one of their own.
	shared instance
	// firedByCarried means that a term which a variable has carried, or a built-in has made, can make it fire.
	firedByCarried bool
}

// An instance is the variables and the result of a rule, for some of the terms that it fires on.
type instance struct {
	*flow.Binding
	result *flow.Place
}

func newValues(pass *analysis.Pass, s *survey) *values {
	v := &values{
		Graph: flow.New(pass, s.program.Trees()), survey: s, pass: pass,
		readers:        make([]reader, len(s.program.Rules)),
		functions:      map[function][]*sv.Rule{},
		takers:         map[*sv.Pattern][]*sv.Rule{},
		arguments:      map[*sv.Pattern][]*flow.Place{},
		carriesInput:   map[int32]bool{0: true},
		evaluatesInput: map[int32]bool{},
		builtCalls:     map[function]*flow.Shape{},
		moves:          newMoves(),
	}
	for _, rule := range s.rules {
		v.addRead(rule)
	}
	inputs := v.readExamples()
	for _, rule := range s.rules {
		v.addWrite(rule)
	}
	for _, input := range inputs {
		v.Output(v.move(input, 0, nil))
	}
	for _, rule := range s.rules {
		if allAt(rule.Read, 0) {
			v.feed(rule, flow.Input)
			v.Output(v.readers[rule.Index].shared.result)
		}
	}
	v.Solve()
	v.feedTheRest()
	v.groupHeads()
	v.markBuiltCalls()
	v.Finish()
	return v
}

func (v *values) readExamples() (inputs []*flow.Place) {
	for _, tree := range v.program.Trees() {
		for _, example := range v.Examples(tree) {
			// The examples of a fetched file are for that file alone, whose levels are then not the ones that it has
			// here.
			input := v.ReadExample(example, syntax.SlashWithEscapes)
			if !input.Exists() {
				continue
			}
			place := v.GivenTerm(input, example.InputAt, 0)
			if tree == v.program.Tree {
				inputs = append(inputs, place)
			}
			v.expectsEscapes = v.expectsEscapes ||
				example.Expected != nil && strings.Contains(example.Expected.Text, `\`)
		}
	}
	return inputs
}

func (v *values) addRead(rule *sv.Rule) {
	r := &v.readers[rule.Index]
	r.pattern = v.patternOf(site{rule.Read, rule}, make([]bool, len(rule.Variables)))
	r.shared = instance{v.Binding(len(rule.Variables) + len(r.repeats)), v.Place()}
	for slot, variable := range rule.Variables {
		v.Label(variable.Declaration, r.shared.Variables[slot])
	}
	if key, named := v.functionOf(rule.Read); named {
		v.functions[key] = append(v.functions[key], rule)
	} else {
		v.loose = append(v.loose, rule)
	}
}

func (v *values) functionOf(p *sv.Pattern) (function, bool) {
	head := p.Head()
	if p.Kind == sv.ConstantPattern {
		head = p
	}
	if head == nil {
		return function{}, false
	}
	return function{v.Word(v.text(head)), head.Level, head != p}, true
}

func (v *values) patternOf(read site, isBound []bool) *flow.Pattern {
	switch read.Kind {
	case sv.ConstantPattern:
		return &flow.Pattern{Atom: v.Atom(v.Constant(read.Node, flow.Tested), read.Level)}
	case sv.VariablePattern:
		slot, r := read.Slot, &v.readers[read.rule.Index]
		if isBound[slot] {
			slot = int32(len(isBound) + len(r.repeats))
			r.repeats = append(r.repeats, read.Pattern)
		}
		isBound[read.Slot] = true
		return &flow.Pattern{IsVariable: true, AtomOnly: read.atomOnly(), Slot: slot, HasVariables: true}
	}
	cells := make([]flow.Pattern, len(read.Elements)+1)
	for i := range read.Elements {
		cells[i].Head, cells[i].Tail = v.patternOf(read.element(i), isBound), &cells[i+1]
	}
	for i := len(read.Elements) - 1; i >= 0; i-- {
		cells[i].HasVariables = cells[i].Head.HasVariables || cells[i].Tail.HasVariables
	}
	return &cells[0]
}

func (v *values) addWrite(rule *sv.Rule) {
	shared := v.readers[rule.Index].shared
	if !isSelector(rule) {
		v.compareRepeats(rule, shared.Binding)
	}
	v.Flow(v.evaluate(site{rule.Write, rule}, shared.Binding, false), shared.result)
}

// isSelector reports whether a rule just picks a variable or a constant, as those for if, eq and return do. Such a rule
// is analysed once for each call, or the values of all its callers would be mixed.
func isSelector(rule *sv.Rule) bool {
	return len(rule.Variables) > 0 && rule.Write.Kind != sv.ListPattern
}

// compareRepeats compares what the uses of each variable in a READ take.
func (v *values) compareRepeats(rule *sv.Rule, binding *flow.Binding) {
	for i, repeat := range v.readers[rule.Index].repeats {
		first, again := binding.Variables[repeat.Slot], binding.Variables[len(rule.Variables)+i]
		if level := firstLevel(rule, repeat.Slot); level != repeat.Level {
			again = v.move(again, level, rule.Scope)
		}
		v.CompareDeeply(first, again)
	}
}

// firstLevel returns the level of a variable's first use in a READ.
func firstLevel(rule *sv.Rule, slot int32) int32 {
	isUse := func(atom *sv.Pattern) bool { return isVariable(atom) && atom.Slot == slot }
	return rule.ReadAtoms[slices.IndexFunc(rule.ReadAtoms, isUse)].Level
}

// evaluate returns the place of what a written term is rewritten to.
func (v *values) evaluate(written site, binding *flow.Binding, isHead bool) *flow.Place {
	if isVariable(written.Pattern) {
		return v.evaluateVariable(written, binding)
	}
	var term *flow.Place
	if written.Kind == sv.ConstantPattern {
		term = v.Holding(v.Atom(v.Constant(written.Node, flow.Written), written.Level))
	} else {
		elements := make([]*flow.Place, len(written.Elements))
		for i := range elements {
			elements[i] = v.evaluate(written.element(i), binding, i == 0)
		}
		term, v.arguments[written.Pattern] = v.List(written.Node, elements...), elements
	}
	if !isHead || written.Kind == sv.ListPattern {
		v.written = append(v.written, written)
	}
	if !v.isCall(written.Pattern) {
		return term
	}
	result := v.Place()
	v.offer(call{term, written.rule.Scope, written.Pattern, result})
	if !v.isOnlyACall(written) {
		v.Flow(term, result)
	}
	return result
}

func (v *values) evaluateVariable(written site, binding *flow.Binding) *flow.Place {
	rule := written.rule
	if rule.Variables[written.Slot].Free() {
		return v.Unknown(flow.Anything, 0)
	}
	if written.mayMeetNewRules() || firstLevel(rule, written.Slot) != written.Level {
		return v.move(binding.Variables[written.Slot], written.Level, rule.Scope)
	}
	return binding.Variables[written.Slot]
}

// isOnlyACall reports whether a written term is of no use unless a rule or a built-in rewrites it.
func (v *values) isOnlyACall(written site) bool {
	if isBuiltinCall(written.Pattern) {
		return len(written.Elements)-1 == written.Head().Builtin.Arity() && !v.isData(written.Head())
	}
	return len(v.rulesFor(written)) > 0 && (written.Kind == sv.ConstantPattern || !v.isData(written.Head()))
}

// isData reports whether a constant is also read inside other terms, or is in an example's output.
func (v *values) isData(head *sv.Pattern) bool {
	return v.startsInnerRead[head.Text] || v.Word(v.text(head)).IsExpected()
}

// rulesFor returns the rules in sight that have the head and the length of a written term, or some of them if the
// program has very many.
func (v *values) rulesFor(written site) []*sv.Rule {
	key, _ := v.functionOf(written.Pattern)
	var rules []*sv.Rule
	for i, rule := range v.functions[key] {
		if i > v.Limit() {
			break
		}
		if len(rule.Read.Elements) == len(written.Elements) && written.rule.Scope.Sees(rule) {
			rules = append(rules, rule)
		}
	}
	return rules
}

// feed lets a rule fire on a term of which nothing is known.
func (v *values) feed(rule *sv.Rule, kind flow.Kind) {
	r := &v.readers[rule.Index]
	for _, atom := range rule.ReadAtoms {
		if isVariable(atom) {
			v.Flow(v.Unknown(kind, atom.Level), r.shared.Variables[atom.Slot])
		}
	}
	if lead := rule.Read.Lead(); lead != nil {
		v.Match(r.pattern, v.Unknown(kind, lead.Level))
	}
}

// feedTheRest gives input to the rules that are meant for it. It gives a stand-in to any other variable at which
// nothing arrives.
func (v *values) feedTheRest() {
	v.findEvaluatingLevels()
	for _, rule := range v.rules {
		lead := rule.Read.Lead()
		if lead != nil && (v.isEntry(rule) && v.isUncalled(rule) || v.isForCarriedTerms(rule)) {
			v.feed(rule, flow.Input)
		} else if lead != nil && v.evaluatesInput[lead.Level] {
			v.Match(v.readers[rule.Index].pattern, v.Unknown(flow.Input, lead.Level))
		}
	}
	v.Solve()
	for _, rule := range v.rules {
		for _, variable := range v.readers[rule.Index].shared.Variables {
			if len(variable.Shapes()) == 0 {
				v.Flow(v.Unknown(flow.Unreached, 0), variable)
			}
		}
	}
}

// findEvaluatingLevels finds the levels at which the input seems meant to call rules. The examples show that. Without
// any, the sign is that several rules of the level have no other caller.
func (v *values) findEvaluatingLevels() {
	uncalled := map[int32]*sv.Rule{}
	for _, rule := range v.rules {
		lead := rule.Read.Lead()
		switch {
		case lead == nil || !v.carriesInput[lead.Level]:
		case v.readers[rule.Index].firedByCarried || lead.Level == 0 || rule.Read.Head() == nil && rule.Read != lead:
			v.evaluatesInput[lead.Level] = true
		case v.isUncalled(rule) && !v.HasExamples() && !v.isEntry(rule):
			v.evaluatesInput[lead.Level] = v.evaluatesInput[lead.Level] || uncalled[lead.Level] != nil
			uncalled[lead.Level] = rule
		}
	}
}

// isUncalled reports whether no rule for another function calls a rule by name.
func (v *values) isUncalled(rule *sv.Rule) bool {
	key, named := shapeOf(rule.Read)
	return !named || v.uses(key).outsideWrites == 0
}

// isForCarriedTerms reports whether a rule seems meant for terms that a variable brings from the input.
func (v *values) isForCarriedTerms(rule *sv.Rule) bool {
	lead := rule.Read.Lead()
	return lead != nil && v.evaluatesInput[lead.Level] && (v.readers[rule.Index].firedByCarried || v.isUncalled(rule))
}

func (v *values) markBuiltCalls() {
	for _, rule := range v.rules {
		key, named := v.functionOf(rule.Read)
		key.word = nil
		if built := v.builtCalls[key]; named && built != nil {
			flow.MayCall(built, v.ConstantAt(rule.Read.Lead().Node))
		}
	}
}

// groupHeads tells the flow that the head of a written term may be meant for that of any rule of its length and level.
func (v *values) groupHeads() {
	groups := map[shape]*[2][]*flow.Shape{}
	var order []shape
	add := func(side int, p *sv.Pattern) {
		key, named := shapeOf(p)
		if !named {
			return
		}
		key.text = anyText
		if groups[key] == nil {
			groups[key], order = new([2][]*flow.Shape), append(order, key)
		}
		groups[key][side] = append(groups[key][side], v.Atom(v.ConstantAt(p.Lead().Node), key.level))
	}
	for _, written := range v.written {
		add(0, written.Pattern)
	}
	for _, rule := range v.rules {
		add(1, rule.Read)
	}
	for _, key := range order {
		v.MayMeet(groups[key][0], groups[key][1])
		if key.length == atomLength {
			v.MayMeet(v.carriedAtoms[key.level], groups[key][1])
		} else {
			v.MayMeet(v.carriedHeads[key.level], groups[key][1])
		}
	}
}
