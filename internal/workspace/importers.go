package workspace

import (
	"iter"
	"slices"
)

// Importers returns the members that name the file, directly or through their other imports, in the order of their
// paths. A virtual document does not count as an importer of the files that it falls back on.
func (s *Snapshot) Importers(path string) []*Unit {
	s.buildMembers.Do(func() { s.Units(s.unbuiltMembers()) })
	s.mu.Lock()
	defer s.mu.Unlock()
	importers, known := s.importers[path]
	if known {
		return importers
	}
	for importer := range s.importerPaths(path) {
		slot, _ := s.graph.slots.Get(importer)
		importers = append(importers, slot.unit)
	}
	s.importers[path] = slices.Clip(importers)
	return s.importers[path]
}

// importerPaths yields those importers of a file that have been built. The caller holds the lock.
func (s *Snapshot) importerPaths(path string) iter.Seq[string] {
	return func(yield func(string) bool) {
		for e := range s.graph.dependents(path) {
			if e.imported && s.isMember(e.unit) && SameOrigin(e.unit, path) && !yield(e.unit) {
				return
			}
		}
	}
}

func (s *Snapshot) builtImporters(path string) (slots []*unitSlot) {
	s.mu.Lock()
	defer s.mu.Unlock()
	for importer := range s.importerPaths(path) {
		slot, _ := s.graph.slots.Get(importer)
		slots = append(slots, slot)
	}
	return slots
}

func (s *Snapshot) hasBuiltImporter(path string) bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	for range s.importerPaths(path) {
		return true
	}
	return false
}

func (s *Snapshot) unbuiltMembers() []string {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.graph.unbuilt.Keys()
}

// Units returns the units of those paths that have one, in order, and builds them in parallel.
func (s *Snapshot) Units(paths []string) []*Unit { return unitsOf(InParallel(paths, s.slot)) }

// UnlinkedUnits is like Units, but gives what UnlinkedUnit does.
func (s *Snapshot) UnlinkedUnits(paths []string) []*Unit {
	return unitsOf(InParallel(paths, s.unlinkedSlot))
}

func unitsOf(slots []*unitSlot) []*Unit {
	units := make([]*Unit, 0, len(slots))
	for _, slot := range slots {
		if slot.unit != nil {
			units = append(units, slot.unit)
		}
	}
	return units
}
