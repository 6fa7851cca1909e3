package main

import (
	"os"

	"github.com/spf13/cobra"

	"github.com/symls/symls/dap"
)

func (a *app) dapCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "dap",
		Short: "Serve an editor's debugger, on standard input and output",
		Args:  arguments(0, 0),
		RunE: func(command *cobra.Command, _ []string) error {
			if err := dap.Serve(command.Context(), a.stdin, os.Stdout); err != nil {
				a.complain(err)
				return errFault
			}
			return nil
		},
	}
}
