// Package symlah finds the mistakes in Symlah programs that do not keep them from running.
//
// The package is no part of the public API, which is the module's root package, and may change in any release.
package symlah

import (
	"context"
	"iter"
	"slices"

	"github.com/symls/symls/analysis"
	"github.com/symls/symls/internal/model/symlah"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/spelling"
	"github.com/symls/symls/internal/syntax"
)

// Check returns the findings in a program, other than the Errors of its own file. The programs that it links to are
// checked with it, since it provides their variables.
func Check(ctx context.Context, program *symlah.Program) []source.Diagnostic {
	findings := analysis.Run(ctx, program, analyzers...)
	for _, body := range program.Bodies[1:] {
		findings = slices.Concat(findings, body.Tree.Diagnostics, body.Problems)
	}
	return findings
}

// Values returns what can arrive where in a program, or nil if the context is done.
func Values(ctx context.Context, program *symlah.Program) analysis.Values {
	if v, ok := analysis.Compute[*values](ctx, program, valueFlow); ok {
		return v
	}
	return nil
}

var analyzers = []*analysis.Analyzer{
	newCheck("statements", (*checker).checkStatements,
		codeUnknownLabel, codeUnquotedLiteral, codeIndexCount, codeResultDropped),
	newCheck("associations", (*checker).checkAssociations, codeAssociationConflict),
	newCheck("unreachable statements", (*checker).checkReach, codeUnreachable),
	newCheck("returns", (*checker).checkReturns, codeLostReturn),
	newCheck("results that grow", (*checker).checkGrowth, codeGrowingResult),
	newCheck("variables", (*checker).checkVariables, codeMisspeltVariable, codeUnsetVariable, codeStaleValue),
	{
		Name:     "literals",
		Codes:    []string{codeMisspeltLiteral},
		Requires: []*analysis.Analyzer{valueFlow},
		Run:      checkLiterals,
	},
}

var nameUses = &analysis.Analyzer{
	Name: "names",
	Run:  func(pass *analysis.Pass) any { return newNames(pass.Program.(*symlah.Program)) },
}

var controlFlows = &analysis.Analyzer{
	Name:     "the flow of control",
	Requires: []*analysis.Analyzer{nameUses},
	Run: func(pass *analysis.Pass) any {
		n, flows := analysis.ResultOf[*names](pass, nameUses), map[*symlah.Body]*controlFlow{}
		for _, body := range n.checked {
			flows[body] = newControlFlow(body, n.isUnknownLabel)
		}
		return flows
	},
}

var valueFlow = &analysis.Analyzer{
	Name:     "the flow of values",
	Requires: []*analysis.Analyzer{nameUses},
	Run:      func(pass *analysis.Pass) any { return newValues(pass, analysis.ResultOf[*names](pass, nameUses)) },
}

// newCheck returns an analyzer that runs a check on each file.
func newCheck(name string, check func(*checker), codes ...string) *analysis.Analyzer {
	run := func(pass *analysis.Pass) any {
		n := analysis.ResultOf[*names](pass, nameUses)
		flows := analysis.ResultOf[map[*symlah.Body]*controlFlow](pass, controlFlows)
		for _, body := range n.checked {
			check(&checker{Pass: pass, names: n, body: body, statements: body.Statements, control: flows[body]})
		}
		return nil
	}
	return &analysis.Analyzer{
		Name:     name,
		Codes:    codes,
		Requires: []*analysis.Analyzer{nameUses, controlFlows},
		Run:      run,
	}
}

// A checker is one analyzer's view of one file.
type checker struct {
	*analysis.Pass
	*names
	body       *symlah.Body
	statements []symlah.Statement
	control    *controlFlow
}

// valid yields the statements in which no error was found, with their indexes.
func (c *checker) valid() iter.Seq2[int, *symlah.Statement] {
	return func(yield func(int, *symlah.Statement) bool) {
		for i := range c.statements {
			if s := &c.statements[i]; !s.Invalid && !yield(i, s) {
				return
			}
		}
	}
}

func (c *checker) checkStatements() {
	for _, s := range c.valid() {
		hasBareNumber := false
		for i := range s.Arguments {
			switch a := &s.Arguments[i]; {
			case a.Use == symlah.AsLabel:
				c.checkLabel(a)
			case a.Use == symlah.AsValues && a.IsBareNumber() && !c.of(a.Word()).isSet():
				at := a.Node.Location()
				hasBareNumber = true
				c.Report(source.Diagnose(codeUnquotedLiteral, at,
					"without quotes, %s is the name of a variable, which has no values; write '%[1]s'", at.Text()).
					WithFix("Put it in quotes", at.Replace(syntax.QuoteLiteral(at.Text()))))
			}
		}
		if !hasBareNumber {
			c.checkCounts(s)
		}
		// A match also leaves its groups for "last".
		if s.Op.IsPure() && s.Label == nil && (s.Op != symlah.Match || !c.uses[symlah.Last]) {
			at := s.Node.Location()
			c.Report(source.Diagnose(codeResultDropped, at,
				"%s only gives a result, and there is no label to receive it; write one before the <",
				s.Operation().Head()).
				WithFix("Add a label", at.InsertBefore("result")))
		}
	}
}

func (c *checker) checkLabel(a *symlah.Argument) {
	if !c.isUnknownLabel(a) || c.of(a.Word()).isInBrokenLine {
		return
	}
	at := a.Node.Location()
	near, found := c.nearLabel(a.Word())
	if !found {
		c.Report(source.Diagnose(codeUnknownLabel, at,
			"no statement has the label %s; write it before the < of the one to jump to", a.Node.Brief()))
		return
	}
	fixed := near.Text
	if a.Literal != nil {
		fixed = syntax.QuoteLiteral(fixed)
	}
	diagnostic := source.Diagnose(codeUnknownLabel, at,
		"no statement has the label %s; did you mean %s?", a.Node.Brief(), fixed).
		WithNote(near.Leaf.Location(), "%s is here", near.Text).
		WithFix("Change to "+fixed, at.Replace(fixed))
	if label := c.of(near.Key); label.mentions == 1 && a.Literal == nil {
		diagnostic = diagnostic.WithFix("Change the label to "+at.Text(), near.Leaf.Location().Replace(at.Text()))
	}
	c.of(near.Key).isExplained, c.of(a.Word()).isExplained = true, true
	c.Report(diagnostic)
}

// nearLabel returns the label that an unknown one was probably meant to be. One that is named nowhere else comes first.
func (c *checker) nearLabel(key string) (symlah.Name, bool) {
	best := ""
	for _, near := range c.index().Typos(key) {
		_, isLabel := c.body.Labels[near]
		if isLabel && (best == "" || c.of(near).mentions < c.of(best).mentions) {
			best = near
		}
	}
	if best == "" {
		best = c.Suggest(key, func(yield func(string) bool) {
			for i := range c.statements {
				if label := c.statements[i].Label; label != nil && !yield(label[0].Key) {
					return
				}
			}
		})
	}
	index, found := c.body.Labels[best]
	if !found {
		return symlah.Name{}, false
	}
	return c.statements[index].Label[0].Name, true
}

func (c *checker) checkCounts(s *symlah.Statement) {
	if s.Op != symlah.Assign && s.Op != symlah.Associate && s.Op != symlah.Dissociate {
		return
	}
	target := &s.Arguments[0]
	places, certain := count(target)
	if !certain {
		return
	}
	least, exact := 0, true
	for i := 1; i < len(s.Arguments); i++ {
		a := &s.Arguments[i]
		values, certain := count(a)
		least, exact = least+min(values, symlah.MaxIndex-least), exact && certain
		if s.Op != symlah.Assign && certain && places > 1 && values != places {
			c.Report(source.Diagnose(codeIndexCount, a.Node.Location(),
				"%s names %s and %s names %d; to pair them the counts must be equal",
				target.Node.Brief(), spelling.Count(places, "place"), a.Node.Brief(), values))
		}
	}
	if s.Op == symlah.Assign && (least > places || exact && least < places) {
		given := spelling.Count(least, "value")
		if !exact {
			given = "at least " + given
		}
		c.Report(source.Diagnose(codeIndexCount, target.Node.Location(),
			"%s names %s, but gets %s; the counts must be equal",
			target.Node.Brief(), spelling.Count(places, "place"), given))
	}
}

// count returns how many values or places an argument has, if that is the same in every run.
func count(a *symlah.Argument) (int, bool) {
	switch {
	case a.Literal != nil:
		return 1, true
	case len(a.Reference) == 1 && a.Reference[0].Index != nil:
		return a.Reference[0].Index.Count()
	}
	return 0, false
}
