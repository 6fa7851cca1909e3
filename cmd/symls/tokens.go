package main

import (
	"github.com/spf13/cobra"

	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

func (a *app) tokensCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "tokens FILE",
		Short: "Print a file's tokens: kind, lexeme, length, depth and sexpr_id",
		Args:  arguments(1, 1),
		RunE: func(_ *cobra.Command, args []string) error {
			_, unit, err := a.openProgram(args[0])
			if err != nil {
				return err
			}
			for _, token := range unit.Tree.Tokens() {
				if token.Kind.IsTrivia() {
					continue
				}
				lexeme := unit.Tree.Lexeme(token)
				quoted, length := syntax.QuoteText(lexeme, '"'), source.Characters.Length(lexeme)
				a.stdout.Printf("(%v, %s, %d, %d, %d)\n", token.Kind, quoted, length, token.Depth, token.ListID)
			}
			return a.reportErrors(unit.Tree.Diagnostics)
		},
	}
	a.addLanguageFlag(command)
	return command
}
