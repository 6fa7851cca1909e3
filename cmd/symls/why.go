package main

import (
	"context"
	"errors"

	"github.com/spf13/cobra"

	"github.com/symls/symls/engines"
	"github.com/symls/symls/internal/explain"
	"github.com/symls/symls/internal/repair"
)

func (a *app) whyCommand() *cobra.Command {
	var flags inputFlags
	command := &cobra.Command{
		Use:   "why FILE [INPUT]",
		Short: "Run a program, explain its result, and suggest an edit if an example fails",
		Args:  arguments(1, 2),
		RunE:  func(command *cobra.Command, args []string) error { return a.why(command.Context(), args, flags) },
	}
	a.addInputFlags(command, &flags)
	return command
}

func (a *app) why(ctx context.Context, args []string, flags inputFlags) error {
	r, input, err := a.prepareRun(args, flags)
	if err != nil {
		return err
	}
	if len(r.Unit.Examples) > 0 {
		r.Snapshot = withNeighbours(r.Snapshot, r.Unit)
	}
	answer, err := explain.Why(ctx, r, explain.ExampleFor(r.Unit.Examples, input), repair.Quick)
	if failure, ok := errors.AsType[*engines.Error](err); ok {
		a.stderr.Failure("", failure)
		return errReported
	} else if err != nil {
		return err
	}
	a.stdout.Answer(answer)
	return nil
}
