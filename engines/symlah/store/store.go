// Package store keeps Symlah's data in a bbolt file. docs/svm.md describes the formats, which every later version must
// be able to read.
//
// A file is checked whole before bbolt is trusted with it (scan.go). Runs then read and write it in place (update.go).
// Whatever makes a whole file, be it new, imported, migrated or compacted, builds it under another name and renames it
// (build.go). Verify and Export work on a copy, so they can be used while a server runs (snapshot.go).
//
// The package is no part of the public API, which is the module's root package, and may change in any release.
package store

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime/debug"
	"strconv"
	"syscall"
	"time"

	bolt "go.etcd.io/bbolt"
	bolterrors "go.etcd.io/bbolt/errors"
)

const (
	fileName = "symlah.db"
	// lockWait lets commands that are started together take turns.
	lockWait = 2 * time.Second
)

// A Store is an open store, which no other process can open.
type Store struct {
	path string
	db   *bolt.DB
	// file is bbolt's own handle. info and headers describe it as this process last left it.
	file    *os.File
	info    fs.FileInfo
	headers headers
	// crash is set once bbolt has panicked. It may then hold its locks for ever, so it is never called again.
	crash error
}

// Path returns the name of the store's file in a folder.
func Path(folder string) string { return filepath.Join(folder, fileName) }

// Open opens the store in a folder, and makes either if it is not there. A store in an older format is migrated. A file
// that it refuses is left as it was.
func Open(folder string) (*Store, error) {
	path := Path(folder)
	if err := create(path, nil); err != nil && !errors.Is(err, errExists) {
		return nil, describe(path, err)
	}
	s, err := openCurrent(path)
	return s, describe(path, err)
}

// Close lets go of the file.
func (s *Store) Close() error {
	if s.crash != nil {
		return describe(s.path, s.file.Close())
	}
	return describe(s.path, s.db.Close())
}

// openCurrent opens a file that is there, and migrates it if it is not in the current format.
func openCurrent(path string) (*Store, error) {
	s, err := openChecked(path)
	if err != nil {
		return nil, err
	}
	if s.isCurrent() {
		makeLockFile(path, s.info)
		return s, nil
	}
	if err := s.rebuild(); err != nil {
		const message = "could not be migrated to format %d, and is left as it was: %v; " +
			"its folder must be writable, with room for a copy"
		return nil, refusal(fmt.Sprintf(message, currentFormat, withoutPath(err)))
	}
	return openCurrent(path)
}

// openChecked opens a file for writing. bbolt already trusts and may change a file as it opens it so, and therefore the
// file is first opened for reading, and checked.
func openChecked(path string) (*Store, error) {
	info, err := os.Stat(path)
	if err != nil {
		return nil, err
	}
	if info.Size() == 0 {
		return nil, damage("it is empty") // bbolt would take it for a new file
	}
	reader, err := openLocked(path, true)
	if err != nil {
		return nil, err
	}
	err = check(reader.file)
	if closeErr := reader.Close(); err != nil || closeErr != nil {
		return nil, cmp.Or(err, closeErr)
	}
	return openLocked(path, false)
}

// openLocked opens a file with bbolt, which waits for its lock.
func openLocked(path string, readOnly bool) (*Store, error) {
	s := &Store{path: path}
	err := s.guard(func() error { return s.open(readOnly) })
	if err == nil {
		return s, nil
	}
	if s.db != nil || s.crash != nil {
		_ = s.Close() // the first error says more
	}
	if errors.Is(err, errReplaced) {
		return openLocked(path, readOnly) // the process that held the lock has migrated or compacted the store
	}
	return nil, err
}

func (s *Store) open(readOnly bool) (err error) {
	options := &bolt.Options{Timeout: lockWait, ReadOnly: readOnly, FreelistType: bolt.FreelistMapType}
	options.OpenFile = func(name string, flag int, mode fs.FileMode) (_ *os.File, err error) {
		s.file, err = os.OpenFile(name, flag&^os.O_CREATE, mode)
		return s.file, err
	}
	s.db, err = bolt.Open(s.path, 0, options)
	if errors.Is(err, bolterrors.ErrTimeout) || errors.As(err, new(syscall.Errno)) {
		return err
	}
	if err != nil {
		return damage(err.Error())
	}
	s.info, err = s.file.Stat()
	if err != nil {
		return err
	}
	if _, err := s.stat(); err != nil {
		return err
	}
	s.headers, err = readHeaders(s.file)
	return err
}

func (s *Store) isCurrent() (isCurrent bool) {
	_ = s.db.View(func(tx *bolt.Tx) error { // it fails only on a closed file
		meta := tx.Bucket([]byte(metaBucket))
		isCurrent = meta != nil && string(meta.Get([]byte(formatKey))) == strconv.Itoa(currentFormat)
		return nil
	})
	return isCurrent
}

// guard calls bbolt. If the file is damaged while it is open, that can show as a panic or as a memory fault.
func (s *Store) guard(use func() error) (err error) {
	if s.crash != nil {
		return s.crash
	}
	defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))
	defer func() {
		if cause := recover(); cause != nil {
			s.crash = damagef("%v", cause)
			err = s.crash
		}
	}()
	return use()
}
