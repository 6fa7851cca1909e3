// Symls checks, runs, formats and debugs programs in Symbolverse, Symbolprose, Symp, Symploke and Symlah, and serves
// them to editors. This package holds only flags, printing and exit statuses.
package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/symls/symls/internal/report"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/version"
	"github.com/symls/symls/internal/workspace"
)

const (
	exitFailure = 1
	exitUsage   = 2
)

// errReported ends a command that has already said what is wrong with the program or its input. Any other error is one
// of usage, and is printed.
var errReported = errors.New("the program or its input has an error")

// An app is what every command has: its streams, and the language that --lang gave.
type app struct {
	stdin io.Reader
	// stdout is buffered, and flushed when the command ends.
	stdout, stderr   *report.Printer
	flush            func() error
	stdoutIsTerminal bool
	lang             languageFlag
}

func main() {
	folder, buffered := workspace.RealPath("."), bufio.NewWriter(os.Stdout)
	a := &app{
		stdin:  os.Stdin,
		stdout: &report.Printer{Writer: buffered, Colour: wantsColour(os.Stdout), Folder: folder},
		stderr: &report.Printer{
			Writer: afterFlush{buffered, os.Stderr},
			Colour: wantsColour(os.Stderr),
			Folder: folder,
		},
		flush:            buffered.Flush,
		stdoutIsTerminal: term.IsTerminal(int(os.Stdout.Fd())),
	}
	err := a.rootCommand().ExecuteContext(context.Background())
	if flushErr := a.flush(); flushErr != nil && err == nil {
		err = fmt.Errorf("cannot write the output: %w", flushErr)
	}
	switch {
	case errors.Is(err, errReported):
		os.Exit(exitFailure)
	case err != nil:
		a.complain(err)
		os.Exit(exitUsage)
	}
}

func (a *app) rootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:   "symls",
		Short: "Tools for Symbolverse, Symbolprose, Symp, Symploke and Symlah",
		Long: "symls checks, runs, formats and debugs programs in Symbolverse, Symbolprose, Symp, Symploke and " +
			"Symlah,\n" +
			"and serves them to editors.\n\n" +
			"Exit status: 0 for success, 1 if the program or its input has an error, 2 for wrong usage or an " +
			"unreadable file.",
		Version:       version.Number,
		SilenceErrors: true,
		SilenceUsage:  true,

		PersistentPreRun: func(command *cobra.Command, _ []string) { paceCollector(leastGrowth(command)) },
	}
	root.SetVersionTemplate("symls {{.Version}}\n")
	root.SetOut(a.stdout)
	root.SetErr(a.stderr)
	root.SetFlagErrorFunc(func(command *cobra.Command, err error) error {
		return fmt.Errorf("%w; see %s --help", err, command.CommandPath())
	})
	root.AddCommand(a.checkCommand(), a.dapCommand(), a.explainCommand(), a.fmtCommand(), a.graphCommand(),
		a.highlightCommand(), a.queryCommand(), a.lspCommand(), a.replCommand(), a.runCommand(), a.storeCommand(),
		a.svmCommand(), a.testCommand(), a.tokensCommand(), a.whyCommand())
	return root
}

func (a *app) complain(err error) {
	for line := range strings.Lines("symls: " + err.Error()) {
		a.stderr.Printf("%s\n", source.Printable(strings.TrimSuffix(line, "\n")))
	}
}

// printVerbatim prints a program's text. A pipe or a file gets the text exactly. A terminal gets no
// character that it would take for a command.
func (a *app) printVerbatim(text string) {
	if a.stdoutIsTerminal {
		text = withoutControls(text)
	}
	a.stdout.Printf("%s", text)
}

// onStandardStreams returns the body of a command that speaks a protocol, past the buffer of standard output.
func (a *app) onStandardStreams(
	serve func(context.Context, io.Reader, io.Writer) error,
) func(*cobra.Command, []string) error {
	return func(command *cobra.Command, _ []string) error {
		if err := serve(command.Context(), a.stdin, os.Stdout); err != nil {
			a.complain(err)
			return errReported
		}
		return nil
	}
}

// arguments accepts from least to most arguments, and otherwise shows how the command is used.
func arguments(least, most int) cobra.PositionalArgs {
	return func(command *cobra.Command, args []string) error {
		switch {
		case len(args) < least:
			return fmt.Errorf("too few arguments; usage: %s", command.UseLine())
		case len(args) > most:
			return fmt.Errorf("too many arguments (put quotes around one that has spaces); usage: %s",
				command.UseLine())
		}
		return nil
	}
}

func wantsColour(file *os.File) bool {
	return term.IsTerminal(int(file.Fd())) && os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb"
}

// afterFlush keeps standard error in order with the buffered standard output.
type afterFlush struct {
	first *bufio.Writer
	io.Writer
}

func (w afterFlush) Write(data []byte) (int, error) {
	_ = w.first.Flush() // the writer keeps its error for the last flush
	return w.Writer.Write(data)
}
