package main

import (
	"context"

	"github.com/spf13/cobra"
	"go.lsp.dev/uri"

	"github.com/symls/symls/internal/graph"
	"github.com/symls/symls/internal/source"
)

func (a *app) graphCommand() *cobra.Command {
	var flags inputFlags
	format := "dot"
	command := &cobra.Command{
		Use:   "graph FILE [INPUT]",
		Short: "Print a program's graph, for Graphviz or Mermaid",
		Long: "Print a program's graph: its nodes and edges, the rules that feed each other, or its calls.\n" +
			"With an input, run the program and mark the path that it takes.",
		Args: arguments(1, 2),
		RunE: func(command *cobra.Command, args []string) error {
			picture, err := a.drawGraph(command.Context(), args, flags)
			if err != nil {
				return err
			}
			if format == "mermaid" {
				a.stdout.Printf("%s", picture.Mermaid())
			} else {
				fileURI := func(path string) string { return string(uri.File(path)) }
				a.stdout.Printf("%s", picture.DOT(graph.Links{URI: fileURI, Unit: source.Characters}))
			}
			return nil
		},
	}
	addChoice(command, &format, "format", "the graph's language", "dot", "mermaid")
	a.addInputFlags(command, &flags)
	return command
}

func (a *app) drawGraph(ctx context.Context, args []string, flags inputFlags) (*graph.Graph, error) {
	if len(args) == 1 && flags.inputFile == "" {
		_, unit, err := a.openProgram(args[0])
		if err != nil {
			return nil, err
		}
		if err := a.reportErrors(unit.Program.Common().Errors()); err != nil {
			return nil, err
		}
		return unit.Language.Graph(unit.Program), nil
	}
	r, input, err := a.prepareRun(args, flags)
	if err != nil {
		return nil, err
	}
	picture := r.Unit.Language.Graph(r.Unit.Program)
	return picture, r.MarkPath(ctx, picture, input)
}
