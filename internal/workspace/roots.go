package workspace

// A unit holds all that its file imports, so building one for each file of a chain would take quadratic time. To check
// a file it is enough to build the outermost programs that import it. They are found from unlinked units, in which each
// imported file is taken to be empty.

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"

	"github.com/symls/symls/internal/model"
)

// Roots returns the programs that give the unit its meaning, in the order of their paths: its outermost importers, in a
// language where they matter, or else the unit itself. Of programs that start one another in a cycle, one stands for
// all.
func (s *Snapshot) Roots(unit *Unit) []*Unit {
	path := unit.File.Path
	var roots []*Unit
	if unit.Language.JudgedByImporters {
		s.buildOutermost.Do(s.coverMembers)
		candidates := s.builtImporters(path)
		if len(candidates) == 0 && len(s.slot(path).cycle) > 0 {
			candidates = []*unitSlot{s.slot(path)}
		}
		for _, candidate := range candidates {
			if root := s.asRoot(candidate); root != nil && root.Language == unit.Language {
				roots = append(roots, root)
			}
		}
	}
	if len(roots) > 0 {
		slices.SortFunc(roots, func(a, b *Unit) int { return strings.Compare(a.File.Path, b.File.Path) })
		return slices.Compact(roots)
	}
	if unit.isUnlinked {
		unit = s.slot(path).unit
	}
	return []*Unit{unit}
}

// asRoot returns the slot's unit, or the one that stands for its cycle. It returns nil if that is not outermost.
func (s *Snapshot) asRoot(slot *unitSlot) *Unit {
	path := slot.unit.File.Path
	isOtherMember := func(other string) bool { return other != path && s.isMember(other) }
	if slices.ContainsFunc(slot.cycle, isOtherMember) {
		// A cycle of imports is an error, which each of its files reports for itself.
		if !slot.unit.Program.Common().Imports[0].Separate {
			return nil
		}
		first := s.slot(slot.cycle[slices.IndexFunc(slot.cycle, s.isMember)])
		if first.reaches(path) {
			slot = first
		}
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	for importer := range s.importerPaths(slot.unit.File.Path) {
		if !slot.reaches(importer) {
			return nil
		}
	}
	return slot.unit
}

// reaches reports whether the slot's program imports a file, directly or through others.
func (slot *unitSlot) reaches(path string) bool {
	_, found := slices.BinarySearch(slot.imports, path)
	return found
}

// coverMembers builds units until each member has one, or is imported by a member that has one.
func (s *Snapshot) coverMembers() {
	pending := slices.DeleteFunc(s.unbuiltMembers(), s.hasBuiltImporter)
	if len(pending) == 1 {
		s.slot(pending[0])
		return
	}
	imports, isImported := map[string][]string{}, map[string]bool{}
	for i, slot := range InParallel(pending, s.unlinkedSlot) {
		imports[pending[i]] = slot.imports
		for _, path := range slot.imports {
			isImported[path] = true
		}
	}
	s.Units(slices.DeleteFunc(slices.Clone(pending), func(path string) bool { return isImported[path] }))
	// What is left is in a cycle, or is imported by one.
	for _, path := range importersFirst(pending, imports) {
		if !s.hasBuiltImporter(path) {
			s.slot(path)
		}
	}
}

// importersFirst returns some paths in reverse postorder, in which a file comes before those that it imports, unless
// they import it too. Imports has a key for each path.
func importersFirst(paths []string, imports map[string][]string) []string {
	var order []string
	visited := map[string]bool{}
	var visit func(string)
	visit = func(path string) {
		imported, isListed := imports[path]
		if !isListed || visited[path] {
			return
		}
		visited[path] = true
		for _, next := range imported {
			visit(next)
		}
		order = append(order, path)
	}
	for _, path := range paths {
		visit(path)
	}
	slices.Reverse(order)
	return order
}

// cycleOf returns the files of a program that lead back to its own, that one included, or nil if no other does. Those
// in outer folders come first, as a program may not be able to name what is above its folder.
func cycleOf(program *model.Base) []string {
	importers := map[string][]string{}
	for _, imported := range program.Imports {
		if imported.Tree != nil && imported.Path.Exists() {
			path := imported.Tree.File.Path
			importers[path] = append(importers[path], imported.Path.Tree().File.Path)
		}
	}
	cycle := importersFirst([]string{program.Tree.File.Path}, importers)
	if len(cycle) < 2 {
		return nil
	}
	depth := func(path string) int { return strings.Count(path, string(filepath.Separator)) }
	slices.SortFunc(cycle, func(a, b string) int { return cmp.Or(depth(a)-depth(b), strings.Compare(a, b)) })
	return cycle
}
