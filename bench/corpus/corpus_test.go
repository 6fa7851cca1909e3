package corpus_test

import (
	"encoding/json"
	"errors"
	"io"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/symls/symls/bench/corpus"
	"github.com/symls/symls/internal/ide"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/workspace"
)

func TestProgramsAreCleanUntilAMistake(t *testing.T) {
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
				for mistake, text := range mistakes(file.Text, at) {
					if _, _, findings := check(t, t.TempDir(), language, text); len(findings) == 0 {
						t.Errorf("no finding for the %s mistake after %q", mistake, file.Text[at-30:at])
					}
				}
			}
		})
	}
}

// The flow analysis widens only on a large program, and that must cause no finding.
func TestLargeProgramsAreClean(t *testing.T) {
	for _, language := range corpus.Languages {
		_, _, findings := check(t, t.TempDir(), language, corpus.Generate(language, corpus.Large, 1).Text)
		if len(findings) > 0 {
			t.Errorf("%s has %d findings, the first of them: %s", language, len(findings), findings[0].Message)
		}
	}
}

// The peer's work depends on the number of values more than on bytes, so that must not be in our favour.
func TestJSONIsAsDenseAsThePrograms(t *testing.T) {
	values, nodes := 0, 0
	decoder := json.NewDecoder(strings.NewReader(corpus.Generate(corpus.JSON, corpus.Tenth, 1).Text))
	for token, err := decoder.Token(); !errors.Is(err, io.EOF); token, err = decoder.Token() {
		if err != nil {
			t.Fatal(err)
		}
		if token != json.Delim('}') && token != json.Delim(']') {
			values++
		}
	}
	for _, language := range corpus.Languages {
		_, unit, _ := check(t, t.TempDir(), language, corpus.Generate(language, corpus.Tenth, 1).Text)
		nodes += len(slices.Collect(unit.Tree.Root().Walk()))
	}
	if mean := nodes / len(corpus.Languages); values > mean || values < mean*9/10 {
		t.Errorf("the JSON has %d keys and values, and a program has %d nodes on average", values, mean)
	}
}

// BenchmarkKeystroke is the work of the keystroke rows without the protocol, for profiles.
func BenchmarkKeystroke(b *testing.B) {
	for _, language := range corpus.Languages {
		file := corpus.Generate(language, corpus.Large, 1)
		texts := mistakes(file.Text, file.Middle()[0])
		for _, kind := range []string{"letter", "bracket"} {
			b.Run(language+"/"+kind, func(b *testing.B) {
				before, unit, _ := check(b, b.TempDir(), language, file.Text)
				b.ReportAllocs()
				for b.Loop() {
					checkAfter(b, before, unit.File.Path, texts[kind])
				}
			})
		}
	}
}

func mistakes(text string, at int) map[string]string {
	return map[string]string{"letter": text[:at] + "x" + text[at:], "bracket": text[:at] + text[at+1:]}
}

func check(t testing.TB, folder, language, text string) (*workspace.Snapshot, *workspace.Unit, []workspace.Finding) {
	return checkAfter(t, workspace.New(workspace.Options{}), filepath.Join(folder, "large."+language), text)
}

func checkAfter(
	t testing.TB,
	before *workspace.Snapshot,
	path, text string,
) (*workspace.Snapshot, *workspace.Unit, []workspace.Finding) {
	snapshot := before.With(workspace.Change{Path: path, Buffer: source.NewFile(path, text)})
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
