package vfs

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"syscall"
	"time"
)

// Disk is the operating system's file system.
var Disk FS = disk{clockTick: 2 * time.Second} // FAT's, which is the coarsest

type disk struct {
	// clockTick is the step of the file system's clock. A file that was written less long ago can be written again
	// without getting other times.
	clockTick time.Duration
}

func (disk) Abs(path string) string {
	if absolute, err := filepath.Abs(path); err == nil {
		return absolute
	}
	return filepath.Clean(path) // the working directory is gone
}

func (disk) EvalSymlinks(path string) (string, error) {
	resolved, err := filepath.EvalSymlinks(path)
	return resolved, withoutPath(err)
}

func (disk) IgnoresCase() bool { return runtime.GOOS == "darwin" || runtime.GOOS == "windows" }

func (d disk) Stat(path string) (Info, error) { return d.describe(path, os.Stat) }

func (d disk) Lstat(path string) (Info, error) { return d.describe(path, os.Lstat) }

func (d disk) describe(path string, stat func(string) (fs.FileInfo, error)) (Info, error) {
	now := time.Now()
	info, err := stat(path)
	if err != nil {
		return Info{}, withoutPath(err)
	}
	id, changed := identify(info)
	described := Info{Mode: info.Mode(), ID: id}
	if now.Sub(changed) > d.clockTick {
		described.Version = Version{id, info.Mode(), info.Size(), info.ModTime().UnixNano(), changed.UnixNano()}
	}
	return described, nil
}

func (disk) ReadDir(path string) ([]Entry, error) {
	listed, err := os.ReadDir(path)
	entries := make([]Entry, len(listed))
	for i, entry := range listed {
		entries[i] = Entry{entry.Name(), entry.Type()}
	}
	return entries, withoutPath(err)
}

// ReadFile opens only regular files, as a pipe or a device may never answer.
func (disk) ReadFile(path string, limit int64) ([]byte, error) {
	info, err := os.Stat(path)
	switch {
	case err != nil:
		return nil, withoutPath(err)
	case info.IsDir():
		return nil, errIsFolder
	case !info.Mode().IsRegular():
		return nil, errNotRegular
	}
	file, err := open(path, os.O_RDONLY)
	if err != nil {
		return nil, withoutPath(err)
	}
	defer file.Close()
	size := min(info.Size(), limit) // some of the kernel's files claim to be empty, and then block
	data := bytes.NewBuffer(make([]byte, 0, size+bytes.MinRead))
	if _, err := data.ReadFrom(io.LimitReader(file, size)); err != nil {
		return nil, withoutPath(err)
	}
	return data.Bytes(), nil
}

// open opens an existing file. On Windows a virus scanner or an indexer often holds a file for a moment.
func open(path string, flag int) (*os.File, error) {
	return whenFree(func() (*os.File, error) { return os.OpenFile(path, flag, 0) }, isHeld, time.Sleep)
}

// whenFree tries an operation again, for about a second, while it fails because another process holds the file.
func whenFree[T any](operation func() (T, error), held func(error) bool, sleep func(time.Duration)) (T, error) {
	for pause := time.Millisecond; ; pause *= 2 {
		result, err := operation()
		if !held(err) || pause > time.Second {
			return result, err
		}
		sleep(pause)
	}
}

func withoutPath(err error) error {
	if errors.Is(err, syscall.ENOTDIR) {
		return fs.ErrNotExist
	}
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		return pathError.Err
	}
	return err
}
