// Package symp finds the mistakes in Symp programs.
//
// The package is no part of the public API, which is the module's root package, and may change in any release.
package symp

import (
	"context"
	"slices"

	"github.com/symls/symls/internal/model/symp"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/spelling"
)

// Check returns the findings in a program and in the files that it imports.
func Check(ctx context.Context, program *symp.Program) []source.Diagnostic {
	c := &checker{program: program, reported: map[finding]bool{}, words: wordCounter{trees: program.Trees()}}
	for _, d := range program.Definitions {
		if ctx.Err() != nil {
			return nil
		}
		c.checkDuplicate(d)
		if d.Valid && d.Body != nil {
			c.checkBody(d)
		}
	}
	c.checkRecursion()
	return c.diagnostics
}

type checker struct {
	program     *symp.Program
	diagnostics []source.Diagnostic
	// reported keeps a file that is imported twice from being reported twice.
	reported    map[finding]bool
	words       wordCounter
	suggestions int

	// These are about the definition that is being checked.
	definition *symp.Definition
	parameters []parameter
	blamed     map[string]bool
	// suspects are the atoms that are near the name of a parameter.
	suspects []*symp.Expression
}

type finding struct {
	code string
	at   source.Location
}

type parameter struct {
	name string
	// used is also true if its name seems to be misspelt where it is used, and read only if it is spelt right.
	used, read bool
	// shape is what the conditions around the current expression leave it to be.
	shape shape
}

func (c *checker) report(diagnostic source.Diagnostic) {
	if key := (finding{diagnostic.Code, diagnostic.Location}); !c.reported[key] {
		c.reported[key] = true
		c.diagnostics = append(c.diagnostics, diagnostic)
	}
}

func (c *checker) checkDuplicate(d *symp.Definition) {
	if first := d.First(); d.NameLeaf.Exists() && first != d {
		c.report(source.Diagnose(codeDuplicateDefinition, d.NameLeaf.Location(),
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
			c.report(source.Diagnose(
				codeDuplicateParameter,
				leaf.Location(),
				"%s already has a parameter %s, so this one cannot be read; rename it",
				symp.Spell(d.Name),
				symp.Spell(name),
			).
				WithNote(d.Parameters[first].Location(), "the first one"))
		} else {
			firsts[name] = i
		}
		c.parameters = append(c.parameters, parameter{name: name, used: repeated, shape: anything})
	}
	c.suspects = c.suspects[:0]
	c.visit(d.Body, asValue)
	c.checkSuspects()
	for i, parameter := range c.parameters {
		if at := d.Parameters[i].Location(); !parameter.used && !isPlaceholder(parameter.name) {
			diagnostic := source.Diagnose(
				codeUnusedParameter,
				at,
				"%s never uses %s; remove it, or start its name with _ if that is meant",
				symp.Spell(d.Name),
				symp.Spell(parameter.name),
			)
			diagnostic.Faded = []source.Span{at.Span}
			c.report(diagnostic)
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

// visit checks an expression, and returns the shapes that its value can have.
func (c *checker) visit(e *symp.Expression, wanted role) shape {
	if !e.Complete() {
		c.report(source.Diagnose(codeArity, e.Node.Opening(), "%s", e.IncompleteMessage()))
		c.visitAll(e.Arguments)
		return anything
	}
	switch e.Kind {
	case symp.Atom:
		if wanted == asValue {
			c.checkAtom(e)
		}
		return atomShape
	case symp.String:
		return stringShape
	case symp.Parameter:
		c.parameters[e.Parameter].used, c.parameters[e.Parameter].read = true, true
		return c.parameters[e.Parameter].shape
	case symp.List:
		return c.visitList(e)
	case symp.Call:
		c.visitCall(e)
		return anything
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

func (c *checker) visitList(e *symp.Expression) shape {
	if len(e.Arguments) == 0 {
		return emptyShape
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
	return pairShape
}

// nearParameter is similarParameter for a finding that will name the parameter, and so counts it as used.
func (c *checker) nearParameter(atom *symp.Expression) string {
	near := c.similarParameter(atom)
	if near != "" {
		c.parameters[c.parameterIndex(near)].used = true
	}
	return near
}

// similarParameter returns the parameter that an atom may be a typo of, or the other way round.
func (c *checker) similarParameter(atom *symp.Expression) string {
	const mostParameters = 32
	parameters := c.parameters[:min(len(c.parameters), mostParameters)]
	near := spelling.Nearest(atom.Node.Text(), func(yield func(string) bool) {
		for i := 0; i < len(parameters) && yield(parameters[i].name); {
			i++
		}
	})
	i := c.parameterIndex(near)
	if near == "" || !c.isWrittenOnce(atom.Node) && !c.isWrittenOnce(c.definition.Parameters[i]) {
		return ""
	}
	return near
}

// suggestingParameter also points at the parameter, for the mistake may just as well be there.
func (c *checker) suggestingParameter(diagnostic source.Diagnostic, at source.Location, name string) source.Diagnostic {
	return suggesting(
		diagnostic,
		at,
		name,
	).WithNote(c.definition.Parameters[c.parameterIndex(name)].Location(), "the parameter is here")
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
	first := !c.blamed[e.Node.Text()]
	c.blamed[e.Node.Text()] = true
	return first
}
