package vfs

import (
	"io/fs"
	"path/filepath"
	"strings"
	"sync"

	"golang.org/x/text/unicode/norm"
)

// RealPath returns the one name by which a file is known: its absolute path, with the links resolved and each name
// spelt as it is stored, as far as the path exists.
func RealPath(files FS, path string) string { return NewResolver(files).RealPath(path) }

// A Resolver finds real paths. It looks at each path only once, so it does not see later changes. Many goroutines may
// use it.
type Resolver struct {
	files     FS
	realPaths sync.Map // of string to string
	listings  sync.Map // of string to []Entry
}

// NewResolver returns a resolver that has looked at nothing yet.
func NewResolver(files FS) *Resolver { return &Resolver{files: files} }

// RealPath is like the function [RealPath].
func (r *Resolver) RealPath(path string) string {
	known, ok := r.realPaths.Load(path)
	if !ok {
		known, _ = r.realPaths.LoadOrStore(path, r.resolve(r.files.Abs(path)))
	}
	return known.(string)
}

// EntryPath is like RealPath, but if the path's last name is a link, it returns the path of the link itself.
func (r *Resolver) EntryPath(path string) string {
	path = r.files.Abs(path)
	if filepath.Dir(path) == path {
		return r.RealPath(path)
	}
	path = filepath.Join(r.RealPath(filepath.Dir(path)), filepath.Base(path))
	if _, err := r.files.Lstat(path); err == nil && r.files.IgnoresCase() {
		return r.asStored(path)
	}
	return path
}

func (r *Resolver) resolve(path string) string {
	if filepath.Dir(path) == path {
		return r.evalSymlinks(path) // on Windows, this gives a drive's letter one case
	}
	path = filepath.Join(r.RealPath(filepath.Dir(path)), filepath.Base(path))
	info, err := r.files.Lstat(path)
	if err != nil {
		return path
	}
	// Windows has further kinds of link, which Go reports as irregular.
	if info.Mode&(fs.ModeSymlink|fs.ModeIrregular) != 0 {
		path = r.evalSymlinks(path)
		if r.files.IgnoresCase() && filepath.Dir(path) != path {
			return r.EntryPath(path) // the link may spell its target in another case
		}
		return path
	}
	if r.files.IgnoresCase() {
		return r.asStored(path)
	}
	return path
}

// evalSymlinks leaves a link that leads nowhere as it is.
func (r *Resolver) evalSymlinks(path string) string {
	if resolved, err := r.files.EvalSymlinks(path); err == nil {
		return resolved
	}
	return path
}

// asStored returns the path of an existing file with its last name spelt as the folder lists it.
func (r *Resolver) asStored(path string) string {
	folder, name := filepath.Dir(path), filepath.Base(path)
	listing, ok := r.listings.Load(folder)
	if !ok {
		listing, _ = r.files.ReadDir(folder) // in a folder that cannot be listed, the name stays as it is
		r.listings.Store(folder, listing)
	}
	entries := listing.([]Entry)
	for _, entry := range entries {
		if entry.Name == name {
			return path
		}
	}
	for _, entry := range entries {
		if equalIgnoringCase(entry.Name, name) {
			return filepath.Join(folder, entry.Name)
		}
	}
	return r.evalSymlinks(path) // on Windows, this expands a short name such as PROGRA~1
}

func equalIgnoringCase(a, b string) bool {
	return strings.EqualFold(norm.NFC.String(a), norm.NFC.String(b))
}
