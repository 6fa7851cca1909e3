package ide

import (
	"maps"
	"slices"
	"strings"

	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/workspace"
)

// A place identifies an occurrence among all the programs that hold its file.
type place struct {
	path  string
	start int
}

func placeOf(at source.Location) place { return place{at.File.Path, at.Start} }

// An entity is what one name stands for throughout the workspace. Each program that holds a file has symbols of its own
// for it, and two symbols are the same entity if they have an occurrence in common.
type entity struct {
	// symbols holds the entity's symbols in each program that holds a file in which it occurs.
	symbols map[*workspace.Unit][]*model.Symbol
	// occurrences are in order, and one for each place.
	occurrences []model.Occurrence
}

// entityOf collects symbols until no program has another that shares an occurrence with those found.
func (d Document) entityOf(start mention) entity {
	e := entity{symbols: map[*workspace.Unit][]*model.Symbol{}}
	places := map[place]model.Occurrence{placeOf(start.Location): *start.Occurrence}
	taken, searched := map[*model.Symbol]bool{}, map[string]bool{}
	search := func(path string) {
		if !searched[path] {
			searched[path] = true
			for _, unit := range d.programsHolding(path) {
				if _, listed := e.symbols[unit]; !listed {
					e.symbols[unit] = nil
				}
			}
		}
	}
	search(d.File.Path)
	for grew := true; grew; {
		grew = false
		for _, unit := range slices.Collect(maps.Keys(e.symbols)) {
			for _, symbol := range unit.Program.Names().Symbols {
				if taken[symbol] || !sameName(symbol, start.symbol) || !occursAmong(symbol, places) {
					continue
				}
				taken[symbol], grew = true, true
				e.symbols[unit] = append(e.symbols[unit], symbol)
				for _, occurrence := range symbol.Occurrences {
					if known, seen := places[placeOf(occurrence.Location)]; !seen || occurrence.Role > known.Role {
						places[placeOf(occurrence.Location)] = occurrence
					}
					search(occurrence.Location.File.Path)
				}
			}
		}
	}
	e.occurrences = slices.SortedFunc(
		maps.Values(places),
		func(a, b model.Occurrence) int { return a.Location.Compare(b.Location) },
	)
	return e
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
