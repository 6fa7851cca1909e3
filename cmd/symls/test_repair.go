package main

import (
	"context"
	"path/filepath"
	"slices"
	"time"

	"github.com/symls/symls/internal/repair"
	"github.com/symls/symls/internal/report"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/workspace"
)

// suggestEdits prints the edits that would make a program's examples pass. All the programs of a run share the time of
// one quick search: each gets half of what is left, and the last gets all of it.
func (t *testRun) suggestEdits(ctx context.Context, unit *workspace.Unit, isLast bool) error {
	effort := repair.Quick
	effort.Time -= t.searchTime
	if !isLast {
		effort.Time /= 2
	}
	result := repair.Result{TimedOut: true}
	if effort.Time > 0 {
		if err := t.flush(); err != nil {
			return err
		}
		start := time.Now()
		var err error
		result, err = t.search(ctx, unit, effort)
		if err != nil {
			return err
		}
		t.searchTime += time.Since(start)
	}
	t.stdout.Suggestions(detailIndent, result)
	return nil
}

func (t *testRun) search(ctx context.Context, unit *workspace.Unit, effort repair.Effort) (repair.Result, error) {
	return repair.Search(ctx, repair.Request{
		Snapshot: withNeighbours(t.snapshot, unit),
		Unit:     unit,
		Outcomes: t.outcomes[unit.File.Path],
		Limits:   t.runner(unit).Options.Limits,
		Effort:   effort,
	})
}

// withNeighbours adds the programs near a unit's files to a snapshot's members. They may import those files too, and an
// edit must not break their examples.
func withNeighbours(snapshot *workspace.Snapshot, unit *workspace.Unit) *workspace.Snapshot {
	folders := []string{filepath.Dir(unit.File.Path)}
	for _, imported := range unit.Program.Common().Imports {
		if imported.Tree != nil {
			folders = append(folders, filepath.Dir(imported.Tree.File.Path))
		}
	}
	slices.Sort(folders)
	search := snapshot.NewSearch()
	for _, folder := range slices.Compact(folders) {
		search.Neighbours(folder, unit.Language.ID)
	}
	return snapshot.WithMembers(append(snapshot.Members(), search.Paths...))
}

// repairAll carries out --repair on the programs that failed, and reports whether it wrote a file.
func (t *testRun) repairAll(ctx context.Context) (wrote bool, err error) {
	for _, path := range t.repairable {
		unit, err := t.snapshot.Unit(path)
		if err != nil {
			return wrote, err
		}
		// The repair of one program may be in a file that this one imports too.
		if wrote && t.passes(ctx, unit) {
			continue
		}
		result, err := t.search(ctx, unit, repair.Thorough)
		if err != nil {
			return wrote, err
		}
		wrote = t.writeRepair(unit, result) || wrote
		if err := t.flush(); err != nil {
			return wrote, err
		}
	}
	return wrote, nil
}

func (t *testRun) passes(ctx context.Context, unit *workspace.Unit) bool {
	for _, example := range unit.Examples {
		outcome, _ := t.runner(unit).RunExample(ctx, example) // a cancelled run does not pass
		if !outcome.Status.OK() && example.Problem == nil {
			return false
		}
	}
	return true
}

// writeRepair writes the best edit that a search found and shows it, or says that there is none.
func (t *testRun) writeRepair(unit *workspace.Unit, result repair.Result) bool {
	out, name := t.stdout, source.Printable(t.stdout.Path(unit.File.Path))
	if len(result.Suggestions) == 0 {
		reason := "no small edit makes its examples pass"
		if result.TimedOut {
			reason = "found no small edit that makes its examples pass within " + repair.Thorough.Time.String()
		}
		out.Printf("%s %s: %s\n", out.Paint(report.Red, "not repaired"), name, reason)
		return false
	}
	best := result.Suggestions[0]
	if err := t.writeEdits(best.Edits, unit); err != nil {
		t.unwritten = append(t.unwritten, err)
		out.Suggestions(detailIndent, result)
		return false
	}
	out.Printf("%s %s\n", out.Paint(report.Yellow, "repaired"), name)
	out.Suggestion(detailIndent, best)
	if result.Tied > 0 {
		out.Printf("%sthat edit was written, but the examples would also pass after:\n", detailIndent)
		result.Suggestions = result.Suggestions[:result.Tied]
		for _, rival := range result.Suggestions[1:] {
			out.Suggestion(detailIndent, rival)
		}
		out.Tie(detailIndent, result)
	}
	return true
}

// writeEdits changes the files of a program, on the disk and in the snapshot.
func (t *testRun) writeEdits(edits []source.Edit, unit *workspace.Unit) error {
	var done []*source.File
	for _, edit := range edits {
		file := edit.Location.File
		if slices.Contains(done, file) {
			continue
		}
		done = append(done, file)
		text, err := file.Apply(edits)
		if err != nil {
			return err
		}
		if err := t.write(file, text); err != nil {
			return err
		}
		written := &source.File{Path: file.Path, Text: text, Encoding: file.Encoding}
		t.snapshot = t.snapshot.With(workspace.Change{Path: file.Path, Buffer: written, Language: unit.Language.ID})
	}
	return nil
}
