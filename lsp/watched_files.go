package lsp

import (
	"path/filepath"
	"strings"
	"time"

	"go.lsp.dev/protocol"

	"github.com/symls/symls/internal/language"
	"github.com/symls/symls/internal/vfs"
	"github.com/symls/symls/internal/workspace"
)

// fileEventPause lets a burst of changes on disk, such as a switch of branch, cause one round of work.
const fileEventPause = 100 * time.Millisecond

func (s *server) didChangeWatchedFiles(params *protocol.DidChangeWatchedFilesParams) error {
	current, resolver := s.currentView(), vfs.NewResolver(s.files)
	var changes []workspace.Change
	needsScan := false
	for _, event := range params.Changes {
		given, isFile := current.filePath(event.URI)
		if !isFile || strings.Contains(filepath.ToSlash(given), "/.git/") {
			continue
		}
		path, target := resolver.EntryPath(given), resolver.RealPath(given)
		if path != target {
			// Either the link or its target may have changed.
			changes = append(changes, workspace.Change{Path: path}, workspace.Change{Path: target})
			needsScan = true
		} else if current.matters(path, event.Type) {
			changes = append(changes, workspace.Change{Path: path})
			needsScan = needsScan || mayChangeMembers(path, event.Type)
		}
	}
	if len(changes) == 0 {
		return nil
	}
	s.diagnoser.delay(fileEventPause)
	s.update(func(v *view) { v.apply(changes...) })
	if needsScan {
		s.scanner.delay(fileEventPause / 2)
		s.scanner.restart()
	}
	return nil
}

// matters reports whether an event at a path can affect a program.
func (v *view) matters(path string, event protocol.FileChangeType) bool {
	if event == protocol.FileChangeTypeDeleted {
		return true // it may have been a folder, whose files are not reported one by one
	}
	if byName, _ := language.ByName(path); byName != "" || isSettingsFile(path) || v.snapshot.Knows(path) {
		return true
	}
	info, err := v.files.Stat(path)
	return err == nil && info.Mode.IsDir()
}

// mayChangeMembers reports whether an event can add a file to the workspace or take one out of it.
func mayChangeMembers(path string, event protocol.FileChangeType) bool {
	byName, certain := language.ByName(path)
	dependsOnContent := byName != "" && !certain
	return event != protocol.FileChangeTypeChanged || isSettingsFile(path) || dependsOnContent
}

func isSettingsFile(path string) bool { return filepath.Base(path) == workspace.SettingsFile }

func (s *server) didRenameFiles([]byte) error {
	s.scanner.restart()
	return nil
}
