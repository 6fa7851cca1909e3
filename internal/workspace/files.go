package workspace

import (
	"maps"
	"path/filepath"
	"slices"
	"sync"

	"github.com/symls/symls/internal/language"
	"github.com/symls/symls/internal/model"
	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/syntax"
	"github.com/symls/symls/internal/vfs"
)

// Files returns the way for a run of the unit to reach other programs.
func (s *Snapshot) Files(unit *Unit) model.Files { return s.newFiles(unit.Language, unit.Settings) }

// files implements model.Files, and notes what its answers rest on.
type files struct {
	snapshot *Snapshot
	language *language.Language
	settings *Settings
	// only, if it is not "", is the one file that is read. The others are taken to be empty.
	only string
	// isForUnit means that a folder need not be listed again, as a unit is checked for staleness before it is used.
	isForUnit bool

	mu sync.Mutex
	observations
}

// observations are what the file system has said, besides the texts of files.
type observations struct {
	realPaths map[string]string   // by the path as it was spelt
	listings  map[string][]string // by the folder's real path
}

func (s *Snapshot) newFiles(in *language.Language, settings *Settings) *files {
	return &files{
		snapshot:     s,
		language:     in,
		settings:     settings,
		observations: observations{map[string]string{}, map[string][]string{}},
	}
}

func (f *files) Read(path string) (*syntax.Tree, error) {
	entry := f.entry(path)
	if entry.err != nil {
		return nil, entry.err
	}
	if f.only != "" && entry.file.Path != f.only {
		return f.language.Parse(source.NewFile(entry.file.Path, "")), nil
	}
	return entry.tree(f.language), nil
}

func (f *files) RealPath(path string) string {
	resolved := f.snapshot.RealPath(path)
	f.mu.Lock()
	defer f.mu.Unlock()
	f.realPaths[path] = resolved
	return resolved
}

func (f *files) List(folder string) []string {
	resolved := f.RealPath(folder)
	stored := f.listStored(resolved)
	f.mu.Lock()
	f.listings[resolved] = stored
	f.mu.Unlock()
	names := slices.Clone(stored)
	for path := range f.snapshot.buffers {
		if parent := filepath.Dir(path); parent == resolved || parent == filepath.Clean(folder) {
			names = append(names, filepath.Base(path))
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

func (f *files) listStored(folder string) []string {
	if known, ok := f.snapshot.listings.Load(folder); ok && f.isForUnit {
		return known.([]string)
	}
	names := listFolder(f.snapshot.options.FS, folder)
	f.snapshot.listings.Store(folder, names)
	return names
}

// listFolder returns the names in a folder, with a slash after those that are folders.
func listFolder(fsys vfs.FS, folder string) []string {
	entries, _ := fsys.ReadDir(folder) // what cannot be listed has nothing to suggest
	names := make([]string, len(entries))
	for i, entry := range entries {
		names[i] = entry.Name
		if entry.Type.IsDir() {
			names[i] += "/"
		}
	}
	return names
}

func (f *files) ServiceDirectory() string {
	if given := f.snapshot.options.ServiceDirectory; given != "" {
		return given
	}
	if f.settings.ServiceDirectory == "" {
		return ""
	}
	return f.RealPath(f.settings.ServiceDirectory)
}

// entry returns what a path leads to: an open virtual document, or else the buffer or the file at its real path.
func (f *files) entry(path string) *entry {
	resolved := f.RealPath(path)
	if origin, _ := splitVirtual(path); origin != "" && f.snapshot.IsOpen(path) {
		return f.snapshot.entry(path)
	}
	return f.snapshot.entry(resolved)
}

// observed returns a copy of the observations so far.
func (f *files) observed() observations {
	f.mu.Lock()
	defer f.mu.Unlock()
	return observations{maps.Clone(f.realPaths), maps.Clone(f.listings)}
}

// paths returns every path that was asked about, as it was spelt and as it really is.
func (o observations) paths() []string {
	return slices.AppendSeq(slices.Collect(maps.Keys(o.realPaths)), maps.Values(o.realPaths))
}
