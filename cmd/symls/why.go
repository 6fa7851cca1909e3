package main

import (
	"context"
	"errors"
	"strings"

	"github.com/spf13/cobra"

	"github.com/symls/symls/engines"
	"github.com/symls/symls/internal/runner"
	"github.com/symls/symls/internal/source"
)

func (a *app) whyCommand() *cobra.Command {
	var flags inputFlags
	command := &cobra.Command{
		Use:   "why FILE [INPUT]",
		Short: "Run a program, and explain why it stopped where it did",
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
	explanation, err := r.Explain(ctx, input, expectedResult(r, input))
	if failure, ok := errors.AsType[*engines.Error](err); ok {
		a.stderr.Failure("", failure)
		return errReported
	} else if err != nil {
		return err
	}
	a.stdout.Explanation(explanation)
	return nil
}

// expectedResult returns what the program's example with this input expects, if it has one.
func expectedResult(r runner.Runner, input *source.File) *source.File {
	words := func(file *source.File) string { return strings.Join(strings.Fields(file.Text), " ") }
	for _, example := range r.Unit.Examples {
		if input != nil && example.Problem == nil && !example.ExpectsError && words(example.Input) == words(input) {
			return example.Expected
		}
	}
	return nil
}
