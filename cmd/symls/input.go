package main

import (
	"errors"
	"fmt"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/symls/symls/engines"
	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/runner"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/workspace"
)

// inputFlags are those of every command that takes FILE [INPUT].
type inputFlags struct {
	inputFile string
	limits    limitFlags
}

func (a *app) addInputFlags(command *cobra.Command, flags *inputFlags) {
	const usage = "read the input from this `file`, or - for standard input"
	command.Flags().StringVar(&flags.inputFile, "input-file", "", usage)
	flags.limits.add(command, "never")
	a.addLanguageFlag(command)
}

// prepareRun reads the program and the input of FILE [INPUT], and reports what keeps the program from running.
func (a *app) prepareRun(args []string, flags inputFlags) (runner.Runner, *source.File, error) {
	snapshot, unit, err := a.openProgram(args[0])
	if err != nil {
		return runner.Runner{}, nil, err
	}
	if err := a.requireValidSettings(unit); err != nil {
		return runner.Runner{}, nil, err
	}
	if err := a.reportErrors(unit.Program.Common().Errors()); err != nil {
		return runner.Runner{}, nil, err
	}
	input, err := a.readInput(unit, args, flags.inputFile)
	options := engines.Options{Limits: flags.limits.over(unit.Settings.Limits)}
	return runner.Runner{Snapshot: snapshot, Unit: unit, Options: options}, input, err
}

func (a *app) readInput(unit *workspace.Unit, args []string, inputFile string) (*source.File, error) {
	if len(args) > 1 {
		if inputFile != "" {
			return nil, errors.New("give INPUT or --input-file, not both")
		}
		if args[1] != "-" {
			return source.Decode(model.InputPath, []byte(args[1])), nil
		}
		inputFile = "-"
	}
	switch {
	case inputFile == "-" && args[0] == "-":
		return nil, errors.New("the program and its input cannot both come from standard input")
	case inputFile != "":
		return a.readFile(inputFile)
	}
	if input, ok := unit.DefaultInput(); ok {
		return input, nil
	}
	beside, _ := workspace.ExamplePaths(unit.File.Path)
	const advice = "give one after the file's name, with --input-file, or in"
	return nil, fmt.Errorf("the program needs an input; %s %s", advice, filepath.Base(beside))
}
