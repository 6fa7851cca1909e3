package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"

	"github.com/spf13/cobra"

	"github.com/symls/symls/grammars"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
	"github.com/symls/symls/internal/workspace"
)

func (a *app) queryCommand() *cobra.Command {
	command := &cobra.Command{
		Use:   "query QUERY [PATH...]",
		Short: "Search programs by their structure, with a tree-sitter query",
		Long: "Search programs with a tree-sitter query, and print the place and text of each capture.\n" +
			"Files in a language that lacks the query's nodes are skipped.",
		Example: "  symls query '(function name: (atom) @name)' .\n" +
			`  symls query '((edge (target (atom) @_node)) @edge (#eq? @_node "end"))' .`,
		Args: arguments(1, math.MaxInt),
		RunE: func(command *cobra.Command, args []string) error {
			return a.query(command.Context(), args[0], args[1:])
		},
	}
	a.addLanguageFlag(command)
	return command
}

func (a *app) query(ctx context.Context, text string, args []string) error {
	if err := grammars.Available(); err != nil {
		return err
	}
	selected := a.selectPaths(ctx, args)
	units := selected.snapshot.UnlinkedUnits(selected.paths)
	queries, err := compileForEach(text, units)
	if err != nil {
		return errors.Join(err, selected.unread)
	}
	var problem error
	for _, unit := range units {
		query := queries[grammarOf(unit)]
		if query == nil {
			continue
		}
		if err := a.requireReadable(unit); err != nil {
			problem = err
			continue
		}
		captures, err := query.Search(ctx, unit.File)
		if err != nil {
			a.complain(fmt.Errorf("%s: %w", a.stderr.Path(unit.File.Path), err))
			problem = errReported
		}
		a.printCaptures(unit.File, captures)
	}
	return cmp.Or(selected.unread, problem)
}

var lineBreak = regexp.MustCompile(`[ \t]*[\r\n]\s*`)

// printCaptures counts each column from the previous capture, since a file of data may be one very long line.
func (a *app) printCaptures(file *source.File, captures []grammars.Capture) {
	path, counted, column := source.Printable(a.stdout.Path(file.Path)), 0, 0
	for _, capture := range captures {
		line := file.LineOf(capture.Start)
		if start := file.LineSpan(line).Start; start > counted {
			counted, column = start, 0
		}
		column += source.Characters.Length(file.Text[counted:capture.Start])
		counted = capture.Start
		text := lineBreak.ReplaceAllString(file.Text[capture.Start:capture.End], " ")
		a.stdout.Printf("%s:%d:%d: %s\n", path, line+1, column+1, source.Printable(text))
	}
}

// compileForEach returns the query in each of the units' languages, or nil for one that it does not fit. It is an error
// if it fits none.
func compileForEach(text string, units []*workspace.Unit) (map[syntax.Language]*grammars.Query, error) {
	queries := map[syntax.Language]*grammars.Query{}
	var failures []error
	fits := false
	for _, unit := range units {
		grammar := grammarOf(unit)
		if _, tried := queries[grammar]; tried {
			continue
		}
		query, err := grammars.NewQuery(grammar, text)
		queries[grammar] = query
		if err == nil {
			fits = true
		} else if !slices.ContainsFunc(failures, func(earlier error) bool { return earlier.Error() == err.Error() }) {
			failures = append(failures, err)
		}
	}
	if fits {
		return queries, nil
	}
	return nil, errors.Join(failures...)
}

// requireReadable reports a file that our own parser gave up on. Tree-sitter has no limits, and would take minutes.
func (a *app) requireReadable(unit *workspace.Unit) error {
	return a.reportErrors(slices.DeleteFunc(slices.Clone(unit.Tree.Diagnostics), func(problem source.Diagnostic) bool {
		return problem.Code != syntax.CodeLimit && problem.Code != syntax.CodeNotText
	}))
}

func grammarOf(unit *workspace.Unit) syntax.Language {
	return grammars.For(unit.Language.ID, unit.Tree.Reader)
}
