package workspace

import (
	"context"
	"errors"
	"io/fs"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"github.com/symls/symls/internal/language"
	"github.com/symls/symls/internal/syntax"
	"github.com/symls/symls/internal/vfs"
)

// Walk returns the real paths of the programs in a folder and below it, as [Search.Walk] finds them. Its error joins a
// FileError for each folder that cannot be read.
func (s *Snapshot) Walk(ctx context.Context, folder string) ([]string, error) {
	search := s.NewSearch()
	search.Walk(ctx, folder)
	return search.Paths, errors.Join(append(search.Errors, ctx.Err())...)
}

// A Search collects the files that are in one of our languages. It sees the file system as it is now, whatever its
// snapshot has read before.
type Search struct {
	// Exhaustive makes it look into hidden folders and into what symls.toml excludes.
	Exhaustive bool

	// Paths are real. One may be repeated.
	Paths []string
	// Errors has a FileError for each folder that a walk could not read.
	Errors []error
	// Visited counts the names that it has come across, which is a measure of its cost.
	Visited int

	snapshot *Snapshot
	resolver *vfs.Resolver
}

// NewSearch returns a search that has found nothing yet.
func (s *Snapshot) NewSearch() *Search {
	return &Search{snapshot: s, resolver: vfs.NewResolver(s.options.FS)}
}

// neverSearched are the folders that hold no program of the user's own.
var neverSearched = []string{"node_modules", ".git", ".hg", ".jj", ".svn"}

// Walk searches a folder and those below it. It skips hidden names, node_modules, links to folders and what symls.toml
// excludes.
func (s *Search) Walk(ctx context.Context, folder string) { s.WalkToDepth(ctx, folder, math.MaxInt) }

// WalkToDepth is like Walk, but goes no more than depth folders down.
func (s *Search) WalkToDepth(ctx context.Context, folder string, depth int) {
	if _, err := s.snapshot.options.FS.Stat(folder); err != nil {
		s.Errors = append(s.Errors, &FileError{"read", folder, err})
		return
	}
	s.walk(ctx, s.resolver.RealPath(folder), folder, depth)
}

// walk takes a folder's real path, and the user's name for it.
func (s *Search) walk(ctx context.Context, folder, name string, depth int) {
	entries, err := s.snapshot.options.FS.ReadDir(folder)
	if err != nil && !errors.Is(err, fs.ErrNotExist) { // it may have been removed during the search
		s.Errors = append(s.Errors, &FileError{"read", name, err})
	}
	s.Visited += len(entries)
	for _, entry := range entries {
		if ctx.Err() != nil {
			return
		}
		path := filepath.Join(folder, entry.Name)
		switch {
		case s.skips(path):
		case !entry.Type.IsDir():
			s.add(path, entry)
		case depth > 0:
			s.walk(ctx, path, filepath.Join(name, entry.Name), depth-1)
		}
	}
}

// Neighbours searches a folder, and the two above it, for the files of one language. That is where a file's importers
// are looked for when nothing else says where the project is.
func (s *Search) Neighbours(folder string, id syntax.Language) {
	for range 3 {
		entries, _ := s.snapshot.options.FS.ReadDir(folder) // the user has not asked for this folder
		s.Visited += len(entries)
		for _, entry := range entries {
			if byName, _ := language.ByName(entry.Name); byName == id && !entry.Type.IsDir() {
				s.add(filepath.Join(folder, entry.Name), entry)
			}
		}
		folder = filepath.Dir(folder)
	}
}

func (s *Search) skips(path string) bool {
	name := filepath.Base(path)
	if slices.Contains(neverSearched, name) {
		return true
	}
	return !s.Exhaustive && (strings.HasPrefix(name, ".") || s.snapshot.Settings(path).excludes(path))
}

// add takes a file if it is a program. One that cannot be read is taken if its name is certain, so that whoever reads
// it reports the error.
func (s *Search) add(path string, entry vfs.Entry) {
	if entry.Type&fs.ModeSymlink != 0 {
		path = s.resolver.RealPath(path)
	}
	byName, certain := language.ByName(path)
	if byName == "" {
		return
	}
	if certain && entry.Type.IsRegular() {
		s.Paths = append(s.Paths, path)
		return
	}
	info, err := s.snapshot.options.FS.Stat(path)
	if err == nil && info.Mode.IsRegular() && (certain || s.snapshot.isProgram(path, info.Version)) {
		s.Paths = append(s.Paths, path)
	}
}

// A detection says whether one version of a file is a program.
type detection struct {
	version   vfs.Version
	isProgram bool
}

// isProgram tells by the start of its text whether a file is in one of our languages. It remembers the answer, since a
// workspace is searched often and may have many other files without an extension.
func (s *Snapshot) isProgram(path string, version vfs.Version) bool {
	const sampleSize = 64 << 10
	if last, ok := s.detected.Load(path); ok && version.Unchanged(last.(detection).version) {
		return last.(detection).isProgram
	}
	sample, err := readFile(s.options.FS, path, sampleSize)
	isProgram := err == nil && language.Detect(sample) != ""
	s.detected.Store(path, detection{version, isProgram})
	return isProgram
}
