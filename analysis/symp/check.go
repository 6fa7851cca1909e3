// Package symp finds the mistakes in Symp programs.
//
// The package is no part of the public API, which is the module's root package, and may change in any release.
package symp

import (
	"context"
	"slices"

	"github.com/symls/symls/analysis"
	"github.com/symls/symls/internal/model/symp"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// Check returns the findings in a program and in the files that it imports.
func Check(ctx context.Context, program *symp.Program) []source.Diagnostic {
	return analysis.Run(ctx, program, definitions, constants, recursion)
}

// Values returns what can arrive where in a program, or nil if the context is done.
func Values(ctx context.Context, program *symp.Program) analysis.Values {
	if v, ok := analysis.Compute[*values](ctx, program, valueFlow); ok {
		return v.Graph
	}
	return nil
}

var valueFlow = &analysis.Analyzer{
	Name: "the flow of values",
	Run:  func(pass *analysis.Pass) any { return newValues(pass) },
}

// definitions checks each definition by itself. Its result is the set of the atoms that its findings explain.
var definitions = &analysis.Analyzer{
	Name: "definitions",
	Codes: []string{
		codeArity, codeUnknownFunction, codeUnknownAlias, codeDuplicateDefinition, codeDuplicateParameter,
		codeBadArgument, codeMissingCall, codeAlwaysFalse, codeMisspeltPrimitive, codeMisspeltParameter,
		codeUnusedParameter, codeBareConstant,
	},
	Requires: []*analysis.Analyzer{valueFlow},
	Run:      checkDefinitions,
}

var constants = &analysis.Analyzer{
	Name:     "constants",
	Codes:    []string{codeMisspeltAtom, codeAlwaysFalse},
	Requires: []*analysis.Analyzer{valueFlow, definitions},
	Run:      checkConstants,
}

var recursion = &analysis.Analyzer{Name: "recursion", Codes: []string{codeEndlessRecursion}, Run: checkRecursion}

func checkDefinitions(pass *analysis.Pass) any {
	c := &checker{
		Pass:      pass,
		program:   pass.Program.(*symp.Program),
		values:    analysis.ResultOf[*values](pass, valueFlow),
		explained: map[syntax.Node]bool{},
	}
	for _, d := range c.program.Definitions {
		if pass.Cancelled() {
			break
		}
		c.checkDuplicate(d)
		if d.Valid && d.Body != nil {
			c.checkBody(d)
		}
	}
	c.checkExampleCalls()
	return c.explained
}

type checker struct {
	*analysis.Pass
	program *symp.Program
	values  *values
	// explained holds the atoms that have a finding.
	explained map[syntax.Node]bool
	// unreferenced is worked out on first use. It indexes the names of the definitions that nothing refers to.
	unreferenced *unreferenced

	// These are about the definition that is being checked.
	definition *symp.Definition
	parameters []parameter
	blamed     map[string]bool
}

type parameter struct {
	name string
	// used is also true if its name seems to be misspelt where it is used, and read only if it is spelt right.
	used, read bool
	// sorts is what the conditions around the current expression leave it to be.
	sorts sorts
}

func (c *checker) checkDuplicate(d *symp.Definition) {
	if first := d.First(); d.NameLeaf.Exists() && first != d {
		c.Report(source.Diagnose(codeDuplicateDefinition, d.NameLeaf.Location(),
			"%s is already defined at line %d, so this %s is never used; rename or remove it",
			symp.Spell(d.Name), first.NameLeaf.Location().Line(), d.Kind).
			WithNote(first.NameLeaf.Location(), "the first definition").
			WithFix("Remove this definition", d.Form.Location().Remove()))
	}
}

func (c *checker) checkBody(d *symp.Definition) {
	c.definition, c.parameters, c.blamed = d, c.parameters[:0], nil
	firsts := map[string]int{}
	for i, leaf := range d.Parameters {
		name := leaf.Text()
		first, repeated := firsts[name]
		if repeated {
			c.Report(source.Diagnose(codeDuplicateParameter, leaf.Location(),
				"%s already has a parameter %s, so this one cannot be read; rename it",
				symp.Spell(d.Name), symp.Spell(name)).
				WithNote(d.Parameters[first].Location(), "the first one"))
		} else {
			firsts[name] = i
		}
		c.parameters = append(c.parameters, parameter{name: name, used: repeated, sorts: anything})
	}
	for e := range d.Expressions() {
		if e.Kind == symp.Parameter {
			c.parameters[e.Parameter].used, c.parameters[e.Parameter].read = true, true
		}
	}
	c.visit(d.Body, asValue)
	c.checkMisspeltParameters(d.Body, nil)
	for i, parameter := range c.parameters {
		if at := d.Parameters[i].Location(); !parameter.used && !isPlaceholder(parameter.name) {
			diagnostic := source.Diagnose(codeUnusedParameter, at,
				"%s never uses %s; remove it, or start its name with _ if that is meant",
				symp.Spell(d.Name), symp.Spell(parameter.name))
			diagnostic.Faded = []source.Span{at.Span}
			c.Report(diagnostic)
		}
	}
}

func isPlaceholder(name string) bool { return name != "" && name[0] == '_' }

// A role is what an expression's value is wanted for.
type role uint8

const (
	asValue role = iota
	// asName means that a CALL takes the value for its name, here or in a callee.
	asName
	// asSubject means that the value is taken apart, so that a written atom gets a bad-argument of its own.
	asSubject
)

// visit checks an expression, and returns the sorts that its value can have.
func (c *checker) visit(e *symp.Expression, wanted role) sorts {
	if !e.Complete() {
		c.Report(source.Diagnose(codeArity, e.Node.Opening(), "%s", e.IncompleteMessage()))
		c.visitAll(e.Arguments)
		return anything
	}
	switch e.Kind {
	case symp.Atom:
		if wanted == asValue {
			c.checkAtom(e)
		}
		return atomSort
	case symp.String:
		return stringSort
	case symp.Parameter:
		return c.parameters[e.Parameter].sorts
	case symp.List:
		return c.visitList(e)
	case symp.Call:
		c.visitCall(e)
		return c.values.sortsOf(e)
	case symp.If:
		return c.visitIf(e, wanted)
	}
	return c.visitPrimitive(e)
}

func (c *checker) visitAll(expressions []symp.Expression) {
	for i := range expressions {
		c.visit(&expressions[i], asValue)
	}
}

func (c *checker) visitList(e *symp.Expression) sorts {
	if len(e.Arguments) == 0 {
		return emptySort
	}
	if c.checkMissingCall(e) || c.checkMisspeltPrimitive(e) {
		c.visitAll(e.Arguments[1:])
		return anything
	}
	// A word at the head of a list is a tag, which is often named after what it labels.
	if e.Arguments[0].Kind == symp.Atom {
		c.visitAll(e.Arguments[1:])
	} else {
		c.visitAll(e.Arguments)
	}
	return pairSort
}

func (c *checker) parameterIndex(name string) int {
	return slices.IndexFunc(c.parameters, func(p parameter) bool { return p.name == name })
}

// blame reports whether this is the definition's first finding about an atom that should have been a parameter. When
// the mistake is in PARAMS, every use of the atom is wrong for that one reason.
func (c *checker) blame(e *symp.Expression) bool {
	if e.Kind != symp.Atom {
		return true
	}
	if c.blamed == nil {
		c.blamed = map[string]bool{}
	}
	c.explained[e.Node] = true
	first := !c.blamed[e.Node.Text()]
	c.blamed[e.Node.Text()] = true
	return first
}
