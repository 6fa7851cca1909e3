package main

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/symls/symls/analysis"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/spelling"
	"github.com/symls/symls/internal/version"
	"github.com/symls/symls/internal/workspace"
)

type checkFlags struct {
	format, failOn string
	fix            bool
}

func (a *app) checkCommand() *cobra.Command {
	flags := checkFlags{format: "text", failOn: "warning"}
	command := &cobra.Command{
		Use:   "check [PATH...]",
		Short: "Say what is wrong with programs, without running them",
		RunE:  func(command *cobra.Command, args []string) error { return a.check(command.Context(), args, flags) },
	}
	addChoice(command, &flags.format, "format", "how to print the findings", "text", "json", "sarif")
	addChoice(command, &flags.failOn, "fail-on", "the least severity that makes the exit status 1",
		"error", "warning", "hint")
	command.Flags().BoolVar(&flags.fix, "fix", false, "apply the fixes that cannot change what a working program gives")
	a.addLanguageFlag(command)
	return command
}

func (a *app) check(ctx context.Context, args []string, flags checkFlags) error {
	selected := a.selectPaths(ctx, args)
	snapshot, failure := selected.snapshot, selected.unread
	if len(selected.paths) == 0 && failure != nil && flags.format != "sarif" {
		return failure
	}
	if flags.fix {
		var unwritten error
		snapshot, unwritten = a.fix(ctx, selected)
		failure = errors.Join(failure, unwritten)
	}
	findings, err := snapshot.Check(ctx, selected.paths)
	if err != nil {
		return err
	}
	switch flags.format {
	case "json":
		err = a.stdout.JSON(findings)
	case "sarif":
		err = a.stdout.SARIF(findings, failure, version.Number)
	default:
		a.printFindings(findings, len(selected.paths))
	}
	if err := errors.Join(err, failure); err != nil {
		return err
	}
	threshold, _ := analysis.ParseSeverity(flags.failOn)
	if slices.ContainsFunc(findings, func(f workspace.Finding) bool { return f.Severity >= threshold }) {
		return errReported
	}
	return nil
}

// fix writes the safe fixes, and returns the snapshot of the files as they then are.
func (a *app) fix(ctx context.Context, selected selection) (*workspace.Snapshot, error) {
	before := selected.snapshot
	after, counts, err := before.Fix(ctx, selected.paths)
	if err != nil {
		return before, err
	}
	var unwritten []error
	for _, unit := range before.UnlinkedUnits(selected.paths) {
		path := unit.File.Path
		if counts[path] == 0 {
			continue
		}
		fixed, err := after.File(path)
		if err == nil {
			err = a.write(unit.File, fixed.Text)
		}
		if err != nil {
			unwritten = append(unwritten, err)
			after = after.With(workspace.Change{Path: path, Buffer: unit.File, Language: unit.Language.ID})
			continue
		}
		name := source.Printable(a.stderr.Path(path))
		a.stderr.Printf("%s: fixed %s\n", name, spelling.Count(counts[path], "finding"))
	}
	return after, errors.Join(unwritten...)
}

func (a *app) printFindings(findings []workspace.Finding, files int) {
	counts := map[analysis.Severity]int{}
	for _, finding := range findings {
		a.stdout.Finding(finding)
		a.stdout.Printf("\n")
		counts[finding.Severity]++
	}
	var parts []string
	for _, severity := range []analysis.Severity{analysis.Error, analysis.Warning, analysis.Hint} {
		if counts[severity] > 0 {
			parts = append(parts, spelling.Count(counts[severity], severity.String()))
		}
	}
	summary := cmp.Or(strings.Join(parts, ", "), "nothing found")
	a.stderr.Printf("checked %s: %s\n", spelling.Count(files, "file"), summary)
}
