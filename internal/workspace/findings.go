package workspace

import (
	"context"
	"path/filepath"
	"slices"

	"github.com/symls/symls/analysis"
	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
)

// A Finding is a diagnostic with the severity that the settings give it.
type Finding struct {
	source.Diagnostic
	Severity analysis.Severity
}

// Findings returns what is wrong in the unit's own file, in order. It runs nothing. A file that others import is
// checked as a part of each of those programs: an error counts if one of them has it, and a warning or a hint only if
// all do.
func (s *Snapshot) Findings(ctx context.Context, unit *Unit) ([]Finding, error) {
	type identity struct {
		code string
		span source.Span
	}
	var diagnostics []source.Diagnostic
	roots, votes := s.Roots(unit), map[identity]int{}
	for _, root := range roots {
		byPath, err := root.check(ctx)
		if err != nil {
			return nil, err
		}
		voted := map[identity]bool{}
		for _, diagnostic := range byPath[unit.File.Path] {
			id := identity{diagnostic.Code, diagnostic.Location.Span}
			if !voted[id] {
				voted[id] = true
				votes[id]++
			}
			needed := len(roots)
			if defaultSeverity(diagnostic.Code) == analysis.Error {
				needed = 1
			}
			if votes[id] == needed {
				diagnostics = append(diagnostics, diagnostic)
			}
		}
	}
	for _, example := range unit.Examples {
		if example.Problem != nil {
			diagnostics = append(diagnostics, *example.Problem)
		}
	}
	return unit.Rate(diagnostics), nil
}

// Rate gives diagnostics in the unit's file their severities, drops those that are silenced or repeated, and sorts
// them.
func (u *Unit) Rate(diagnostics []source.Diagnostic) []Finding {
	ignores := analysis.FindIgnores(u.Tree)
	var findings []Finding
	for _, diagnostic := range diagnostics {
		severity := u.Settings.Severity(diagnostic.Code)
		if severity != analysis.Off && !ignores.Silences(diagnostic) {
			findings = append(findings, Finding{diagnostic, severity})
		}
	}
	slices.SortStableFunc(findings, Finding.compare)
	return slices.CompactFunc(findings, func(a, b Finding) bool { return a.compare(b) == 0 && a.Message == b.Message })
}

// Check returns the findings in some files, in all that they import and in their settings, sorted.
func (s *Snapshot) Check(ctx context.Context, paths []string) ([]Finding, error) {
	s = s.WithMembers(paths)
	units := s.withImports(s.UnlinkedUnits(paths))
	findings, err := s.findingsOfAll(ctx, units)
	if err != nil {
		return nil, err
	}
	// Only a file that has findings is worth a search for the importers that could clear it.
	type neighbourhood struct {
		folder   string
		language syntax.Language
	}
	search, searched := s.NewSearch(), map[neighbourhood]bool{}
	for _, finding := range findings {
		unit, err := s.UnlinkedUnit(finding.Location.File.Path)
		if err != nil || !unit.Language.JudgedByImporters {
			continue
		}
		if near := (neighbourhood{filepath.Dir(unit.File.Path), unit.Language.ID}); !searched[near] {
			searched[near] = true
			search.Neighbours(near.folder, near.language)
		}
	}
	if len(searched) == 0 {
		return findings, nil
	}
	return s.WithMembers(append(s.Members(), search.Paths...)).findingsOfAll(ctx, units)
}

// withImports returns the units, and one for each file that they import.
func (s *Snapshot) withImports(units []*Unit) []*Unit {
	seen := map[string]bool{}
	for _, unit := range units {
		seen[unit.File.Path] = true
	}
	for i := 0; i < len(units); i++ {
		importer := units[i]
		for _, tree := range importer.Program.Common().Trees() {
			if path := tree.File.Path; !seen[path] {
				seen[path] = true
				unit, err := s.UnlinkedUnit(path)
				if err != nil || unit.Language != importer.Language {
					// Its name does not tell its language, but its importer does.
					buffer := s.entry(path).file
					unit, err = s.With(Change{Path: path, Buffer: buffer, Language: importer.Language.ID}).Unit(path)
				}
				if err == nil {
					units = append(units, unit)
				}
			}
		}
	}
	return units
}

func (s *Snapshot) findingsOfAll(ctx context.Context, units []*Unit) ([]Finding, error) {
	findings := slices.Concat(InParallel(units, func(unit *Unit) []Finding {
		found, _ := s.Findings(ctx, unit) // the only error is the context's
		return found
	})...)
	reported := map[string]bool{}
	for _, unit := range units {
		if settings := unit.Settings; !reported[settings.Path] {
			reported[settings.Path] = true
			findings = append(findings, settings.Problems...)
		}
	}
	slices.SortStableFunc(findings, Finding.compare)
	return findings, ctx.Err()
}

// check returns the diagnostics of the unit's program, by file.
func (u *Unit) check(ctx context.Context) (map[string][]source.Diagnostic, error) {
	select {
	case u.checking <- struct{}{}:
		defer func() { <-u.checking }()
	case <-ctx.Done():
		return nil, ctx.Err()
	}
	if u.findings == nil {
		diagnostics := u.Program.Common().Errors()
		if !u.Tree.Refused {
			inText := model.Ahead(func() []source.Diagnostic {
				return analysis.Run(ctx, u.Program, analysis.TextAnalyzers(u.Language.Vocabulary(u.Tree))...)
			})
			diagnostics = slices.Concat(diagnostics, u.Language.Check(ctx, u.Program), inText())
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		u.findings = map[string][]source.Diagnostic{}
		for _, diagnostic := range diagnostics {
			path := diagnostic.Location.File.Path
			u.findings[path] = append(u.findings[path], diagnostic)
		}
	}
	return u.findings, nil
}

func (f Finding) compare(other Finding) int { return f.Compare(other.Diagnostic) }
