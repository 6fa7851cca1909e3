package language_test

import (
	"flag"
	"io/fs"
	"math/rand/v2"
	"path/filepath"
	"runtime/debug"
	"slices"
	"testing"

	"github.com/symls/symls/engines"
	"github.com/symls/symls/formatter"
	"github.com/symls/symls/internal/runner"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
	"github.com/symls/symls/internal/workspace"
)

var garbles = flag.Int("garbles", 30, "how often each example program is garbled")

// TestGarbledProgramsBreakNothing moves whole forms and stray signs about, which gets further into the models, checks
// and engines than a fuzzer's bytes do.
func TestGarbledProgramsBreakNothing(t *testing.T) {
	disk := workspace.New(workspace.Options{})
	must(
		t,
		filepath.WalkDir(workspace.RealPath("../../examples"), func(path string, entry fs.DirEntry, err error) error {
			if err != nil || entry.IsDir() {
				return err
			}
			original, err := disk.Unit(path)
			if err != nil {
				return err
			}
			t.Run(entry.Name(), func(t *testing.T) {
				t.Parallel()
				random := rand.New(rand.NewPCG(1, uint64(len(original.File.Text))))
				for range *garbles {
					snapshot, unit := disk, original
					for range 1 + random.IntN(4) {
						snapshot = snapshot.With(
							workspace.Change{Path: path, Buffer: source.NewFile(path, garble(random, unit))},
						)
						unit, _ = snapshot.Unit(path)
					}
					useEveryTool(t, snapshot, unit)
				}
			})
			return nil
		}),
	)
}

// garble returns the unit's text with one node replaced, or with something put before it.
func garble(random *rand.Rand, unit *workspace.Unit) string {
	nodes := append(slices.Collect(unit.Tree.Root().Walk()), unit.Tree.Root())
	pick := func() syntax.Node { return nodes[random.IntN(len(nodes))] }
	signs := []string{"", "()", "(", ")", "'", "`", ",", ",@", ". ", `\`, `""`, "''", "NIL", "0", "[0]", "<", ">"}
	text, at := unit.File.Text, pick().Span()
	other := pick().Source()
	switch random.IntN(5) {
	case 0:
		return text[:at.Start] + other + text[at.End:]
	case 1:
		return text[:at.Start] + other + " " + text[at.Start:]
	case 2:
		return text[:at.Start] + "(" + text[at.Start:at.End] + ")" + text[at.End:]
	case 3:
		return text[:at.Start] + signs[random.IntN(len(signs))] + text[at.End:]
	}
	return text[:at.Start] + signs[random.IntN(len(signs))] + text[at.Start:]
}

func useEveryTool(t *testing.T, snapshot *workspace.Snapshot, unit *workspace.Unit) {
	defer func() {
		if cause := recover(); cause != nil {
			t.Fatalf("%v\n%s\non:\n%s", cause, debug.Stack(), unit.File.Text)
		}
	}()
	findings, err := snapshot.Findings(t.Context(), unit)
	must(t, err)
	for _, finding := range findings {
		for _, fix := range finding.Fixes {
			if _, err := unit.File.Apply(fix.Edits); err != nil {
				panic(err)
			}
		}
	}
	unit.Program.Names()
	unit.Program.Places()
	_, err = formatter.Format(unit.Tree, formatter.Options{})
	if err != nil && len(unit.Program.Common().Errors()) == 0 {
		panic(err)
	}
	describe := engines.ObserverFunc(func(event *engines.Event) error {
		event.State.Describe()
		event.State.Frame(0)
		return nil
	})
	r := runner.Runner{
		Snapshot: snapshot,
		Unit:     unit,
		Options:  engines.Options{Limits: engines.Limits{Steps: 200, Memory: 64 << 20, Output: 1 << 12}},
	}
	for _, example := range unit.Examples[:min(2, len(unit.Examples))] {
		_, _ = r.Explain(t.Context(), example.Input, nil) // it may refuse
		observed := r
		observed.Options.Observer = describe
		_, err := observed.RunExample(t.Context(), example)
		must(t, err)
	}
}
