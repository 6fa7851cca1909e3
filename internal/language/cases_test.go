package language_test

// Each testdata/LANGUAGE/*.txtar is one case. Its files come first, and the first of them is the program. Then come
// steps, each with the text that it must give, which "go test -update" writes:
//
//	-- run INPUT --     the result, or "error: " and the report.
//	                    "--max-steps N" or "--max-memory SIZE" may follow INPUT
//	-- trace INPUT --   the steps
//	-- why INPUT --     the explanation. " => RESULT" may follow INPUT
//	-- check --         the findings
//	-- fix --           the files that the safe fixes change
//	-- fix TITLE --     the files that the first fix whose title starts with TITLE changes
//
// A run step also holds the engine to the observer's contract.

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/rogpeppe/go-internal/txtar"

	"github.com/symls/symls/engines"
	"github.com/symls/symls/internal/explain"
	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/repair"
	"github.com/symls/symls/internal/report"
	"github.com/symls/symls/internal/runner"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/workspace"
)

var update = flag.Bool("update", false, "rewrite the expected output in testdata, and docs/diagnostics.md")

var steps = map[string]func(*project, string){
	"run":   (*project).run,
	"trace": (*project).trace,
	"why":   (*project).why,
	"check": (*project).check,
	"fix":   (*project).fix,
}

func TestCases(t *testing.T) {
	paths, _ := filepath.Glob("testdata/*/*.txtar")
	for _, path := range paths {
		t.Run(strings.TrimSuffix(filepath.ToSlash(path)[len("testdata/"):], ".txtar"), func(t *testing.T) {
			t.Parallel()
			archive, err := txtar.ParseFile(path)
			must(t, err)
			files := 0
			for files < len(archive.Files) && steps[strings.Fields(archive.Files[files].Name)[0]] == nil {
				files++
			}
			if files == len(archive.Files) {
				t.Fatal("the case has no steps")
			}
			p := newProject(t, archive.Files[:files])
			for i := files; i < len(archive.Files); i++ {
				step := &archive.Files[i]
				kind, argument, _ := strings.Cut(step.Name, " ")
				p.text.Reset()
				steps[kind](p, argument)
				if *update {
					step.Data = []byte(p.text.String())
				} else if diff := cmp.Diff(string(step.Data), p.text.String()); diff != "" {
					t.Errorf("%s (-want +got):\n%s", step.Name, diff)
				}
			}
			if *update {
				must(t, os.WriteFile(path, txtar.Format(archive), 0o666))
			}
		})
	}
}

type project struct {
	t        *testing.T
	snapshot *workspace.Snapshot
	unit     *workspace.Unit
	paths    []string
	text     strings.Builder
	out      *report.Printer
}

func newProject(t *testing.T, files []txtar.File) *project {
	p := &project{t: t}
	p.out = &report.Printer{Writer: &p.text, Folder: workspace.RealPath(t.TempDir())}
	var changes []workspace.Change
	for _, file := range files {
		path := filepath.Join(p.out.Folder, file.Name)
		must(t, os.MkdirAll(filepath.Dir(path), 0o777))
		changes, p.paths = append(
			changes,
			workspace.Change{Path: path, Buffer: source.NewFile(path, string(file.Data))},
		), append(p.paths, path)
	}
	p.snapshot = workspace.New(workspace.Options{}).With(changes...)
	var err error
	p.unit, err = p.snapshot.Unit(p.paths[0])
	must(t, err)
	return p
}

func (p *project) runner(argument string) (runner.Runner, *source.File) {
	limits := engines.DefaultLimits()
	if input, size, found := strings.Cut(argument, "--max-memory "); found {
		var err error
		limits.Memory, err = engines.ParseSize(size)
		must(p.t, err)
		argument = input
	}
	if input, count, found := strings.Cut(argument, "--max-steps "); found {
		var err error
		limits.Steps, err = strconv.ParseInt(strings.TrimSpace(count), 10, 64)
		must(p.t, err)
		argument = input
	}
	r := runner.Runner{Snapshot: p.snapshot, Unit: p.unit, Options: engines.Options{Limits: limits}}
	argument = strings.TrimSpace(argument)
	if argument == "" {
		return r, nil
	}
	return r, source.NewFile(model.InputPath, argument)
}

func (p *project) run(argument string) {
	r, input := p.runner(argument)
	outcome, err := r.Run(p.t.Context(), input)
	must(p.t, err)
	if outcome.Failure != nil {
		p.out.Printf("error: ")
		p.out.Failure("", outcome.Failure)
	} else {
		p.out.Printf("%s\n", outcome.Output)
	}
	if outcome.Steps < 100_000 && outcome.Status != runner.Limit {
		p.observe(r, input, outcome)
	}
}

// observe runs again with an observer that looks at everything, which must change nothing.
func (p *project) observe(r runner.Runner, input *source.File, unobserved runner.Outcome) {
	const inspected = 200
	places, counts := map[source.Location]model.Place{}, map[engines.EventKind]int64{}
	for _, place := range p.unit.Program.Places() {
		places[place.Location] = place
	}
	r.Options.Observer = engines.ObserverFunc(func(event *engines.Event) error {
		if place, listed := places[event.Location]; event.Kind == engines.Before && listed && !place.Stops {
			return fmt.Errorf("a stop at line %d, where Places says there is none", event.Location.Line())
		}
		counts[event.Kind]++
		if counts[event.Kind] > inspected {
			return nil
		}
		return inspect(event.State)
	})
	observed, err := r.Run(p.t.Context(), input)
	must(p.t, err)
	if observed.Output != unobserved.Output || observed.Message != unobserved.Message ||
		observed.Steps != unobserved.Steps {
		p.t.Errorf("with an observer the run gives %+v, and without one %+v", observed, unobserved)
	}
	if observed.Failure == nil && (counts[engines.Stepped] != observed.Steps || counts[engines.Finished] != 1) {
		p.t.Errorf("%d steps gave %d Stepped and %d Finished events",
			observed.Steps, counts[engines.Stepped], counts[engines.Finished])
	}
	if observed.Failure != nil && observed.Steps > 0 && counts[engines.Failed] != 1 {
		p.t.Errorf("a run that failed gave %d Failed events", counts[engines.Failed])
	}
}

func inspect(state engines.State) error {
	state.Describe()
	if state.FrameCount() < 1 {
		return errors.New("a state has no frame")
	}
	for i := range min(3, state.FrameCount()) {
		for _, scope := range state.Frame(i).Scopes {
			for _, variable := range scope.Variables {
				value := variable.Value
				value.Summary(80)
				if len(value.Parts(0, min(5, value.Len()))) != min(5, value.Len()) {
					return fmt.Errorf("%s has fewer parts than its length", variable.Name)
				}
			}
		}
	}
	return nil
}

func (p *project) trace(argument string) {
	r, input := p.runner(argument)
	r.Options.Observer = runner.Tracer(p.out, p.out.Place)
	_, err := r.Run(p.t.Context(), input)
	must(p.t, err)
}

func (p *project) why(argument string) {
	var expected *source.File
	if input, result, found := strings.Cut(argument, " => "); found {
		argument, expected = input, source.NewFile(model.ExpectedPath, result)
	}
	r, input := p.runner(argument)
	example := explain.ExampleFor(p.unit.Examples, input)
	if expected != nil {
		example = model.Example{Input: input, Expected: expected}
	}
	answer, err := explain.Why(p.t.Context(), r, example, repair.Effort{Candidates: repair.Quick.Candidates})
	must(p.t, err)
	p.out.Answer(answer)
}

func (p *project) findings() []workspace.Finding {
	findings, err := p.snapshot.Check(context.Background(), p.paths[:1])
	must(p.t, err)
	return findings
}

func (p *project) check(string) {
	for _, finding := range p.findings() {
		p.out.Finding(finding)
	}
}

func (p *project) fix(title string) {
	fixed, _, err := p.snapshot.Fix(p.t.Context(), p.paths)
	must(p.t, err)
	edits := p.editsOf(title)
	for _, path := range p.paths {
		before, _ := p.snapshot.File(path)
		after, _ := fixed.File(path)
		text := after.Text
		if title != "" {
			text, err = before.Apply(edits)
			must(p.t, err)
		}
		if text != before.Text {
			p.out.Printf("%s", text)
		}
	}
}

func (p *project) editsOf(title string) []source.Edit {
	for _, finding := range p.findings() {
		for _, fix := range finding.Fixes {
			if strings.HasPrefix(fix.Title, title) {
				return fix.Edits
			}
		}
	}
	if title != "" {
		p.t.Fatalf("no fix has the title %q", title)
	}
	return nil
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
