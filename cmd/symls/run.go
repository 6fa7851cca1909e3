package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"strings"
	"text/tabwriter"
	"time"

	"github.com/spf13/cobra"

	"github.com/symls/symls/engines"
	"github.com/symls/symls/formatter"
	"github.com/symls/symls/internal/runner"
)

type runFlags struct {
	inputFlags
	data                 string
	trace, stats, pretty bool
	symbols, gcStress    bool
}

func (a *app) runCommand() *cobra.Command {
	var flags runFlags
	command := &cobra.Command{
		Use:   "run FILE [INPUT]",
		Short: "Run a program and print its result",
		Long:  "Run a program and print its result. Without INPUT, the input is NAME-in.sexpr beside the program.",
		Args:  arguments(1, 2),
		RunE:  func(command *cobra.Command, args []string) error { return a.run(command.Context(), args, flags) },
	}
	a.addInputFlags(command, &flags.inputFlags)
	set := command.Flags()
	set.StringVar(&flags.data, "data", "", "keep Symlah's store in this `folder`; otherwise it is thrown away")
	set.BoolVar(&flags.trace, "trace", false, "print each step on standard error")
	set.BoolVar(&flags.pretty, "pretty", false, "break a long result over lines")
	set.BoolVar(&flags.stats, "stats", false, "print the run's figures on standard error")
	set.BoolVar(&flags.symbols, "symbols", false,
		"print Symploke's symbol table on standard error, as the run leaves it")
	set.BoolVar(&flags.gcStress, "gc-stress", false, "collect Symploke's heap after every step")
	return command
}

func (a *app) run(ctx context.Context, args []string, flags runFlags) error {
	r, input, err := a.prepareRun(args, flags.inputFlags)
	if err != nil {
		return err
	}
	if (flags.symbols || flags.gcStress) && !r.Unit.Language.HasOwnHeap {
		return fmt.Errorf("--symbols and --gc-stress are for Symploke's machine, but this program is in %s",
			r.Unit.Language.Name)
	}
	trace := bufio.NewWriter(a.stderr)
	r.Options.Display = afterFlush{trace, flushing{a}}
	r.Options.ListSymbols = flags.symbols
	r.Options.StressCollector = flags.gcStress
	if flags.trace {
		r.Options.Observer = runner.Tracer(trace, a.stderr.Place)
		r.Options.Returns = true
	}
	start := time.Now()
	outcome, err := runOnStore(ctx, r, input, flags.data)
	elapsed := time.Since(start)
	err = errors.Join(err, trace.Flush())
	if err != nil {
		return err
	}
	if outcome.Failure != nil {
		a.stderr.Failure("", outcome.Failure)
		err = errReported
	} else if outcome.Output != "" {
		if flags.pretty {
			outcome.Output = formatter.Value(outcome.Output, r.Unit.Tree.Reader, r.Unit.Settings.Format.Width)
		}
		a.stdout.Printf("%s\n", outcome.Output)
	}
	err = errors.Join(err, a.printTable(outcome.Symbols))
	if flags.stats {
		a.printStats(outcome.Result, elapsed)
	}
	return err
}

func (a *app) printTable(rows [][]string) error {
	table := tabwriter.NewWriter(a.stderr, 0, 0, 2, ' ', 0)
	for _, row := range rows {
		fmt.Fprintln(table, strings.Join(row, "\t"))
	}
	return table.Flush()
}

func (a *app) printStats(result engines.Result, elapsed time.Duration) {
	a.stderr.Printf("steps: %d\ntime: %v\n", result.Steps, elapsed.Round(time.Microsecond))
	for _, stat := range result.Stats {
		a.stderr.Printf("%s: %d\n", stat.Name, stat.Value)
	}
}

// flushing shows what a program prints at once, as its run may be long.
type flushing struct{ *app }

func (f flushing) Write(data []byte) (int, error) {
	n, err := f.stdout.Write(data)
	return n, errors.Join(err, f.flush())
}
