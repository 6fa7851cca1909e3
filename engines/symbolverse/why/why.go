// Package why explains where a Symbolverse run stopped: which parts of the result are left over, which rules came
// nearest to taking them, and what edit would let one fire. It tries each edit before it proposes it.
//
// The package is no part of the public API, which is the module's root package, and may change in any release.
package why

import (
	"context"
	"errors"
	"fmt"

	"github.com/symls/symls/engines"
	"github.com/symls/symls/engines/symbolverse"
	model "github.com/symls/symls/internal/model/symbolverse"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/spelling"
	"github.com/symls/symls/internal/syntax"
)

// Explain runs a program and says why it stopped where it did. Expected is the result that was hoped for, or nil.
func Explain(
	ctx context.Context,
	program *model.Program,
	input, expected *source.File,
	options engines.Options,
) (engines.Explanation, error) {
	q := &inquiry{
		ctx:     ctx,
		program: program,
		input:   input,
		options: options,
		readers: indexReaders(program),
		alike:   map[string][]string{},
	}
	if expected != nil {
		// An expectation that cannot be read has a diagnostic of its own.
		q.expected, _ = engines.ReadTerm(expected, syntax.SlashWithEscapes)
		q.expectedText = q.expected.Canonical()
	}
	engine := symbolverse.Compile(program)
	result, err := engine.Run(ctx, input, options)
	if failure, ok := errors.AsType[*engines.Error](err); ok && failure.Limit {
		return q.explainLimit(engine, result.Steps, failure)
	} else if err != nil {
		return engines.Explanation{}, err
	}

	q.result = result
	outcome := fmt.Sprintf(
		"The run ended after %s with %s",
		spelling.Count(result.Steps, "step"),
		source.Shorten(result.Output, 3*brief),
	)
	if q.expected.Exists() && q.expectedText == result.Output {
		return engines.Explanation{Outcome: outcome + ", as expected"}, nil
	} else if q.expected.Exists() {
		outcome += ", not " + source.Shorten(q.expectedText, 3*brief)
	}
	// This run is known to end, and is slower only for being watched.
	options.Limits.Time, options.Limits.Memory = 0, 2*options.Limits.Memory
	options.Observer, q.firings = q, make([]firings, len(program.Rules))
	_, err = engine.Run(ctx, input, options)
	return engines.Explanation{Outcome: outcome, Remarks: q.remarks}, errors.Join(err, ctx.Err())
}

// brief is the length to which a term in a remark is cut.
const brief = 70

// An inquiry gathers what is known about one run.
type inquiry struct {
	ctx     context.Context
	program *model.Program
	input   *source.File
	// expected is a hole if nothing is expected.
	expected     syntax.Node
	expectedText string
	options      engines.Options
	readers      readers
	alike        map[string][]string

	result engines.Result
	// firings is indexed by rule.
	firings []firings
	// written has the parts of the WRITEs that fired, by their names.
	written  map[string][]origin
	steps    int64
	contests []contest
	effort   int64
	// verdicts are those of the program's examples, once they are needed.
	verdicts []verdict
	// best is the merit of the best edit that has been proposed.
	best    merit
	remarks []engines.Remark
}

type firings struct{ count, latest int64 }

// Observe implements engines.Observer.
func (q *inquiry) Observe(event *engines.Event) error {
	switch state := event.State.(*symbolverse.State); event.Kind {
	case engines.Before:
		step := state.Step()
		q.steps++
		f := &q.firings[step.Rule.Index]
		f.count, f.latest = f.count+1, q.steps
		q.noteLosers(step)
	case engines.Finished:
		q.explainResult(term{Term: state.Result()})
	}
	return nil
}

func (q *inquiry) explainResult(result term) {
	q.indexWritten()
	leftovers, more := q.leftovers(result)
	for _, l := range leftovers {
		q.explainLeftover(l)
	}
	if more {
		q.say(0, source.Location{}, "more parts are left over; fix these first")
	}
	if len(leftovers) == 0 && q.expected.Exists() {
		q.explainDifference(firstDifference(result, q.expected))
	}
	if len(leftovers) == 0 || q.expected.Exists() {
		q.explainContests()
	}
	q.searchForMistake()
	if len(q.remarks) == 0 {
		q.say(
			0,
			source.Location{},
			"nothing is left over: the result is all at level 0, and no rule comes near to matching a part of it",
		)
	}
}

// firstDifference returns the smallest parts of a result and of an expectation that hold the first place where they
// differ.
func firstDifference(got term, want syntax.Node) (term, syntax.Node) {
descend:
	for want.IsList() && !got.IsAtom() && got.Len() == want.Len() {
		for i, element := range got.Elements() {
			if text := want.Child(i).Canonical(); element.Summary(len(text)+1) != text {
				got, want = element, want.Child(i)
				continue descend
			}
		}
		break
	}
	return got, want
}

func (q *inquiry) explainDifference(got term, want syntax.Node) {
	at, whence := source.Location{}, ""
	origins := q.origins(q.asWritten(got))
	if len(origins) == 0 && got.IsAtom() {
		origins = q.originsAsHead(got)
	}
	if len(origins) > 0 {
		at, whence = origins[0].pattern.Node.Location(), "; it was written here"
	}
	q.say(
		0,
		at,
		"the result has %s where %s is expected%s",
		got.Summary(brief),
		source.Shorten(want.Canonical(), brief),
		whence,
	)
	if got.IsAtom() && want.IsLeaf() && isNear(got.Text(), want.Text()) {
		q.propose(1, changesToAtom(origins, want.Text()))
	}
}

func (q *inquiry) say(depth int, at source.Location, format string, args ...any) {
	q.remarks = append(q.remarks, engines.Remark{Depth: depth, Location: at, Text: fmt.Sprintf(format, args...)})
}

func spell(text string) string { return source.Shorten(syntax.SlashWithEscapes.SpellAtom(text), brief) }
