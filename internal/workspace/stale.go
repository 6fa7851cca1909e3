package workspace

import (
	"errors"
	"io/fs"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/symls/symls/internal/vfs"
)

// Stale checks all that the snapshot has learnt from the file system: the texts of files, which files are missing,
// where links lead and what folders hold. It returns a change for each path at which that is no longer true.
func (s *Snapshot) Stale() []Change {
	s.mu.Lock()
	paths, slots := s.entries.Keys(), s.graph.slots.Values()
	s.mu.Unlock()
	check := s.newStaleCheck()
	check.lowerCaseNames = map[string]map[string]bool{}
	return check.run(paths, slots)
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
	return s.newStaleCheck().run(sortedSet(paths), slots)
}

// A staleCheck compares a snapshot with the file system as it is now.
type staleCheck struct {
	snapshot *Snapshot
	files    vfs.FS
	resolver *vfs.Resolver
	listings map[string][]string
	// lowerCaseNames holds the names in each folder. Most paths to check are those of missing files, such as a
	// program's example files, and in a whole workspace one listing is cheaper than a look at each. It is nil for a few
	// paths.
	lowerCaseNames map[string]map[string]bool
}

func (s *Snapshot) newStaleCheck() *staleCheck {
	files := s.options.FS
	return &staleCheck{snapshot: s, files: files, resolver: vfs.NewResolver(files), listings: map[string][]string{}}
}

func (c *staleCheck) run(paths []string, slots []*unitSlot) []Change {
	stale := map[string]bool{}
	for _, path := range paths {
		if c.fileHasChanged(path) {
			stale[path] = true
		}
	}
	for _, slot := range slots {
		for spelt, resolved := range slot.realPaths {
			if c.realPath(underlying(spelt)) != resolved {
				stale[spelt] = true
			}
		}
		for folder, names := range slot.listings {
			if !slices.Equal(c.list(folder), names) {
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

func (c *staleCheck) fileHasChanged(path string) bool {
	c.snapshot.mu.Lock()
	entry, wasRead := c.snapshot.entries.Get(path)
	c.snapshot.mu.Unlock()
	if !wasRead {
		return false
	}
	entry.load(c.files, path) // which another goroutine may have begun
	if errors.Is(entry.err, fs.ErrNotExist) && c.isUnlisted(path) {
		return false
	}
	return !entry.isCurrent(c.files, path)
}

func (c *staleCheck) realPath(path string) string {
	if c.isUnlisted(path) {
		return filepath.Join(c.resolver.RealPath(filepath.Dir(path)), filepath.Base(path))
	}
	return c.resolver.RealPath(path)
}

func (c *staleCheck) list(folder string) []string {
	if c.listings[folder] == nil {
		c.listings[folder] = listFolder(c.files, folder)
	}
	return c.listings[folder]
}

// isUnlisted reports whether the listing of a path's folder shows that there is nothing at the path.
func (c *staleCheck) isUnlisted(path string) bool {
	folder := filepath.Dir(path)
	if c.lowerCaseNames == nil || folder == path {
		return false
	}
	names, known := c.lowerCaseNames[folder]
	if !known {
		names = map[string]bool{}
		for _, name := range c.list(folder) {
			names[strings.ToLower(strings.TrimSuffix(name, "/"))] = true
		}
		c.lowerCaseNames[folder] = names
	}
	// An empty listing may be that of a folder that cannot be listed, and a name that is not ASCII has several forms.
	name := filepath.Base(path)
	return len(names) > 0 && isASCII(name) && !names[strings.ToLower(name)]
}

func isASCII(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool { return r > '~' })
}
