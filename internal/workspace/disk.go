package workspace

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"

	"github.com/symls/symls/internal/source"
)

// RealPath returns a path made absolute, with its links resolved as far as it exists, so that one file has one name.
func RealPath(path string) string {
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	for existing, rest := path, ""; ; {
		if resolved, err := filepath.EvalSymlinks(existing); err == nil {
			return filepath.Join(resolved, rest)
		}
		parent := filepath.Dir(existing)
		if parent == existing {
			return path
		}
		existing, rest = parent, filepath.Join(filepath.Base(existing), rest)
	}
}

// Read returns the text that a reader gives. It stops one byte past the size limit, which the parser then reports.
func Read(path string, reader io.Reader) (*source.File, error) {
	return read(path, reader, 0, source.MaxSize)
}

// Write replaces a file with a new text in its old encoding. It keeps the file's mode, and whatever goes wrong, the
// file is either as it was or wholly new.
func Write(file *source.File, text string) error {
	data, err := file.Encoding.Encode(text)
	if err != nil {
		return err
	}
	info, err := os.Stat(file.Path)
	if err != nil {
		return withoutPath(err)
	}
	if info.Mode().Perm()&0o222 == 0 {
		return errors.New("the file is read-only")
	}
	if now, err := readFile(file.Path, source.MaxSize); err != nil {
		return err
	} else if now.Text != file.Text {
		return errors.New("the file has changed since it was read; try again")
	}
	temporary, err := os.CreateTemp(filepath.Dir(file.Path), ".symls-*")
	if err != nil {
		return withoutPath(err)
	}
	defer os.Remove(temporary.Name())
	_, err = temporary.Write(data)
	for _, later := range []error{temporary.Chmod(info.Mode()), temporary.Sync(), temporary.Close()} {
		if err == nil {
			err = later
		}
	}
	if err == nil {
		err = os.Rename(temporary.Name(), file.Path)
	}
	return withoutPath(err)
}

// readFile reads up to one byte more than limit. It opens only regular files, as a pipe or a device may never answer.
func readFile(path string, limit int64) (*source.File, error) {
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, syscall.ENOTDIR):
		return nil, fs.ErrNotExist
	case err != nil:
		return nil, withoutPath(err)
	case info.IsDir():
		return nil, errors.New("it is a folder, not a file")
	case !info.Mode().IsRegular():
		return nil, errors.New("it is a device or a pipe, not a file")
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, withoutPath(err)
	}
	defer file.Close()
	// Some of the kernel's files claim to be empty, and then block.
	return read(path, io.LimitReader(file, info.Size()), info.Size(), limit)
}

func read(path string, reader io.Reader, size, limit int64) (*source.File, error) {
	data := bytes.NewBuffer(make([]byte, 0, min(size, limit)+bytes.MinRead+1))
	if _, err := data.ReadFrom(io.LimitReader(reader, limit+1)); err != nil {
		return nil, withoutPath(err)
	}
	if data.Len() > source.MaxSize {
		return source.NewFile(path, data.String()), nil // decoding could shrink it to under the limit
	}
	return source.Decode(path, data.Bytes()), nil
}

// withoutPath leaves it to the caller to name the file, as the user spelt it.
func withoutPath(err error) error {
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		return pathError.Err
	}
	return err
}

// A stamp changes when a file does. The zero stamp is that of a missing file.
type stamp struct {
	size, modified int64
	mode           fs.FileMode
}

func stampOf(path string) stamp {
	info, err := os.Stat(path)
	if err != nil {
		return stamp{}
	}
	return stamp{info.Size(), info.ModTime().UnixNano(), info.Mode()}
}
