package ide

import (
	"maps"
	"slices"
	"strings"

	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/workspace"
)

// Links returns the document's own imports whose files were found.
func (d Document) Links() []model.Import {
	return slices.DeleteFunc(slices.Clone(d.Program.Common().Imports), func(imported model.Import) bool {
		return imported.Tree == nil || !d.owns(imported.Path.Location())
	})
}

// Definition returns the name at a cursor, and the places that define it, or else that give it a value.
func (d Document) Definition(offset int) (origin source.Location, targets []source.Location) {
	if imported, ok := d.importAt(offset); ok {
		return imported.Path.Location(), []source.Location{imported.Tree.File.At(0, 0)}
	}
	here, ok := d.mentionAt(offset)
	if ok {
		origin = here.Location
	} else if origin, here, ok = d.exampleMentionAt(offset); !ok {
		return origin, nil
	}
	occurrences := d.family(here).occurrences
	for _, role := range []model.Role{model.Definition, model.Write} {
		for _, occurrence := range occurrences {
			if occurrence.Role == role {
				targets = append(targets, occurrence.Location)
			}
		}
		if len(targets) > 0 {
			break
		}
	}
	return origin, targets
}

// References returns the occurrences, in every file, of the name or the imported file at a cursor.
func (d Document) References(offset int) []model.Occurrence {
	if imported, ok := d.importAt(offset); ok {
		return d.importsOf(imported.Tree.File.Path)
	}
	if here, ok := d.mentionAt(offset); ok {
		return d.family(here).occurrences
	}
	if _, there, ok := d.exampleMentionAt(offset); ok {
		return d.family(there).occurrences
	}
	return nil
}

// Highlights returns those of the References that are in the document.
func (d Document) Highlights(offset int) []model.Occurrence {
	return slices.DeleteFunc(d.References(offset), func(occurrence model.Occurrence) bool { return !d.owns(occurrence.Location) })
}

func (d Document) importsOf(path string) []model.Occurrence {
	var found []model.Occurrence
	for _, importer := range d.Snapshot.Importers(path) {
		for _, imported := range (Document{d.Snapshot, importer}).Links() {
			if imported.Tree.File.Path == path {
				found = append(found, model.Occurrence{Leaf: imported.Path, Location: imported.Path.Location()})
			}
		}
	}
	return found
}

// A place identifies an occurrence among all the programs that hold its file.
type place struct {
	path  string
	start int
}

func placeOf(at source.Location) place { return place{at.File.Path, at.Start} }

// A family is one name throughout the workspace. Each program that holds a file has symbols of its own for it, and two
// symbols are the same name if they have an occurrence in common.
type family struct {
	// symbols holds the name's symbols in each program that holds a file in which it occurs.
	symbols map[*workspace.Unit][]*model.Symbol
	// occurrences are in order, and one for each place.
	occurrences []model.Occurrence
}

func (d Document) family(start mention) family {
	f := family{symbols: map[*workspace.Unit][]*model.Symbol{}}
	places := map[place]model.Occurrence{placeOf(start.Location): *start.Occurrence}
	taken, searched := map[*model.Symbol]bool{}, map[string]bool{}
	search := func(path string) {
		if !searched[path] {
			searched[path] = true
			for _, unit := range d.programsHolding(path) {
				if _, listed := f.symbols[unit]; !listed {
					f.symbols[unit] = nil
				}
			}
		}
	}
	search(d.File.Path)
	for grew := true; grew; {
		grew = false
		for _, unit := range slices.Collect(maps.Keys(f.symbols)) {
			for _, symbol := range unit.Program.Names().Symbols {
				if taken[symbol] || !sameName(symbol, start.symbol) || !occursAmong(symbol, places) {
					continue
				}
				taken[symbol], f.symbols[unit], grew = true, append(f.symbols[unit], symbol), true
				for _, occurrence := range symbol.Occurrences {
					if known, seen := places[placeOf(occurrence.Location)]; !seen || occurrence.Role > known.Role {
						places[placeOf(occurrence.Location)] = occurrence
					}
					search(occurrence.Location.File.Path)
				}
			}
		}
	}
	f.occurrences = slices.SortedFunc(maps.Values(places), func(a, b model.Occurrence) int { return a.Location.Compare(b.Location) })
	return f
}

// programsHolding returns the file's own program, and those of its importers.
func (d Document) programsHolding(path string) []*workspace.Unit {
	units := append(d.Snapshot.Units([]string{path}), d.Snapshot.Importers(path)...)
	return slices.DeleteFunc(units, func(unit *workspace.Unit) bool { return unit.Language != d.Language })
}

func sameName(a, b *model.Symbol) bool { return strings.EqualFold(a.Name, b.Name) }

func occursAmong(symbol *model.Symbol, places map[place]model.Occurrence) bool {
	return slices.ContainsFunc(symbol.Occurrences, func(occurrence model.Occurrence) bool {
		_, found := places[placeOf(occurrence.Location)]
		return found
	})
}
