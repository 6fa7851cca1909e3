package lsp

import (
	"context"

	"github.com/symls/symls/internal/graph"
)

// graph answers with the program's graph in DOT. It runs the program only if it is given an input or an example.
func (in *invocation) graph(ctx context.Context) (any, error) {
	picture := graph.Of(in.Program)
	if in.Input != nil || in.Index != nil {
		example, err := in.exampleOrInput()
		if err != nil {
			return nil, err
		}
		if err := picture.MarkPath(ctx, in.runner, example.Input); err != nil {
			return nil, err
		}
	}
	return picture.DOT(graph.Links{URI: func(path string) string { return string(in.uriOf(path)) }, Unit: in.client.unit}), nil
}
