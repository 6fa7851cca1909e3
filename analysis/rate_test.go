package analysis_test

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/symls/symls/internal/language"
	"github.com/symls/symls/internal/mutate"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/workspace"
)

var (
	folder = flag.String("folder", "../examples", "the correct programs, in a folder for each language")
	every  = flag.Int("every", 29, "make only every nth mistake")
	kinds  = flag.String("kinds", "", "make only the mistakes whose kind matches this regular expression")
	missed = flag.Bool("missed", false, "list the mistakes that are not flagged")
	bare   = flag.Bool("without-examples", false, "hide the examples from the checks")
)

// TestMistakes makes single mistakes in correct programs. Of those that change an example's result, it counts the ones
// that the checks flag. With -v it prints the table in docs/checks.md.
func TestMistakes(t *testing.T) {
	counts := tally{}
	for _, l := range language.All {
		t.Run(string(l.ID), func(t *testing.T) {
			path := filepath.Join(*folder, string(l.ID))
			if _, err := os.Stat(path); err != nil {
				t.Fatal(err)
			}
			p := loadProject(t, path)
			for _, unit := range p.snapshot.Units(p.paths) {
				mistakes := sample(mutate.All(unit.Tree, l.Vocabulary(unit.Tree)))
				for i, v := range workspace.InParallel(mistakes, p.judge) {
					counts.add(l.Name, mistakes[i].Kind, v)
					if *missed && (v == unflagged || v == elsewhere) {
						fmt.Printf("%s: %s\n", verdictNames[v], describe(mistakes[i]))
					}
				}
			}
			// The floor leaves room for the chance of a sample.
			const floor = 70
			if c := counts[cell{l.Name, typosAndBackslashes}]; c.harmful() == 0 || 100*c.flagged() < floor*c.harmful() {
				t.Errorf("%s of the %s are flagged, which is below %d%%", c, typosAndBackslashes, floor)
			}
		})
	}
	t.Log("\n" + counts.table())
}

func sample(mistakes []mutate.Mistake) []mutate.Mistake {
	wanted := regexp.MustCompile(*kinds)
	var chosen []mutate.Mistake
	for i, mistake := range mistakes {
		if i%*every == 0 && wanted.MatchString(string(mistake.Kind)) {
			chosen = append(chosen, mistake)
		}
	}
	return chosen
}

// describe shows a mistake in its line.
func describe(m mutate.Mistake) string {
	at := m.Edit.Location
	line := at.File.LineSpan(at.Line() - 1)
	before := strings.TrimLeft(at.File.Text[line.Start:at.Start], " \t")
	after := at.File.Text[min(at.End, line.End):line.End]
	return fmt.Sprintf("%s: %s:%d: %s«%s→%s»%s", m.Kind, filepath.Base(at.File.Path), at.Line(),
		before, source.Shorten(at.Text(), 40), strings.TrimSpace(m.Edit.NewText), after)
}

// A verdict is what becomes of a mistake.
type verdict int

const (
	harmless verdict = iota
	unflagged
	// elsewhere means that there is an error or a warning, which does not name the mistake's line.
	elsewhere
	// related means that a related place of a finding is on the mistake's line.
	related
	atMistake
)

var verdictNames = [...]string{"harmless", "no finding", "elsewhere", "at a related place", "at the mistake"}

func (p project) judge(m mutate.Mistake) verdict {
	path, mistyped := m.Edit.Location.File.Path, p.with(m)
	affected := []string{path}
	for _, importer := range p.snapshot.Importers(path) {
		affected = append(affected, importer.File.Path)
	}
	isBroken := func(path string) bool { return !slices.Equal(p.run(mistyped, path), p.results[path]) }
	if !slices.ContainsFunc(affected, isBroken) {
		return harmless
	}
	best := unflagged
	for _, finding := range p.alarms(mistyped, affected) {
		// A false alarm that was there before the mistake earns nothing.
		if !p.falseAlarms[keyOf(finding)] {
			best = max(best, nearness(m, finding.Diagnostic))
		}
	}
	return best
}

func nearness(m mutate.Mistake, d source.Diagnostic) verdict {
	mistake := m.Edit.Location
	isOnLine := func(at source.Location) bool {
		return at.File != nil && at.File.Path == mistake.File.Path && at.Line() == mistake.Line()
	}
	switch {
	case isOnLine(d.Location):
		return atMistake
	case slices.ContainsFunc(d.Related, func(note source.Note) bool { return isOnLine(note.Location) }):
		return related
	}
	return elsewhere
}
