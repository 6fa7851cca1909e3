package corpus_test

import (
	"path/filepath"
	"testing"

	"github.com/symls/symls/bench/corpus"
	"github.com/symls/symls/internal/ide"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/workspace"
)

func TestProgramsAreCleanUntilASlip(t *testing.T) {
	for _, language := range corpus.Languages {
		t.Run(language, func(t *testing.T) {
			file := corpus.Generate(language, corpus.Size{Lines: 300}, 1)
			snapshot, unit, findings := check(t, t.TempDir(), language, file.Text)
			results, err := ide.RunLive(t.Context(), snapshot, unit)
			if err != nil || len(unit.Examples) == 0 {
				t.Fatalf("%d examples, error %v", len(unit.Examples), err)
			}
			for _, finding := range append(findings, ide.ExampleFindings(unit, results)...) {
				t.Errorf("line %d: %s: %s", finding.Location.Line(), finding.Code, finding.Message)
			}
			for _, at := range file.Middle()[:3] {
				for slip, text := range slips(file.Text, at) {
					if _, _, findings := check(t, t.TempDir(), language, text); len(findings) == 0 {
						t.Errorf("no finding for the %s slip after %q", slip, file.Text[at-30:at])
					}
				}
			}
		})
	}
}

// BenchmarkKeystroke is the work of the keystroke rows without the protocol, for profiles.
func BenchmarkKeystroke(b *testing.B) {
	for _, language := range corpus.Languages {
		file := corpus.Generate(language, corpus.Large, 1)
		texts := slips(file.Text, file.Middle()[0])
		texts["clean"] = file.Text
		for _, kind := range []string{"clean", "letter", "bracket"} {
			b.Run(language+"/"+kind, func(b *testing.B) {
				folder := b.TempDir()
				b.ReportAllocs()
				for b.Loop() {
					check(b, folder, language, texts[kind])
				}
			})
		}
	}
}

func slips(text string, at int) map[string]string {
	return map[string]string{"letter": text[:at] + "x" + text[at:], "bracket": text[:at] + text[at+1:]}
}

func check(t testing.TB, folder, language, text string) (*workspace.Snapshot, *workspace.Unit, []workspace.Finding) {
	path := filepath.Join(folder, "large."+language)
	snapshot := workspace.New(workspace.Options{}).With(workspace.Change{Path: path, Buffer: source.NewFile(path, text)})
	unit, err := snapshot.Unit(path)
	if err != nil {
		t.Fatal(err)
	}
	findings, err := snapshot.Findings(t.Context(), unit)
	if err != nil {
		t.Fatal(err)
	}
	return snapshot, unit, findings
}
