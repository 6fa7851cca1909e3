package replay

import (
	"path/filepath"
	"testing"

	"github.com/symls/symls/engines"
	"github.com/symls/symls/internal/runner"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/workspace"
)

// A probe changes the code that is compiled, so each node of each example program is probed in turn.
func TestAProbeChangesNoResult(t *testing.T) {
	paths, _ := filepath.Glob("../../examples/symp*/*.symp*")
	snapshot, probed := workspace.New(workspace.Options{}), 0
	for _, path := range paths {
		unit, err := snapshot.Unit(snapshot.RealPath(path))
		if err != nil {
			t.Fatal(err)
		}
		r, input := runner.Runner{Snapshot: snapshot, Unit: unit}, unit.Examples[0].Input
		want, _ := r.Run(t.Context(), input)
		reached := engines.Coverage{}
		r.Options.Observer = reached
		_, _ = r.Run(t.Context(), input)
		for node := range unit.Tree.Root().Walk() {
			entered := 0
			r.Options.Probe, r.Options.Returns = node.Location(), node.Span().Start%2 == 0
			r.Options.Observer = engines.ObserverFunc(func(event *engines.Event) error {
				if event.Kind == engines.Entered {
					entered++
				}
				return nil
			})
			got, _ := r.Run(t.Context(), input)
			if got.Output != want.Output || got.Message != want.Message || got.Steps != want.Steps {
				t.Fatalf("%s: with a probe, got %+v, want %+v", place(node.Location()), got, want)
			}
			if reached[node.Location()] > 0 && entered == 0 {
				t.Errorf("%s: the run reaches %s, but the probe sees nothing", place(node.Location()), node.Brief())
			}
			probed += min(1, entered)
		}
	}
	if probed < 100 {
		t.Errorf("only %d probes were reached", probed)
	}
}

func place(at source.Location) string { return at.Place(filepath.Base(at.File.Path)) }
