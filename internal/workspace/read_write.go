package workspace

import (
	"errors"
	"fmt"
	"io"
	"io/fs"

	"github.com/symls/symls/internal/source"
	"github.com/symls/symls/internal/vfs"
)

// A FileError says that a file or a folder could not be read or written.
type FileError struct {
	// Action is "read" or "write".
	Action string
	// Name is the path as the user would spell it.
	Name string
	Err  error
}

func (e *FileError) Error() string { return fmt.Sprintf("cannot %s %s: %v", e.Action, e.Name, e.Err) }

func (e *FileError) Unwrap() error { return e.Err }

// RealPath returns the name by which a snapshot of the disk knows a file. Code that may run on another file system
// calls [Snapshot.RealPath].
func RealPath(path string) string { return vfs.RealPath(vfs.Disk, path) }

// readLimit is one byte past the size limit, which the parser then reports.
const readLimit = source.MaxSize + 1

// Read returns the text that a reader gives.
func Read(path string, reader io.Reader) (*source.File, error) {
	data, err := io.ReadAll(io.LimitReader(reader, readLimit))
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		return nil, pathError.Err // the caller names the file
	}
	if err != nil {
		return nil, err
	}
	return decode(path, data), nil
}

// Write gives a file a new text, in the encoding that it has. It fails with vfs.ErrChanged if the file no longer has
// the text that was read.
func Write(files vfs.FS, file *source.File, text string) error {
	old, err := files.ReadFile(file.Path, readLimit)
	if err != nil {
		return err
	}
	current := decode(file.Path, old)
	if current.Text == text {
		return nil // as after a write through another hard link
	}
	if current.Text != file.Text {
		return vfs.ErrChanged
	}
	data, err := current.Encoding.Encode(text)
	if err != nil {
		return err
	}
	return files.Replace(file.Path, old, data)
}

// Unchanged reads a file again, and reports whether it still has the same text.
func Unchanged(files vfs.FS, file *source.File) bool {
	current, err := readFile(files, file.Path, readLimit)
	return err == nil && current.Text == file.Text
}

func readFile(files vfs.FS, path string, limit int64) (*source.File, error) {
	data, err := files.ReadFile(path, limit)
	if err != nil {
		return nil, err
	}
	return decode(path, data), nil
}

func decode(path string, data []byte) *source.File {
	if len(data) > source.MaxSize {
		return source.NewFile(path, string(data)) // decoding could shrink it to under the limit
	}
	return source.Decode(path, data)
}
