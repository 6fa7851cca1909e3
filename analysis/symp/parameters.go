package symp

// Any atom is a value, so a misspelt parameter is no error: it just gives itself.

import (
	"slices"

	"github.com/symls/symls/analysis/internal/flow"
	"github.com/symls/symls/internal/model/symp"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/spelling"
	"github.com/symls/symls/internal/syntax"
)

// checkMisspeltParameters looks among an expression's atoms for one that is meant as a parameter. The parent is nil for
// a whole body.
func (c *checker) checkMisspeltParameters(e, parent *symp.Expression) {
	for i := range e.Arguments {
		c.checkMisspeltParameters(&e.Arguments[i], e)
	}
	constant := c.values.ConstantAt(e.Node)
	if e.Kind != symp.Atom || constant == nil || e.Node.TokenKind() != syntax.Atom || c.explained[e.Node] {
		return
	}
	if c.blamed[constant.Text] {
		c.explained[e.Node] = true
		return
	}
	isStray := len(constant.Uses) == 1 && !constant.InExamples() && c.definition.Module.Lookup(constant.Text) == nil
	if constant.IsSupplied() || !isStray && !c.isOwn(constant) {
		return
	}
	var candidates []flow.Variable
	for i, p := range c.parameters {
		candidate := flow.Variable{Name: p.name, IsForHead: constant.IsTag}
		if !p.read && !isPlaceholder(p.name) || isStray && isExamined(e, parent) {
			candidate.Absence = flow.Missing
		}
		if c.Spend() && (isStray || candidate.Absence == flow.Missing) && spelling.IsTypo(constant.Text, p.name) {
			candidate.IsInSiblings = c.siblingsUse(i, e, parent)
			candidates = append(candidates, candidate)
		}
	}
	if i := c.values.MeantVariable(constant, candidates); i >= 0 && c.blame(e) {
		at, name := e.Node.Location(), candidates[i].Name
		c.parameters[c.parameterIndex(name)].used = true
		diagnostic := source.Diagnose(codeMisspeltParameter, at, "%s is no parameter, so it is only an atom",
			e.Node.Brief())
		c.Report(c.suggestingParameter(diagnostic, at, name))
	}
}

// isExamined reports whether an atom is what a primitive looks at, which is pointless for a written one.
func isExamined(atom, parent *symp.Expression) bool {
	return parent != nil && (parent.Is(symp.IsAtom) || parent.Is(symp.If) && atom == &parent.Arguments[0])
}

// isOwn reports whether no other definition has an atom.
func (c *checker) isOwn(constant *flow.Constant) bool {
	form := c.definition.Form
	isElsewhere := func(use *flow.Constant) bool {
		return !c.Spend() || use.Leaf.Tree() != form.Tree() || !form.Span().Covers(use.Leaf.Span())
	}
	// An example may well have a short name as data.
	isShown := constant.InExamples() && (len(constant.Uses) == 1 || constant.Matched)
	return !isShown && !isElsewhere(constant.Uses[0]) && !isElsewhere(constant.Uses[len(constant.Uses)-1]) &&
		!slices.ContainsFunc(constant.Uses[:min(len(constant.Uses), 16)], isElsewhere)
}

// siblingsUse reports whether an atom stands where one would expect a parameter: as the branch of an IF whose other
// branch uses it, or in its place among the arguments of a recursive call.
func (c *checker) siblingsUse(parameter int, atom, parent *symp.Expression) bool {
	switch {
	case parent == nil:
		return false
	case parent.Binds() && parent.Callee == c.definition:
		return atom == &parent.Arguments[1+parameter]
	case !parent.Is(symp.If) || atom == &parent.Arguments[0]:
		return false
	}
	return passesOn(&parent.Arguments[1], parameter) || passesOn(&parent.Arguments[2], parameter)
}

// passesOn reports whether an expression gives a parameter, or hands it to a call, perhaps with elements added.
func passesOn(e *symp.Expression, parameter int) bool {
	if e.Kind == symp.Parameter {
		return int(e.Parameter) == parameter
	}
	for i := range e.Arguments {
		isPassed := e.Kind == symp.Call || i > 0 && (e.Kind == symp.If || e.Kind == symp.Cons)
		if isPassed && passesOn(&e.Arguments[i], parameter) {
			return true
		}
	}
	return false
}

// nearParameter returns the parameter to suggest for an atom that is known to be wrong, or "". It counts as used then.
func (c *checker) nearParameter(atom *symp.Expression) string {
	if atom.Kind != symp.Atom || !c.MaySuggest(len(c.parameters)) {
		return ""
	}
	text := atom.Node.Text()
	i := slices.IndexFunc(c.parameters, func(p parameter) bool { return !p.read && spelling.IsTypo(text, p.name) })
	if constant := c.values.ConstantAt(atom.Node); i < 0 && (constant == nil || len(constant.Uses) == 1) {
		i = c.parameterIndex(spelling.Nearest(text, slices.Values(c.definition.ParameterNames())))
	}
	if i < 0 {
		return ""
	}
	c.parameters[i].used = true
	return c.parameters[i].name
}

// suggestingParameter offers a parameter in place of an atom. If the parameter is never read, the typo may just as well
// be in its declaration, and it surely is if the atom is written several times.
func (c *checker) suggestingParameter(diagnostic source.Diagnostic, at source.Location, name string) source.Diagnostic {
	index := c.parameterIndex(name)
	declared, written := c.definition.Parameters[index].Location(), at.Text()
	diagnostic = diagnostic.WithNote(declared, "the parameter is here")
	if c.parameters[index].read {
		return suggesting(diagnostic, at, name)
	}
	uses, title := 0, "Change the parameter to "+written
	for e := range c.definition.Expressions() {
		if c.Spend() && e.Kind == symp.Atom && e.Node.Source() == written {
			uses++
		}
	}
	if uses == 1 {
		diagnostic = suggesting(diagnostic, at, name)
	} else {
		typed, declaredName := symp.Spell(written), symp.Spell(name)
		diagnostic.Message += "; did you mean " + typed + " in place of the parameter " + declaredName + "?"
	}
	return diagnostic.WithFix(title, declared.Replace(written))
}
