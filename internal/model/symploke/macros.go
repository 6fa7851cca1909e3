package symploke

// The model expands macros, so that the checks and the editor see the code that a run will see. It does not run the
// program for that. For each call it finds the top-level definitions that the macro refers to, directly or through
// others, and has an Expander run just those and the macro.
//
// The rest of the top-level code is skipped, so the result could differ from a run's if that code changes something
// that the macro reads. The model works out what the skipped code may change, and leaves such a call unexpanded.

import (
	"errors"
	"fmt"
	"slices"

	"github.com/symls/symls/internal/syntax"
)

// An Expander runs macros for the model of one program, each call on a budget. The engine provides it.
type Expander interface {
	// Define runs a top-level definition that a call of a macro needs.
	Define(definition *Expr, call Datum) error
	// Expand applies the Lambda of a macro to the arguments of a call. In the code that it returns, a list that the
	// macro has left alone is the argument's own Datum, and each symbol has its origin.
	Expand(macro *Expr, call Datum) (Datum, error)
}

// An Expansion is a call of a macro, and what became of it.
type Expansion struct {
	Macro *Binding
	Call  Datum
	// Code is a hole if the call could not be expanded. Failure then says why.
	Code    Datum
	Failure error
}

// ErrInvalidMacro is the Failure of a macro that has an error in its own text, or in a definition that it needs.
var ErrInvalidMacro = errors.New("there is an error in the macro, or in a definition that it uses")

// macroState is what the reader of a file knows about the run up to the current form.
type macroState struct {
	expander Expander
	// ahead holds the top-level defmacros that have not been read yet, by name.
	ahead map[string]*Form
	// failed holds the calls that could not be expanded.
	failed map[Datum]bool

	// definitions counts the top-level definitions.
	definitions int
	// skipped holds the top-level code whose effects are not in effects yet.
	skipped []*Expr
	effects effects
}

// A definition is a top-level definition of a global name.
type definition struct {
	*Expr
	order int
	// valid means that the definition can be compiled, and hasRun that the expander has run it.
	valid, hasRun bool
	// replaces means that the name had an earlier definition.
	replaces bool
	uses     *uses
}

// uses is what some code refers to.
type uses struct {
	reads, sets []*Binding
	// mutates means that the code may change a pair, a vector or a variable of a closure.
	mutates bool
	// hasUnexpandedCall means that the code cannot be compiled.
	hasUnexpandedCall bool
}

// effects is what the skipped code may have done.
type effects struct {
	reaches, sets map[*Binding]bool
	mutates       bool
}

func usesOf(code *Expr) *uses {
	u := &uses{}
	code.Walk(func(e *Expr) bool {
		switch {
		case e.Op == MacroCall:
			u.hasUnexpandedCall = true
		case e.Op == Reference && e.Binding.Scope == nil:
			u.reads = append(u.reads, e.Binding)
			u.mutates = u.mutates || slices.Contains(mutators, e.Binding.Name)
		case e.Op == Set && e.Args[0].Binding.Scope != nil:
			u.mutates = u.mutates || e.Args[0].Binding.Captured
		case e.Op == Set, e.Op == Define && e.Args[0].Binding.Scope == nil:
			u.sets = append(u.sets, e.Args[0].Binding)
		}
		return true
	})
	return u
}

var mutators = []string{"set-car!", "set-cdr!", "vector-set!", "eval"}

func (d *definition) value() *Expr { return &d.Args[1] }

func (d *definition) valueUses() *uses {
	if d.uses == nil {
		d.uses = usesOf(d.value())
	}
	return d.uses
}

// noteTopLevel takes note of top-level code that has just been read.
func (m *macroState) noteTopLevel(e *Expr, valid bool) {
	if e.Op != Define || len(e.Args) < 2 {
		m.skipped = append(m.skipped, e)
		return
	}
	binding := e.Args[0].Binding
	m.definitions++
	d := &definition{Expr: e, order: m.definitions, valid: valid, replaces: binding.latest != nil}
	if value := d.value(); value.Op == Reference && value.Binding.latest.isMacro() {
		d = value.Binding.latest // another name for a macro
		binding.IsMacro = true
	} else if value.Op != Lambda {
		m.skipped = append(m.skipped, value)
	}
	binding.latest = d
}

func (d *definition) isMacro() bool {
	return d != nil && d.value().Op == Lambda && d.value().Scope.IsMacro
}

// isGlobalMacro reports whether a global name is a macro at the current form. Like a run, it reads a later defmacro
// ahead of its turn.
func (f *fileReader) isGlobalMacro(b *Binding) bool {
	hasValue := b.latest != nil || b.Builtin != nil && !b.Builtin.InLibrary
	if form := f.macros.ahead[b.Name]; form != nil && !hasValue {
		f.atTopLevel(func() { f.readForm(form) })
	}
	if b.latest != nil {
		return b.latest.isMacro()
	}
	return b.IsMacro
}

// expandInFile returns the code that a call of a macro stands for, if that can be known without a run.
func (f *fileReader) expandInFile(macro *Binding, call Datum) (Datum, bool) {
	m := &f.macros
	if f.program.newExpander == nil || f.guessing || m.failed[call] {
		return Datum{}, false
	}
	if m.expander == nil {
		m.expander = f.program.newExpander(f.program)
		m.failed = map[Datum]bool{}
		m.effects = effects{reaches: map[*Binding]bool{}, sets: map[*Binding]bool{}}
	}
	expansion := &Expansion{Macro: macro, Call: call}
	f.program.Expansions = append(f.program.Expansions, expansion)
	expansion.Code, expansion.Failure = f.runMacro(macro, call)
	if expansion.Failure != nil {
		m.failed[call] = true
		if macro.latest != nil {
			m.skipped = append(m.skipped, macro.latest.value()) // a run may get further, and have effects
		}
		return Datum{}, false
	}
	f.program.macroCalls[call.Node] = true
	name := reference(call.Child(0), macro)
	if f.scope != nil {
		f.scope.macroCalls = append(f.scope.macroCalls, name)
	} else {
		f.form.macroCalls = append(f.form.macroCalls, name)
	}
	return expansion.Code, true
}

func (f *fileReader) runMacro(macro *Binding, call Datum) (Datum, error) {
	var lambda *Expr
	var used *uses
	switch {
	case f.nesting > syntax.MaxDepth:
		return Datum{}, errors.New("the expansions nest too deep")
	case macro.Scope != nil && (!f.valid || macro.Value == nil), macro.latest != nil && !macro.latest.valid:
		return Datum{}, ErrInvalidMacro
	case macro.Scope != nil && !macro.Assigned:
		lambda, used = macro.Value, usesOf(macro.Value)
	case macro.latest != nil:
		lambda, used = macro.latest.value(), macro.latest.valueUses()
	default:
		return Datum{}, fmt.Errorf("only a run can tell which definition %s has here", macro.Name)
	}
	needed, err := f.macros.neededDefinitions(macro, used)
	if err != nil {
		return Datum{}, err
	}
	for _, d := range needed {
		if err := f.macros.expander.Define(d.Expr, call); err != nil {
			return Datum{}, err
		}
		d.hasRun = true
	}
	return f.macros.expander.Expand(lambda, call)
}

// neededDefinitions returns the definitions that have to run before a macro can, in their order.
func (m *macroState) neededDefinitions(macro *Binding, used *uses) ([]*definition, error) {
	m.addSkippedEffects()
	if m.effects.sets[macro] {
		return nil, dependsOnRun(macro)
	}
	var needed []*definition
	seen := map[*Binding]bool{}
	for worklist := []*uses{used}; len(worklist) > 0; worklist = worklist[1:] {
		if worklist[0].hasUnexpandedCall {
			return nil, errors.New("the macro uses another that could not be expanded")
		}
		for _, b := range worklist[0].reads {
			switch d := b.latest; {
			case m.effects.mayHaveChanged(b):
				return nil, dependsOnRun(b)
			case d == nil || seen[b]:
			case !d.valid:
				return nil, ErrInvalidMacro
			default:
				seen[b] = true
				worklist = append(worklist, d.valueUses())
				if !d.hasRun {
					needed = append(needed, d)
				}
			}
		}
	}
	slices.SortFunc(needed, func(a, b *definition) int { return a.order - b.order })
	return slices.Compact(needed), nil
}

func dependsOnRun(b *Binding) error {
	return fmt.Errorf("it depends on %s, which the program may have changed by then", b.Name)
}

// addSkippedEffects follows the skipped code through the functions that it may call.
func (m *macroState) addSkippedEffects() {
	var worklist []*uses
	for _, code := range m.skipped {
		worklist = append(worklist, usesOf(code))
	}
	m.skipped = nil
	for ; len(worklist) > 0; worklist = worklist[1:] {
		used := worklist[0]
		m.effects.mutates = m.effects.mutates || used.mutates
		for _, b := range used.sets {
			m.effects.sets[b] = true
		}
		for _, b := range used.reads {
			if b.latest != nil && !m.effects.reaches[b] {
				m.effects.reaches[b] = true
				worklist = append(worklist, b.latest.valueUses())
			}
		}
	}
}

func (e *effects) mayHaveChanged(b *Binding) bool {
	if b.latest == nil {
		return e.sets[b]
	}
	isData := b.latest.value().Op != Lambda && !b.latest.value().isAtom()
	return e.sets[b] || b.latest.replaces || isData && e.mutates && e.reaches[b]
}

func (e *Expr) isAtom() bool { return e.Op == Constant && e.Form.Type() != Cons }

// IsInMacroCall reports whether a node is in the arguments of a macro that was expanded.
func (p *Program) IsInMacroCall(node syntax.Node) bool {
	for len(p.macroCalls) > 0 && node.Parent().Exists() {
		node = node.Parent()
		if p.macroCalls[node] {
			return true
		}
	}
	return false
}

// Dependencies returns some code, followed by the first value of each global that it refers to, directly or not.
func Dependencies(code ...*Expr) []*Expr {
	seen := map[*Expr]bool{}
	for _, e := range code {
		seen[e] = true
	}
	for i := 0; i < len(code); i++ {
		for _, b := range usesOf(code[i]).reads {
			if b.Value != nil && !seen[b.Value] {
				seen[b.Value] = true
				code = append(code, b.Value)
			}
		}
	}
	return code
}
