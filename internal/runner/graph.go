package runner

import (
	"context"

	"github.com/symls/symls/engines"
	"github.com/symls/symls/internal/graph"
	"github.com/symls/symls/internal/source"
)

// MarkPath runs the program on an input, which may be nil, and marks in its graph what the run goes through, even if
// the run fails.
func (r Runner) MarkPath(ctx context.Context, g *graph.Graph, input *source.File) error {
	r.Options.Observer = engines.ObserverFunc(func(event *engines.Event) error {
		g.Follow(event)
		return nil
	})
	outcome, err := r.Run(ctx, input)
	if err != nil {
		return err
	}
	if g.Conclude != nil {
		g.Conclude()
	}
	if input != nil {
		g.Caption = append(g.Caption, "input: "+BriefInput(input))
	}
	if outcome.Failure != nil {
		g.Caption = append(g.Caption, "error: "+outcome.Message)
	} else {
		g.Caption = append(g.Caption, "output: "+Brief(outcome.Output))
	}
	return nil
}
