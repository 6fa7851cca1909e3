package workspace

import "slices"

// Importers returns the members that name the file, directly or through their other imports, in the order of their
// paths. A virtual document does not count as an importer of the files that it falls back on.
func (s *Snapshot) Importers(path string) []*Unit {
	s.buildMembers.Do(func() {
		s.mu.Lock()
		unbuilt := s.graph.unbuilt.Keys()
		s.mu.Unlock()
		s.Units(unbuilt)
	})
	s.mu.Lock()
	defer s.mu.Unlock()
	importers, known := s.importers[path]
	if known {
		return importers
	}
	for e := range s.graph.dependents(path) {
		if e.imported && s.isMember(e.unit) && SameOrigin(e.unit, path) {
			slot, _ := s.graph.slots.Get(e.unit)
			importers = append(importers, slot.unit)
		}
	}
	s.importers[path] = slices.Clip(importers)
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
