package ide

// A rename does not reason about each language's rules of scope. It makes the edits in a snapshot of its own, reads the
// programs again, and refuses unless every name is bound as it was, the flow of values brings the same constants
// together, and every example that passed still does.

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/symls/symls/internal/ide/assist"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/workspace"
)

// A Refusal says why a change is not made.
type Refusal string

func (r Refusal) Error() string { return string(r) }

func refuse(format string, args ...any) error { return Refusal(fmt.Sprintf(format, args...)) }

// PrepareRename returns the place and the text of the name at a cursor, or a Refusal. The place is zero if there is no
// name.
func (d Document) PrepareRename(offset int) (source.Location, string, error) {
	here, err := d.renamable(offset)
	if err != nil || here.symbol == nil {
		return source.Location{}, "", err
	}
	return here.Location, here.symbol.Name, nil
}

// Rename returns the edits, in every file and example, that give the name at a cursor a new one, or a Refusal.
func (d Document) Rename(ctx context.Context, offset int, name string) ([]source.Edit, error) {
	here, err := d.renamable(offset)
	if err != nil || here.symbol == nil {
		return nil, err
	}
	if strings.TrimSpace(name) == "" {
		return nil, refuse("a name cannot be empty")
	}
	if refuseName := d.hooks().RefuseName; refuseName != nil {
		if reason := refuseName(here.symbol, name); reason != "" {
			return nil, Refusal(reason)
		}
	}
	entity, document := d.entityOf(here, (*workspace.Unit).Values), d.assist()
	var edits []source.Edit
	for _, occurrence := range entity.occurrences {
		edits = append(edits, occurrence.Location.Replace(document.SpellName(occurrence, name)))
	}
	units := entity.units()
	if !assist.IsLocal(here.symbol) {
		if err := d.checkCompleteness(units, edits, here.symbol.Name); err != nil {
			return nil, err
		}
	}
	if err := d.checkWithLanguage(units, edits, assist.Rename{Old: here.symbol.Name, New: name}); err != nil {
		return nil, err
	}
	if err := d.checkBindings(ctx, units, edits, name); err != nil {
		return nil, err
	}
	isLocal := assist.IsLocal(here.symbol)
	if !isLocal && d.Language.Values != nil {
		if err := d.checkObstacles(entity, here.symbol.Name); err != nil {
			return nil, err
		}
		if err := d.checkNewMeetings(here, edits, name); err != nil {
			return nil, err
		}
	}
	// The bindings prove the rename of a local name, so its examples get no more time than while the user types.
	passing, err := d.passingExamples(ctx, units, !isLocal)
	if err != nil {
		return nil, err
	}
	// The same word in an example may be the name or mere data. So it is renamed in inputs and outputs, then in inputs
	// only, then in neither, and the first choice under which the examples still pass is taken.
	inputs, outputs := d.renameInExamples(entity, name)
	var first error
	for _, extra := range [][]source.Edit{slices.Concat(inputs, outputs), inputs, nil} {
		all := slices.Concat(edits, extra)
		err := d.checkExamples(ctx, passing, all)
		if err == nil || ctx.Err() != nil {
			return all, err
		}
		first = cmp.Or(first, err)
	}
	return nil, first
}

// checkWithLanguage lets the language compare each program with what a rename makes of it.
func (d Document) checkWithLanguage(units []*workspace.Unit, edits []source.Edit, rename assist.Rename) error {
	check := d.hooks().CheckRename
	if check == nil {
		return nil
	}
	after, err := d.applied(edits)
	if err != nil {
		return err
	}
	for _, unit := range units {
		edited, err := after.Unit(unit.File.Path)
		if err != nil {
			return err
		}
		rename.Before, rename.After = unit.Program, edited.Program
		if err := check(d.assist(), rename); err != nil {
			return Refusal(err.Error())
		}
	}
	return nil
}

func (d Document) renamable(offset int) (mention, error) {
	here, ok := d.mentionAt(offset)
	if _, isImport := d.importAt(offset); !ok || isImport {
		return mention{}, nil
	}
	if here.symbol.Fixed {
		return here, refuse("%s has its name from the language, so it cannot be renamed", here.symbol.Name)
	}
	return here, nil
}

func distinct(edits []source.Edit) []source.Edit {
	slices.SortFunc(edits, func(a, b source.Edit) int { return a.Location.Compare(b.Location) })
	return slices.Compact(edits)
}
