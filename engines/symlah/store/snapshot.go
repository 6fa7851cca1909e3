package store

// A server holds bbolt's lock for as long as it runs, so a reader cannot wait for that. A second lock, on a file beside
// the store, is held only during a commit or while the store's file is copied. A backup therefore needs the right to
// read that file and nothing else, and the server offers its clients nothing new.
//
// The lock only keeps commits out of a copy's way. If it cannot be taken, both sides go on without it, and a copy that
// a commit has disturbed is refused.

import (
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/rogpeppe/go-internal/lockedfile"

	"github.com/symls/symls/engines"
)

func lockPath(storePath string) string { return filepath.Join(filepath.Dir(storePath), "symlah.lock") }

// makeLockFile makes the lock's file if it is not there, for the same users as the store.
func makeLockFile(storePath string, store fs.FileInfo) {
	path := lockPath(storePath)
	if file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o600); err == nil {
		_ = file.Close()
		_ = copyPermissions(path, store)
	}
}

func lockAgainstCopies(storePath string) (unlock func()) { return takeLock(storePath, os.O_RDWR) }

func lockAgainstCommits(storePath string) (unlock func()) { return takeLock(storePath, os.O_RDONLY) }

// takeLock waits for the lock. Those who only read share it.
func takeLock(storePath string, flag int) (unlock func()) {
	lock, err := lockedfile.OpenFile(lockPath(storePath), flag, 0)
	if err != nil {
		return func() {}
	}
	return func() { _ = lock.Close() }
}

// withSnapshot calls read with a temporary copy of the store's file, so that a slow reader does not hold up a server.
func withSnapshot(path string, read func(snapshot *os.File) error) error {
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer file.Close()
	snapshot, err := os.CreateTemp("", "symlah-snapshot-")
	if err != nil {
		return cannotCopy(err)
	}
	// Where an open file can be removed, it leaves nothing behind even if this process is killed.
	if os.Remove(snapshot.Name()) != nil {
		defer os.Remove(snapshot.Name())
	}
	defer snapshot.Close()
	if err := copyBetweenCommits(path, file, snapshot); err != nil {
		return err
	}
	return read(snapshot)
}

func copyBetweenCommits(path string, file, snapshot *os.File) error {
	defer lockAgainstCommits(path)()
	before, err := readHeaders(file)
	if err != nil {
		return err
	}
	if _, err := io.Copy(snapshot, file); err != nil {
		return cannotCopy(err)
	}
	after, err := readHeaders(file)
	if err == nil && after != before {
		return refusal("changed while it was read; stop the server that has it, or start that again with this symls")
	}
	return err
}

func cannotCopy(err error) error {
	return refusal("cannot be copied to the temporary folder " + os.TempDir() + ": " + withoutPath(err).Error())
}

// A Summary describes a store in which no damage was found.
type Summary struct {
	Format int
	// Variables counts those that have values, and Values all of theirs.
	Variables, Values int64
}

// Verify checks all of the store in a folder, and changes nothing.
func Verify(folder string) (Summary, error) {
	var summary Summary
	var last item
	s := scanner{visit: func(next item) error {
		if next.list.Kind != engines.Values {
			return nil
		}
		if next.list != last.list {
			summary.Variables++
			last.place = 0
		}
		summary.Values += int64(next.place - last.place)
		last = next
		return nil
	}}
	err := withSnapshot(Path(folder), s.scan)
	summary.Format = s.format
	return summary, describe(Path(folder), err)
}
