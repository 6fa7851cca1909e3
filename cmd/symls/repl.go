package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/symls/symls/engines"
	"github.com/symls/symls/internal/language"
	"github.com/symls/symls/internal/report"
	"github.com/symls/symls/internal/runner"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
	"github.com/symls/symls/internal/workspace"
)

// A repl runs one input after another against a program.
type repl struct {
	*app
	// path is the program as the command line names it, or "".
	path   string
	limits limitFlags
	// data is the folder of Symlah's store.
	data string

	runner runner.Runner
	// session keeps definitions from one input to the next, in a language whose inputs can have them.
	session engines.Engine
}

func (a *app) replCommand() *cobra.Command {
	r := &repl{app: a}
	command := &cobra.Command{
		Use:   "repl [FILE]",
		Short: "Run one input after another against a program",
		Long: "Run one input after another against a program, which is reloaded when it changes. " +
			"Without FILE, evaluate " + language.Interactive.Name + ".\n" +
			"An input goes on over lines until its parentheses close. " +
			"Ctrl-C drops the input or stops its run, and Ctrl-D leaves.",
		Args: arguments(0, 1),
		RunE: func(command *cobra.Command, args []string) error {
			r.path = strings.Join(args, "")
			return r.start(command.Context())
		},
	}
	command.Flags().
		StringVar(&r.data, "data", "", "keep Symlah's store in this `folder`; otherwise it lasts until the REPL ends")
	r.limits.add(command, "never")
	a.addLanguageFlag(command)
	return command
}

func (r *repl) start(ctx context.Context) error {
	switch {
	case r.path == "-":
		return errors.New("the inputs come from standard input, so the program cannot; name a file")
	case r.path == "" && r.lang != "" && syntax.Language(r.lang) != language.Interactive.ID:
		return fmt.Errorf("only %s runs without a program; name a file", language.Interactive.Name)
	}
	if err := r.load(); err != nil {
		return err
	}
	usesStore := r.runner.Unit.Language.UsesStore
	if !usesStore && r.data != "" {
		return errNoStore(r.runner.Unit)
	}
	if usesStore && r.data == "" {
		folder, err := os.MkdirTemp("", "symls-repl-")
		if err != nil {
			return fmt.Errorf("cannot make a store; name a folder with --data: %w", err)
		}
		r.data = folder
		defer os.RemoveAll(folder)
	}
	return r.loop(ctx, newLineReader(r.stdin))
}

// loop goes on after an input fails. From a pipe, the exit status then says so.
func (r *repl) loop(ctx context.Context, lines lineReader) (status error) {
	_, interactive := lines.(*terminal)
	if interactive {
		r.remark("%s. Ctrl-C stops a run, and Ctrl-D leaves.", r.runner.Unit.Language.Name)
	}
	err := r.evaluate(ctx, nil)
	for {
		if errors.Is(err, errReported) && !interactive {
			status = err
		} else if err != nil && !errors.Is(err, errReported) {
			return err
		}
		if r.flush() != nil {
			return status // main reports it
		}
		var input *source.File
		input, err = r.read(lines)
		if errors.Is(err, io.EOF) {
			return status
		}
		if err == nil {
			err = r.evaluate(ctx, input)
		}
	}
}

// evaluate runs an input, if there is one, against the program as it is now.
func (r *repl) evaluate(ctx context.Context, input *source.File) error {
	if r.changed() {
		if err := r.load(); err != nil {
			r.complain(err)
			return errReported
		}
		r.remark("reloaded %s", source.Printable(r.stderr.Path(r.runner.Unit.File.Path)))
	}
	if err := r.requireValidSettings(r.runner.Unit); err != nil {
		return err
	}
	if err := r.reportErrors(r.runner.Unit.Program.Common().Errors()); err != nil || input == nil {
		return err
	}
	ctx, stop := signal.NotifyContext(ctx, os.Interrupt)
	defer stop()
	outcome, err := r.run(ctx, input)
	switch {
	case ctx.Err() != nil:
		r.remark(" stopped") // after the ^C that the terminal shows
		return errReported
	case err != nil:
		return err
	case outcome.Failure != nil:
		r.stderr.Failure("", outcome.Failure)
		return errReported
	case outcome.Output != "":
		r.stdout.Printf("%s\n", outcome.Output)
	}
	return nil
}

func (r *repl) run(ctx context.Context, input *source.File) (runner.Outcome, error) {
	newSession := r.runner.Unit.Language.NewSession
	if newSession == nil {
		return runOnStore(ctx, r.runner, input, r.data)
	}
	if r.session == nil {
		engine, _ := r.runner.Unit.Engine() // evaluate has reported any errors
		r.session = newSession(engine)
	}
	result, err := r.session.Run(ctx, input, r.runner.Options)
	if failure, ok := errors.AsType[*engines.Error](err); ok {
		return runner.Outcome{Failure: failure}, nil
	}
	return runner.Outcome{Result: result}, err
}

func (r *repl) load() (err error) {
	var snapshot *workspace.Snapshot
	var unit *workspace.Unit
	if r.path != "" {
		snapshot, unit, err = r.openProgram(r.path)
	} else {
		empty := source.NewFile(filepath.Join(r.stdout.Folder, stdinName), "")
		snapshot = workspace.New(workspace.Options{}).
			With(workspace.Change{Path: empty.Path, Buffer: empty, Language: language.Interactive.ID})
		unit, err = snapshot.Unit(empty.Path)
	}
	if err != nil {
		return err
	}
	if unit.Language.Compile == nil {
		return fmt.Errorf("%s holds data, not a program", r.path)
	}
	options := engines.Options{Limits: r.limits.over(unit.Settings.Limits), Display: flushing{r.app}}
	r.runner, r.session = runner.Runner{Snapshot: snapshot, Unit: unit, Options: options}, nil
	return nil
}

// changed reports whether the program, its imports or its settings differ from those that were loaded.
func (r *repl) changed() bool {
	if info, err := os.Stat(r.path); r.path == "" || err == nil && !info.Mode().IsRegular() {
		return false // a pipe can be read only once
	}
	file, err := r.readFile(r.path)
	return err != nil || file.Text != r.runner.Unit.File.Text || len(r.runner.Snapshot.Stale()) > 0
}

func (r *repl) remark(format string, args ...any) {
	r.stderr.Printf("%s\n", r.stderr.Paint(report.Faint, fmt.Sprintf(format, args...)))
}
