package workspace

import (
	"maps"
	"slices"

	"github.com/symls/symls/internal/vfs"
)

// Stale checks all that the snapshot has learnt from the file system: the texts of files, which files are missing,
// where links lead and what folders hold. It returns a change for each path at which that is no longer true.
func (s *Snapshot) Stale() []Change {
	s.mu.Lock()
	paths, slots := s.entries.Keys(), s.graph.slots.Values()
	s.mu.Unlock()
	return s.stale(paths, slots)
}

// StaleIn is like Stale, but checks only what the units at some paths were built from, and builds them if need be.
func (s *Snapshot) StaleIn(units ...string) []Change {
	var paths []string
	var slots []*unitSlot
	for _, unit := range units {
		slot := s.slot(unit)
		slots = append(slots, slot)
		paths = append(paths, slot.dependencies...)
		paths = append(paths, s.Settings(unit).searched...)
	}
	return s.stale(sortedSet(paths), slots)
}

func (s *Snapshot) stale(paths []string, slots []*unitSlot) []Change {
	files, stale := s.options.FS, map[string]bool{}
	for _, path := range paths {
		s.mu.Lock()
		entry, wasRead := s.entries.Get(path)
		s.mu.Unlock()
		if wasRead && !entry.isCurrent(files, path) {
			stale[path] = true
		}
	}
	resolver, listings := vfs.NewResolver(files), map[string][]string{}
	for _, slot := range slots {
		for spelt, resolved := range slot.realPaths {
			if resolver.RealPath(underlying(spelt)) != resolved {
				stale[spelt] = true
			}
		}
		for folder, names := range slot.listings {
			if _, listed := listings[folder]; !listed {
				listings[folder] = listFolder(files, folder)
			}
			if !slices.Equal(listings[folder], names) {
				stale[folder] = true
			}
		}
	}
	var changes []Change
	for _, path := range slices.Sorted(maps.Keys(stale)) {
		changes = append(changes, Change{Path: path})
	}
	return changes
}
