// Package symbolverse explains where a Symbolverse run stopped: which parts of the result are left over, which rules
// came nearest to matching them, and what edit would let one fire. It only proposes such edits. Its callers try them.
package symbolverse

import (
	"context"
	"errors"
	"fmt"

	"github.com/symls/symls/engines"
	engine "github.com/symls/symls/engines/symbolverse"
	model "github.com/symls/symls/internal/model/symbolverse"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/spelling"
	"github.com/symls/symls/internal/syntax"
)

// brief is the length to which a term in a remark is cut.
const brief = 70

// An explainer gathers what is known about one run.
type explainer struct {
	ctx     context.Context
	program *model.Program
	input   *source.File
	// expected is a hole if nothing is expected.
	expected     syntax.Node
	expectedText string
	readers      readers
	// readerNames finds the keys of readers by their misspellings.
	readerNames *spelling.Index

	// firings is indexed by rule.
	firings []firings
	// written has the parts of the WRITEs that fired, by their names.
	written    map[string][]origin
	steps      int64
	shadowings []shadowing
	remarks    []engines.Remark
}

// firings counts the steps that a rule took, and has the number of the latest.
type firings struct{ count, latest int64 }

// Explain runs a program and says why it stopped where it did. Expected is the result that was hoped for, or nil. If
// the context's deadline passes once the result is known, the explanation is cut short, and says so.
func Explain(
	ctx context.Context, program *model.Program, input, expected *source.File, options engines.Options,
) (engines.Explanation, error) {
	e := &explainer{ctx: ctx, program: program, input: input, firings: make([]firings, len(program.Rules))}
	e.indexReaders()
	if expected != nil {
		// An expectation that cannot be read has a diagnostic of its own.
		e.expected, _ = engines.ReadTerm(expected, syntax.SlashWithEscapes)
		e.expectedText = e.expected.Canonical()
	}
	compiled := engine.Compile(program)
	result, err := compiled.Run(ctx, input, options)
	if failure, ok := errors.AsType[*engines.Error](err); ok && failure.Limit {
		return e.explainLimit(compiled, options, result.Steps, failure)
	} else if err != nil {
		return engines.Explanation{}, err
	}

	steps, output := spelling.Count(result.Steps, "step"), source.Shorten(result.Output, 3*brief)
	outcome := fmt.Sprintf("The run ended after %s with %s", steps, output)
	if e.expected.Exists() && e.expectedText == result.Output {
		return engines.Explanation{Outcome: outcome + ", as expected"}, nil
	} else if e.expected.Exists() {
		outcome += ", not " + source.Shorten(e.expectedText, 3*brief)
	}
	options.Observer = e
	_, err = compiled.Run(ctx, input, options)
	if errors.Is(ctx.Err(), context.Canceled) {
		return engines.Explanation{}, ctx.Err()
	}
	// A run that is watched is slower and keeps more, so it may reach a limit that the first one did not.
	if failure, ok := errors.AsType[*engines.Error](err); ok {
		e.say(0, source.Location{}, "the run could not be watched to its end: %s", failure.Message)
	} else if ctx.Err() != nil {
		e.say(0, source.Location{}, "the time ran out before the explanation was complete; raise it with --timeout")
	}
	return engines.Explanation{Outcome: outcome, Remarks: e.remarks}, nil
}

// Observe implements engines.Observer.
func (e *explainer) Observe(event *engines.Event) error {
	state := event.State.(*engine.State)
	switch event.Kind {
	case engines.Before:
		step := state.Step()
		e.steps++
		e.firings[step.Rule.Index].count++
		e.firings[step.Rule.Index].latest = e.steps
		e.noteShadowedRules(step)
	case engines.Finished:
		e.explainResult(term{Term: state.Result()})
	}
	return nil
}

func (e *explainer) explainResult(result term) {
	e.indexWritten()
	leftovers, more := e.leftovers(result)
	for _, l := range leftovers {
		e.explainLeftover(l)
	}
	if more {
		e.say(0, source.Location{}, "more parts are left over; fix these first")
	}
	if len(leftovers) == 0 || e.expected.Exists() {
		e.explainShadowings()
	}
	if len(e.remarks) == 0 && !e.expected.Exists() && e.ctx.Err() == nil {
		e.say(0, source.Location{},
			"nothing is left over: the result is all at level 0, and no rule comes near to matching a part of it")
	}
}

func (e *explainer) say(depth int, at source.Location, format string, args ...any) {
	e.remarks = append(e.remarks, engines.Remark{Depth: depth, Location: at, Text: fmt.Sprintf(format, args...)})
}

func spell(text string) string { return source.Shorten(syntax.SlashWithEscapes.SpellAtom(text), brief) }
