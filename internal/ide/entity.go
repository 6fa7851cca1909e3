package ide

import (
	"maps"
	"slices"
	"strings"

	"github.com/symls/symls/analysis"
	"github.com/symls/symls/internal/ide/assist"
	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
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

// units returns the programs that hold a file in which the entity occurs, in order.
func (e entity) units() []*workspace.Unit {
	byPath := func(a, b *workspace.Unit) int { return strings.Compare(a.File.Path, b.File.Path) }
	return slices.SortedFunc(maps.Keys(e.symbols), byPath)
}

// entityOf collects symbols until no program has another that shares an occurrence with those found. It also takes in
// the constants that the flow of values compares with those. ValuesOf gives a program's flow, or nil.
func (d Document) entityOf(start mention, valuesOf func(*workspace.Unit) analysis.Values) entity {
	s := entitySearch{
		Document: d,
		start:    start.symbol,
		symbols:  map[*workspace.Unit][]*model.Symbol{},
		places:   map[place]model.Occurrence{},
		searched: map[string]bool{},
	}
	s.add(*start.Occurrence)
	for s.grew {
		s.grew = false
		for _, unit := range slices.Collect(maps.Keys(s.symbols)) {
			s.addSymbols(unit)
			if assist.IsLocal(start.symbol) {
				continue
			}
			if values := valuesOf(unit); values != nil {
				s.addCompared(unit, values)
			}
		}
	}
	inOrder := func(a, b model.Occurrence) int { return a.Location.Compare(b.Location) }
	return entity{s.symbols, slices.SortedFunc(maps.Values(s.places), inOrder)}
}

type entitySearch struct {
	Document
	start    *model.Symbol
	symbols  map[*workspace.Unit][]*model.Symbol
	places   map[place]model.Occurrence
	searched map[string]bool
	grew     bool
}

func (s *entitySearch) add(occurrence model.Occurrence) {
	at := placeOf(occurrence.Location)
	if known, seen := s.places[at]; !seen || occurrence.Role > known.Role {
		s.places[at], s.grew = occurrence, true
	}
	if s.searched[at.path] {
		return
	}
	s.searched[at.path] = true
	for _, unit := range s.programsHolding(at.path) {
		if _, listed := s.symbols[unit]; !listed {
			s.symbols[unit] = nil
		}
	}
}

func (s *entitySearch) addSymbols(unit *workspace.Unit) {
	taken := map[*model.Symbol]bool{}
	for _, symbol := range s.symbols[unit] {
		taken[symbol] = true
	}
	for _, symbol := range unit.Program.Names().Symbols {
		if taken[symbol] || !sameName(symbol, s.start) || !occursAmong(symbol, s.places) {
			continue
		}
		s.symbols[unit] = append(s.symbols[unit], symbol)
		for _, occurrence := range symbol.Occurrences {
			s.add(occurrence)
		}
	}
}

func (s *entitySearch) addCompared(unit *workspace.Unit, values analysis.Values) {
	own := leavesOf(s.symbols[unit]...)
	isOwn := make(map[syntax.Node]bool, len(own))
	for _, leaf := range own {
		isOwn[leaf] = true
	}
	for _, leaf := range values.SameName(own) {
		at := leaf.Body()
		if leaf.Text() != s.start.Name {
			// The name is one part of a dotted one.
			offset := strings.LastIndex(at.Text(), s.start.Name)
			if offset < 0 {
				continue
			}
			at = at.File.At(at.Start+offset, at.Start+offset+len(s.start.Name))
		}
		if !isOwn[leaf] {
			s.add(model.Occurrence{Leaf: leaf, Location: at, Role: model.Read})
		}
	}
}

func leavesOf(symbols ...*model.Symbol) (leaves []syntax.Node) {
	for _, symbol := range symbols {
		for _, occurrence := range symbol.Occurrences {
			leaves = append(leaves, occurrence.Leaf)
		}
	}
	return leaves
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
