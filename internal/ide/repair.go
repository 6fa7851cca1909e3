package ide

import (
	"context"
	"fmt"
	"maps"
	"path/filepath"
	"slices"

	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/repair"
	"github.com/symls/symls/internal/runner"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/workspace"
)

// NeedsSearch reports whether an example has failed, and no search for a repair has been done yet. A program that
// cannot run is not searched: it is likely to be half typed, and its errors have fixes of their own.
func NeedsSearch(unit *workspace.Unit, results Results) bool {
	if results.Repairs != nil {
		return false
	}
	for i, outcome := range results.Outcomes {
		if !outcome.Status.OK() && outcome.Status != runner.Limit && unit.Examples[i].Problem == nil {
			_, cannotRun := unit.Engine()
			return cannotRun == nil
		}
	}
	return false
}

// SearchRepairs searches briefly for the edits that make a unit's examples pass. The only error is the context's.
func SearchRepairs(ctx context.Context, s *workspace.Snapshot, unit *workspace.Unit, r Results) (repair.Result, error) {
	return repair.Search(ctx, repair.Request{
		Snapshot: s,
		Unit:     unit,
		Outcomes: slices.Collect(maps.Values(r.Outcomes)),
		Limits:   liveLimits,
		Effort:   repair.Quick,
	})
}

// SuspectsIn returns the likeliest of a program's repairs, and those that are tied with it, if they are in a file.
func (r Results) SuspectsIn(file *source.File) []repair.Suggestion {
	if r.Repairs == nil {
		return nil
	}
	best := r.Repairs.Suggestions[:min(len(r.Repairs.Suggestions), max(1, r.Repairs.Tied))]
	return slices.DeleteFunc(slices.Clone(best), func(s repair.Suggestion) bool { return s.Location.File != file })
}

// withRepairs adds the repairs to the diagnostic of a failed example, ahead of its own fixes.
func withRepairs(failure source.Diagnostic, repairs *repair.Result) source.Diagnostic {
	if repairs == nil {
		return failure
	}
	var fixes []source.Fix
	for _, s := range repairs.Suggestions {
		place := fmt.Sprintf("line %d", s.Location.Line())
		if file := s.Location.File; file != failure.Location.File {
			place += " of " + filepath.Base(file.Path)
		}
		fixes = append(fixes, source.Fix{Title: s.Title + ", at " + place, Edits: s.Edits})
		failure = failure.WithNote(s.Location, "the examples pass after this edit: %s", s.Advice())
	}
	failure.Fixes = append(fixes, failure.Fixes...)
	return failure
}

// suspectDiagnostics marks the places of some repairs. Those at one place share a mark.
func suspectDiagnostics(unit *workspace.Unit, suspects []repair.Suggestion) []source.Diagnostic {
	var marks []source.Diagnostic
	for _, s := range suspects {
		at := s.Location
		if at.Start == at.End && at.Start > 0 {
			at.Span = unit.Tree.Token(unit.Tree.TokenAt(at.Start - 1)).Span
		}
		i := slices.IndexFunc(marks, func(mark source.Diagnostic) bool { return mark.Location == at })
		if i < 0 {
			i = len(marks)
			marks = append(marks, source.Diagnose(model.CodeExampleSuspect, at,
				"this may be why an example fails: all the examples pass if you %s", s.Advice()))
		}
		if !slices.ContainsFunc(marks[i].Fixes, func(fix source.Fix) bool { return fix.Title == s.Title }) {
			marks[i] = marks[i].WithFix(s.Title, s.Edits...)
		}
	}
	return marks
}
