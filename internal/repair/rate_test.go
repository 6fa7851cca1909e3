//go:build unix

package repair

import (
	"flag"
	"fmt"
	"path/filepath"
	"regexp"
	"runtime/debug"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/symls/symls/engines"
	"github.com/symls/symls/internal/language"
	"github.com/symls/symls/internal/mutate"
	"github.com/symls/symls/internal/runner"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/workspace"
)

var (
	programs   = flag.String("programs", "../../examples", "the folder of correct programs to make mistakes in")
	every      = flag.Int("every", 1201, "make only every nth mistake")
	first      = flag.Int("first", 0, "the number of the first mistake to make")
	only       = flag.String("only", "", "make only the mistakes whose \"LANGUAGE: KIND\" matches this pattern")
	candidates = flag.Int("candidates", 0, "bound each search by this, and not as --repair does")
	missed     = flag.Bool("missed", false, "list the mistakes that are not restored")
)

// TestRate makes single mistakes in correct programs, and counts how many of those that fail an example the search
// undoes. With -v it prints the tables that docs/repair.md describes.
func TestRate(t *testing.T) {
	defer debug.SetGCPercent(debug.SetGCPercent(400)) // as the command line does while its heap is small
	snapshot := workspace.New(workspace.Options{})
	paths, err := snapshot.Walk(t.Context(), *programs)
	if err != nil {
		t.Fatal(err)
	}
	snapshot = snapshot.WithMembers(paths)
	wanted, counts, number := regexp.MustCompile(*only), tally{}, 0
	for _, unit := range snapshot.Units(paths) {
		if unit.Language == language.Data {
			continue
		}
		if failing, _ := firstFailing(t, snapshot, unit.File.Path); failing != nil {
			t.Errorf("an example of %s fails without any mistake", failing.File.Path)
			continue
		}
		for _, mistake := range mutate.All(unit.Tree, unit.Language.Vocabulary(unit.Tree)) {
			if !wanted.MatchString(unit.Language.Name + ": " + string(mistake.Kind)) {
				continue
			}
			number++
			if (number-1)%*every != *first {
				continue
			}
			if result, fails := measure(t, snapshot, unit, mistake); fails {
				counts.add(unit.Language.Name, string(mistake.Kind), result)
			}
		}
	}
	t.Log("\n" + counts.tables())
	// The floor leaves room for the chance of a small sample.
	const floor = 75
	if all := counts[cell{total, total}]; len(all) == 0 || 100*all.count(restored) < floor*len(all) {
		t.Errorf("%s of the mistakes are restored, which is below %d%%", all.share(restored), floor)
	}
}

type ending int

const (
	restored ending = iota
	// wrong means that the best edit passes the examples, but does not give the original tokens.
	wrong
	notFound
)

type attempt struct {
	ending ending
	// isAmongBest means that one of the suggestions gives the original tokens.
	isAmongBest bool
	time        time.Duration
}

func measure(t *testing.T, snapshot *workspace.Snapshot, right *workspace.Unit, m mutate.Mistake) (attempt, bool) {
	file := m.Apply()
	snapshot = snapshot.With(workspace.Change{Path: file.Path, Buffer: file, Language: right.Language.ID})
	unit, outcomes := firstFailing(t, snapshot, file.Path)
	if unit == nil {
		return attempt{}, false
	}
	effort := Thorough
	if *candidates > 0 {
		// With no bound on the time, the rate is the same on a busy machine as on an idle one.
		effort = Effort{Candidates: *candidates}
	}
	request := Request{Snapshot: snapshot, Unit: unit, Outcomes: outcomes, Limits: exampleLimits, Effort: effort}
	start := processorTime(t)
	result, err := Search(t.Context(), request)
	if err != nil {
		t.Fatal(err)
	}
	a := attempt{ending: notFound, time: processorTime(t) - start}
	rank := slices.IndexFunc(result.Suggestions, func(s Suggestion) bool {
		text, err := file.Apply(s.Edits)
		return err == nil && tokensOf(right.Language.Parse(source.NewFile(file.Path, text))) == tokensOf(right.Tree)
	})
	a.isAmongBest = rank >= 0
	if rank == 0 {
		a.ending = restored
	} else if len(result.Suggestions) > 0 {
		a.ending = wrong
	}
	if *missed && (a.ending != restored || a.time > time.Second) {
		printMiss(m, result, a, rank)
	}
	return a, true
}

// exampleLimits has a time limit, since an endless loop over a growing list takes hours to use up its steps.
var exampleLimits = engines.Limits{Steps: 5_000_000, Memory: 256 << 20, Output: 1 << 20, Time: 2 * time.Second}

// firstFailing returns the first program with a failing example among a file and its importers, or nil. It also
// returns the outcomes of all that program's examples.
func firstFailing(t *testing.T, snapshot *workspace.Snapshot, path string) (*workspace.Unit, []runner.Outcome) {
	for _, unit := range append(snapshot.Units([]string{path}), snapshot.Importers(path)...) {
		r := runner.Runner{Snapshot: snapshot, Unit: unit, Options: engines.Options{Limits: exampleLimits}}
		var outcomes []runner.Outcome
		for _, example := range unit.Examples {
			outcome, err := r.RunExample(t.Context(), example)
			if err != nil {
				t.Fatal(err)
			}
			outcomes = append(outcomes, outcome)
		}
		if slices.ContainsFunc(outcomes, func(outcome runner.Outcome) bool { return !outcome.Status.OK() }) {
			return unit, outcomes
		}
	}
	return nil, nil
}

// processorTime returns what the process has used on all processors together.
func processorTime(t *testing.T) time.Duration {
	var usage syscall.Rusage
	if err := syscall.Getrusage(syscall.RUSAGE_SELF, &usage); err != nil {
		t.Fatal(err)
	}
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}

func printMiss(m mutate.Mistake, result Result, a attempt, rank int) {
	at := m.Edit.Location
	line := at.File.LineSpan(at.Line() - 1)
	before := strings.TrimSpace(at.File.Text[max(line.Start, at.Start-40):at.Start])
	after := at.File.Text[min(at.End, line.End):min(at.End+25, line.End)]
	fmt.Printf("%s: %s: %s«%s→%s»%s\n", at.Place(filepath.Base(at.File.Path)), m.Kind, before, brief(at.Text()),
		brief(m.Edit.NewText), after)
	fmt.Printf("    rank %d, %d tried in %v", rank+1, result.Tried, a.time.Round(time.Millisecond))
	for _, s := range result.Suggestions {
		fmt.Printf("; line %d: %s", s.Location.Line(), s.Title)
	}
	fmt.Println()
}

const total = "all"

type cell struct{ language, kind string }

type attempts []attempt

type tally map[cell]attempts

func (t tally) add(language, kind string, a attempt) {
	for _, c := range []cell{{language, kind}, {language, total}, {total, kind}, {total, total}} {
		t[c] = append(t[c], a)
	}
}

func (as attempts) count(e ending) int {
	return len(slices.DeleteFunc(slices.Clone(as), func(a attempt) bool { return a.ending != e }))
}

func (as attempts) share(e ending) string { return share(as.count(e), len(as)) }

func (as attempts) shareAmongBest() string {
	return share(len(slices.DeleteFunc(slices.Clone(as), func(a attempt) bool { return !a.isAmongBest })), len(as))
}

func share(some, all int) string { return fmt.Sprintf("%d/%d (%d%%)", some, all, 100*some/max(1, all)) }

func (as attempts) medianTime() string {
	sorted := slices.SortedFunc(slices.Values(as), func(a, b attempt) int { return int(a.time - b.time) })
	return fmt.Sprintf("%d ms", sorted[len(sorted)/2].time.Milliseconds())
}

func (t tally) tables() string {
	return t.table("Restored", func(as attempts) string { return as.share(restored) }) +
		t.table("Repaired wrongly", func(as attempts) string { return as.share(wrong) }) +
		t.table("Among the suggestions", attempts.shareAmongBest) +
		t.table("Median processor time", attempts.medianTime)
}

func (t tally) table(title string, figure func(attempts) string) string {
	var languages, kinds []string
	for _, l := range language.All {
		languages = append(languages, l.Name)
	}
	for _, kind := range mutate.Kinds {
		kinds = append(kinds, string(kind))
	}
	languages, kinds = append(languages, total), append(kinds, total)
	var text strings.Builder
	fmt.Fprintf(&text, "| %s | %s |\n", title, strings.Join(languages, " | "))
	fmt.Fprintf(&text, "|%s\n", strings.Repeat("---|", 1+len(languages)))
	for _, kind := range kinds {
		if len(t[cell{total, kind}]) == 0 {
			continue
		}
		text.WriteString("| " + kind + " |")
		for _, l := range languages {
			if as := t[cell{l, kind}]; len(as) > 0 {
				text.WriteString(" " + figure(as))
			}
			text.WriteString(" |")
		}
		text.WriteString("\n")
	}
	return text.String() + "\n"
}
