package lsp

import (
	"context"
	"errors"
	"path/filepath"
	"strings"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/symls/symls/engines"
	"github.com/symls/symls/internal/explain"
	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/pretty"
	"github.com/symls/symls/internal/repair"
	"github.com/symls/symls/internal/replay"
	"github.com/symls/symls/internal/report"
	"github.com/symls/symls/internal/runner"
	"github.com/symls/symls/internal/source"
)

// The commands here feed the Run view of an editor. They show no message, since the view shows their answers.

const (
	// maxLaidOut is the number of a result's characters that are laid out.
	maxLaidOut = 2 << 20
	// maxStepsInPage is the most steps in one answer.
	maxStepsInPage = 500
)

// A link is a place in a program, with the text to show for it.
type link struct {
	URI   uri.URI        `json:"uri"`
	Range protocol.Range `json:"range"`
	Label string         `json:"label"`
}

// linkTo returns nil for a place that no editor can open, such as one in the input.
func (in *invocation) linkTo(at source.Location) *link {
	if at.File == nil || at.File.Path == model.InputPath || at.File.Path == model.ExpectedPath {
		return nil
	}
	return &link{in.uriOf(at.File.Path), in.rangeOf(at), at.Place(filepath.Base(at.File.Path))}
}

// result answers with a run, and with its output and the expected one laid out and compared.
func (in *invocation) result(ctx context.Context) (any, error) {
	example, err := in.exampleOrInput()
	if err != nil {
		return nil, err
	}
	outcome, err := in.runner.RunExample(ctx, example)
	if err != nil {
		return nil, err
	}
	if in.Index != nil {
		in.showVerdicts(*in.Index, outcome)
	}
	result := struct {
		runAnswer
		OutputLines   []pretty.Line `json:"outputLines"`
		ExpectedLines []pretty.Line `json:"expectedLines"`
		// Failure is the place of the error that ended the run.
		Failure *link `json:"failure,omitzero"`
	}{answer(outcome), []pretty.Line{}, []pretty.Line{}, nil}
	result.Message = source.Printable(outcome.Message)
	output := pretty.Value{Text: source.Shorten(outcome.Output, maxLaidOut), Separator: in.Language.FieldSeparator}
	if example.Expected != nil && !example.ExpectsError && outcome.Status != runner.Passed {
		expected := pretty.Value{Text: source.Shorten(outcome.Expected, maxLaidOut), Separator: output.Separator}
		if outcome.Failure == nil {
			pretty.MarkDifference(&output, &expected)
		}
		result.ExpectedLines = expected.Lines()
	}
	if outcome.Failure != nil {
		result.Failure = in.linkTo(outcome.Failure.Location)
	}
	if outcome.Failure == nil || outcome.Output != "" {
		result.OutputLines = output.Lines()
	}
	return result, nil
}

// steps answers with a page of a run's steps.
func (in *invocation) steps(ctx context.Context) (any, error) {
	example, err := in.exampleOrInput()
	if err != nil {
		return nil, err
	}
	if in.First < 1 || in.Count < 1 || in.Count > maxStepsInPage {
		const shape = `%s needs "first", the number of a step from 1, and a "count" from 1 to %d`
		return nil, invalidParams(shape, commandSteps, maxStepsInPage)
	}
	steps, err := replay.Steps(ctx, in.runner, example.Input, in.First, in.Count)
	if err != nil {
		return nil, err
	}
	type value struct {
		Scope string        `json:"scope"`
		Name  string        `json:"name"`
		Lines []pretty.Line `json:"lines"`
	}
	type step struct {
		Number      int64   `json:"number"`
		Description string  `json:"description"`
		Depth       int     `json:"depth"`
		Place       *link   `json:"place,omitzero"`
		Values      []value `json:"values"`
	}
	layOut := func(v replay.NamedValue) value { return value{v.Scope, source.Printable(v.Name), v.Lines()} }
	return each(steps, func(s replay.Step) step {
		return step{s.Number, source.Printable(s.Description), s.Depth, in.linkTo(s.Location), each(s.Values, layOut)}
	}), nil
}

// A remarkAnswer is one point of an explanation.
type remarkAnswer struct {
	Depth int    `json:"depth"`
	Text  string `json:"text"`
	Place *link  `json:"place,omitzero"`
	// Edit is the change that the remark suggests, and Title says what it does.
	Edit  *protocol.WorkspaceEdit `json:"edit,omitzero"`
	Title string                  `json:"title,omitzero"`
}

// explanation answers with what "symls why" says, in parts.
func (in *invocation) explanation(ctx context.Context) (any, error) {
	why, err := in.explain(ctx)
	if failure, ok := errors.AsType[*engines.Error](err); ok {
		why.Outcome = "The run cannot start."
		why.Remarks = []engines.Remark{{Text: failure.Message, Location: failure.Location}}
	} else if err != nil {
		return nil, err
	}
	remarks := why.Remarks
	if why.Repairs != nil {
		remarks = append(remarks, engines.Remark{Text: report.SuggestionsHeading(*why.Repairs)})
		for _, s := range why.Repairs.Suggestions {
			remarks = append(remarks, engines.Remark{Depth: 1, Text: s.Advice(), Location: s.Location, Fix: &s.Fix})
		}
		var tie strings.Builder
		(&report.Printer{Writer: &tie}).Tie("", *why.Repairs)
		for line := range strings.Lines(tie.String()) {
			text := strings.TrimSpace(line)
			remarks = append(remarks, engines.Remark{Depth: strings.Index(line, text) / 2, Text: text})
		}
	}
	return struct {
		Headline string         `json:"headline"`
		Remarks  []remarkAnswer `json:"remarks"`
	}{source.Printable(why.Outcome), each(remarks, in.remarkAnswer)}, nil
}

func (in *invocation) remarkAnswer(remark engines.Remark) remarkAnswer {
	result := remarkAnswer{Depth: remark.Depth, Text: source.Printable(remark.Text), Place: in.linkTo(remark.Location)}
	if remark.Fix == nil {
		return result
	}
	edit, err := in.workspaceEdit(remark.Fix.Edits)
	if err != nil {
		result.Text += " (" + err.Error() + ")"
		return result
	}
	result.Edit, result.Title = edit, source.Printable(remark.Fix.Title)
	return result
}

// explain says why the argument's example or input gives what it does.
func (in *invocation) explain(ctx context.Context) (explain.Answer, error) {
	example, err := in.exampleOrInput()
	if err != nil {
		return explain.Answer{}, err
	}
	if in.Index == nil {
		example = explain.ExampleFor(in.Examples, example.Input)
	}
	return explain.Why(ctx, in.runner, example, repair.Quick)
}
