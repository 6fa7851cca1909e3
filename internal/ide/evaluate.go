package ide

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/symls/symls/internal/ide/assist"
	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/replay"
	"github.com/symls/symls/internal/runner"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// An Evaluation is the result of some code of a document.
type Evaluation struct {
	runner.Outcome
	At source.Location
	// Example names the example that gave the variables their values, if one did.
	Example string
}

// Evaluate evaluates a selection, or the form at a cursor. Its free variables take their values from the first example
// that reaches it. In an example, it runs that. The only error is the context's.
func (d Document) Evaluate(ctx context.Context, selection source.Location) (Evaluation, error) {
	r := Runner(d.Snapshot, d.Unit)
	for _, example := range d.Examples {
		if !example.InFiles() && example.Location.Covers(selection.Span) {
			outcome, err := r.RunExample(ctx, example)
			return Evaluation{Outcome: outcome, At: example.Location}, err
		}
	}
	form, at := d.formToEvaluate(selection)
	if at.Start == at.End || d.Language.Compile == nil {
		return cannotEvaluate(selection, "there is nothing to evaluate here; put the cursor on an expression"), nil
	}
	free := d.freeVariable(at)
	if _, cannotRun := d.Engine(); cannotRun != nil || d.hooks().Watch == nil && free == "" {
		outcome, err := r.Run(ctx, source.NewFile(model.InputPath, at.Text()))
		return Evaluation{Outcome: outcome, At: at}, err
	}
	if !form.Exists() {
		return cannotEvaluate(at, "the selection is not one whole expression; select one, or nothing"), nil
	}
	subject, ok := d.subjectOf(form)
	if !ok {
		return cannotEvaluate(at, "this has no value; put the cursor on an expression"), nil
	}
	return d.evaluateInExamples(ctx, subject, free)
}

// evaluateInExamples takes the name of one of the subject's free variables, or "".
func (d Document) evaluateInExamples(ctx context.Context, subject replay.Subject, free string) (Evaluation, error) {
	runs, stopped := d.exampleRuns(), ""
	for _, run := range runs {
		outcome, reached, err := replay.First(ctx, Runner(d.Snapshot, run.unit), run.input, subject)
		if reached || err != nil {
			return Evaluation{outcome, subject.At, run.name}, err
		}
		if outcome.Status == runner.Limit && stopped == "" {
			stopped = fmt.Sprintf(" before its limit (%s stops at one)", run.name)
		}
	}
	if subject.Watch != nil && subject.Watch.Alone != "" {
		var input *source.File
		if !d.Language.InputIsOptional {
			input = source.NewFile(model.InputPath, "()")
		}
		outcome, err := replay.Alone(ctx, Runner(d.Snapshot, d.Unit), input, subject.Watch.Alone)
		return Evaluation{Outcome: outcome, At: subject.At}, err
	}
	if d.mayBeLostInMacro(d.Tree.NodeAt(subject.At.Start)) {
		const message = "no example reaches this name, or the macro around it hides where it was written; " +
			"evaluate a list that uses it"
		return cannotEvaluate(subject.At, message), nil
	}
	message := "no example reaches this place" + stopped
	if free != "" {
		message += ", so " + free + " has no value"
	}
	return cannotEvaluate(subject.At, message+"; add an example that does"), nil
}

func cannotEvaluate(at source.Location, message string) Evaluation {
	return Evaluation{Outcome: runner.Outcome{Status: runner.Error, Message: message}, At: at}
}

// formToEvaluate returns the code that a selection or a cursor means. The form is a hole unless that is one node.
func (d Document) formToEvaluate(selection source.Location) (syntax.Node, source.Location) {
	if text := selection.Text(); strings.TrimSpace(text) != "" {
		selection.Start += strings.Index(text, strings.TrimSpace(text))
		selection.End = selection.Start + len(strings.TrimSpace(text))
		form := d.Tree.NodeAt(selection.Start)
		for form.Exists() && form.Span() != selection.Span {
			form = form.Parent()
		}
		return form, selection
	}
	offset := selection.Start
	form, isVariable := d.formAt(offset)
	if before := d.Tree.NodeAt(max(0, offset-1)); !form.Exists() && before.IsList() && before.Span().End == offset {
		form = before
	}
	if !form.Exists() && !d.isInComment(offset) {
		form = d.Tree.NodeAt(offset)
	}
	if expression := d.hooks().Expression; expression != nil && form.Exists() && !isVariable {
		form = expression(d.assist(), form)
	}
	if !form.Exists() || form.Kind() == syntax.Root {
		return syntax.Node{}, d.File.At(offset, offset)
	}
	form = withQuote(form)
	return form, form.Location()
}

// withQuote returns the whole of the quoted data that a form is part of, or else the form without its comma.
func withQuote(form syntax.Node) syntax.Node {
	for outer := form; outer.Exists(); outer = outer.Parent() {
		switch kind := outer.TokenKind(); {
		case outer.Kind() != syntax.Prefixed:
		case kind == syntax.Quote || kind == syntax.Quasiquote:
			return outer
		case outer == form:
			return form.Child(0)
		default:
			return form
		}
	}
	return form
}

// freeVariable returns the first name in some code that gets its value from the code around it, or "".
func (d Document) freeVariable(at source.Location) string {
	mentions := d.mentions(at.Span)
	index := slices.IndexFunc(mentions, func(m mention) bool {
		if !at.Covers(m.Location.Span) {
			return false
		}
		if d.hooks().Watch != nil {
			return isVariableSymbol(m.symbol)
		}
		return d.isBoundAround(m.symbol, at)
	})
	if index < 0 {
		return ""
	}
	return mentions[index].symbol.Name
}

// isBoundAround reports whether a symbol is local to a form that holds some code.
func (d Document) isBoundAround(symbol *model.Symbol, at source.Location) bool {
	isInModule := symbol.Parent != nil && symbol.Parent.Kind == model.Module
	return d.owns(symbol.Scope) && !at.Covers(symbol.Scope.Span) && !isInModule && symbol.Kind != model.Module
}

// EvaluationLabel returns the one line that an editor shows beside code that it has evaluated.
func EvaluationLabel(evaluation Evaluation, message string) string {
	if evaluation.Failure != nil || !evaluation.Status.OK() {
		return "✗ " + source.Shorten(source.Printable(message), 3*assist.HintLength)
	}
	return "⇒ " + runner.Brief(evaluation.Output)
}
