package lsp

import (
	"context"
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/symls/symls/internal/language"
	"github.com/symls/symls/internal/workspace"
)

// fileEventPause lets a burst of changes on disk, such as a switch of branch, cause one round of work.
const fileEventPause = 100 * time.Millisecond

// A folder is one of the workspace's roots.
type folder struct {
	// spelling is its URI exactly as the client wrote it.
	spelling string
	path     string
}

type folderName struct{ URI string }

func (f folder) relative(path string) (string, bool) {
	relative, err := filepath.Rel(f.path, path)
	return relative, err == nil && filepath.IsLocal(relative)
}

func addFolders(folders []folder, names []folderName) []folder {
	for _, name := range names {
		if id, err := uri.Parse(name.URI); err == nil && id.IsFile() && name.URI != "" {
			folders = append(slices.Clip(folders), folder{name.URI, workspace.RealPath(id.FsPath())})
		}
	}
	return folders
}

func (v *view) inFolders(path string) bool {
	return slices.ContainsFunc(v.folders, func(f folder) bool {
		_, inside := f.relative(path)
		return inside
	})
}

func (s *server) didChangeWorkspaceFolders(raw []byte) error {
	var params struct {
		Event struct{ Added, Removed []folderName }
	}
	if err := json.Unmarshal(raw, &params); err != nil {
		return err
	}
	removed := addFolders(nil, params.Event.Removed)
	s.update(func(v *view) {
		v.folders = addFolders(slices.DeleteFunc(slices.Clone(v.folders), func(f folder) bool {
			return slices.ContainsFunc(removed, func(gone folder) bool { return gone.path == f.path })
		}), params.Event.Added)
	})
	s.scanner.restart()
	return nil
}

func (s *server) didChangeWatchedFiles(params *protocol.DidChangeWatchedFilesParams) error {
	current := s.currentView()
	var changes []workspace.Change
	rescan := false
	for _, event := range params.Changes {
		path := current.pathOf(event.URI)
		if strings.Contains(filepath.ToSlash(path), "/.git/") {
			continue
		}
		byName, certain := language.ByName(path)
		isSettings := filepath.Base(path) == workspace.SettingsFile
		if isSettings || byName != "" || current.snapshot.Knows(path) || event.Type == protocol.FileChangeTypeDeleted ||
			isFolder(path) {
			changes = append(changes, workspace.Change{Path: path})
			rescan = rescan || isSettings || event.Type != protocol.FileChangeTypeChanged || byName != "" && !certain
		}
	}
	if len(changes) == 0 {
		return nil
	}
	s.diagnoser.delay(fileEventPause)
	s.update(func(v *view) { v.snapshot = v.snapshot.With(changes...) })
	if rescan {
		s.scanner.delay(fileEventPause / 2)
		s.scanner.restart()
	}
	return nil
}

func (s *server) didRenameFiles([]byte) error {
	s.scanner.restart()
	return nil
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

// noticeUnwatchedChanges stands in for the file events of a client that sends none.
func (s *server) noticeUnwatchedChanges() {
	if !s.client.watchesFiles {
		s.noticeDiskChanges()
	}
}

func (s *server) noticeDiskChanges() {
	if changes := s.currentView().snapshot.Stale(); len(changes) > 0 {
		s.update(func(v *view) { v.snapshot = v.snapshot.With(changes...) })
	}
}

// scanFolders finds the workspace's files and reads them, and only then makes them members, so that no request waits.
func (s *server) scanFolders(ctx context.Context) {
	const batchSize = 64
	progress := s.startProgress(ctx, nil, "Reading the workspace", nil)
	defer progress.end()
	s.noticeDiskChanges() // the files of a folder that has gone are not reported one by one
	paths := s.currentView().findFiles(ctx)
	for done := 0; done < len(paths) && ctx.Err() == nil; done += batchSize {
		progress.report(done, len(paths))
		s.currentView().snapshot.Units(paths[done:min(done+batchSize, len(paths))])
	}
	if ctx.Err() == nil {
		s.update(func(v *view) { v.snapshot = v.snapshot.WithMembers(paths) })
		s.refreshFromOtherFiles()
	}
}

// findFiles returns the files in the folders, and the likely importers of documents that are outside them.
func (v *view) findFiles(ctx context.Context) []string {
	var paths []string
	for _, folder := range v.folders {
		found, err := v.snapshot.Walk(ctx, folder.path)
		if paths = append(paths, found...); err != nil && ctx.Err() == nil {
			v.log(protocol.MessageTypeWarning, "%v", err)
		}
	}
	for id, doc := range v.documents {
		if path := doc.file.Path; id.IsFile() && !v.inFolders(path) {
			if unit, err := v.snapshot.Unit(path); err == nil && slices.Contains(language.All, unit.Language) {
				paths = append(
					paths,
					slices.DeleteFunc(
						workspace.Neighbours(filepath.Dir(path), unit.Language.ID),
						func(path string) bool {
							return !workspace.IsOurs(path)
						},
					)...)
			}
		}
	}
	slices.Sort(paths)
	return slices.Compact(paths)
}
