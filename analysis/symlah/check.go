// Package symlah finds the mistakes in Symlah programs that do not keep them from running.
//
// The package is no part of the public API, which is the module's root package, and may change in any release.
package symlah

import (
	"context"
	"iter"
	"math"

	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/model/symlah"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/spelling"
	"github.com/symls/symls/internal/syntax"
)

// Check returns the findings in a program's own file. Those that it links to are programs of their own.
func Check(ctx context.Context, program *symlah.Program) []source.Diagnostic {
	c := &checker{program: program, body: program.Main(), statements: program.Main().Statements}
	c.usages = model.Ahead(func() map[string]*usage { return countUsages(program) })
	c.readNames()
	c.flow = newFlow(c.body, c.isUnknownLabel)
	for _, check := range []func(){
		c.checkStatements, c.checkAssociations, c.checkReach, c.checkReturns, c.checkGrowth, c.checkSpelling,
	} {
		if ctx.Err() == nil {
			check()
		}
	}
	return c.diagnostics
}

type checker struct {
	program    *symlah.Program
	body       *symlah.Body
	statements []symlah.Statement
	flow       *flow
	usages     func() map[string]*usage
	// isSet holds the variables that the program, one that it links to or an example gives a value, by key.
	isSet map[string]bool
	// isInput holds the variables in the examples' inputs. It is nil if there are no examples.
	isInput map[string]bool
	// mayBePointer and isDiscarded hold the variables that a deref, or a discard, names anywhere in the program.
	mayBePointer, isDiscarded map[string]bool
	// inBrokenLine holds the words of the lines that could not be read, any of which may be a label or a variable.
	inBrokenLine map[string]bool
	// uses holds the operations of the program and of those that it links to.
	uses [math.MaxUint8 + 1]bool
	// mayDissociate is whether one of those has a dissociate, or names a program only as it runs.
	mayDissociate bool
	// suggestions counts the searches for a near name, each of which looks at all the names.
	suggestions int
	diagnostics []source.Diagnostic
}

func (c *checker) report(diagnostic source.Diagnostic) {
	c.diagnostics = append(c.diagnostics, diagnostic)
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
		reported := len(c.diagnostics)
		for i := range s.Arguments {
			switch a := &s.Arguments[i]; {
			case a.Use == symlah.AsLabel:
				c.checkLabel(a)
			case a.Use == symlah.AsValues && a.IsBareNumber() && !c.isSet[a.Word()]:
				at := a.Node.Location()
				c.report(
					source.Diagnose(codeUnquotedLiteral, at, "without quotes, %s is the name of a variable, which has no values; write '%[1]s'", at.Text()).
						WithFix("Put it in quotes", at.Replace(syntax.QuoteLiteral(at.Text()))),
				)
			}
		}
		if len(c.diagnostics) == reported {
			c.checkCounts(s)
		}
		// A match also leaves its groups for "last".
		if s.Op.IsPure() && s.Label == nil && (s.Op != symlah.Match || !c.uses[symlah.Last]) {
			at := s.Node.Location()
			c.report(source.Diagnose(
				codeResultDropped,
				at,
				"%s only gives a result, and there is no label to receive it; write one before the <",
				s.Operation().Head(),
			).
				WithFix("Add a label", at.InsertBefore("result")))
		}
	}
}

// isUnknownLabel reports whether the target of a jump is neither a label nor a variable that may hold one.
func (c *checker) isUnknownLabel(a *symlah.Argument) bool {
	return a.Jump == symlah.NoJump && (a.Literal != nil || a.Reference.IsName() && !c.isSet[a.Word()])
}

func (c *checker) checkLabel(a *symlah.Argument) {
	if !c.isUnknownLabel(a) || c.inBrokenLine[a.Word()] {
		return
	}
	at := a.Node.Location()
	index, found := c.nearLabel(a)
	if !found {
		c.report(
			source.Diagnose(
				codeUnknownLabel,
				at,
				"no statement has the label %s; write it before the < of the one to jump to",
				a.Node.Brief(),
			),
		)
		return
	}
	near := c.statements[index].Label[0]
	fixed := near.Text
	if a.Literal != nil {
		fixed = syntax.QuoteLiteral(fixed)
	}
	c.report(
		source.Diagnose(codeUnknownLabel, at, "no statement has the label %s; did you mean %s?", a.Node.Brief(), fixed).
			WithNote(near.Leaf.Location(), "%s is here", near.Text).
			WithFix("Change to "+fixed, at.Replace(fixed)),
	)
}

func (c *checker) nearLabel(a *symlah.Argument) (index int, found bool) {
	index, found = c.body.Labels[c.nearest(a.Word(), func(yield func(string) bool) {
		for i := range c.statements {
			if label := c.statements[i].Label; label != nil && !yield(label[0].Key) {
				return
			}
		}
	})]
	return index, found
}

func (c *checker) nearest(name string, candidates iter.Seq[string]) string {
	const most = 100
	if c.suggestions++; c.suggestions > most {
		return ""
	}
	return spelling.Nearest(name, candidates)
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
			c.report(
				source.Diagnose(
					codeIndexCount,
					a.Node.Location(),
					"%s names %s and %s names %d; to pair them the counts must be equal",
					target.Node.Brief(),
					spelling.Count(places, "place"),
					a.Node.Brief(),
					values,
				),
			)
		}
	}
	if s.Op == symlah.Assign && (least > places || exact && least < places) {
		given := spelling.Count(least, "value")
		if !exact {
			given = "at least " + given
		}
		c.report(
			source.Diagnose(
				codeIndexCount,
				target.Node.Location(),
				"%s names %s, but gets %s; the counts must be equal",
				target.Node.Brief(),
				spelling.Count(places, "place"),
				given,
			),
		)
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
