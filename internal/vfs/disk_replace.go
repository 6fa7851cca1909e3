package vfs

// A file is replaced in one of two ways. The usual one writes a copy, gives it the file's owner, group, mode and
// extended attributes, and renames it over the file, which is atomic. That would part the file from its other hard
// links, and not every user may give a file away or create one in that folder. In those cases the file is overwritten
// in place. A backup is made first, and is left behind only if the process dies or the old content cannot be put back.

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
)

// errNoCopy means that a copy cannot take the file's place.
var errNoCopy = errors.New("the file must be written in place")

func (d disk) Replace(path string, old, new []byte) error {
	info, err := os.Stat(path)
	if err != nil {
		return withoutPath(err)
	}
	if !info.Mode().IsRegular() {
		return errNotRegular
	}
	if info.Mode().Perm()&0o222 == 0 {
		return errReadOnly
	}
	err = d.replaceByRename(path, info, old, new)
	if errors.Is(err, errNoCopy) {
		err = d.replaceInPlace(path, old, new)
	}
	return withoutPath(err)
}

func (d disk) replaceByRename(path string, info fs.FileInfo, old, new []byte) error {
	if !hasOneLink(info) {
		return errNoCopy
	}
	replacement, err := os.CreateTemp(filepath.Dir(path), ".symls-*")
	if errors.Is(err, fs.ErrPermission) {
		return errNoCopy
	}
	if err != nil {
		return err
	}
	defer os.Remove(replacement.Name())
	if err := writeAndClose(replacement, new); err != nil {
		return err
	}
	if copyAttributes(path, info, replacement.Name()) != nil {
		return errNoCopy
	}
	if err := d.requireContent(path, old); err != nil {
		return err
	}
	if os.Rename(replacement.Name(), path) != nil {
		return errNoCopy // as for a file that is mounted by itself into a container
	}
	return nil
}

func (d disk) replaceInPlace(path string, old, new []byte) error {
	file, err := open(path, os.O_WRONLY)
	if err != nil {
		return err
	}
	defer file.Close() // overwrite has synced it
	backup, err := writeBackup(path, old)
	if err != nil {
		return fmt.Errorf("cannot make a backup first: %w", withoutPath(err))
	}
	if err := d.requireContent(path, old); err != nil {
		os.Remove(backup)
		return err
	}
	return overwriteOrRestore(file, old, new, backup)
}

// requireContent is called as late as possible, since nothing keeps another process from writing after it.
func (d disk) requireContent(path string, content []byte) error {
	current, err := d.ReadFile(path, int64(len(content))+1)
	if err == nil && !bytes.Equal(current, content) {
		return ErrChanged
	}
	return err
}

// writeBackup saves a file's content beside it, or else among the temporary files, and returns the backup's path.
func writeBackup(path string, content []byte) (string, error) {
	const pattern = ".symls-backup-*"
	backup, err := os.CreateTemp(filepath.Dir(path), pattern)
	if err != nil {
		backup, err = os.CreateTemp("", pattern)
	}
	if err != nil {
		return "", err
	}
	if err := writeAndClose(backup, content); err != nil {
		os.Remove(backup.Name())
		return "", err
	}
	return backup.Name(), nil
}

func writeAndClose(file *os.File, content []byte) error {
	defer file.Close() // Sync has reported any error
	if _, err := file.Write(content); err != nil {
		return err
	}
	return file.Sync()
}

// A writable is an open file. The tests have one that fails.
type writable interface {
	WriteAt(data []byte, offset int64) (int, error)
	Truncate(size int64) error
	Sync() error
}

// overwriteOrRestore removes the backup once the file is whole, with either content.
func overwriteOrRestore(file writable, old, new []byte, backup string) error {
	err := overwrite(file, len(old), new)
	if err != nil && overwrite(file, len(old), old) != nil {
		return fmt.Errorf("%w; the file may be damaged, and its old content is in %s", withoutPath(err), backup)
	}
	os.Remove(backup)
	return err
}

// overwrite first writes the part that makes the file longer, so that a full disk stops it before anything is lost.
func overwrite(file writable, oldSize int, content []byte) error {
	shared := min(oldSize, len(content))
	if _, err := file.WriteAt(content[shared:], int64(shared)); err != nil {
		return err
	}
	if _, err := file.WriteAt(content[:shared], 0); err != nil {
		return err
	}
	if err := file.Truncate(int64(len(content))); err != nil {
		return err
	}
	return file.Sync()
}
