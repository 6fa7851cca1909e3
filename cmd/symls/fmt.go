package main

import (
	"cmp"
	"context"
	"errors"
	"path/filepath"

	"github.com/aymanbagabas/go-udiff"
	"github.com/spf13/cobra"

	"github.com/symls/symls/formatter"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/workspace"
)

type fmtFlags struct {
	style              string
	write, diff, check bool
}

// formatted is a file's new text, or the reason why it has none.
type formatted struct {
	unit *workspace.Unit
	text string
	err  error
}

func (a *app) fmtCommand() *cobra.Command {
	var flags fmtFlags
	command := &cobra.Command{
		Use:   "fmt [PATH...]",
		Short: "Format programs",
		Long: "Format programs, and print the result.\n" +
			"PATH is a file, a folder (by default .), or - for standard input.",
		RunE: func(command *cobra.Command, args []string) error { return a.format(command.Context(), args, flags) },
	}
	command.Flags().BoolVarP(&flags.write, "write", "w", false, "write the result to the files")
	command.Flags().BoolVarP(&flags.diff, "diff", "d", false, "print the changes as a diff")
	command.Flags().BoolVar(&flags.check, "check", false,
		"list the files that would change, and exit with 1 if there are any")
	addChoice(command, &flags.style, "style", "convert to this style of parentheses (default: each file's own)",
		string(formatter.Block), string(formatter.Compact))
	a.addLanguageFlag(command)
	return command
}

func (a *app) format(ctx context.Context, args []string, flags fmtFlags) error {
	if flags.write && flags.check {
		return errors.New("--check only lists files, and -w changes them; give one or the other")
	}
	selected := a.selectPaths(ctx, args)
	units := selected.snapshot.UnlinkedUnits(selected.paths)
	if err := a.requireValidSettings(units...); err != nil {
		return cmp.Or(selected.unread, err)
	}
	results := workspace.InParallel(units, func(unit *workspace.Unit) formatted {
		options := unit.FormatOptions()
		options.Style = cmp.Or(formatter.Style(flags.style), options.Style)
		text, err := formatter.Format(unit.Tree, options)
		return formatted{unit, text, err}
	})
	var problem error
	failures := []error{selected.unread}
	for _, result := range results {
		if err := a.deliver(result, flags); errors.Is(err, errReported) {
			problem = err
		} else {
			failures = append(failures, err)
		}
	}
	return cmp.Or(errors.Join(failures...), problem)
}

// deliver does what the flags ask with one file's result.
func (a *app) deliver(result formatted, flags fmtFlags) error {
	file := result.unit.File
	name := source.Printable(a.stdout.Path(file.Path))
	fromStdin := filepath.Base(file.Path) == stdinName
	if refusal, ok := errors.AsType[*formatter.Error](result.err); ok {
		if a.reportErrors(result.unit.Tree.Diagnostics) == nil {
			a.stderr.Printf("%s: %s\n", a.stderr.Place(refusal.Location), refusal.Message)
		}
		a.stderr.Printf("%s is left as it is\n", name)
		return errReported
	}
	printsText := !flags.write && !flags.diff && !flags.check
	switch {
	case printsText && fromStdin:
		// As a filter, it gives back the encoding that it was given.
		data, err := file.Encoding.Encode(result.text)
		a.stdout.Printf("%s", data)
		return err
	case printsText:
		a.printVerbatim(result.text)
		return nil
	case result.text == file.Text && (!flags.write || !fromStdin):
		return nil
	case flags.diff:
		a.printVerbatim(udiff.Unified(name+".orig", name, file.Text, result.text))
	case flags.check:
		a.stdout.Printf("%s\n", name)
	}
	if flags.check {
		return errReported
	}
	if flags.write {
		return a.write(file, result.text)
	}
	return nil
}
