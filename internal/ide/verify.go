package ide

import (
	"context"
	"maps"
	"path/filepath"
	"slices"
	"sort"
	"strings"
	"time"

	"github.com/symls/symls/analysis"
	"github.com/symls/symls/internal/language"
	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/runner"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
	"github.com/symls/symls/internal/workspace"
)

// applied returns the snapshot in which some edits have been made, so that a change can be tried before it is offered.
func (d Document) applied(edits []source.Edit) (*workspace.Snapshot, error) {
	var changes []workspace.Change
	done := map[string]bool{}
	for _, edit := range edits {
		file := edit.Location.File
		if done[file.Path] {
			continue
		}
		done[file.Path] = true
		text, err := file.Apply(edits)
		if err != nil {
			return nil, err
		}
		change := workspace.Change{Path: file.Path, Buffer: source.NewFile(file.Path, text), Language: d.Language.ID}
		if byName, _ := language.ByName(file.Path); byName == syntax.Data {
			change.Language = byName
		}
		changes = append(changes, change)
	}
	return d.Snapshot.With(changes...), nil
}

// newError returns the message of an error whose code the checks give more often after an edit than before, or "".
func newError(ctx context.Context, before, after *workspace.Unit) string {
	counts := map[string]int{}
	for _, diagnostic := range before.Language.Check(ctx, before.Program) {
		counts[diagnostic.Code]++
	}
	for _, diagnostic := range after.Language.Check(ctx, after.Program) {
		counts[diagnostic.Code]--
		code, _ := language.LookupCode(diagnostic.Code)
		if counts[diagnostic.Code] < 0 && code.Severity == analysis.Error {
			return diagnostic.Message
		}
	}
	return ""
}

// A passingSet says which examples of some programs pass before a change.
type passingSet struct {
	units []*workspace.Unit
	// indexes are those of each unit's examples that pass.
	indexes   map[*workspace.Unit][]int
	runnerFor func(*workspace.Snapshot, *workspace.Unit) runner.Runner
}

// passingExamples runs the examples of some programs. If isThorough, each gets its full limits, and one that exceeds
// them is a Refusal. Otherwise the slow ones are left out, which suits a change that is known to be safe.
func (d Document) passingExamples(ctx context.Context, units []*workspace.Unit, isThorough bool) (passingSet, error) {
	passing := passingSet{units, map[*workspace.Unit][]int{}, liveRunner}
	if isThorough {
		passing.runnerFor = Runner
	}
	for _, unit := range units {
		deadline := time.Now().Add(liveFileTime)
		for i, example := range unit.Examples {
			if !isThorough && time.Now().After(deadline) {
				break
			}
			outcome, err := passing.runnerFor(d.Snapshot, unit).RunExample(ctx, example)
			switch {
			case err != nil:
				return passing, err
			case outcome.Status.OK():
				passing.indexes[unit] = append(passing.indexes[unit], i)
			case isThorough && outcome.Status == runner.Limit:
				return passing, refuse("the example %s at %s does not finish, so the change cannot be checked: %s",
					runner.BriefInput(example.Input), d.assist().DescribePlace(example.Location), outcome.Message)
			}
		}
	}
	return passing, nil
}

// checkExamples refuses edits after which an example that passed no longer does.
func (d Document) checkExamples(ctx context.Context, passing passingSet, edits []source.Edit) error {
	after, err := d.applied(edits)
	if err != nil {
		return err
	}
	for _, unit := range passing.units {
		edited, err := after.Unit(unit.File.Path)
		if err != nil || len(edited.Examples) != len(unit.Examples) ||
			len(edited.Tree.Diagnostics) > len(unit.Tree.Diagnostics) {
			return refuse("that would break the comments that hold the examples")
		}
		for _, i := range passing.indexes[unit] {
			now, err := passing.runnerFor(after, edited).RunExample(ctx, edited.Examples[i])
			if err != nil {
				return err
			}
			if now.Status.OK() {
				continue
			}
			effect, example := "fail ("+now.Message+")", unit.Examples[i]
			if now.Status == runner.Limit {
				effect = "no longer finish"
			}
			return refuse("that would change what the program does: the example %s at %s would %s",
				runner.BriefInput(example.Input), d.assist().DescribePlace(example.Location), effect)
		}
	}
	return ctx.Err()
}

// checkQuickExamples is checkExamples for those examples of the document and its importers that are quick to run.
func (d Document) checkQuickExamples(ctx context.Context, edits []source.Edit) error {
	passing, err := d.passingExamples(ctx, d.programsHolding(d.File.Path), false)
	if err != nil {
		return err
	}
	return d.checkExamples(ctx, passing, edits)
}

// A shift says where edits move the text that they leave alone.
type shift struct {
	// edits are in order, and growth holds the bytes that its file has gained up to and including each.
	edits  []source.Edit
	growth []int
}

func newShift(edits []source.Edit) shift {
	s := shift{edits: distinct(slices.Clone(edits)), growth: make([]int, len(edits))}
	for i, edit := range s.edits {
		s.growth[i] = len(edit.NewText) - (edit.Location.End - edit.Location.Start)
		if i > 0 && s.edits[i-1].Location.File.Path == edit.Location.File.Path {
			s.growth[i] += s.growth[i-1]
		}
	}
	return s
}

// of returns the place at which a location starts after the edits.
func (s shift) of(at source.Location) place {
	start := at.File.At(at.Start, at.Start)
	before := sort.Search(len(s.edits), func(i int) bool { return s.edits[i].Location.Compare(start) >= 0 }) - 1
	if before < 0 || s.edits[before].Location.File.Path != at.File.Path {
		return placeOf(at)
	}
	return place{at.File.Path, at.Start + s.growth[before]}
}

// checkBindings refuses edits after which the occurrences do not fall into the same symbols as before, or that add
// an error, such as a second definition.
func (d Document) checkBindings(ctx context.Context, units []*workspace.Unit, edits []source.Edit, name string) error {
	after, err := d.applied(edits)
	if err != nil {
		return err
	}
	shift := newShift(edits)
	for _, unit := range units {
		edited, err := after.Unit(unit.File.Path)
		if err != nil || len(edited.Program.Common().Errors()) > len(unit.Program.Common().Errors()) {
			return refuse("%s cannot be a name here", name)
		}
		before, now := bindings(unit.Program, shift.of), bindings(edited.Program, placeOf)
		if maps.Equal(before, now) {
			if clash := newError(ctx, unit, edited); clash != "" {
				return refuse("that would be an error: %s", clash)
			}
			continue
		}
		for _, symbol := range unit.Program.Names().Symbols {
			if len(symbol.Occurrences) == 0 ||
				symbol.Name != name && (!d.hooks().FoldsCase || !strings.EqualFold(symbol.Name, name)) {
				continue
			}
			for _, occurrence := range symbol.Occurrences {
				if at := shift.of(occurrence.Location); before[at] != now[at] {
					return refuse("%s would clash with the %s at %s",
						name, symbol.Name, d.assist().DescribePlace(symbol.Occurrences[0].Location))
				}
			}
		}
		if d.Language.Vocabulary(d.Tree).Lookup(name) != nil {
			return refuse("%s is a word of the language, so the program would change its meaning", name)
		}
		return refuse("with the name %s, some of what is written in %s would change its meaning",
			name, filepath.Base(unit.File.Path))
	}
	return nil
}

// A binding stands for the symbol of an occurrence, by what survives a rename.
type binding struct {
	first place
	size  int
}

func bindings(program model.Program, where func(source.Location) place) map[place]binding {
	all := map[place]binding{}
	for _, symbol := range program.Names().Symbols {
		for _, occurrence := range symbol.Occurrences {
			all[where(occurrence.Location)] = binding{where(symbol.Occurrences[0].Location), len(symbol.Occurrences)}
		}
	}
	return all
}
