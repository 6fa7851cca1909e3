package main

import (
	"github.com/spf13/cobra"

	"github.com/symls/symls/lsp"
)

func (a *app) lspCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "lsp",
		Short: "Start the language server, on standard input and output",
		Args:  arguments(0, 0),
		RunE:  a.onStandardStreams(lsp.Serve),
	}
	command.Flags().Bool("stdio", true, "accepted for the clients that pass it; there is no other transport")
	command.Flags().Int("clientProcessId", 0, "accepted for the clients that pass it")
	command.Flags().Lookup("clientProcessId").Hidden = true
	return command
}
