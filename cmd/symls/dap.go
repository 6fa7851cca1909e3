package main

import (
	"github.com/spf13/cobra"

	"github.com/symls/symls/dap"
)

func (a *app) dapCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "dap",
		Short: "Start the debug adapter, on standard input and output",
		Args:  arguments(0, 0),
		RunE:  a.onStandardStreams(dap.Serve),
	}
}
