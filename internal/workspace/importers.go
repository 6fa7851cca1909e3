package workspace

import (
	"os"
	"path/filepath"
	"slices"

	"github.com/symls/symls/internal/language"
	"github.com/symls/symls/internal/syntax"
)

// Importers returns the members that name the file: directly, or through their other imports.
func (s *Snapshot) Importers(path string) []*Unit {
	s.findImporters.Do(func() {
		s.importers = map[string][]*Unit{}
		for _, unit := range s.Units(s.Members()) {
			seen := map[string]bool{unit.File.Path: true}
			for _, imported := range unit.Program.Common().Imports {
				if tree := imported.Tree; tree != nil && !seen[tree.File.Path] {
					seen[tree.File.Path] = true
					s.importers[tree.File.Path] = append(s.importers[tree.File.Path], unit)
				}
			}
		}
	})
	return s.importers[path]
}

// Units returns the units of those paths that have one, in order, and builds them in parallel.
func (s *Snapshot) Units(paths []string) []*Unit {
	units := InParallel(paths, func(path string) *Unit {
		unit, _ := s.Unit(path)
		return unit
	})
	return slices.DeleteFunc(units, func(unit *Unit) bool { return unit == nil })
}

// Roots returns the programs that give the unit its meaning: its outermost importers, in a language where they matter,
// or else the unit itself.
func (s *Snapshot) Roots(unit *Unit) []*Unit {
	var roots []*Unit
	if unit.Language.JudgedByImporters {
		for _, importer := range s.Importers(unit.File.Path) {
			if importer.Language == unit.Language && len(s.Importers(importer.File.Path)) == 0 {
				roots = append(roots, importer)
			}
		}
	}
	if len(roots) == 0 {
		return []*Unit{unit}
	}
	return roots
}

// Neighbours returns the files in a folder, and in the two above it, whose names say that they may be in a language.
// That is where a file's importers are looked for when nothing else says where the project is.
func Neighbours(folder string, id syntax.Language) []string {
	var paths []string
	for range 3 {
		entries, _ := os.ReadDir(folder) // what cannot be listed cannot be checked either
		for _, entry := range entries {
			if byName, _ := language.ByName(entry.Name()); byName == id && !entry.IsDir() {
				paths = append(paths, RealPath(filepath.Join(folder, entry.Name())))
			}
		}
		folder = filepath.Dir(folder)
	}
	return paths
}
