package lsp

import (
	"context"
	"errors"
	"maps"
	"path/filepath"
	"slices"
	"time"

	"go.lsp.dev/protocol"

	"github.com/symls/symls/internal/language"
	"github.com/symls/symls/internal/workspace"
)

// A scanReport is what is kept of the last complete scan.
type scanReport struct {
	finished time.Time
	// visited is the number of names that it came across.
	visited int
	// unreadable names the folders that it could not read, or is "".
	unreadable string
}

// wasQuick reports whether the workspace is small enough to be scanned for every keystroke, in a few milliseconds.
func (r *scanReport) wasQuick() bool { return r.visited <= 200 }

// isOld reports whether another scan would still leave the scans about a hundredth of the time.
func (r *scanReport) isOld() bool {
	return time.Since(r.finished) > time.Duration(r.visited)*2*time.Millisecond
}

// scan brings the server up to date with the whole file system. It reads the workspace's files before it makes them
// members, so that no request waits for that.
func (s *server) scan(ctx context.Context) {
	const batchSize = 64
	progress := s.startProgress(ctx, nil, "Reading the workspace", nil)
	defer progress.end()
	s.followFolderLinks()
	v := s.currentView()
	v.followLinks(slices.Collect(maps.Keys(v.documents))...)
	s.forgetStale()

	v = s.currentView()
	search := v.snapshot.NewSearch()
	listed := v.searchWorkspace(ctx, search)
	for done := 0; done < len(search.Paths) && ctx.Err() == nil; done += batchSize {
		progress.report(done, len(search.Paths))
		s.currentView().snapshot.Units(search.Paths[done:min(done+batchSize, len(search.Paths))])
	}
	if ctx.Err() != nil {
		return
	}
	s.recordScan(search)
	if v.snapshot.WithMembers(search.Paths) == v.snapshot && maps.Equal(listed, v.listed) {
		return
	}
	s.update(func(v *view) {
		v.snapshot, v.listed = v.snapshot.WithMembers(search.Paths), listed
		v.affected.all = true
	})
	s.refreshFromOtherFiles()
}

// forgetStale makes the server forget all that the file system no longer agrees with.
func (s *server) forgetStale() {
	if changes := s.currentView().snapshot.Stale(); len(changes) > 0 {
		s.update(func(v *view) { v.apply(changes...) })
	}
}

// recordScan logs what could not be read, unless the last scan has said the same.
func (s *server) recordScan(search *workspace.Search) {
	report := &scanReport{finished: time.Now(), visited: search.Visited}
	if err := errors.Join(search.Errors...); err != nil {
		report.unreadable = err.Error()
	}
	last := s.lastScan.Swap(report)
	if report.unreadable != "" && (last == nil || last.unreadable != report.unreadable) {
		s.log(protocol.MessageTypeWarning, "%s", report.unreadable)
	}
}

// searchWorkspace finds the files in the folders, which it returns. It then adds the likely importers of the open files
// that are not among them.
func (v *view) searchWorkspace(ctx context.Context, search *workspace.Search) (listed map[string]bool) {
	for _, folder := range v.folders {
		search.Walk(ctx, folder.path)
	}
	listed = make(map[string]bool, len(search.Paths))
	for _, path := range search.Paths {
		listed[path] = true
	}
	for _, unit := range v.openFiles() {
		if !listed[unit.File.Path] {
			search.Neighbours(filepath.Dir(unit.File.Path), unit.Language.ID)
		}
	}
	return listed
}

// searchExhaustively returns every file that may import an open one, or one that an open one imports.
func (v *view) searchExhaustively(ctx context.Context) []string {
	// Outside the workspace nothing says how large a folder is, and it may be the user's home.
	const depthOutside = 2
	search := v.snapshot.NewSearch()
	search.Exhaustive = true
	for _, folder := range v.folders {
		search.Walk(ctx, folder.path)
	}
	searched := map[string]bool{}
	for _, unit := range v.openFiles() {
		for _, tree := range unit.Program.Common().Trees() {
			folder := filepath.Dir(tree.File.Path)
			if !v.inFolders(folder) && !searched[folder] {
				searched[folder] = true
				search.WalkToDepth(ctx, folder, depthOutside)
				search.Neighbours(folder, unit.Language.ID)
			}
		}
	}
	return search.Paths
}

// openFiles returns the programs of the open documents that are in the file system.
func (v *view) openFiles() []*workspace.Unit {
	var paths []string
	for id, doc := range v.documents {
		if _, isFile := v.filePath(id); isFile {
			paths = append(paths, doc.file.Path)
		}
	}
	isData := func(unit *workspace.Unit) bool { return unit.Language == language.Data }
	return slices.DeleteFunc(v.snapshot.Units(paths), isData)
}
