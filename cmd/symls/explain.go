package main

import (
	"errors"
	"slices"

	"github.com/spf13/cobra"

	"github.com/symls/symls/internal/language"
	"github.com/symls/symls/internal/report"
)

func (a *app) explainCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "explain [CODE]",
		Short: "Describe a diagnostic, or list them all",
		Args:  arguments(0, 1),
		ValidArgsFunction: func(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
			return slices.Collect(language.CodeNames()), cobra.ShellCompDirectiveNoFileComp
		},
		RunE: func(_ *cobra.Command, args []string) error {
			if len(args) == 0 {
				for _, code := range language.Codes() {
					a.stdout.Printf("%-34s %-8v %s\n", code.Name, code.Severity, code.Summary)
				}
				return nil
			}
			code, known := language.LookupCode(args[0])
			if !known {
				return errors.New(language.UnknownCode(args[0]))
			}
			a.stdout.Printf("%s", report.CodePage(code))
			return nil
		},
	}
}
