package analysis_test

import (
	"flag"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/symls/symls/analysis"
	"github.com/symls/symls/engines"
	"github.com/symls/symls/internal/language"
	"github.com/symls/symls/internal/runner"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/workspace"
)

var (
	every  = flag.Int("every", 13, "make only every nth mistake")
	missed = flag.Bool("missed", false, "list the mistakes that are not flagged")
)

// TestMistakes makes single mistakes in the example programs. Of those that change an example's result, it counts the
// ones that the checks flag. With -v it prints the table in docs/checks.md.
func TestMistakes(t *testing.T) {
	counts := tally{}
	for _, l := range language.All {
		p := loadProject(t, filepath.Join("..", "examples", string(l.ID)))
		for _, unit := range p.snapshot.Units(p.paths) {
			var mistakes []mistake
			for i, s := range mistakesOf(unit.Tree, l.Vocabulary(unit.Tree)) {
				if i%*every == 0 {
					mistakes = append(mistakes, s)
				}
			}
			for i, v := range workspace.InParallel(mistakes, p.judge) {
				counts.add(l.Name, mistakes[i].kind, v)
				if at := mistakes[i].edit.Location; *missed && (v == unflagged || v == elsewhere) {
					line := at.File.LineSpan(at.Line() - 1)
					fmt.Printf(
						"%s: %s: %s/%s:%d: %s«%s→%s»%s\n",
						verdictNames[v],
						mistakes[i].kind,
						l.ID,
						filepath.Base(at.File.Path),
						at.Line(),
						strings.TrimLeft(
							at.File.Text[line.Start:at.Start],
							" ",
						),
						source.Shorten(at.Text(), 40),
						strings.TrimSpace(mistakes[i].edit.NewText),
						at.File.Text[min(at.End, line.End):line.End],
					)
				}
			}
		}
	}
	t.Log("\n" + counts.table())
	// The floor leaves room for the chance of a sample.
	const floor = 80
	for _, l := range language.All {
		if c := counts[cell{l.Name, all}]; c.harmful() == 0 || 100*c.flagged() < floor*c.harmful() {
			t.Errorf("%s: %s of the mistakes are flagged, which is below %d%%", l.Name, c, floor)
		}
	}
}

// A verdict is what becomes of a mistake.
type verdict int

const (
	harmless verdict = iota
	unflagged
	// elsewhere means that there is an error or a warning, which does not point at the mistake.
	elsewhere
	// beside means that only a related place of the finding, or an edit of its fix, is at the mistake.
	beside
	atMistake
)

var verdictNames = [...]string{"harmless", "no finding", "elsewhere", "beside", "at"}

// A project is the example programs of one language.
type project struct {
	t        *testing.T
	snapshot *workspace.Snapshot
	paths    []string
	results  map[string][]string
}

func loadProject(t *testing.T, folder string) project {
	p := project{t: t, snapshot: workspace.New(workspace.Options{}), results: map[string][]string{}}
	var err error
	if p.paths, err = p.snapshot.Walk(t.Context(), folder); err != nil {
		t.Fatal(err)
	}
	p.snapshot = p.snapshot.WithMembers(p.paths)
	if found := p.alarms(p.snapshot, p.paths); len(found) > 0 {
		t.Fatalf("%s has a finding without any mistake: %s", found[0].Location.File.Path, found[0].Message)
	}
	for _, path := range p.paths {
		if p.results[path] = p.run(p.snapshot, path); slices.Contains(p.results[path], failure) {
			t.Fatalf("an example of %s fails without any mistake", path)
		}
	}
	return p
}

func (p project) with(s mistake) *workspace.Snapshot {
	file := s.edit.Location.File
	text, _ := file.Apply([]source.Edit{s.edit})
	return p.snapshot.With(workspace.Change{Path: file.Path, Buffer: source.NewFile(file.Path, text)})
}

func (p project) judge(s mistake) verdict {
	file, mistyped := s.edit.Location.File, p.with(s)
	affected := []string{file.Path}
	for _, importer := range p.snapshot.Importers(file.Path) {
		affected = append(affected, importer.File.Path)
	}
	if !slices.ContainsFunc(
		affected,
		func(path string) bool { return !slices.Equal(p.run(mistyped, path), p.results[path]) },
	) {
		return harmless
	}
	best := unflagged
	for _, finding := range p.alarms(mistyped, affected) {
		best = max(best, s.nearness(finding.Diagnostic))
	}
	return best
}

// nearness takes a place to be at the mistake if it starts on the mistake's line, or at the opener of the list that
// holds it.
func (s mistake) nearness(d source.Diagnostic) verdict {
	mistyped, opener := s.edit.Location, s.list.Location().Start
	isAt := func(at source.Location) bool {
		return at.File != nil && at.File.Path == mistyped.File.Path &&
			(at.Line() == mistyped.Line() || at.Start == opener)
	}
	if isAt(d.Location) {
		return atMistake
	}
	isRelated := slices.ContainsFunc(d.Related, func(note source.Note) bool { return isAt(note.Location) })
	if isRelated || slices.ContainsFunc(d.Fixes, func(fix source.Fix) bool { return isAt(fix.Edits[0].Location) }) {
		return beside
	}
	return elsewhere
}

// alarms returns the errors and the warnings.
func (p project) alarms(snapshot *workspace.Snapshot, paths []string) []workspace.Finding {
	findings, err := snapshot.Check(p.t.Context(), paths)
	if err != nil {
		p.t.Error(err)
	}
	return slices.DeleteFunc(findings, func(f workspace.Finding) bool { return f.Severity < analysis.Warning })
}

const failure = "\x00"

// run returns the results of a program's examples, as far as the first failure.
func (p project) run(snapshot *workspace.Snapshot, path string) (results []string) {
	unit, err := snapshot.Unit(path)
	if err != nil {
		return []string{failure}
	}
	r := runner.Runner{
		Snapshot: snapshot,
		Unit:     unit,
		Options:  engines.Options{Limits: engines.Limits{Steps: 100_000, Memory: 32 << 20, Output: 1 << 16}},
	}
	for _, example := range unit.Examples {
		outcome, err := r.RunExample(p.t.Context(), example)
		if err != nil || !outcome.Status.OK() {
			return append(results, failure)
		}
		results = append(results, outcome.Output)
	}
	return results
}
