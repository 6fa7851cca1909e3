// Package vfs is the file system under a workspace. It has two implementations: the [Disk], and a [Memory] for tests
// and for a browser.
package vfs

import (
	"errors"
	"io/fs"
)

// An FS is a tree of folders, files and symbolic links. Many goroutines may use it. Its errors do not name the file, so
// that the caller can name it as the user spelt it. A path that leads to nothing gives fs.ErrNotExist.
type FS interface {
	// Abs returns a path made absolute and clean.
	Abs(path string) string
	// EvalSymlinks returns an absolute path with its links resolved.
	EvalSymlinks(path string) (string, error)
	// IgnoresCase reports whether a name may find a file whose own name differs in case or in Unicode normalization.
	IgnoresCase() bool

	// Stat describes a file, and follows a link.
	Stat(path string) (Info, error)
	// Lstat describes a file, or a link itself.
	Lstat(path string) (Info, error)
	// ReadDir returns a folder's entries, sorted by name.
	ReadDir(path string) ([]Entry, error)
	// ReadFile returns the content of a regular file, but no more than limit bytes of it.
	ReadFile(path string, limit int64) ([]byte, error)
	// Replace gives a file new content, or fails with ErrChanged unless it still has the old one. All else about the
	// file stays as it is. After an error the old content is still there, or else the error says where it is.
	Replace(path string, old, new []byte) error
}

// Info describes a file.
type Info struct {
	Mode fs.FileMode
	// ID is the same for the hard links to one file. It is zero where the system does not tell.
	ID FileID
	// Version changes whenever the content does. It is zero if the system cannot promise that, and then only reading
	// the file shows whether it has changed.
	Version Version
}

// A FileID identifies a file apart from its names.
type FileID struct{ device, inode uint64 }

// A Version identifies one state of a file.
type Version struct {
	id                      FileID
	mode                    fs.FileMode
	size, modified, changed int64
}

// Unchanged reports whether two versions are known to have the same content.
func (v Version) Unchanged(earlier Version) bool { return v == earlier && v != Version{} }

// An Entry is a name in a folder.
type Entry struct {
	Name string
	// Type has the type bits of the entry's own mode: for a link, those of a link.
	Type fs.FileMode
}

// ErrChanged is the error for a file that is no longer what the caller has read.
var ErrChanged = errors.New("the file has changed since it was read; try again")

var (
	errIsFolder   = errors.New("it is a folder, not a file")
	errNotRegular = errors.New("it is a device or a pipe, not a file")
	errReadOnly   = errors.New("the file is read-only")
)
