package workspace

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"sync"

	"github.com/symls/symls/internal/language"
	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/syntax"
)

// Files returns the way for a run of the unit to reach other programs.
func (s *Snapshot) Files(unit *Unit) model.Files {
	return &files{snapshot: s, language: unit.Language, settings: unit.Settings}
}

// files implements model.Files, and notes the paths whose change would change its answers.
type files struct {
	snapshot *Snapshot
	language *language.Language
	settings *Settings

	mu        sync.Mutex
	realPaths map[string]string
}

func (f *files) Read(path string) (*syntax.Tree, error) {
	entry := f.entry(path)
	if entry.err != nil {
		return nil, entry.err
	}
	return entry.tree(f.language), nil
}

func (f *files) RealPath(path string) string {
	f.mu.Lock()
	defer f.mu.Unlock()
	if f.realPaths == nil {
		f.realPaths = map[string]string{}
	}
	if f.realPaths[path] == "" {
		f.realPaths[path] = f.resolve(path)
	}
	return f.realPaths[path]
}

// resolve saves a look at each folder on the way to a file, if its own folder is known to be no link. Windows needs
// that look for the case of the name.
func (f *files) resolve(path string) string {
	if folder := filepath.Dir(
		path,
	); f.realPaths[folder] == folder && path == filepath.Clean(path) &&
		runtime.GOOS != "windows" {
		if info, err := os.Lstat(path); errors.Is(err, fs.ErrNotExist) || err == nil && info.Mode().IsRegular() {
			return path
		}
	}
	return RealPath(path)
}

func (f *files) List(folder string) []string {
	folder = f.RealPath(folder)
	var names []string
	entries, _ := os.ReadDir(folder) // what cannot be listed has nothing to suggest
	for _, entry := range entries {
		if entry.IsDir() {
			names = append(names, entry.Name()+"/")
		} else {
			names = append(names, entry.Name())
		}
	}
	for path := range f.snapshot.buffers {
		if filepath.Dir(path) == folder {
			names = append(names, filepath.Base(path))
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

func (f *files) ServiceDirectory() string {
	if given := f.snapshot.options.ServiceDirectory; given != "" {
		return given
	}
	return f.settings.ServiceDirectory
}

func (f *files) entry(path string) *entry { return f.snapshot.entry(f.RealPath(path)) }

// dependencies returns every path that was asked about, as it was spelt and as it really is.
func (f *files) dependencies() []string {
	var paths []string
	for spelt, resolved := range f.realPaths {
		if paths = append(paths, resolved); spelt != resolved {
			paths = append(paths, spelt)
		}
	}
	return paths
}
