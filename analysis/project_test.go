package analysis_test

import (
	"regexp"
	"slices"
	"testing"

	"github.com/symls/symls/analysis"
	"github.com/symls/symls/engines"
	"github.com/symls/symls/internal/mutate"
	"github.com/symls/symls/internal/runner"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/workspace"
)

// A project is a folder of correct programs, with the results of their examples.
type project struct {
	t        *testing.T
	snapshot *workspace.Snapshot
	paths    []string
	results  map[string][]string
	// steps holds the most that an example of each program takes without a mistake.
	steps       map[string]int64
	falseAlarms map[findingKey]bool
}

type findingKey struct {
	code, path string
	line       int
}

func keyOf(f workspace.Finding) findingKey {
	return findingKey{f.Code, f.Location.File.Path, f.Location.Line()}
}

func loadProject(t *testing.T, folder string) project {
	snapshot := workspace.New(workspace.Options{})
	paths, err := snapshot.Walk(t.Context(), folder)
	if err != nil {
		t.Fatal(err)
	}
	p := project{
		t,
		snapshot.WithMembers(paths),
		paths,
		map[string][]string{},
		map[string]int64{},
		map[findingKey]bool{},
	}
	for _, finding := range p.alarms(p.snapshot, paths) {
		p.falseAlarms[keyOf(finding)] = true
		t.Errorf("false alarm: %s: %s", finding.Location.Place(finding.Location.File.Path), finding.Message)
	}
	for _, path := range paths {
		p.results[path] = p.run(p.snapshot, path)
		if slices.Contains(p.results[path], failure) {
			t.Errorf("an example of %s fails without any mistake", path)
		}
	}
	return p
}

func (p project) with(m mutate.Mistake) *workspace.Snapshot {
	file := m.Apply()
	return p.snapshot.With(workspace.Change{Path: file.Path, Buffer: file})
}

// alarms returns the errors and the warnings.
func (p project) alarms(snapshot *workspace.Snapshot, paths []string) []workspace.Finding {
	if *bare {
		snapshot = p.withoutExamples(snapshot)
	}
	findings, err := snapshot.Check(p.t.Context(), paths)
	if err != nil {
		p.t.Error(err)
	}
	return slices.DeleteFunc(findings, func(f workspace.Finding) bool { return f.Severity < analysis.Warning })
}

var examplePart = regexp.MustCompile("(?i)(input|output|error): *`[^`]*`")

// withoutExamples blanks the examples in the comments, and keeps all else in its place.
func (p project) withoutExamples(snapshot *workspace.Snapshot) *workspace.Snapshot {
	notLineBreak := regexp.MustCompile(`[^\n]`)
	blank := func(text string) string { return notLineBreak.ReplaceAllString(text, " ") }
	var changes []workspace.Change
	for _, unit := range snapshot.Units(p.paths) {
		file := source.NewFile(unit.File.Path, examplePart.ReplaceAllStringFunc(unit.File.Text, blank))
		changes = append(changes, workspace.Change{Path: file.Path, Buffer: file})
	}
	return snapshot.With(changes...)
}

const failure = "\x00"

// run returns the results of a program's examples, as far as the first failure.
func (p project) run(snapshot *workspace.Snapshot, path string) (results []string) {
	unit, err := snapshot.Unit(path)
	if err != nil {
		return []string{failure}
	}
	// Many mistakes make a run endless, so it is stopped soon after the correct program would have ended.
	limits := engines.Limits{Steps: 4*p.steps[path] + 200, Memory: 16 << 20, Output: 1 << 16}
	isCorrect := snapshot == p.snapshot
	if isCorrect {
		limits.Steps = 10_000_000
	}
	r := runner.Runner{Snapshot: snapshot, Unit: unit, Options: engines.Options{Limits: limits}}
	for _, example := range unit.Examples {
		outcome, err := r.RunExample(p.t.Context(), example)
		if err != nil || !outcome.Status.OK() {
			return append(results, failure)
		}
		results = append(results, outcome.Output)
		if isCorrect {
			p.steps[path] = max(p.steps[path], outcome.Steps)
		}
	}
	return results
}
