package graph_test

import (
	"io/fs"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/symls/symls/engines"
	"github.com/symls/symls/internal/graph"
	"github.com/symls/symls/internal/runner"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/workspace"
)

func eachExample(t *testing.T, check func(*workspace.Snapshot, *workspace.Unit)) {
	snapshot, count := workspace.New(workspace.Options{}), 0
	err := filepath.WalkDir("../../examples", func(path string, _ fs.DirEntry, err error) error {
		if unit, _ := snapshot.Unit(workspace.RealPath(path)); unit != nil && len(unit.Examples) > 0 {
			count++
			check(snapshot, unit)
		}
		return err
	})
	if err != nil || count == 0 {
		t.Fatalf("found %d examples: %v", count, err)
	}
}

func TestEachExampleHasAPath(t *testing.T) {
	eachExample(t, func(snapshot *workspace.Snapshot, unit *workspace.Unit) {
		g := unit.Language.Graph(unit.Program)
		r := runner.Runner{Snapshot: snapshot, Unit: unit, Options: engines.Options{Limits: engines.DefaultLimits()}}
		err := r.MarkPath(t.Context(), g, unit.Examples[0].Input)
		if err != nil || !strings.Contains(g.DOT(links), "taken") {
			t.Errorf("%s has no path: %v", unit.File.Path, err)
		}
	})
}

var links = graph.Links{URI: func(path string) string { return path }}

func TestTextThatIsBeingTypedIsDrawn(t *testing.T) {
	link := regexp.MustCompile(`href="[^"]+#L[1-9]\d*,[1-9]\d*"`)
	eachExample(t, func(snapshot *workspace.Snapshot, unit *workspace.Unit) {
		path, text := unit.File.Path, unit.File.Text
		for cut := 0; cut < len(text); cut += 131 {
			for _, typed := range []string{text[:cut], text[:cut] + text[min(len(text), cut+9):]} {
				change := workspace.Change{Path: path, Buffer: source.NewFile(path, typed), Language: unit.Language.ID}
				edited, err := snapshot.With(change).Unit(path)
				if err != nil {
					t.Fatal(err)
				}
				dot := edited.Language.Graph(edited.Program).DOT(links)
				if len(link.FindAllString(dot, -1)) != strings.Count(dot, ", class=") {
					t.Errorf("not every element has a link in\n%s", dot)
				}
			}
		}
	})
}
