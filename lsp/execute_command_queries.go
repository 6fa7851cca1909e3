package lsp

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/symls/symls/engines"
	"github.com/symls/symls/internal/graph"
	"github.com/symls/symls/internal/ide/assist"
	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/report"
	"github.com/symls/symls/internal/runner"
)

// The commands here tell about a program. Those in execute_command.go run it for its result.

// examples lists a file's examples for a test explorer, and the hints with their latest results.
func (in *invocation) examples(context.Context) (any, error) {
	type example struct {
		Range protocol.Range `json:"range"`
		Input string         `json:"input"`
		// Outcome is that of the latest run, live or not, since the last edit.
		Outcome *runAnswer `json:"outcome,omitzero"`
	}
	type result struct {
		Position protocol.Position `json:"position"`
		Label    string            `json:"label"`
		Tooltip  string            `json:"tooltip,omitzero"`
	}
	latest := in.verdicts.of(in.Unit)
	examples := make([]example, len(in.Examples))
	for i, e := range in.Examples {
		examples[i] = example{Range: in.rangeOf(e.Location), Input: e.Input.Text}
		if outcome, known := latest.Outcomes[i]; known {
			examples[i].Outcome = new(answer(outcome))
		}
	}
	return struct {
		Examples []example `json:"examples"`
		Results  []result  `json:"results"`
	}{
		examples,
		each(in.ResultHints(latest),
			func(h assist.Hint) result { return result{in.position(in.File, h.Offset), h.Label, h.Tooltip} }),
	}, nil
}

// cover counts how often one example, or all of them, reach each place of the program and of its imports.
func (in *invocation) cover(ctx context.Context) (any, error) {
	examples := in.Examples
	if in.Index != nil {
		example, err := in.example()
		if err != nil {
			return nil, err
		}
		examples = []model.Example{example}
	}
	coverage := engines.Coverage{}
	in.runner.Options.Observer = coverage
	for _, example := range examples {
		if _, err := in.runner.RunExample(ctx, example); err != nil {
			return nil, err
		}
	}
	type place struct {
		URI   uri.URI        `json:"uri"`
		Range protocol.Range `json:"range"`
		Count int            `json:"count"`
	}
	return each(runner.Places(in.Unit), func(p model.Place) place {
		return place{in.uriOf(p.Location.File.Path), in.rangeOf(p.Location), coverage[p.Location]}
	}), nil
}

// why answers with the text of "symls why" for an example or an input.
func (in *invocation) why(ctx context.Context) (any, error) {
	var text strings.Builder
	printer := report.Printer{Writer: &text, Folder: filepath.Dir(in.File.Path)}
	answer, err := in.explain(ctx)
	if failure, ok := errors.AsType[*engines.Error](err); ok {
		printer.Failure("", failure)
	} else if err != nil {
		return nil, err
	} else {
		printer.Answer(answer)
	}
	in.showMessage(true, strings.TrimSpace(text.String()))
	return text.String(), nil
}

// listReferences serves the lens that counts them, in a client that has no way of its own to show them.
func (in *invocation) listReferences(context.Context) (any, error) {
	if in.Position == nil {
		return nil, invalidParams(`%s needs a "position"`, commandReferences)
	}
	locations, places := []protocol.Location{}, []string{}
	for _, occurrence := range in.References(in.offset(in.File, *in.Position)) {
		if at := occurrence.Location; occurrence.Role != model.Definition {
			locations, places = append(
				locations,
				in.location(at),
			), append(places, fmt.Sprintf("%s:%d", filepath.Base(at.File.Path), at.Line()))
		}
	}
	in.showMessage(true, "References: "+runner.Brief(strings.Join(places, ", ")))
	return locations, nil
}

// graph answers with the program's graph in DOT. It runs the program only if it is given an input or an example.
func (in *invocation) graph(ctx context.Context) (any, error) {
	picture := in.Language.Graph(in.Program)
	if in.Input != nil || in.Index != nil {
		example, err := in.exampleOrInput()
		if err != nil {
			return nil, err
		}
		if err := in.runner.MarkPath(ctx, picture, example.Input); err != nil {
			return nil, err
		}
		if in.OnlyPath {
			picture.KeepPath()
		}
	}
	if in.Grouped {
		picture.Fold(in.Open)
	}
	return picture.DOT(
		graph.Links{URI: func(path string) string { return string(in.uriOf(path)) }, Unit: in.client.unit},
	), nil
}
