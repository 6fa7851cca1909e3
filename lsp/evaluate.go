package lsp

import (
	"context"

	"go.lsp.dev/protocol"

	"github.com/symls/symls/internal/ide"
	"github.com/symls/symls/internal/model"
)

// evaluate answers with a run of a selection, or of the form at a cursor.
func (in *invocation) evaluate(ctx context.Context) (any, error) {
	if in.Range == nil {
		return nil, invalidParams(`%s needs a "range"`, commandEvaluate)
	}
	evaluation, err := in.Evaluate(ctx, in.locate(in.File, *in.Range))
	if err != nil {
		return nil, err
	}
	run := answer(evaluation.Outcome)
	if failure := evaluation.Failure; failure != nil && failure.Location.File.Path == model.InputPath {
		run.Message = evaluation.Message // the user has given no input to point into
	}
	label := ide.EvaluationLabel(evaluation, run.Message)
	in.showMessage(run.Status.OK(), label)
	return struct {
		runAnswer
		Range   protocol.Range `json:"range"`
		Label   string         `json:"label"`
		Example string         `json:"example,omitzero"`
	}{run, in.rangeOf(evaluation.At), label, evaluation.Example}, nil
}
