package lsp

import (
	"encoding/json"
	"path/filepath"
	"slices"

	"go.lsp.dev/uri"

	"github.com/symls/symls/internal/vfs"
)

// A folder is one of the workspace's roots.
type folder struct {
	id uri.URI
	// spelling is its URI exactly as the client wrote it.
	spelling string
	// given is the path in its URI, and path is where that really leads.
	given, path string
}

type folderName struct{ URI string }

// relative returns a path as seen from the folder, and whether it is inside it.
func (f folder) relative(path string) (string, bool) {
	relative, err := filepath.Rel(f.path, path)
	return relative, err == nil && filepath.IsLocal(relative)
}

// readFolders returns those of the named folders that are in the server's file system.
func (s *server) readFolders(names []folderName) []folder {
	var folders []folder
	for _, name := range names {
		id, err := uri.Parse(name.URI)
		if err != nil || name.URI == "" {
			continue
		}
		path, isLocal := localPath(id)
		if !isLocal && !s.servesAnyScheme {
			continue
		}
		if !isLocal {
			path = pathComponent(id)
		}
		folders = append(folders, folder{id, name.URI, path, vfs.RealPath(s.files, path)})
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
	added, removed := s.readFolders(params.Event.Added), s.readFolders(params.Event.Removed)
	isRemoved := func(f folder) bool {
		return slices.ContainsFunc(removed, func(gone folder) bool { return gone.id == f.id || gone.path == f.path })
	}
	s.update(func(v *view) {
		v.folders = append(slices.DeleteFunc(slices.Clone(v.folders), isRemoved), added...)
		v.affected.all = true
	})
	s.scanner.restart()
	return nil
}

// followFolderLinks notices when the path of a folder has come to lead elsewhere.
func (s *server) followFolderLinks() {
	resolve := func(f folder) folder {
		f.path = vfs.RealPath(s.files, f.given)
		return f
	}
	if folders := s.currentView().folders; slices.Equal(folders, each(folders, resolve)) {
		return
	}
	s.update(func(v *view) {
		v.folders = each(v.folders, resolve)
		v.affected.all = true
	})
}
