package lsp

import (
	"context"
	"maps"
	"slices"

	"go.lsp.dev/uri"

	"github.com/symls/symls/internal/workspace"
)

// affectedFiles are those whose diagnostics may have changed since the closed files were last published.
type affectedFiles struct {
	// all means that any may have, or that other files are to be published than before.
	all   bool
	paths map[string]bool
}

func (a *affectedFiles) addPaths(paths []string) {
	if a.paths == nil {
		a.paths = map[string]bool{}
	}
	for _, path := range paths {
		a.paths[path] = true
	}
}

func (a *affectedFiles) add(other affectedFiles) {
	a.all = a.all || other.all
	a.addPaths(slices.Collect(maps.Keys(other.paths)))
}

// publishClosed covers the files in the folders, those that they and the open documents import, and the settings of
// both. After an edit it looks only at the files that the edit affects.
func (s *server) publishClosed(ctx context.Context) {
	s.mu.Lock()
	v, affected := s.view, s.unpublished
	s.unpublished = affectedFiles{}
	s.mu.Unlock()
	if affected.all {
		v.publishAllClosed(ctx)
	} else {
		v.publishAffected(ctx, slices.Collect(maps.Keys(affected.paths)))
	}
	if ctx.Err() != nil {
		s.mu.Lock()
		defer s.mu.Unlock()
		s.unpublished.add(affected)
	}
}

// publishAllClosed also clears what was said of any file that is no longer covered.
func (v *view) publishAllClosed(ctx context.Context) {
	paths := slices.DeleteFunc(v.snapshot.Members(), func(path string) bool { return !v.isInWorkspace(path) })
	for _, unit := range v.snapshot.Units(paths) {
		paths = append(paths, unit.Settings.Path)
		paths = append(paths, filesOf(unit)...)
	}
	slices.Sort(paths)
	current := map[uri.URI]bool{}
	for _, doc := range v.documents {
		current[doc.spelling] = true
	}
	for _, path := range slices.Compact(paths) {
		if path == "" || v.open[path] != nil {
			continue
		}
		findings := v.closedFindings(ctx, path)
		if ctx.Err() != nil {
			return
		}
		if len(findings) > 0 {
			current[v.uriOf(path)] = true
			v.push(v.uriOf(path), nil, findings)
		}
	}
	v.forgetAllBut(current)
}

// publishAffected publishes some files again, and those that they now import.
func (v *view) publishAffected(ctx context.Context, paths []string) {
	inWorkspace := slices.DeleteFunc(slices.Clone(paths), func(path string) bool { return !v.isInWorkspace(path) })
	for _, unit := range v.snapshot.Units(inWorkspace) {
		paths = append(paths, filesOf(unit)...)
	}
	slices.Sort(paths)
	for _, path := range slices.Compact(paths) {
		if v.open[path] != nil {
			continue
		}
		var findings []workspace.Finding
		if v.isInWorkspace(path) || v.isImportedByWorkspace(path) {
			findings = v.closedFindings(ctx, path)
		}
		if ctx.Err() != nil {
			return
		}
		v.push(v.uriOf(path), nil, findings)
	}
}

// isInWorkspace reports whether a file is open, or is one that a walk over the folders finds.
func (v *view) isInWorkspace(path string) bool {
	return v.open[path] != nil || v.listed[path] && v.inFolders(path)
}

func (v *view) isImportedByWorkspace(path string) bool {
	imports := func(unit *workspace.Unit) bool {
		return v.isInWorkspace(unit.File.Path) && slices.Contains(filesOf(unit), path)
	}
	// A virtual document is not among the importers of the files that it falls back on.
	return slices.ContainsFunc(v.snapshot.Importers(path), imports) ||
		slices.ContainsFunc(v.snapshot.Units(slices.Collect(maps.Keys(v.open))), imports)
}

// filesOf returns the paths of a program's own file and of those that it imports.
func filesOf(unit *workspace.Unit) []string {
	var paths []string
	for _, tree := range unit.Program.Common().Trees() {
		paths = append(paths, tree.File.Path)
	}
	return paths
}

func (v *view) closedFindings(ctx context.Context, path string) []workspace.Finding {
	unit, err := v.snapshot.Unit(path)
	if err != nil {
		return v.settingsFindings(path)
	}
	findings, _ := v.snapshot.Findings(ctx, unit) // the only error is the context's
	return findings
}

// forgetAllBut clears the diagnostics of every other file.
func (v *view) forgetAllBut(current map[uri.URI]bool) {
	// To the client, two spellings of a URI may be one file. If clearing one spelling has cleared the diagnostics that
	// were sent under another, they are sent again.
	spellings := map[uri.URI]uri.URI{}
	for spelling := range current {
		canonical, _ := uri.Parse(string(spelling))
		spellings[canonical] = spelling
	}
	for spelling := range v.published.pushed {
		if current[spelling] {
			continue
		}
		v.push(spelling, nil, nil)
		delete(v.published.pushed, spelling)
		canonical, _ := uri.Parse(string(spelling))
		if other, found := spellings[canonical]; found {
			delete(v.published.pushed, other)
			v.update(func(next *view) { next.affected.all = true })
		}
	}
	v.published.mu.Lock()
	defer v.published.mu.Unlock()
	maps.DeleteFunc(v.published.pulls, func(id uri.URI, _ string) bool { return v.documents[id] == nil })
}
